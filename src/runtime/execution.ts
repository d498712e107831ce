import type { Value } from "../types/values.js";

/** One `run`, `row` or `stream`. */
export interface Execution {
  /** Microseconds since the epoch. The clock is read on the first call, and only then. */
  now(): bigint;
  /** The parameters' values, by index. */
  readonly parameters: readonly Value[];
}

export function currentExecution(execution: Execution): Execution {
  return execution;
}
