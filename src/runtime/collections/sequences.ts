/** `sequence`. Without a step, it goes by one, or by one day, towards the end. */
import { fail } from "../../errors.js";
import type { CalendarInterval } from "../../types/values.js";
import { timestampPlusInterval } from "../datetime/arithmetic.js";
import { MICROS_PER_DAY } from "../datetime/micros.js";
import { formatDate, formatTimestamp } from "../datetime/text.js";
import { dateOfInstant, startOfDay, type Zone } from "../datetime/zone.js";
import { formatCalendarInterval } from "../intervals/text.js";
import { checkArrayLength } from "../size.js";

/** Spark judges a step's direction, and the length of the result, as if every month were this short. */
const DAYS_PER_MONTH = 28;

function leadsTo<Point extends number | bigint>(start: Point, stop: Point, step: Point): boolean {
  return start === stop || (start < stop ? step > 0 : step < 0);
}

function raiseWrongDirection(start: unknown, stop: unknown, step: unknown): never {
  return fail("ILLEGAL_SEQUENCE_BOUNDARIES", `A sequence cannot get from ${start} to ${stop} in steps of ${step}.`);
}

export function intSequence(limit: number, start: number, stop: number, step = start <= stop ? 1 : -1): number[] {
  if (!leadsTo(start, stop, step)) raiseWrongDirection(start, stop, step);
  const length = start === stop ? 1 : Math.floor((stop - start) / step) + 1;
  checkArrayLength(length, limit, "sequence");
  const elements: number[] = [];
  for (let i = 0, next = start; i < length; i++, next += step) elements.push(next);
  return elements;
}

function checkedLength(start: bigint, stop: bigint, step: bigint, limit: number): number {
  const length = start === stop ? 1 : Number((stop - start) / step) + 1;
  checkArrayLength(length, limit, "sequence");
  return length;
}

export function longSequence(limit: number, start: bigint, stop: bigint, step = start <= stop ? 1n : -1n): bigint[] {
  if (!leadsTo(start, stop, step)) raiseWrongDirection(start, stop, step);
  const length = checkedLength(start, stop, step, limit);
  const elements: bigint[] = [];
  for (let i = 0, next = start; i < length; i++, next += step) elements.push(next);
  return elements;
}

export function stepOfMonths(months: number): CalendarInterval {
  return { months, days: 0, micros: 0n };
}

/** Whole days move the wall clock. */
export function stepOfMicros(micros: bigint): CalendarInterval {
  return { months: 0, days: Number(micros / MICROS_PER_DAY), micros: micros % MICROS_PER_DAY };
}

function oneDay(forwards: boolean): CalendarInterval {
  return { months: 0, days: forwards ? 1 : -1, micros: 0n };
}

export function timestampSequence(
  limit: number,
  zone: Zone,
  start: bigint,
  stop: bigint,
  step = oneDay(start <= stop),
): bigint[] {
  const { months, days, micros } = step;
  const estimate = BigInt(months * DAYS_PER_MONTH + days) * MICROS_PER_DAY + micros;
  if (!leadsTo(start, stop, estimate)) {
    raiseWrongDirection(formatTimestamp(start, zone), formatTimestamp(stop, zone), formatCalendarInterval(step));
  }
  if (months === 0 && days === 0) return longSequence(limit, start, stop, micros);
  checkedLength(start, stop, estimate, limit);

  const elements: bigint[] = [];
  // Going back, Spark overshoots by a microsecond.
  for (let next = start; estimate > 0n ? next <= stop : next >= stop - 1n; ) {
    const count = elements.push(next);
    checkArrayLength(count, limit, "sequence");
    // Each is counted from the start, so that the 31st comes back after a short month.
    const distance = { months: months * count, days: days * count, micros: micros * BigInt(count) };
    next = timestampPlusInterval(start, distance, zone);
  }
  return elements;
}

export function dateSequence(
  limit: number,
  zone: Zone,
  start: number,
  stop: number,
  step = oneDay(start <= stop),
): number[] {
  const { months, days, micros } = step;
  if (months === 0 && days === 0) {
    const reason = `A sequence of dates needs a step of at least a day, not ${formatCalendarInterval(step)}.`;
    fail("ILLEGAL_SEQUENCE_STEP", reason);
  }
  if (months !== 0 || micros !== 0n) {
    const instants = timestampSequence(limit, zone, startOfDay(start, zone), startOfDay(stop, zone), step);
    return instants.map((instant) => dateOfInstant(instant, zone));
  }
  if (!leadsTo(start, stop, days))
    raiseWrongDirection(formatDate(start), formatDate(stop), formatCalendarInterval(step));
  return intSequence(limit, start, stop, days);
}
