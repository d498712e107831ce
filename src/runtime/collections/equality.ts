/** Equality of two values of one type, as collections see it: NULL equals NULL, NaN equals NaN, and -0.0 equals 0.0. */
import type { CalendarInterval, Value } from "../../types/values.js";

export type List = readonly Value[];

export function isSameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
  // Arrays, structs and binary values are all sequences.
  const [left, right] = [a as List, b as List];
  return left.length === right.length && left.every((part, i) => isSameValue(part, right[i]));
}

/** The index of the first element that equals `value`, or -1. */
export function indexOfValue(array: List, value: Value): number {
  if (typeof value !== "object" && !Number.isNaN(value)) return array.indexOf(value);
  return array.findIndex((element) => isSameValue(element, value));
}

/** What stands for a value in a Set or a Map, which compare primitives as Spark does. */
export function identityOf(value: Value): Value {
  return typeof value === "object" && value !== null ? spellOut(value) : value;
}

function spellOut(value: Value): string {
  if (typeof value === "string") return `${value.length}'${value}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(spellOut)}]`;
  if (value instanceof Uint8Array) return `[${value}]`;
  const { months, days, micros } = value as CalendarInterval;
  return `[${months},${days},${micros}]`;
}

/** Turns -0.0 into 0.0, within nested arrays and structs too. */
export function withPositiveZeros(array: List): List {
  return array.map((element) => (Array.isArray(element) ? withPositiveZeros(element) : element === 0 ? 0 : element));
}
