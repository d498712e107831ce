/** Rules for fitting users' data to a schema, shared by codecs and table input. */
import { fail, GnistaError, quote } from "../errors.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

/** The name of a built-in or Temporal class, such as `Date` or `Temporal.Instant`, from any realm or polyfill. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** An array or a typed array. A DataView is a view too, but has no elements. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** A user's value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (value === null || value === undefined) return String(value);
  if (typeof value === "object" || typeof value === "function") return `an instance of ${tagOf(value)}`;
  return `the ${typeof value} ${String(value)}`;
}

/** NULL for `null` and `undefined`, and an error for anything else. `expected` says what the type takes. */
export function nullOrMismatch(value: unknown, type: DataType, expected: string): null {
  if (value === null || value === undefined) return null;
  return fail("INVALID_EXTERNAL_TYPE", `The type ${type} takes ${expected}, not ${describe(value)}.`);
}

export function outOfRange(value: unknown, type: DataType): never {
  return fail("CAST_OVERFLOW", `${value} is out of range for the type ${type}.`);
}

export function unreadable(text: string, type: DataType): never {
  return fail("CAST_INVALID_INPUT", `${quote(text)} is not a value of the type ${type}.`);
}

export function present(value: Value, nullable: boolean): Value {
  return value !== null || nullable ? value : unexpectedNull();
}

export function unexpectedNull(): never {
  return fail("NOT_NULL_ASSERT_VIOLATION", "Found NULL where the schema says NOT NULL.");
}

/** Throws the error again, with the column and the row (counted from 0) that it is about. */
export function failInColumn(error: unknown, name: string, row?: number): never {
  if (!(error instanceof GnistaError)) throw error;
  const place = `In ${row === undefined ? "" : `row ${row}, `}column ${quote(name)}`;
  throw new GnistaError(error.errorClass, `${place}: ${error.reason}`, { row });
}
