/**
 * Moving timestamps and measuring between them. Months and days move the wall clock, so a day may last 23 hours;
 * smaller units move the instant. A TIMESTAMP_NTZ goes through the same routines in UTC.
 */
import { fail, quote } from "../../errors.js";
import type { CalendarInterval } from "../../types/values.js";
import { divideFloor } from "../numbers/decimal.js";
import { withinLong } from "../numbers/longs.js";
import { checkedDate, dayOf, monthNumber, shiftMonths } from "./calendar.js";
import { lastDayOfMonth } from "./dates.js";
import {
  checkedMicros,
  dateOfLocal,
  epochSecond,
  fitsMicros,
  joinLocal,
  MICROS_PER_DAY,
  microOfSecond,
  SECONDS_PER_DAY,
  secondOfDay,
  timeOfLocal,
} from "./micros.js";
import { formatDate, formatTimestamp } from "./text.js";
import { dateOfInstant, startOfDay, toInstantPreferring, toLocal, type Zone } from "./zone.js";

/** The same wall-clock time some months and days later. The result may lie beyond 64 bits. */
function shiftCalendar(timestamp: bigint, months: number, days: number, zone: Zone): bigint {
  const second = epochSecond(timestamp);
  const offset = zone.offsetAt(second);
  const date = Math.floor((second + offset) / SECONDS_PER_DAY);
  const target = (months === 0 ? date : shiftMonths(date, months)) + days;
  const local = joinLocal(target, second + offset - date * SECONDS_PER_DAY, microOfSecond(timestamp));
  return toInstantPreferring(local, zone, offset);
}

function shiftDayTime(timestamp: bigint, micros: bigint, zone: Zone): bigint {
  const days = micros / MICROS_PER_DAY;
  if (days === 0n) return timestamp + micros;
  return shiftCalendar(timestamp, 0, Number(days), zone) + (micros - days * MICROS_PER_DAY);
}

export function timestampPlusMonths(timestamp: bigint, months: number, zone: Zone): bigint {
  return checkedMicros(shiftCalendar(timestamp, months, 0, zone));
}

export function timestampPlusDayTime(timestamp: bigint, micros: bigint, zone: Zone): bigint {
  return checkedMicros(shiftDayTime(timestamp, micros, zone));
}

export function timestampPlusInterval(timestamp: bigint, interval: CalendarInterval, zone: Zone): bigint {
  // Two steps, because the first may land in a gap and move the time of day.
  const afterMonths = shiftCalendar(timestamp, interval.months, 0, zone);
  return checkedMicros(shiftCalendar(checkedMicros(afterMonths), 0, interval.days, zone) + interval.micros);
}

/** An interval with a time part is an error in ANSI mode, and otherwise counts from midnight. */
export function datePlusInterval(date: number, interval: CalendarInterval, zone: Zone, ansi: boolean): number {
  if (interval.micros === 0n) return checkedDate(shiftMonths(date, interval.months) + interval.days);
  if (!ansi) return dateOfInstant(timestampPlusInterval(startOfDay(date, zone), interval, zone), zone);
  return fail(
    "INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION",
    `An interval with a time cannot move the date ${formatDate(date)}. Cast it to TIMESTAMP first.`,
  );
}

/** For `timestampadd`: each of these gives null on overflow, and takes the same arguments as `raiseAddOverflow`. */
export function timestampAddMicros(quantity: bigint, timestamp: bigint, perUnit: bigint): bigint | null {
  const micros = quantity * perUnit;
  return fitsMicros(micros) ? withinLong(timestamp + micros) : null;
}

export function timestampAddDays(quantity: bigint, timestamp: bigint, perUnit: bigint, zone: Zone): bigint | null {
  const days = Number(quantity * perUnit);
  return (days | 0) === days ? withinLong(shiftCalendar(timestamp, 0, days, zone)) : null;
}

export function timestampAddMonths(quantity: bigint, timestamp: bigint, perUnit: bigint, zone: Zone): bigint | null {
  const months = Number(quantity * perUnit);
  return (months | 0) === months ? withinLong(shiftCalendar(timestamp, months, 0, zone)) : null;
}

