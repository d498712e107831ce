/** Functions of whole dates. Where a result wraps around at the ends of the range, Spark's does too. */
import { fail, quote } from "../../errors.js";
import { SHORT_MONTHS, SHORT_WEEKDAYS, WEEKDAYS } from "../patterns/names.js";
import { dayOf, daysInMonth, monthOf, weekday, yearOf } from "./calendar.js";
import { checkedMicros, joinLocal, MICROS_PER_DAY } from "./micros.js";

export function dayName(date: number): string {
  return SHORT_WEEKDAYS[weekday(date)];
}

export function monthName(date: number): string {
  return SHORT_MONTHS[monthOf(date) - 1];
}

export function addDays(date: number, days: number): number {
  return (date + days) | 0;
}

/** Also the days from one date to another. */
export function subtractDays(date: number, days: number): number {
  return (date - days) | 0;
}

/** The whole days in a day-time interval. */
export function wholeDays(micros: bigint): number {
  return Number(micros / MICROS_PER_DAY);
}

export function intervalBetweenDates(end: number, start: number): bigint {
  return checkedMicros(joinLocal(end - start, 0, 0));
}

export function lastDayOfMonth(date: number): number {
  return (date - dayOf(date) + daysInMonth(yearOf(date), monthOf(date))) | 0;
}

/** From Monday (0) to Sunday (6), by the full name or its first two or three letters. */
export function parseWeekday(name: string): number | null {
  const upper = name.toUpperCase();
  const length = upper.length === 2 || upper.length === 3 ? upper.length : undefined;
  const index = WEEKDAYS.findIndex((full) => full.toUpperCase().slice(0, length) === upper);
  return index < 0 ? null : index;
}

export function raiseInvalidWeekday(name: string): never {
  return fail("ILLEGAL_DAY_OF_WEEK", `${quote(name)} is not a day of the week, such as 'MO', 'Mon' or 'Monday'.`);
}

export function nextWeekday(date: number, target: number): number {
  return (date + 1 + ((target - weekday(date) + 6) % 7)) | 0;
}
