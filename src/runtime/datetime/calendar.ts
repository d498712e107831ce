/**
 * The proleptic Gregorian calendar, on days since 1970-01-01.
 *
 * The arithmetic counts from a 1 March long ago, so that every dividend is a non-negative int32 and the leap day
 * comes last in its year. The calendar repeats every 400 years (an era), which brings more distant days into reach.
 */
import { fail } from "../../errors.js";

export const DAYS_PER_ERA = 146_097;

/** The count starts this many years before year 0, which is earlier than any timestamp. */
const ORIGIN_YEARS = 320_000;
/** Days from that start to 1970-01-01. */
const ORIGIN_DAYS = 117_597_068;
/** Days this close to 1970 need no reduction by eras. */
const NEAR_DAYS = 110_000_000;
/** 1 January, counted from 1 March. */
const JANUARY_FIRST = 306;

/** Does not check its fields, and may return more than a DATE holds. */
export function epochDay(year: number, month: number, day: number): number {
  if (year <= -ORIGIN_YEARS || year >= ORIGIN_YEARS) return distantEpochDay(year, month, day);
  const beforeMarch = (month - 3) >> 31;
  const years = year + ORIGIN_YEARS + beforeMarch;
  const centuries = (years / 100) | 0;
  const daysBeforeMonth = (979 * (month + (beforeMarch & 12)) - 2919) >> 5;
  return ((1461 * years) >> 2) - centuries + (centuries >> 2) + daysBeforeMonth + day - 1 - ORIGIN_DAYS;
}

function distantEpochDay(year: number, month: number, day: number): number {
  const eras = Math.floor(year / 400);
  return epochDay(year - eras * 400, month, day) + eras * DAYS_PER_ERA;
}

export function yearOf(date: number): number {
  if (date < -NEAR_DAYS || date > NEAR_DAYS) return distantYearOf(date);
  const quarterDays = ((date + ORIGIN_DAYS) << 2) | 3;
  const centuries = (quarterDays / DAYS_PER_ERA) | 0;
  const inCentury = (quarterDays - centuries * DAYS_PER_ERA) | 3;
  const years = (inCentury / 1461) | 0;
  const isNextYear = (4 * JANUARY_FIRST - 1 - (inCentury - years * 1461)) >>> 31;
  return centuries * 100 + years + isNextYear - ORIGIN_YEARS;
}

function distantYearOf(date: number): number {
  const eras = Math.floor(date / DAYS_PER_ERA);
  return yearOf(date - eras * DAYS_PER_ERA) + eras * 400;
}

/** Days since the last 1 March, from 0 to 365. */
function daysSinceMarch(date: number): number {
  const near = date < -NEAR_DAYS || date > NEAR_DAYS ? date % DAYS_PER_ERA : date;
  const quarterDays = ((near + ORIGIN_DAYS) << 2) | 3;
  return (((quarterDays % DAYS_PER_ERA) | 3) % 1461) >> 2;
}

/** The month (3 to 14) in the high half, and 2141 times the days into it in the low half. */
function monthAndDay(date: number): number {
  return 2141 * daysSinceMarch(date) + 197_913;
}

export function monthOf(date: number): number {
  const month = monthAndDay(date) >> 16;
  return month - (((12 - month) >> 31) & 12);
}

export function dayOf(date: number): number {
  return (((monthAndDay(date) & 0xffff) / 2141) | 0) + 1;
}

export function quarterOf(date: number): number {
  return ((monthOf(date) + 2) / 3) | 0;
}

export function dayOfYear(date: number): number {
  return (date - epochDay(yearOf(date), 1, 1) + 1) | 0;
}

/** From Monday (0) to Sunday (6). */
export function weekday(date: number): number {
  const near = date < -NEAR_DAYS || date > NEAR_DAYS ? date % 7 : date;
  // Day 0 was a Thursday, and the multiple of 7 keeps the dividend positive.
  return ((near + 140_000_003) | 0) % 7;
}

/** From Sunday (1) to Saturday (7). */
export function dayOfWeek(date: number): number {
  return ((weekday(date) + 1) % 7) + 1;
}

/** From Monday (1) to Sunday (7). */
export function isoDayOfWeek(date: number): number {
  return weekday(date) + 1;
}

/** An ISO week belongs to the year of its Thursday. */
export function yearOfWeek(date: number): number {
  return yearOf(date - weekday(date) + 3);
}

export function weekOfYear(date: number): number {
  return ((dayOfYear(date - weekday(date) + 3) + 6) / 7) | 0;
}

export function isLeapYear(year: number): boolean {
  return (year & (year % 25 === 0 ? 15 : 3)) === 0;
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return 30 + ((month + (month >> 3)) & 1);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
}

/** Months since January of year 0. */
export function monthNumber(date: number): number {
  return yearOf(date) * 12 + monthOf(date) - 1;
}

/** The same day of another month, or that month's last. May return more than a DATE holds. */
export function shiftMonths(date: number, months: number): number {
  const target = monthNumber(date) + months;
  const year = target >= 0 && target <= 0x7fffffff ? (target / 12) | 0 : Math.floor(target / 12);
  const month = target - year * 12 + 1;
  const day = dayOf(date);
  return epochDay(year, month, day <= 28 ? day : Math.min(day, daysInMonth(year, month)));
}

export function addMonths(date: number, months: number): number {
  return checkedDate(shiftMonths(date, months));
}

export function checkedDate(days: number): number {
  return (days | 0) === days ? days | 0 : dateOverflow(days);
}

function dateOverflow(days: number): never {
  return fail("ARITHMETIC_OVERFLOW", `The result, ${days} days from 1970-01-01, is outside the range of DATE.`);
}
