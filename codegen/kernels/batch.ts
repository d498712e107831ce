/** The kernel that `run` executes: filter and projections fused into one loop over a batch. */
import type { Statement } from "estree";
import type { Variant } from "../../src/query/kernel-engine.js";
import { nextNullRow } from "../../src/runtime/kernel/columns.js";
import type { Expression } from "../../src/tree/expression.js";
import { countUses } from "../../src/tree/traverse.js";
import { Emitter } from "../emit/emitter.js";
import { Body, type Exit } from "../syntax/body.js";
import { type Code, identifier } from "../syntax/nodes.js";
import { Unit } from "../syntax/unit.js";
import type { BatchPlan, Loop } from "./batch-plan.js";
import { filledOutput, isFillable, type OutputWriter, outputWriter } from "./outputs.js";
import { storedType } from "./pieces.js";
import { BatchInput, inChunks, POSITION_MASK, ROW, unrolled } from "./row-loop.js";
import { selectFunction } from "./select.js";
import { emitSteps } from "./steps.js";

export function batchUnit(plan: BatchPlan, variant: Variant): Unit {
  const { inputs, conditions, loops } = plan;
  const unit = new Unit();
  const select = conditions.length > 0 ? selectFunction(plan, variant, unit) : undefined;
  // A row that passed `select` has no NULL in what that read.
  const present = countUses(conditions);
  const projects = loops.map((loop) => {
    const body = new Body(unit, true);
    const input = new BatchInput(body, loop.roots, inputs, variant, present);
    if (loop.ignoresNulls)
      input.assumeConstants(loop.roots, (isNull) => body.emit`if (${isNull}) throw new TypeError();`);
    return projectFunction(loop, input, body);
  });
  unit.statements.push(...unit.statementsOf`return { select: ${select}, loops: [${projects}] };`);
  return unit;
}

function projectFunction(loop: Loop, input: BatchInput, body: Body): Code {
  const { steps, piece, roots, isSparse, ignoresNulls, rowsInTurn, overwrites, releases } = loop;
  const { unit } = body;
  const emitter = new Emitter(body, roots, input);
  const dropsRows = steps.some(({ kind }) => kind !== "let");
  const count = identifier(dropsRows ? "count" : "length");
  // A piece has a value at each row's own position, as the columns that are read with it have.
  const size = piece ? body.js`columns[0].length` : identifier("length");
  const at = piece ? ROW : identifier(dropsRows ? "count" : "next");
  const destination = {
    at,
    size,
    textAsBytes: input.textAsBytes,
    hasGaps: piece && isSparse,
    fillsAll: !dropsRows,
    reuses: input.buffer(overwrites),
    scratch: piece && body.js`run.scratch[${piece.slot}]`,
  };
  const outputs = piece ? [{ type: storedType(piece.value.type), value: piece.value }] : loop.outputs;
  const writers = outputs.map(({ type, value }) =>
    isFillable(value) ? undefined : outputWriter(type, destination, body),
  );
  const rowAt = (position: Code): Code => (isSparse ? body.js`selection[${position}]` : position);
  const row = rowAt(body.js`next`);

  const rowCode = (hasNull: Code | undefined, first: Statement[] = []): Statement[] =>
    input.row(hasNull, () => {
      if (steps.some(({ kind }) => kind === "limit")) body.emit`if (run.progress.finished) return count;`;
      body.emit`const row = ${row}; ${first};`;
      body.labeled("kept", (drop) =>
        emitter.inScope([], () => {
          emitSteps(steps, drop, emitter);
          for (const [i, writer] of writers.entries()) if (writer) emitOutput(outputs[i].value, writer, emitter);
          if (dropsRows) body.emit`selection[count] = row; count = count + 1 | 0;`;
        }),
      );
    });

  // Most rows have no NULL, so the loop keeps track of the next that has, and reads no bitmap until it gets there.
  const validity = ignoresNulls ? undefined : input.jointValidity(roots);
  const nullRow = validity && body.declareIn(body.prologue, "nullRow", -1);
  const advance =
    nullRow &&
    unit.statementsOf`if (${nullRow} < row) ${nullRow} = ${nextNullRow}(${validity}, row, ${rowAt(body.js`last - 1`)});`;
  let turn = unit.statementsOf`${rowCode(nullRow && body.js`row === ${nullRow}`, advance)}; next++;`;
  if (rowsInTurn > 1) {
    const fits = body.js`last - next >= ${rowsInTurn}`;
    const isClear = nullRow ? body.js`${fits} && ${rowAt(body.js`next + ${rowsInTurn - 1}`)} < ${nullRow}` : fits;
    turn = unit.statementsOf`if (${isClear}) { ${unrolled(rowCode(undefined), rowsInTurn, unit)}; } else { ${turn}; }`;
  }
  const columns = outputs.map(
    ({ value }, i) =>
      writers[i]?.finish(piece ? size : count, ignoresNulls ? input.jointValidity([value]) : undefined) ??
      filledOutput(value, count, body),
  );
  const rows = unit.statementsOf`try { while (next < last) { next &= ${POSITION_MASK}; ${turn}; } } catch (error) { throw ${emitter.failure(row)}; }`;
  return body.js`function project(columns, length, selection, run, results) {
    const constants = run.constants;
    ${body.prologue.statements};
    ${inChunks("projectRows", rows, body)};
    ${piece ? body.js`columns[${piece.slot}] = ${columns[0]}` : body.js`results.push(${columns})`};
    ${releases.flatMap((position) => unit.statementsOf`columns[${position}] = null;`)};
    return ${count};
  }`;
}

function emitOutput(value: Expression, writer: OutputWriter, emitter: Emitter): void {
  const { body } = emitter;
  const writeOrNull = (done: Exit): void => {
    const canBeNull = body.labeled("notNull", (exit) => emitter.evaluateInto(value, writer.write, exit), done);
    if (canBeNull) writer.writeNull();
  };
  emitter.attempt(value, writeOrNull, "output");
}