export function raiseAddOverflow(quantity: bigint, timestamp: bigint, _per: bigint, zone: Zone, unit: string): never {
  const start = formatTimestamp(timestamp, zone);
  return fail(
    "DATETIME_OVERFLOW",
    `Adding ${quantity} of the unit ${unit} to ${start} leaves the range of timestamps.`,
  );
}

export function raiseInvalidDiffUnit(_start: bigint, _end: bigint, unit: string): never {
  return fail("INVALID_PARAMETER_VALUE.DATETIME_UNIT", `timestampdiff cannot count in ${quote(unit)}. Use DAY.`);
}

/** Whole units of `perUnit` microseconds between two wall-clock readings. */
export function unitsBetweenLocals(start: bigint, end: bigint, perUnit: bigint): bigint {
  return checkedMicros((end - start) / perUnit);
}

/** Whole units of `perUnit` months. A month is complete once its day and time are reached, with no clamping. */
export function monthsBetweenLocals(start: bigint, end: bigint, perUnit: bigint): bigint {
  const startDate = dateOfLocal(start);
  let endDate = dateOfLocal(end);
  if (endDate > startDate && timeOfLocal(end) < timeOfLocal(start)) endDate--;
  else if (endDate < startDate && timeOfLocal(end) > timeOfLocal(start)) endDate++;
  // With 32 slots to a month, truncating the division drops an incomplete one.
  const packed = (monthNumber(endDate) - monthNumber(startDate)) * 32 + dayOf(endDate) - dayOf(startDate);
  return BigInt(Math.trunc(packed / 32)) / perUnit;
}

/** Whole if the days of the month agree or both are the last; otherwise the rest counts in months of 31 days. */
export function fractionalMonthsBetween(end: bigint, start: bigint, round: boolean, zone: Zone): number {
  const endDate = dateOfInstant(end, zone);
  const startDate = dateOfInstant(start, zone);
  const months = monthNumber(endDate) - monthNumber(startDate);
  const days = dayOf(endDate) - dayOf(startDate);
  if (days === 0 || (endDate === lastDayOfMonth(endDate) && startDate === lastDayOfMonth(startDate))) return months;
  const seconds = days * SECONDS_PER_DAY + secondsInto(endDate, end, zone) - secondsInto(startDate, start, zone);
  const exact = months + seconds / (31 * SECONDS_PER_DAY);
  // Adding 0 turns -0 into 0.
  return round ? Math.round(exact * 1e8) / 1e8 + 0 : exact;
}

const FIRST_DAY = -106_751_992;

/** Elapsed time, which differs from the wall clock on the day of a transition. */
function secondsInto(date: number, timestamp: bigint, zone: Zone): number {
  // Spark overflows on the day whose midnight is before the first timestamp.
  return zone.isFixed && date > FIRST_DAY
    ? secondOfDay(toLocal(timestamp, zone))
    : epochSecond(timestamp - startOfDay(date, zone));
}

/**
 * Buckets shorter than a day follow elapsed time. Longer ones follow the wall clock, so that division only estimates
 * their number, and Spark fails if their end is out of range.
 */
export function dayTimeBucket(size: bigint, timestamp: bigint, origin: bigint, zone: Zone): bigint {
  let distance = divideFloor(checkedMicros(timestamp - origin), size) * size;
  if (size < MICROS_PER_DAY) return checkedMicros(origin + distance);
  while (timestampPlusDayTime(origin, distance, zone) > timestamp) distance -= size;
  while (timestampPlusDayTime(origin, distance + size, zone) <= timestamp) distance += size;
  return timestampPlusDayTime(origin, distance, zone);
}

export function monthBucket(size: number, timestamp: bigint, origin: bigint, zone: Zone): bigint {
  const months = monthNumber(dateOfInstant(timestamp, zone)) - monthNumber(dateOfInstant(origin, zone));
  const distance = Math.floor(months / size) * size;
  const start = timestampPlusMonths(origin, distance, zone);
  return start <= timestamp ? start : timestampPlusMonths(origin, distance - size, zone);
}
