/** Casts between numbers and booleans. Those that can fail give null, and have a companion that raises the error. */

import { fail } from "../../errors.js";
import { type DataType, typeSQL } from "../../types/data-type.js";
import { powerOfTen } from "./decimal.js";
import { formatDecimal, formatDouble, formatFloat, parseDecimal, roundToFloat } from "./text.js";

export const LONG_MAX = 2n ** 63n - 1n;
export const LONG_MIN = -(2n ** 63n);

/** For a cast that changes the type but not the value. */
export function identity<Value>(value: Value): Value {
  return value;
}

export function booleanToInt(value: boolean): number {
  return value ? 1 : 0;
}

export function numberToBoolean(value: number): boolean {
  return value !== 0;
}

export function intToLong(value: number): bigint {
  return BigInt(value);
}

export function longToInt(value: bigint): number {
  return Number(BigInt.asIntN(32, value));
}

export function intToShort(value: number): number {
  return (value << 16) >> 16;
}

export function intToByte(value: number): number {
  return (value << 24) >> 24;
}

export function wrapToLong(value: bigint): bigint {
  return BigInt.asIntN(64, value);
}

export function longToDouble(value: bigint): number {
  return Number(value);
}

export function doubleToFloat(value: number): number {
  return Math.fround(value);
}

export function longToFloat(value: bigint): number {
  return roundToFloat(value);
}

/** As Java converts: towards zero, to the nearest end of the range if outside it, and NaN to 0. */
export function doubleToInt(value: number): number {
  return value >= 2147483647 ? 2147483647 : value <= -2147483648 ? -2147483648 : value | 0;
}

export function doubleToLong(value: number): bigint {
  if (value > -(2 ** 63) && value < 2 ** 63) return BigInt(Math.trunc(value));
  return value > 0 ? LONG_MAX : value < 0 ? LONG_MIN : 0n;
}

/** The whole part, if it lies from `-max - 1` to `max`. */
export function narrowNumber(value: number, max: number): number | null {
  return value < max + 1 && value > -max - 2 ? value | 0 : null;
}

export function narrowLong(value: bigint, max: number): number | null {
  return narrowNumber(Number(value), max);
}

/** Spark compares as doubles, so 2^63 passes for the largest BIGINT. */
export function doubleToLongChecked(value: number): bigint | null {
  return Math.abs(value) <= 2 ** 63 ? doubleToLong(value) : null;
}

export function unscaledToLongChecked(value: bigint): bigint | null {
  return value >= LONG_MIN && value <= LONG_MAX ? value : null;
}

/** Follows any of the four checked casts above. */
export function raiseCastOverflow(value: number | bigint, _max: number, from: DataType, to: DataType): never {
  const number = Number(value);
  const text = from.kind === "float" ? formatFloat(number) : from.kind === "double" ? formatDouble(number) : value;
  return fail(
    "CAST_OVERFLOW",
    `The ${typeSQL(from)} value ${text} is outside the range of ${typeSQL(to)}. Use try_cast to get NULL instead.`,
  );
}

/** The whole part of a decimal, where `unit` is its unscaled 1. */
export function truncateUnscaled(unscaled: bigint, unit: bigint): bigint {
  return unscaled / unit;
}

/** The powers of ten that a double holds exactly. */
export const EXACT_POWERS: readonly number[] = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export function decimalToDouble(unscaled: bigint, scale: number): number {
  const double = Number(unscaled);
  if (scale <= 22 && Number.isSafeInteger(double)) return double / EXACT_POWERS[scale];
  // With this many more bits, a quotient that was cut short cannot look like a tie. Fewer are quicker.
  const isShort = scale <= 10;
  return Number((unscaled << (isShort ? 128n : 320n)) / powerOfTen(scale)) / (isShort ? 2 ** 128 : 2 ** 320);
}

export function decimalToFloat(unscaled: bigint, scale: number): number {
  const double = Number(unscaled);
  const bothAreFloats = scale <= 10 && Math.abs(double) <= 2 ** 24;
  return bothAreFloats ? Math.fround(double / EXACT_POWERS[scale]) : roundToFloat(formatDecimal(unscaled, scale));
}

/** Rounds the double's shortest text, not its exact value, so 1.005 becomes 1.01. */
export function doubleToDecimal(value: number, precision: number, scale: number): bigint | null {
  if (scale <= 22) {
    const scaled = value * EXACT_POWERS[scale];
    const rounded = Math.round(scaled);
    // Here the product is off by far less than its distance from a tie.
    if (Math.abs(rounded) < EXACT_POWERS[Math.min(precision, 12)] && Math.abs(scaled - rounded) < 0.499) {
      return BigInt(rounded);
    }
  }
  return parseDecimal(`${value}`, precision, scale);
}

/** Even with ANSI on, NaN and the infinities become NULL. */
export function doubleToDecimalChecked(value: number, precision: number, scale: number): bigint | null {
  if (!Number.isFinite(value)) return null;
  return doubleToDecimal(value, precision, scale) ?? raiseDecimalTooNarrow(formatDouble(value), precision, scale);
}

/** Follows `withinBound`. */
export function raiseOutOfBound(value: bigint, bound: bigint, scale: number): never {
  return raiseDecimalTooNarrow(formatDecimal(value, scale), String(bound).length - 1, scale);
}

export function raiseDecimalTooNarrow(shown: string, precision: number, scale: number): never {
  return fail("NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", `${shown} does not fit DECIMAL(${precision},${scale}).`);
}

/** Two's complement, most significant byte first. */
export function longToBytes(value: bigint, width: number): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, value);
  return bytes.slice(8 - width);
}
