/** Spark's legacy interval, whose months, days and microseconds are kept apart. */
import { fail } from "../../errors.js";
import type { CalendarInterval } from "../../types/values.js";
import { doubleToInt, doubleToLong } from "../numbers/convert.js";
import { raiseIntervalDividedByZero } from "./arithmetic.js";
import { fitsBits, MICROS_IN } from "./units.js";

/** Null on overflow. `micros` holds the seconds. */
export function makeCalendarInterval(
  years: number,
  months: number,
  weeks: number,
  days: number,
  hours: number,
  minutes: number,
  micros: bigint,
): CalendarInterval | null {
  const allMonths = years * 12 + months;
  const allDays = weeks * 7 + days;
  // Seconds have twelve digits at most, so with 32-bit hours and minutes the microseconds always fit.
  if (![years * 12, allMonths, weeks * 7, allDays].every(isInt)) return null;
  const allMicros = BigInt(hours) * MICROS_IN.hour + BigInt(minutes) * MICROS_IN.minute + micros;
  return { months: allMonths, days: allDays, micros: allMicros };
}

export function raiseCalendarIntervalTooLong(years: number, months: number, weeks: number, days: number): never {
  return raiseOverflow(`${years} years ${months} months ${weeks} weeks ${days} days`);
}

export function addCalendarIntervals(a: CalendarInterval, b: CalendarInterval, ansi: boolean): CalendarInterval {
  return wrapped(a.months + b.months, a.days + b.days, a.micros + b.micros, ansi);
}

export function subtractCalendarIntervals(a: CalendarInterval, b: CalendarInterval, ansi: boolean): CalendarInterval {
  return wrapped(a.months - b.months, a.days - b.days, a.micros - b.micros, ansi);
}

export function negateCalendarInterval({ months, days, micros }: CalendarInterval, ansi: boolean): CalendarInterval {
  return wrapped(-months, -days, -micros, ansi);
}

export function multiplyCalendarInterval(value: CalendarInterval, factor: number, ansi: boolean): CalendarInterval {
  return clamped(value.months * factor, value.days * factor, Number(value.micros) * factor, ansi);
}

export function divideCalendarInterval(value: CalendarInterval, by: number, ansi: boolean): CalendarInterval | null {
  if (by === 0) return ansi ? raiseIntervalDividedByZero() : null;
  return clamped(value.months / by, value.days / by, Number(value.micros) / by, ansi);
}

function wrapped(months: number, days: number, micros: bigint, ansi: boolean): CalendarInterval {
  if (ansi && !(isInt(months) && isInt(days) && fitsBits(64, micros))) {
    raiseOverflow(`${months} months ${days} days ${micros} microseconds`);
  }
  return { months: months | 0, days: days | 0, micros: BigInt.asIntN(64, micros) };
}

/** A fraction of a month is lost, and a fraction of a day becomes microseconds. */
function clamped(months: number, days: number, micros: number, ansi: boolean): CalendarInterval {
  if (ansi && [months, days].some((amount) => !Number.isNaN(amount) && !isInt(Math.trunc(amount)))) {
    raiseOverflow(`${months} months ${days} days`);
  }
  const wholeDays = doubleToInt(days);
  const allMicros = Math.round(micros + Number(MICROS_IN.day) * (days - wholeDays));
  return { months: doubleToInt(months), days: wholeDays, micros: doubleToLong(allMicros) };
}

function isInt(amount: number): boolean {
  return (amount | 0) === amount;
}

function raiseOverflow(amount: string): never {
  return fail("ARITHMETIC_OVERFLOW", `An interval cannot hold ${amount}.`);
}
