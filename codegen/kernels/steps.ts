import { admitRow } from "../../src/runtime/rows.js";
import type { Step } from "../../src/tree/plan.js";
import { type Emitter, neverNull } from "../emit/emitter.js";
import type { Exit } from "../syntax/body.js";

/** Writes the steps that a row takes before its outputs. `drop` leaves the row out. */
export function emitSteps(steps: readonly Step[], drop: Exit, emitter: Emitter): void {
  const { body } = emitter;
  for (const step of steps) {
    if (step.kind === "filter") emitter.test(step.value, drop);
    else if (step.kind === "let") emitter.lets.set(step.slot, emitter.holdDeferred(step.value));
    else {
      const window = emitter.evaluate(step.value, neverNull).value;
      body.exitIf(body.js`!${admitRow}(run.progress, ${step.slot}, ${window})`, drop);
    }
  }
}
