/** Spark's order of values. Each comparator gives a negative number, zero or a positive number. */
import { fail } from "../errors.js";
import { type DataType, typeSQL } from "../types/data-type.js";
import type { CalendarInterval, Value } from "../types/values.js";
import { encodeUtf8 } from "./text/utf8.js";

export type Comparator = (a: Value, b: Value) => number;

/** By UTF-8 bytes, which differs from JavaScript's order only from the surrogates up. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(i);
    if (left !== right) return left < 0xd800 && right < 0xd800 ? left - right : compareEncoded(a, b, i);
  }
  return a.length - b.length;
}

function compareEncoded(a: string, b: string, difference: number): number {
  // The difference may lie in the second half of a surrogate pair.
  const start = Math.max(difference - 1, 0);
  return compareBytes(encodeUtf8(a.slice(start)), encodeUtf8(b.slice(start)));
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** NaN equals itself and is above everything else; the two zeros are equal. */
export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function comparePrimitives(a: number | bigint | boolean, b: number | bigint | boolean): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Field by field. Operators refuse these, so this order serves only to tell whether two are equal. */
function compareCalendarIntervals(a: CalendarInterval, b: CalendarInterval): number {
  return a.months - b.months || a.days - b.days || comparePrimitives(a.micros, b.micros);
}

/** NULL comes first, at every level. */
export function comparatorFor(type: DataType): Comparator {
  const compare = nonNullComparator(type) as Comparator;
  return (a, b) => (a === null || b === null ? Number(b === null) - Number(a === null) : compare(a, b));
}

function nonNullComparator(type: DataType): (a: never, b: never) => number {
  switch (type.kind) {
    case "float":
    case "double":
      return compareDoubles;
    case "string":
      return compareStrings;
    case "binary":
      return compareBytes;
    case "interval":
      return compareCalendarIntervals;
    case "array": {
      const element = comparatorFor(type.element);
      return lexicographic(() => element);
    }
    case "struct": {
      const fields = type.fields.map((field) => comparatorFor(field.type));
      return lexicographic((position) => fields[position]);
    }
    case "map":
    case "variant":
      return fail("DATATYPE_MISMATCH.INVALID_ORDERING_TYPE", `Values of type ${typeSQL(type)} cannot be compared.`);
    default:
      return comparePrimitives;
  }
}

function lexicographic(at: (position: number) => Comparator): (a: readonly Value[], b: readonly Value[]) => number {
  return (a, b) => {
    const shared = Math.min(a.length, b.length);
    for (let i = 0; i < shared; i++) {
      const order = at(i)(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };
}
