/** The kernel that `run` executes: filter and projections fused into one loop over a batch. */
import type { Variant } from "../../src/query/kernel-engine.js";
import type { Expression } from "../../src/tree/expression.js";
import { isPassThrough, type OptimizedPlan } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { Emitter } from "../emit/emitter.js";
import { zeroOf } from "../emit/operand.js";
import { Body, type Exit } from "../syntax/body.js";
import { type Code, identifier } from "../syntax/nodes.js";
import { Unit } from "../syntax/unit.js";
import { type OutputWriter, outputWriter } from "./outputs.js";
import { BatchInput, inChunks, rowLoop } from "./row-loop.js";
import { selectableSteps, selectFunction } from "./select.js";
import { type LoopPlan, splitLoops } from "./split.js";
import { emitSteps } from "./steps.js";

/** A loop over no more than this many fixed-width nodes is unrolled. */
const SHORT_LOOP_NODES = 10;

export function batchUnit(plan: OptimizedPlan, variant: Variant): Unit {
  const unit = new Unit();
  const selected = selectableSteps(plan.steps);
  const conditions = plan.steps.slice(0, selected).map(({ value }) => value);
  const select = selected > 0 ? selectFunction(conditions, plan, variant, unit) : undefined;

  const computed = plan.outputs.filter((output) => !isPassThrough(output));
  const dropsRows = plan.steps.some(({ kind }) => kind !== "let");
  const loops = splitLoops(plan.steps.slice(selected), computed)
    .filter(({ steps, outputs }) => steps.length + outputs.length > 0)
    .map((loop, i) => projectFunction(loop, i === 0 ? selected > 0 : dropsRows, plan, variant, unit));
  unit.statements.push(...unit.statementsOf`return { select: ${select}, loops: [${loops}] };`);
  return unit;
}

/** With `isSparse`, the loop visits the rows in `selection`, and otherwise the first `length`. */
function projectFunction(loop: LoopPlan, isSparse: boolean, plan: OptimizedPlan, variant: Variant, unit: Unit): Code {
  const { steps, outputs } = loop;
  const body = new Body(unit);
  const roots = [...steps, ...outputs].map(({ value }) => value);
  const input = new BatchInput(body, roots, plan.inputs, variant);
  const emitter = new Emitter(body, roots, input);
  const dropsRows = steps.some(({ kind }) => kind !== "let");
  const hasLimit = steps.some(({ kind }) => kind === "limit");
  const count = identifier(dropsRows ? "count" : "length");
  const at = identifier(dropsRows ? "count" : "next");
  const writers = outputs.map(({ type }) => outputWriter(type, at, input.textAsBytes, body));
  const row = isSparse ? body.js`selection[next]` : body.js`next`;

  const statements = body.capture(() => {
    if (hasLimit) body.exitIf(body.js`run.progress.finished`, () => ({ type: "BreakStatement" }));
    body.emit`const row = ${row};`;
    input.startRow();
    body.labeled("kept", (drop) =>
      emitter.inScope([], () => {
        emitSteps(steps, drop, emitter);
        for (const [i, { value }] of outputs.entries()) emitOutput(value, writers[i], emitter);
        if (dropsRows) body.emit`selection[count++] = row;`;
      }),
    );
  });
  const columns = writers.map((writer) => writer.finish(count));
  const guarded = unit.statementsOf`
    try {
      ${rowLoop(statements, !dropsRows && isShort(roots), body)};
    } catch (error) {
      throw ${emitter.failure(row)};
    }`;
  return body.js`function project(columns, length, selection, run, results) {
    const { constants } = run;
    ${body.prologue.statements};
    ${inChunks("projectRows", guarded, body)};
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

function isShort(roots: readonly Expression[]): boolean {
  const nodes = [...countUses(roots).keys()].filter(({ kind }) => kind !== "literal");
  return nodes.length <= SHORT_LOOP_NODES && nodes.every(({ type }) => type.kind !== "string" && zeroOf(type) !== null);
}
