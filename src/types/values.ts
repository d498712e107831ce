import type { DataType } from "./data-type.js";

export interface CalendarInterval {
  readonly months: number;
  readonly days: number;
  readonly micros: bigint;
}

/** Entries in order. Keys are never null. */
export interface MapValue {
  readonly keys: readonly Value[];
  readonly values: readonly Value[];
}

/** How helpers see a value of each type. Values are immutable, and never reach users in this form. */
interface Representations {
  void: never;
  boolean: boolean;
  /** Integers are never -0. */
  tinyint: number;
  smallint: number;
  int: number;
  bigint: bigint;
  /** Already rounded by `Math.fround`. */
  float: number;
  double: number;
  /** The unscaled integer. */
  decimal: bigint;
  /** A byte that is not valid UTF-8 is the lone surrogate U+DC00 + byte, so that it survives a round trip. */
  string: string;
  binary: Uint8Array;
  /** Days since 1970-01-01. */
  date: number;
  /** Nanoseconds since midnight. */
  time: bigint;
  /** Microseconds since 1970-01-01 00:00 UTC. */
  timestamp: bigint;
  /** Microseconds since 1970-01-01 00:00 on the wall clock. */
  timestamp_ntz: bigint;
  /** Months. */
  "year-month": number;
  /** Microseconds. */
  "day-time": bigint;
  interval: CalendarInterval;
  array: readonly Value[];
  map: MapValue;
  /** The fields' values, by position. */
  struct: readonly Value[];
  /** See runtime/variant. */
  variant: object;
  opaque: object;
}

export type ValueOf<Type extends DataType> = Representations[Type["kind"]];

/** Any value; `null` is NULL. */
export type Value = boolean | number | bigint | string | object | null;
