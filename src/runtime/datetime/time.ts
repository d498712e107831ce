/** Times of day, in nanoseconds since midnight. */
import { fail, quote } from "../../errors.js";
import { divideHalfUp, powerOfTen } from "../numbers/decimal.js";
import { formatDecimal, formatDouble } from "../numbers/text.js";
import { fitsMicros, NANOS_PER_DAY } from "./micros.js";
import { formatTime } from "./text.js";

const UNIT_NANOS: ReadonlyMap<string, bigint> = new Map([
  ["HOUR", 3_600_000_000_000n],
  ["MINUTE", 60_000_000_000n],
  ["SECOND", 1_000_000_000n],
  ["MILLISECOND", 1_000_000n],
  ["MICROSECOND", 1000n],
]);

export function timeUnitNanos(unit: string): bigint {
  return (
    UNIT_NANOS.get(unit.toUpperCase()) ??
    fail(
      "INVALID_PARAMETER_VALUE.TIME_UNIT",
      `${quote(unit)} is not a unit of TIME. Use HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.`,
    )
  );
}

/** The time as a wall-clock reading on 1970-01-01, from which the usual helpers take its fields. */
export function microsOfTime(time: bigint): bigint {
  return time / 1000n;
}

export function millisOfTime(time: bigint): bigint {
  return time / 1_000_000n;
}

export function secondsOfTime(time: bigint): bigint {
  return time / 1_000_000_000n;
}

export function roundedMicrosOfTime(time: bigint): bigint {
  return divideHalfUp(time, 1000n);
}

/** The seconds of the minute with their fraction, in steps of `stepNanos`. */
export function secondsFieldOfTime(time: bigint, stepNanos: bigint): bigint {
  return (time % 60_000_000_000n) / stepNanos;
}

export function truncateTime(time: bigint, unitNanos: bigint): bigint {
  return time - (time % unitNanos);
}

export function unitsBetweenTimes(start: bigint, end: bigint, unitNanos: bigint): bigint {
  return (end - start) / unitNanos;
}

export function intervalBetweenTimes(end: bigint, start: bigint): bigint {
  return (end - start) / 1000n;
}

function isTimeOfDay(nanos: bigint): boolean {
  return nanos >= 0n && nanos < NANOS_PER_DAY;
}

/** A time does not wrap around midnight. */
export function timePlusDayTime(time: bigint, micros: bigint): bigint {
  const sum = time + micros * 1000n;
  return isTimeOfDay(sum) ? sum : timeOverflow(time, micros);
}

function timeOverflow(time: bigint, micros: bigint): never {
  const fitsLong = fitsMicros(micros * 1000n) && fitsMicros(time + micros * 1000n);
  return fail(
    fitsLong ? "DATETIME_OVERFLOW" : "ARITHMETIC_OVERFLOW",
    `Moving ${formatTime(time)} by ${formatDecimal(micros, 6)} seconds crosses midnight.`,
  );
}

/** `unscaled` is in seconds with `scale` decimals, of which those beyond nanoseconds must be zero. */
export function timeFromScaledSeconds(unscaled: bigint, scale: number): bigint {
  const scaled = unscaled * 1_000_000_000n;
  const divisor = powerOfTen(scale);
  const nanos = scaled / divisor;
  return isTimeOfDay(nanos) && nanos * divisor === scaled ? nanos : notATime(formatDecimal(unscaled, scale));
}

export function timeFromDoubleSeconds(seconds: number): bigint {
  const nanos = Math.trunc(seconds * 1e9);
  return nanos >= 0 && nanos < 86_400e9 ? BigInt(nanos) : notATime(formatDouble(seconds));
}

function notATime(seconds: string): never {
  return fail(
    "DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION",
    `${seconds} seconds is not a time of day, which is a whole number of nanoseconds from 0 to under 86400 seconds.`,
  );
}
