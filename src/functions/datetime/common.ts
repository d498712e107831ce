/** Small pieces that the datetime lowerings share. */
import { civilOf } from "../../runtime/datetime/calendar.js";
import { microsOfTime } from "../../runtime/datetime/time.js";
import { powerOfTen } from "../../runtime/numbers/decimal.js";
import { intLiteral, invoke, literal } from "../../tree/build.js";
import type { Expression, Literal } from "../../tree/expression.js";
import { hasDate } from "../../types/casting.js";
import { BIGINT, type DataType, DOUBLE, INT, TIMESTAMP, TIMESTAMP_NTZ } from "../../types/data-type.js";
import { family, isIntegral } from "../../types/families.js";
import { type CallContext, TOTAL } from "../define.js";

export const MAX_TIME_PRECISION = 9;

export function isDatetime(type: DataType): boolean {
  return hasDate(type) || type.kind === "time";
}

export function isTimestamp({ kind }: DataType): boolean {
  return kind === "timestamp" || kind === "timestamp_ntz";
}

/** Either kind as it is; a date or a string becomes a TIMESTAMP. */
export const ANY_TIMESTAMP = family("TIMESTAMP or TIMESTAMP_NTZ", isTimestamp, TIMESTAMP);

/** A number of days to add. Spark will not narrow a BIGINT for it. */
export const DAY_COUNT = family("INT", (type) => isIntegral(type) && type.kind !== "bigint", INT);

export function longLiteral(value: bigint): Literal {
  return literal(value, BIGINT);
}

/** The nanoseconds between neighbouring values of TIME(precision). */
export function timeStep(precision: number): Literal {
  return longLiteral(powerOfTen(MAX_TIME_PRECISION - precision));
}

export function timeAsWallClock(time: Expression): Expression {
  return invoke(microsOfTime, [time], TIMESTAMP_NTZ, TOTAL);
}

/** An integer or a decimal as the arguments `unscaled, scale`. */
export function scaledSeconds(seconds: Expression, call: CallContext): Expression[] {
  const { type } = seconds;
  return type.kind === "decimal" ? [seconds, intLiteral(type.scale)] : [call.cast(seconds, BIGINT), intLiteral(0)];
}

/** A date's year, month and day in one number, which the calls that need any of them share. */
export function civil(date: Expression): Expression {
  return invoke(civilOf, [date], DOUBLE, TOTAL);
}
