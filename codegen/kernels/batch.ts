/** The kernel that `run` executes: filter and projections fused into one loop over a batch. */
import type { Statement } from "estree";
import type { Variant } from "../../src/query/kernel-engine.js";
import { nextNullRow } from "../../src/runtime/kernel/columns.js";
import type { Expression } from "../../src/tree/expression.js";
import { isPassThrough, type OptimizedPlan } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { Emitter } from "../emit/emitter.js";
import { Body, type Exit } from "../syntax/body.js";
import { type Code, identifier } from "../syntax/nodes.js";
import { Unit } from "../syntax/unit.js";
import { isFixedWidth, isRepeatable, isStrict } from "./eager.js";
import { filledOutput, isFillable, type OutputWriter, outputWriter } from "./outputs.js";
import { BatchInput, inChunks, POSITION_MASK, UNROLLED_ROWS, unrolled } from "./row-loop.js";
import { selectableSteps, selectFunction } from "./select.js";
import { type LoopPlan, splitLoops } from "./split.js";
import { emitSteps } from "./steps.js";

/** A loop over no more than this many fixed-width nodes is unrolled, or twice as many if it has no NULL to test. */
const SHORT_LOOP_NODES = 10;

interface BatchPlan {
  /** What `select` tests. */
  readonly conditions: readonly Expression[];
  readonly loops: readonly (LoopPlan & { readonly isSparse: boolean; readonly ignoresNulls: boolean })[];
}

function planBatch(plan: OptimizedPlan, isEager: boolean): BatchPlan {
  const selected = selectableSteps(plan.steps, isEager);
  const computed = plan.outputs.filter((output) => !isPassThrough(output));
  const dropsRows = plan.steps.some(({ kind }) => kind !== "let");
  const loops = splitLoops(plan.steps.slice(selected), computed)
    .filter(({ steps, outputs }) => steps.length + outputs.length > 0)
    .map((loop, i) => ({
      ...loop,
      isSparse: i === 0 ? selected > 0 : dropsRows,
      ignoresNulls:
        isEager &&
        !dropsRows &&
        loop.outputs.every(({ value }) => isStrict(value)) &&
        loop.outputs.some(({ value }) => value.nullable),
    }));
  return { conditions: plan.steps.slice(0, selected).map(({ value }) => value), loops };
}

/** Whether an eager kernel would differ from the exact one. */
export function hasEagerKernel(plan: OptimizedPlan): boolean {
  if (!isRepeatable(plan)) return false;
  const { conditions, loops } = planBatch(plan, true);
  return conditions.length > selectableSteps(plan.steps, false) || loops.some(({ ignoresNulls }) => ignoresNulls);
}

export function batchUnit(plan: OptimizedPlan, kind: Variant | "eager"): Unit {
  const unit = new Unit();
  const variant = kind === "eager" ? "arrow" : kind;
  const { conditions, loops } = planBatch(plan, kind === "eager");
  const select = conditions.length > 0 ? selectFunction(conditions, plan, variant, unit) : undefined;
  const projects = loops.map((loop) => {
    const body = new Body(unit, true);
    const roots = [...loop.steps, ...loop.outputs].map(({ value }) => value);
    // A row that passed `select` has no NULL in what that read.
    const input = new BatchInput(body, roots, plan.inputs, variant, countUses(conditions));
    if (loop.ignoresNulls) input.assumeConstants(roots, (isNull) => body.emit`if (${isNull}) throw new TypeError();`);
    return projectFunction(loop, input, body);
  });
  unit.statements.push(...unit.statementsOf`return { select: ${select}, loops: [${projects}] };`);
  return unit;
}

/** With `isSparse`, the loop visits the rows in `selection`, and otherwise the first `length`. */
function projectFunction(
  { steps, outputs, isSparse, ignoresNulls }: BatchPlan["loops"][number],
  input: BatchInput,
  body: Body,
): Code {
  const { unit } = body;
  const roots = [...steps, ...outputs].map(({ value }) => value);
  const emitter = new Emitter(body, roots, input);
  const dropsRows = steps.some(({ kind }) => kind !== "let");
  const count = identifier(dropsRows ? "count" : "length");
  const writers = outputs.map(({ type, value }) =>
    isFillable(value)
      ? undefined
      : outputWriter(type, identifier(dropsRows ? "count" : "next"), input.textAsBytes, body, !dropsRows),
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
  if (!dropsRows && emitter.inliningCost <= 1 && isShort(roots, validity ? SHORT_LOOP_NODES : 2 * SHORT_LOOP_NODES)) {
    const fits = body.js`last - next >= ${UNROLLED_ROWS}`;
    const isClear = nullRow ? body.js`${fits} && ${rowAt(body.js`next + ${UNROLLED_ROWS - 1}`)} < ${nullRow}` : fits;
    turn = unit.statementsOf`if (${isClear}) { ${unrolled(rowCode(undefined), UNROLLED_ROWS, unit)}; } else { ${turn}; }`;
  }
  const columns = outputs.map(
    ({ value }, i) =>
      writers[i]?.finish(count, ignoresNulls ? input.jointValidity([value]) : undefined) ??
      filledOutput(value, count, body),
  );
  const loop = unit.statementsOf`try { while (next < last) { next &= ${POSITION_MASK}; ${turn}; } } catch (error) { throw ${emitter.failure(row)}; }`;
  return body.js`function project(columns, length, selection, run, results) {
    const { constants } = run;
    ${body.prologue.statements};
    ${inChunks("projectRows", loop, body)};
    results.push(${columns});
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

function isShort(roots: readonly Expression[], mostNodes: number): boolean {
  const nodes = [...countUses(roots).keys()].filter(({ kind }) => kind !== "literal");
  return nodes.length <= mostNodes && nodes.every(isFixedWidth);
}
