/** Comparisons, one for each way of representing values, so that each stays monomorphic. None of them throws. */
import type { Value } from "../types/values.js";
import { type Comparator, compareStrings } from "./ordering.js";

/** Values that JavaScript's operators compare as Spark does. */
type Plain = number | bigint | boolean;

export function not(value: boolean): boolean {
  return !value;
}

export function equalTo(a: Plain, b: Plain): boolean {
  return a === b;
}

export function lessThan(a: Plain, b: Plain): boolean {
  return a < b;
}

export function lessOrEqual(a: Plain, b: Plain): boolean {
  return a <= b;
}

export function greaterThan(a: Plain, b: Plain): boolean {
  return a > b;
}

export function greaterOrEqual(a: Plain, b: Plain): boolean {
  return a >= b;
}

export function isNotANumber(value: number): boolean {
  return Number.isNaN(value);
}

/** In Spark, NaN equals itself and is above every other value. */
export function equalDoubles(a: number, b: number): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

export function lessThanDoubles(a: number, b: number): boolean {
  return a < b || (Number.isNaN(b) && !Number.isNaN(a));
}

export function lessOrEqualDoubles(a: number, b: number): boolean {
  return a <= b || Number.isNaN(b);
}

export function greaterThanDoubles(a: number, b: number): boolean {
  return a > b || (Number.isNaN(a) && !Number.isNaN(b));
}

export function greaterOrEqualDoubles(a: number, b: number): boolean {
  return a >= b || Number.isNaN(a);
}

export function equalStrings(a: string, b: string): boolean {
  return a === b;
}

export function lessThanStrings(a: string, b: string): boolean {
  return compareStrings(a, b) < 0;
}

export function lessOrEqualStrings(a: string, b: string): boolean {
  return compareStrings(a, b) <= 0;
}

export function greaterThanStrings(a: string, b: string): boolean {
  return compareStrings(a, b) > 0;
}

export function greaterOrEqualStrings(a: string, b: string): boolean {
  return compareStrings(a, b) >= 0;
}

/** For bytes and nested values: a number to compare with zero. */
export function compareWith(a: Value, b: Value, comparator: Comparator): number {
  return comparator(a, b);
}

/** A Set takes NaN for equal to itself and the two zeros for equal, as Spark does. */
export function makeValueSet(values: readonly Value[]): ReadonlySet<Value> {
  return new Set(values);
}

export function inValueSet(value: Value, set: ReadonlySet<Value>): boolean {
  return set.has(value);
}

export function inSortedValues(value: Value, sorted: readonly Value[], comparator: Comparator): boolean {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = comparator(sorted[middle], value);
    if (order === 0) return true;
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return false;
}
