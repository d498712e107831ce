/** Dates, times and timestamps from their fields. Seconds come as an unscaled DECIMAL(16,6). */
import { fail } from "../../errors.js";
import { formatDecimal } from "../numbers/text.js";
import { checkedDate, daysInMonth, epochDay, isValidDate } from "./calendar.js";
import { checkedMicros, epochSecond, joinLocal, microOfSecond } from "./micros.js";
import { clockSecond } from "./text.js";
import { toInstant, type Zone } from "./zone.js";

/** Java's bound. A year within it may still overflow the result, which is an error even without ANSI. */
const MAX_YEAR = 999_999_999;

function areDateFields(year: number, month: number, day: number): boolean {
  return year >= -MAX_YEAR && year <= MAX_YEAR && isValidDate(year, month, day);
}

export function makeDate(year: number, month: number, day: number): number | null {
  return areDateFields(year, month, day) ? checkedDate(epochDay(year, month, day)) : null;
}

export function makeTime(hour: number, minute: number, seconds: bigint): bigint {
  const second = clockSecond(hour, minute, 0);
  if (second < 0 || seconds < 0n || seconds >= 60_000_000n) return raiseInvalidClock(hour, minute, seconds);
  return joinLocal(0, second, Number(seconds)) * 1000n;
}

/** Exactly 60 seconds means the start of the next minute. The result may lie beyond 64 bits. */
function localOfFields(y: number, m: number, d: number, hour: number, minute: number, seconds: bigint): bigint | null {
  // Spark keeps only the low 32 bits of the whole seconds.
  const second = epochSecond(seconds) | 0;
  const micro = microOfSecond(seconds);
  const start = clockSecond(hour, minute, second === 60 && micro === 0 ? 0 : second);
  if (start < 0 || !areDateFields(y, m, d)) return null;
  return joinLocal(epochDay(y, m, d), second === 60 ? start + 60 : start, micro);
}

export function makeLocalFromFields(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  seconds: bigint,
): bigint | null {
  const local = localOfFields(year, month, day, hour, minute, seconds);
  return local === null ? null : checkedMicros(local);
}

export function makeInstantFromFields(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  seconds: bigint,
  zone: Zone,
): bigint | null {
  const local = localOfFields(year, month, day, hour, minute, seconds);
  return local === null ? null : toInstant(local, zone);
}

export function makeInstant(date: number, time: bigint, zone: Zone): bigint {
  return toInstant(joinLocal(date, 0, 0) + time / 1000n, zone);
}

export function raiseInvalidDate(year: number, month: number, day: number): never {
  if (Math.abs(year) > MAX_YEAR) return outOfBounds("year", year, -MAX_YEAR, MAX_YEAR);
  if (month < 1 || month > 12) return outOfBounds("month", month, 1, 12);
  return outOfBounds(`day in month ${month} of ${year}`, day, 1, daysInMonth(year, month));
}

export function raiseInvalidTimestamp(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  seconds: bigint,
): never {
  if ((epochSecond(seconds) | 0) === 60 && microOfSecond(seconds) !== 0) {
    fail("INVALID_FRACTION_OF_SECOND", `The seconds may be exactly 60, but not ${formatDecimal(seconds, 6)}.`);
  }
  if (!areDateFields(year, month, day)) return raiseInvalidDate(year, month, day);
  return raiseInvalidClock(hour, minute, seconds);
}

function raiseInvalidClock(hour: number, minute: number, seconds: bigint): never {
  if (hour < 0 || hour > 23) return outOfBounds("hour", hour, 0, 23);
  if (minute < 0 || minute > 59) return outOfBounds("minute", minute, 0, 59);
  return outOfBounds("second", formatDecimal(seconds, 6), 0, 59.999999);
}

function outOfBounds(field: string, value: number | string, least: number, most: number): never {
  return fail(
    "DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION",
    `The ${field} must be from ${least} to ${most}, but it is ${value}.`,
  );
}
