/** The fields of intervals, and the range that their values must stay in. */
import { fail } from "../../errors.js";
import type { DayTimeUnit, YearMonthUnit } from "../../types/data-type.js";
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND } from "../datetime/micros.js";

export const MONTHS_IN: Readonly<Record<YearMonthUnit, number>> = { year: 12, month: 1 };

export const MICROS_IN: Readonly<Record<DayTimeUnit, bigint>> = {
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
};

/** The units from `start` to `end`, both included. */
export function unitsBetween<Unit>(units: readonly Unit[], start: Unit, end: Unit): Unit[] {
  return units.slice(units.indexOf(start), units.indexOf(end) + 1);
}

export function fitsBits(bits: number, value: bigint): boolean {
  return BigInt.asIntN(bits, value) === value;
}

/** `months` as a year-month interval, which has 32 bits. */
export function checkedMonths(months: number): number {
  return (months | 0) === months ? months | 0 : raiseIntervalOverflow(`${months} months`);
}

/** `micros` as a day-time interval, which has 64 bits. */
export function checkedIntervalMicros(micros: bigint): bigint {
  return BigInt.asIntN(64, micros) === micros ? micros : raiseIntervalOverflow(`${micros} microseconds`);
}

export function raiseIntervalOverflow(amount: string): never {
  return fail("INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION", `An interval cannot hold ${amount}.`);
}
