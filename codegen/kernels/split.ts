/** Divides a wide query's outputs among several loops, each small enough for V8 to optimize and inline into. */
import type { Expression } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import type { Output, Step } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { isFixedWidth } from "./eager.js";

export interface LoopPlan {
  readonly steps: readonly Step[];
  readonly outputs: readonly Output[];
}

/** A loop is closed at this many calls, unless the next output shares work with it. */
const COMFORTABLE_CALLS = 12;
/** At this many it is closed regardless. */
const MOST_CALLS = 250;

function callsIn(roots: readonly Expression[]): Expression[] {
  return [...countUses(roots).keys()].filter(({ kind, args }) => args.length > 0 || kind === "invoke");
}

/** The first loop takes the steps, and the others the rows that are left. */
export function splitLoops(steps: readonly Step[], outputs: readonly Output[]): LoopPlan[] {
  const values = [...steps, ...outputs].map(({ value }) => value);
  // Later loops would have to repeat these, and after an error the first is run again.
  if (steps.some(({ kind }) => kind !== "filter") || values.some((value) => factsOf(value).volatile)) {
    return [{ steps, outputs }];
  }
  const loops = [{ steps, outputs: [] as Output[] }];
  let calls = new Set(callsIn(steps.map(({ value }) => value)));
  for (const output of outputs) {
    const own = callsIn([output.value]);
    const sharesWork = own.some((call) => calls.has(call) && isCostly(call));
    const current = loops[loops.length - 1];
    if (
      current.outputs.length > 0 &&
      calls.size + current.outputs.length >= (sharesWork ? MOST_CALLS : COMFORTABLE_CALLS)
    ) {
      loops.push({ steps: [], outputs: [] });
      calls = new Set();
    }
    loops[loops.length - 1].outputs.push(output);
    for (const call of own) calls.add(call);
  }
  return loops;
}

/** Whether computing it once more in another loop would cost more than the split gains. */
function isCostly(call: Expression): boolean {
  return (
    factsOf(call).size > 8 ||
    !isFixedWidth(call) ||
    call.args.some((arg) => arg.kind !== "literal" && !isFixedWidth(arg))
  );
}
