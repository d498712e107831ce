/**
 * A short query as one loop with neither branches nor a selection: every row's outputs are written, and the next row
 * overwrites those of one that did not pass. That pays unless few pass. It is an eager kernel, and may fail falsely.
 */
import { stagedColumn, stagingMemory } from "../../src/runtime/kernel/columns.js";
import { type FixedArrayClass, fixedArrayClass } from "../../src/table/column.js";
import { type OptimizedPlan, rowExpressions } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { Emitter, neverNull } from "../emit/emitter.js";
import { Body } from "../syntax/body.js";
import { identifier } from "../syntax/nodes.js";
import { Unit } from "../syntax/unit.js";
import { inliningCost } from "../templates/sizes.js";
import { selectableSteps } from "./batch-plan.js";
import { isRepeatable, isStrict } from "./eager.js";
import { BatchInput, inChunks, UNROLLED_ROWS } from "./row-loop.js";
import { branchlessLoop } from "./select.js";

const MOST_OUTPUTS = 4;
const MOST_CALLS = 8;

function countCalls(plan: OptimizedPlan): number {
  const calls = [...countUses(rowExpressions(plan)).keys()].filter((node) => node.kind === "invoke");
  return inliningCost(calls) > 0 ? Number.POSITIVE_INFINITY : calls.length;
}

export function hasCompactKernel(plan: OptimizedPlan): boolean {
  const { steps, outputs } = plan;
  return (
    steps.length > 0 &&
    outputs.length <= MOST_OUTPUTS &&
    countCalls(plan) <= MOST_CALLS &&
    outputs.every(({ type, value }) => fixedArrayClass(type) && isStrict(value)) &&
    selectableSteps(steps, true) === steps.length &&
    isRepeatable(plan)
  );
}

export function compactUnit(plan: OptimizedPlan): Unit {
  const unit = new Unit();
  const body = new Body(unit, true);
  const roots = rowExpressions(plan);
  const conditions = plan.steps.map(({ value }) => value);
  const input = new BatchInput(body, roots, plan.inputs, "arrow");
  input.assumeConstants(roots, (isNull) => body.emit`if (${isNull}) throw new TypeError();`);
  // A row that passes has no NULL in what the conditions read. The other columns must have none at all.
  for (const bitmap of input.bitmapsBeyond(conditions)) body.emit`if (${bitmap} !== null) throw new TypeError();`;

  // V8 checks nothing but the bounds of a constant array, which saves more than the copy at the end costs.
  const staged = plan.outputs.map(({ type }, i) => {
    const { name } = fixedArrayClass(type) as FixedArrayClass;
    return unit.declare(i, "staged", () => body.js`new ${identifier(name)}(${stagingMemory}(${i}))`);
  });
  const emitter = new Emitter(body, roots, input);
  const rowsInTurn = (countCalls(plan) <= 2 ? 4 : 2) * UNROLLED_ROWS;
  const loop = branchlessLoop(conditions, emitter, input, rowsInTurn, () => {
    for (const [i, { value }] of plan.outputs.entries()) {
      body.emit`${staged[i]}[count] = ${emitter.evaluate(value, neverNull).value};`;
    }
  });
  const compact = body.js`function compact(columns, length, selection, run, results) {
    const constants = run.constants;
    ${body.prologue.statements};
    ${inChunks("compactRows", loop, body)};
    results.push(${staged.map((values) => body.js`${stagedColumn}(count, ${values})`)});
    return count;
  }`;
  unit.statements.push(...unit.statementsOf`return { select: undefined, loops: [${compact}] };`);
  return unit;
}
