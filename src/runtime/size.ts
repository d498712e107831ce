/** Bounds on how large a value may grow. */
import { fail } from "../errors.js";
import { limitExceeded } from "../limits.js";
import type { Value } from "../types/values.js";

const SPARK_LONGEST_ARRAY = 2 ** 31 - 16;

export function checkValueSize(size: number, limit: number, functionName: string): void {
  if (size > limit) limitExceeded("valueSize", limit, `The result of ${functionName}`);
}

/** A length that Spark refuses too gets Spark's error. */
export function checkArrayLength(length: number, limit: number, functionName: string): void {
  if (length > SPARK_LONGEST_ARRAY) {
    const kind = functionName === "array_insert" ? "FUNCTION" : "PARAMETER";
    const reason = `${functionName} would make ${length} elements, and an array holds at most ${SPARK_LONGEST_ARRAY}.`;
    fail(`COLLECTION_SIZE_LIMIT_EXCEEDED.${kind}`, reason);
  }
  checkValueSize(length, limit, functionName);
}

/** The characters, bytes and elements in a value, at any depth. At least 1. */
export function weightOf(value: Value): number {
  if (typeof value === "string" || value instanceof Uint8Array) return Math.max(value.length, 1);
  if (typeof value !== "object" || value === null) return 1;
  if (Array.isArray(value)) return value.reduce((sum: number, part) => sum + weightOf(part), 0) || 1;
  // A map, a variant, or an object within one.
  return weightOf(value instanceof Map ? [...value] : Object.values(value));
}
