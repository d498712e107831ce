import { MICROS_IN, MONTHS_IN } from "../runtime/intervals/units.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

/** The smallest step between two values of a time or interval type. */
function stepOf(type: DataType): bigint | number {
  if (type.kind === "time") return 10n ** BigInt(9 - type.precision);
  if (type.kind === "day-time" && type.end !== "second") return MICROS_IN[type.end];
  return type.kind === "year-month" ? MONTHS_IN[type.end] : 1;
}

/** Drops what is finer than the type `to`, as CAST does; undefined if the type `from` has nothing that fine. */
export function truncator(to: DataType, from?: DataType): ((value: Value) => Value) | undefined {
  const step = stepOf(to);
  if (step <= (from ? stepOf(from) : 1)) return undefined;
  if (typeof step === "number") return (value) => (value as number) - ((value as number) % step);
  return (value) => (value as bigint) - ((value as bigint) % step);
}
