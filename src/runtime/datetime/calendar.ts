/**
 * The proleptic Gregorian calendar, on days since 1970-01-01.
 *
 * The arithmetic counts from a 1 March long ago, so that every dividend is a non-negative int32 and the leap day
 * comes last in its year. The calendar repeats every 400 years (an era), which brings more distant days into reach.
 */
import { fail } from "../../errors.js";

export const DAYS_PER_ERA = 146_097;

/** The count starts this many years before year 0, which is earlier than any timestamp. */
export const ORIGIN_YEARS = 320_000;
/** Days from that start to 1970-01-01. */
export const ORIGIN_DAYS = 117_597_068;
/** Days this close to 1970 need no reduction by eras. */
export const NEAR_DAYS = 110_000_000;
/** 1 January, counted from 1 March. */
const JANUARY_FIRST = 306;

/** Does not check its fields, and may return more than a DATE holds. */
export function epochDay(year: number, month: number, day: number): number {
  if (year <= -ORIGIN_YEARS || year >= ORIGIN_YEARS) return distantEpochDay(year, month, day);
  const beforeMarch = (month - 3) >> 31;
  const years = (year + ORIGIN_YEARS + beforeMarch) | 0;
  const centuries = ((years >>> 0) / 100) >>> 0;
  const daysBeforeMonth = (Math.imul(979, month + (beforeMarch & 12)) - 2919) >> 5;
  return ((Math.imul(1461, years) >> 2) - centuries + (centuries >> 2) + daysBeforeMonth + day - 1 - ORIGIN_DAYS) | 0;
}

function distantEpochDay(year: number, month: number, day: number): number {
  const eras = Math.floor(year / 400);
  return epochDay(year - eras * 400, month, day) + eras * DAYS_PER_ERA;
}

/** A date's fields in one number: 512 × year + 32 × month + day. A query that wants several works them out once. */
export function civilOf(date: number): number {
  if (date < -NEAR_DAYS || date > NEAR_DAYS) return distantCivilOf(date);
  const quarterDays = ((date + ORIGIN_DAYS) << 2) | 3;
  const centuries = ((quarterDays >>> 0) / DAYS_PER_ERA) >>> 0;
  const inCentury = (quarterDays - Math.imul(centuries, DAYS_PER_ERA)) | 3;
  const years = ((inCentury >>> 0) / 1461) >>> 0;
  const daysSinceMarch = (inCentury - Math.imul(years, 1461)) >> 2;
  // The month (3 to 14) is in the high half, and 2141 times the days into it in the low half.
  const monthAndDay = (Math.imul(2141, daysSinceMarch) + 197_913) | 0;
  const day = (Math.imul(monthAndDay & 0xffff, 31_345) >> 26) + 1;
  const isNextYear = (JANUARY_FIRST - 1 - daysSinceMarch) >> 31;
  const year = (Math.imul(centuries, 100) + years - isNextYear - ORIGIN_YEARS) | 0;
  return (year << 9) | (((monthAndDay >> 16) - (isNextYear & 12)) << 5) | day;
}

function distantCivilOf(date: number): number {
  const eras = Math.floor(date / DAYS_PER_ERA);
  return civilOf(date - eras * DAYS_PER_ERA) + eras * 400 * 512;
}

export function civilYear(civil: number): number {
  return (civil | 0) === civil ? civil >> 9 : Math.floor(civil / 512) | 0;
}

export function civilMonth(civil: number): number {
  return (civil >> 5) & 15;
}

export function civilDay(civil: number): number {
  return civil & 31;
}

export function civilQuarter(civil: number): number {
  return ((civilMonth(civil) + 2) / 3) | 0;
}

export function yearOf(date: number): number {
  return civilYear(civilOf(date));
}

export function monthOf(date: number): number {
  return civilMonth(civilOf(date));
}

export function dayOf(date: number): number {
  return civilDay(civilOf(date));
}

export function quarterOf(date: number): number {
  return civilQuarter(civilOf(date));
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
  const sinceMonday = weekday(date);
  return sinceMonday + 2 - (((5 - sinceMonday) >> 31) & 7);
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
  const civil = civilOf(date);
  return civilYear(civil) * 12 + civilMonth(civil) - 1;
}

/** The same day of another month, or that month's last. May return more than a DATE holds. */
export function shiftMonths(date: number, months: number): number {
  return shiftCivil(civilOf(date), months);
}

function shiftCivil(civil: number, months: number): number {
  const target = civilYear(civil) * 12 + civilMonth(civil) - 1 + months;
  const year = target >= 0 && target <= 0x7fffffff ? ((target >>> 0) / 12) >>> 0 : Math.floor(target / 12);
  const month = (target - year * 12 + 1) | 0;
  const day = civilDay(civil);
  return epochDay(year, month, day <= 28 ? day : Math.min(day, daysInMonth(year, month)));
}

export function addCivilMonths(civil: number, months: number): number {
  return checkedDate(shiftCivil(civil, months));
}

export function addMonths(date: number, months: number): number {
  return addCivilMonths(civilOf(date), months);
}

export function checkedDate(days: number): number {
  return (days | 0) === days ? days | 0 : dateOverflow(days);
}

function dateOverflow(days: number): never {
  return fail("ARITHMETIC_OVERFLOW", `The result, ${days} days from 1970-01-01, is outside the range of DATE.`);
}
