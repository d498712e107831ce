/** Timestamps to and from numbers, which count from 1970-01-01 00:00 UTC. */
import { fail } from "../../errors.js";
import { doubleToLong, doubleToLongChecked, LONG_MAX, LONG_MIN } from "../numbers/convert.js";
import { changePrecision, divideFloor, powerOfTen } from "../numbers/decimal.js";
import { withinLong } from "../numbers/longs.js";
import { formatDecimal } from "../numbers/text.js";
import { fitsMicros, MICROS_PER_SECOND } from "./micros.js";

export function unixSeconds(timestamp: bigint): bigint {
  return divideFloor(timestamp, MICROS_PER_SECOND);
}

export function unixMillis(timestamp: bigint): bigint {
  return divideFloor(timestamp, 1000n);
}

export function timestampToDouble(timestamp: bigint): number {
  return Number(timestamp) / 1e6;
}

export function timestampToFloat(timestamp: bigint): number {
  return Math.fround(timestampToDouble(timestamp));
}

export function timestampToDecimal(timestamp: bigint, precision: number, scale: number): bigint | null {
  return changePrecision(timestamp, 6, precision, scale);
}

export function timestampToBoolean(timestamp: bigint): boolean {
  return timestamp !== 0n;
}

/** True is one microsecond, not one second. */
export function booleanToTimestamp(value: boolean): bigint {
  return value ? 1n : 0n;
}

/** Whole seconds as an integer of at most 32 bits. */
export function narrowSeconds(seconds: bigint, bits: number): number | null {
  return BigInt.asIntN(bits, seconds) === seconds ? Number(seconds) : null;
}

/** As CAST converts: a BIGINT or a double that is too large gives the end of the range, and a decimal wraps. */
export function longSecondsToTimestamp(seconds: bigint): bigint {
  return withinLong(seconds * MICROS_PER_SECOND) ?? (seconds < 0n ? LONG_MIN : LONG_MAX);
}

export function decimalSecondsToTimestamp(unscaled: bigint, scale: number): bigint {
  return BigInt.asIntN(64, (unscaled * MICROS_PER_SECOND) / powerOfTen(scale));
}

export function doubleSecondsToTimestamp(seconds: number): bigint | null {
  return Number.isFinite(seconds) ? doubleToLong(seconds * 1e6) : null;
}

export function doubleSecondsToCheckedTimestamp(seconds: number): bigint | null {
  return doubleToLongChecked(seconds * 1e6);
}

/** `unscaled` is in seconds with `scale` decimals. It must fit, and be a whole number of microseconds. */
export function exactSecondsToTimestamp(unscaled: bigint, scale: number): bigint {
  if (scale <= 6) {
    const micros = unscaled * powerOfTen(6 - scale);
    return fitsMicros(micros) ? micros : secondsOverflow(unscaled, scale);
  }
  const divisor = powerOfTen(scale - 6);
  if (unscaled > LONG_MAX * divisor || unscaled < LONG_MIN * divisor) return secondsOverflow(unscaled, scale);
  if (unscaled % divisor === 0n) return unscaled / divisor;
  return fail("ARITHMETIC_OVERFLOW", `${formatDecimal(unscaled, scale)} seconds is finer than a microsecond.`);
}

function secondsOverflow(unscaled: bigint, scale: number): never {
  return fail("DATETIME_OVERFLOW", `${formatDecimal(unscaled, scale)} seconds is outside the range of TIMESTAMP.`);
}
