/** Casts among intervals and numbers. A number counts the interval's last field. */
import { fail } from "../../errors.js";
import {
  type DataType,
  type DayTimeType,
  type DecimalType,
  typeSQL,
  type YearMonthType,
} from "../../types/data-type.js";
import { changePrecision, divideHalfUp, powerOfTen } from "../numbers/decimal.js";
import { formatDecimal } from "../numbers/text.js";
import { fitsBits, MICROS_IN, MONTHS_IN } from "./units.js";

export function truncateYearMonth(months: number, type: YearMonthType): number {
  return months - (months % MONTHS_IN[type.end]);
}

export function truncateDayTime(micros: bigint, type: DayTimeType): bigint {
  return type.end === "second" ? micros : micros - (micros % MICROS_IN[type.end]);
}

export function countYearMonth(months: number, type: YearMonthType): bigint {
  return BigInt(Math.trunc(months / MONTHS_IN[type.end]));
}

export function countDayTime(micros: bigint, type: DayTimeType): bigint {
  return micros / MICROS_IN[type.end];
}

/** A count of an interval's units, as an integer of a type with fewer than 64 bits. */
export function narrowIntervalCount(count: bigint, bits: number, type: DataType): number {
  return fitsBits(bits, count) ? Number(count) : raiseOverflow(`An interval's count of ${count}`, type);
}

/** `amount` is an integer, or an unscaled decimal. A fraction is kept down to the month, even for years. */
export function numberToYearMonth(amount: bigint | number, scale: number, type: YearMonthType): number {
  const unscaled = BigInt(amount);
  const months = divideHalfUp(unscaled * BigInt(MONTHS_IN[type.end]), powerOfTen(scale));
  return fitsBits(32, months) ? Number(months) : raiseOverflow(formatDecimal(unscaled, scale), type);
}

export function numberToDayTime(amount: bigint | number, scale: number, type: DayTimeType): bigint {
  const unscaled = BigInt(amount);
  const micros = divideHalfUp(unscaled * MICROS_IN[type.end], powerOfTen(scale));
  return fitsBits(64, micros) ? micros : raiseOverflow(formatDecimal(unscaled, scale), type);
}

function raiseOverflow(value: string, type: DataType): never {
  return fail("CAST_OVERFLOW", `${value} is out of range for ${typeSQL(type)}. Use try_cast to get NULL instead.`);
}

/** A count of an interval's units, at scale `from`, as a decimal of `type`. */
export function intervalCountToDecimal(count: bigint, from: number, type: DecimalType): bigint {
  const unscaled = changePrecision(count, from, type.precision, type.scale);
  if (unscaled !== null) return unscaled;
  const reason = `An interval's count of ${formatDecimal(count, from)} is out of range for ${typeSQL(type)}.`;
  return fail("NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", reason);
}
