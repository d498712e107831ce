/** Divides a wide query's steps and outputs among several loops, each small enough for V8 to optimize and inline into. */
import type { Expression } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import type { LetStep, Output, Step } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { countLimbCalls, MOST_LIMB_CALLS } from "../templates/sizes.js";
import { isFixedWidth } from "./eager.js";

export interface LoopPlan {
  readonly steps: Step[];
  readonly outputs: Output[];
  /** If there is one, it is all that the loop computes. */
  readonly piece?: LetStep;
}

/** A loop takes no further output at this many calls, unless that shares work with it. */
const COMFORTABLE_CALLS = 12;
/** Nor a further filter at this many. */
const FILTER_CALLS = 40;
/** At this many it is closed regardless. */
const MOST_CALLS = 250;

function callsIn(root: Expression): Expression[] {
  return [...countUses([root]).keys()].filter(({ kind, args }) => args.length > 0 || kind === "invoke");
}

/** Each loop takes the rows that the filters before it have left. The `let`s must be pieces. */
export function splitLoops(steps: readonly Step[], outputs: readonly Output[]): LoopPlan[] {
  const loops: LoopPlan[] = [];
  let calls = new Set<Expression>();
  // A shared call counts each time, since each use may have its code for large values.
  let limbCalls = 0;

  function loopFor(value: Expression, isOutput: boolean): LoopPlan {
    const own = callsIn(value);
    const sharesWork = own.some((call) => calls.has(call) && isCostly(call));
    const ownLimbCalls = countLimbCalls(own);
    const isTooLong = limbCalls > 0 && limbCalls + ownLimbCalls > MOST_LIMB_CALLS;
    const room = isTooLong ? 0 : sharesWork ? MOST_CALLS : isOutput ? COMFORTABLE_CALLS : FILTER_CALLS;
    const last = loops.at(-1);
    const isFirstOutput = isOutput && last?.outputs.length === 0;
    if (!last || last.piece || (!isFirstOutput && calls.size + last.outputs.length >= room)) {
      loops.push({ steps: [], outputs: [] });
      calls = new Set();
      limbCalls = 0;
    }
    limbCalls += ownLimbCalls;
    for (const call of own) calls.add(call);
    return loops[loops.length - 1];
  }

  for (const step of steps) {
    if (step.kind === "let") loops.push({ steps: [], outputs: [], piece: step });
    else loopFor(step.value, false).steps.push(step);
  }
  for (const output of outputs) loopFor(output.value, true).outputs.push(output);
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
