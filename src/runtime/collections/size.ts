import { fail } from "../../errors.js";
import type { MapValue, Value } from "../../types/values.js";
import { checkValueSize } from "../text/assemble.js";

const SPARK_LONGEST_ARRAY = 2 ** 31 - 16;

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
  if (Array.isArray(value)) return value.reduce((sum: number, part) => sum + weightOf(part), 0) || 1;
  const isMap = typeof value === "object" && value !== null && "keys" in value && "values" in value;
  return isMap ? weightOf((value as MapValue).keys) + weightOf((value as MapValue).values) : 1;
}
