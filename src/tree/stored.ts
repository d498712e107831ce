import { NO_ARGS } from "./build.js";
import type { Expression, Stored } from "./expression.js";
import { factsOf } from "./facts.js";

/** A read of the slot where the plan keeps `value`. */
export function stored(scope: Stored["scope"], slot: number, value: Expression): Stored {
  const { type, nullable } = value;
  const { canFail, free } = factsOf(value);
  return { kind: "stored", type, nullable, args: NO_ARGS, scope, slot, canFail, free };
}
