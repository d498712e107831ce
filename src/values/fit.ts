/** Rules for fitting users' data to a schema, shared by codecs and table input. */
import { fail, GnistaError, quote } from "../errors.js";
import { MICROS_IN, MONTHS_IN } from "../runtime/intervals/units.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

/** The name of a built-in or Temporal class, such as `Date` or `Temporal.Instant`, from any realm or polyfill. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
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

/**
 * Reads a named value from users' objects: the exact key, or else one in another letter case. A class's getters
 * count, but what every object inherits, such as `constructor`, does not.
 */
export function propertyReader(name: string): (object: object) => unknown {
  const lower = name.toLowerCase();
  const inOtherCase = (object: object): unknown => {
    if (Object.hasOwn(object, name)) return undefined;
    for (const key in object) {
      if (key.length === name.length && key.toLowerCase() === lower) return object[key as keyof object];
    }
    return undefined;
  };
  if (name in Object.prototype) {
    return (object) => (Object.hasOwn(object, name) ? object[name as keyof object] : inOtherCase(object));
  }
  return (object) => {
    const value: unknown = object[name as keyof object];
    return value === undefined ? inOtherCase(object) : value;
  };
}

/** Where each field is among `names`, or -1. Exact matches come first, and repeated names pair up in order. */
export function matchNames(fields: readonly { readonly name: string }[], names: readonly string[]): number[] {
  const places = fields.map(({ name }, i) => (names[i] === name ? i : -1));
  if (!places.includes(-1)) return places;
  places.fill(-1);
  for (const fold of [String, (name: string): string => name.toLowerCase()]) {
    const taken = new Set(places);
    const free = new Map<string, number[]>();
    names.forEach((name, place) => {
      if (!taken.has(place)) free.set(fold(name), [...(free.get(fold(name)) ?? []), place]);
    });
    fields.forEach(({ name }, i) => {
      if (places[i] < 0) places[i] = free.get(fold(name))?.shift() ?? -1;
    });
  }
  return places;
}

/** An object with these keys, to copy and fill. In a copy `__proto__` is a key like any other. */
export function objectTemplate(names: readonly string[], what: string, advice: string): Record<string, unknown> {
  const template = Object.fromEntries(names.map((name) => [name, null]));
  if (Object.keys(template).length === names.length) return template;
  const repeated = names.find((name, i) => names.indexOf(name) < i) as string;
  return fail("COLUMN_ALREADY_EXISTS", `An object cannot hold two ${what} named ${quote(repeated)}. ${advice}`);
}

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
