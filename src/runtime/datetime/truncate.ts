/** Rounding dates and timestamps down to a unit. */
import { checkedDate, dayOf, dayOfYear, epochDay, quarterOf, weekday, yearOf } from "./calendar.js";
import {
  checkedMicros,
  epochSecond,
  joinLocal,
  MICROS_PER_SECOND,
  microOfSecond,
  SECONDS_PER_DAY,
  secondOfDay,
  widenInt,
} from "./micros.js";
import { startOfDay, toInstantPreferring, type Zone } from "./zone.js";

const MICROSECOND = 0;
const MILLISECOND = 1;
const SECOND = 2;
export const MINUTE = 3;
const HOUR = 4;
const DAY = 5;
export const WEEK = 6;
const MONTH = 7;
const QUARTER = 8;
const YEAR = 9;

const LEVELS: ReadonlyMap<string, number> = new Map([
  ["MICROSECOND", MICROSECOND],
  ["MILLISECOND", MILLISECOND],
  ["SECOND", SECOND],
  ["MINUTE", MINUTE],
  ["HOUR", HOUR],
  ["DAY", DAY],
  ["DD", DAY],
  ["WEEK", WEEK],
  ["MONTH", MONTH],
  ["MON", MONTH],
  ["MM", MONTH],
  ["QUARTER", QUARTER],
  ["YEAR", YEAR],
  ["YYYY", YEAR],
  ["YY", YEAR],
]);

export function timestampTruncationLevel(unit: string): number | null {
  return LEVELS.get(unit.toUpperCase()) ?? null;
}

/** A date cannot be truncated to less than a week. */
export function dateTruncationLevel(unit: string): number | null {
  const level = timestampTruncationLevel(unit);
  return level !== null && level >= WEEK ? level : null;
}

export function truncateDate(level: number, date: number): number {
  if (level === MONTH) return (date - dayOf(date) + 1) | 0;
  if (level === WEEK) return (date - weekday(date)) | 0;
  if (level === YEAR) return (date - dayOfYear(date) + 1) | 0;
  return checkedDate(epochDay(yearOf(date), quarterOf(date) * 3 - 2, 1));
}

/** For the levels from a minute to a day. */
export function unitSeconds(level: number): number {
  return level === DAY ? SECONDS_PER_DAY : level === HOUR ? 3600 : 60;
}

export function truncateTimestamp(level: number, timestamp: bigint, zone: Zone): bigint {
  if (level >= WEEK) return truncateCalendar(level, timestamp, zone);
  if (level >= MINUTE) return truncateClock(timestamp, unitSeconds(level), zone);
  if (level === MICROSECOND) return timestamp;
  const micro = microOfSecond(timestamp);
  return checkedMicros(timestamp - widenInt(level === SECOND ? micro : micro % 1000));
}

/** Where midnight happens twice, Spark takes the one that has the timestamp's own offset. */
function truncateCalendar(level: number, timestamp: bigint, zone: Zone): bigint {
  const second = epochSecond(timestamp);
  const offset = zone.offsetAt(second);
  const date = truncateDate(level, Math.floor((second + offset) / SECONDS_PER_DAY) | 0);
  if (zone.offsetAt(date * SECONDS_PER_DAY - offset) !== offset) return startOfDay(date, zone);
  return checkedMicros(joinLocal(date, -offset, 0));
}

/** Offsets can have minutes and seconds, so even these units are cut on the wall clock. */
function truncateClock(timestamp: bigint, unit: number, zone: Zone): bigint {
  const offset = zone.offsetAt(epochSecond(timestamp));
  const local = timestamp + widenInt(offset) * MICROS_PER_SECOND;
  const excess = widenInt(secondOfDay(local) % unit) * MICROS_PER_SECOND + widenInt(microOfSecond(local));
  return checkedMicros(toInstantPreferring(local - excess, zone, offset));
}
