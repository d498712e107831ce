/** Helpers behind VALUES, structs, LIMIT and OFFSET. */
import { fail } from "../errors.js";
import type { Value } from "../types/values.js";

/** An array, a struct, or a row of VALUES. */
export function listOf(...values: Value[]): readonly Value[] {
  return values;
}

export function fieldAt(struct: readonly Value[], position: number): Value {
  return struct[position];
}

/** The rows that LIMIT and OFFSET let through, by their number among those that reach them. */
export interface RowWindow {
  readonly start: number;
  readonly end: number;
}

export function rowWindow(offset: number | null, limit: number | null, isLimited: boolean): RowWindow {
  const start = rowCount("OFFSET", offset);
  return { start, end: isLimited ? start + rowCount("LIMIT", limit) : Number.POSITIVE_INFINITY };
}

function rowCount(clause: string, count: number | null): number {
  if (count === null) fail("INVALID_LIMIT_LIKE_EXPRESSION.IS_NULL", `${clause} must not be NULL.`);
  if (count < 0) fail("INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE", `${clause} must be 0 or more, but is ${count}.`);
  return count;
}

/** How far a run or a stream has got. */
export interface Progress {
  /** How many rows have reached each LIMIT. */
  readonly counts: number[];
  /** A LIMIT is full, so no further row may be evaluated. */
  finished: boolean;
}

export function admitRow(progress: Progress, slot: number, window: RowWindow): boolean {
  const position = progress.counts[slot] ?? 0;
  progress.counts[slot] = position + 1;
  if (position + 1 >= window.end) progress.finished = true;
  return position >= window.start && position < window.end;
}
