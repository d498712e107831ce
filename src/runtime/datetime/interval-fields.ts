/** The fields that `extract` takes from intervals. Each has the sign of its interval. */
import type { CalendarInterval } from "../../types/values.js";
import { wholeDays } from "./dates.js";
import { MICROS_PER_HOUR, MICROS_PER_MINUTE } from "./micros.js";

export function yearsField(months: number): number {
  return (months / 12) | 0;
}

export function monthsField(months: number): number {
  return (months % 12) | 0;
}

export function hoursField(micros: bigint): number {
  return Number((micros / MICROS_PER_HOUR) % 24n);
}

export function minutesField(micros: bigint): number {
  return Number((micros / MICROS_PER_MINUTE) % 60n);
}

/** An unscaled DECIMAL(8,6). */
export function secondsField(micros: bigint): bigint {
  return micros % MICROS_PER_MINUTE;
}

export function monthsPart(interval: CalendarInterval): number {
  return interval.months;
}

export function microsPart(interval: CalendarInterval): bigint {
  return interval.micros;
}

export function calendarDaysField(interval: CalendarInterval): number {
  return (interval.days + wholeDays(interval.micros)) | 0;
}
