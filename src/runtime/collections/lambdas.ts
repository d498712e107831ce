import type { Value } from "../../types/values.js";

/** Has `_first` computed before `result`, whether or not that goes on to read it. */
export function afterComputing(_first: Value, result: Value): Value {
  return result;
}
