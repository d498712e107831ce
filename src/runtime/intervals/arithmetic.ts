/** Arithmetic on year-month and day-time intervals. It fails on overflow whether or not ANSI mode is on. */
import { fail } from "../../errors.js";
import { LONG_MIN } from "../numbers/convert.js";
import { divideHalfUp } from "../numbers/decimal.js";
import { checkedIntervalMicros, checkedMonths, MICROS_IN, raiseIntervalOverflow } from "./units.js";

const LEAST_MONTHS = -(2 ** 31);

export function makeYearMonth(years: number, months: number): number {
  return checkedMonths(checkedMonths(years * 12) + months);
}

export function makeDayTime(days: number, hours: number, minutes: number, micros: bigint): bigint {
  const withDays = checkedIntervalMicros(micros + checkedIntervalMicros(BigInt(days) * MICROS_IN.day));
  const withHours = checkedIntervalMicros(withDays + BigInt(hours) * MICROS_IN.hour);
  return checkedIntervalMicros(withHours + BigInt(minutes) * MICROS_IN.minute);
}

export function addYearMonths(a: number, b: number): number {
  return checkedMonths(a + b);
}

export function subtractYearMonths(a: number, b: number): number {
  return checkedMonths(a - b);
}

export function negateYearMonth(months: number): number {
  return checkedMonths(-months);
}

export function absYearMonth(months: number): number {
  return months === LEAST_MONTHS ? raiseNoAbsolute(`${months} months`) : Math.abs(months);
}

export function addDayTimes(a: bigint, b: bigint): bigint {
  return checkedIntervalMicros(a + b);
}

export function subtractDayTimes(a: bigint, b: bigint): bigint {
  return checkedIntervalMicros(a - b);
}

export function negateDayTime(micros: bigint): bigint {
  return checkedIntervalMicros(-micros);
}

export function absDayTime(micros: bigint): bigint {
  if (micros === LONG_MIN) raiseNoAbsolute(`${micros} microseconds`);
  return micros < 0n ? -micros : micros;
}

/** The factor is `unscaled / one`: an integer if `one` is 1, and otherwise a decimal. */
export function multiplyYearMonth(months: number, unscaled: bigint, one: bigint): number {
  return checkedMonths(Number(divideHalfUp(BigInt(months) * unscaled, one)));
}

export function divideYearMonth(months: number, unscaled: bigint, one: bigint): number {
  if (unscaled === 0n) raiseIntervalDividedByZero();
  return checkedMonths(Number(divideHalfUp(BigInt(months) * one, unscaled)));
}

export function multiplyDayTime(micros: bigint, unscaled: bigint, one: bigint): bigint {
  return checkedIntervalMicros(divideHalfUp(micros * unscaled, one));
}

export function divideDayTime(micros: bigint, unscaled: bigint, one: bigint): bigint {
  if (unscaled === 0n) raiseIntervalDividedByZero();
  return checkedIntervalMicros(divideHalfUp(micros * one, unscaled));
}

export function multiplyYearMonthByDouble(months: number, factor: number): number {
  return checkedMonths(nearestCount(months * factor, "months"));
}

export function divideYearMonthByDouble(months: number, divisor: number): number {
  if (divisor === 0) raiseIntervalDividedByZero();
  return checkedMonths(nearestCount(months / divisor, "months"));
}

export function multiplyDayTimeByDouble(micros: bigint, factor: number): bigint {
  return checkedIntervalMicros(BigInt(nearestCount(Number(micros) * factor, "microseconds")));
}

export function divideDayTimeByDouble(micros: bigint, divisor: number): bigint {
  if (divisor === 0) raiseIntervalDividedByZero();
  return checkedIntervalMicros(BigInt(nearestCount(Number(micros) / divisor, "microseconds")));
}

/** Null if `b` is zero. The one quotient that overflows wraps around, as in Spark. */
export function yearMonthQuotient(a: number, b: number): bigint | null {
  return b === 0 ? null : BigInt((a / b) | 0);
}

export function dayTimeQuotient(a: bigint, b: bigint): bigint | null {
  return b === 0n ? null : BigInt.asIntN(64, a / b);
}

export function raiseEmptyIntervalDivisor(): never {
  return fail("DIVIDE_BY_ZERO", "The divisor is an interval of zero. Turn ANSI mode off to get NULL instead.");
}

export function raiseIntervalDividedByZero(): never {
  return fail("INTERVAL_DIVIDED_BY_ZERO", "An interval was divided by zero. Use try_divide to get NULL instead.");
}

/** Ties go away from zero. */
function nearestCount(amount: number, unit: string): number {
  if (!Number.isFinite(amount)) raiseIntervalOverflow(`${amount} ${unit}`);
  return amount < 0 ? -Math.round(-amount) : Math.round(amount);
}

function raiseNoAbsolute(amount: string): never {
  return fail("ARITHMETIC_OVERFLOW", `The absolute value of ${amount} is too long for an interval.`);
}
