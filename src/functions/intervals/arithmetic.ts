import * as runtime from "../../runtime/intervals/arithmetic.js";
import * as calendar from "../../runtime/intervals/calendar.js";
import { powerOfTen } from "../../runtime/numbers/decimal.js";
import { asNullable, booleanLiteral, invoke, literal, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { widerType } from "../../types/coercion.js";
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DOUBLE,
  dayTimeType,
  decimalType,
  MAX_PRECISION,
  yearMonthType,
} from "../../types/data-type.js";
import { isIntegral, isNumeric } from "../../types/families.js";
import { type CallContext, nullOrError } from "../define.js";

const HELPERS = {
  "year-month": {
    "+": runtime.addYearMonths,
    "-": runtime.subtractYearMonths,
    "*": { exact: runtime.multiplyYearMonth, double: runtime.multiplyYearMonthByDouble },
    "/": { exact: runtime.divideYearMonth, double: runtime.divideYearMonthByDouble },
    div: runtime.yearMonthQuotient,
    negative: runtime.negateYearMonth,
    abs: runtime.absYearMonth,
  },
  "day-time": {
    "+": runtime.addDayTimes,
    "-": runtime.subtractDayTimes,
    "*": { exact: runtime.multiplyDayTime, double: runtime.multiplyDayTimeByDouble },
    "/": { exact: runtime.divideDayTime, double: runtime.divideDayTimeByDouble },
    div: runtime.dayTimeQuotient,
    negative: runtime.negateDayTime,
    abs: runtime.absDayTime,
  },
};

/** An operator on two intervals, or on an interval and a number, if there is one for these types. */
export function intervalArithmetic(
  op: "+" | "-" | "*" | "/" | "div",
  left: Expression,
  right: Expression,
  call: CallContext,
): Expression | undefined {
  if (op === "*") return scale(op, left, right, call) ?? scale(op, right, left, call);
  if (op === "/") return scale(op, left, right, call);
  if (left.type.kind === "interval") return combineCalendar(op, left, right, call);

  const type = widerType([left.type, right.type], call.ansi);
  if (type?.kind !== "year-month" && type?.kind !== "day-time") return undefined;
  if (left.type.kind === "string" || right.type.kind === "string") return undefined;
  const args = [call.cast(left, type), call.cast(right, type)];
  if (op !== "div") return invoke(HELPERS[type.kind][op], args, type);
  const onZero = nullOrError(runtime.raiseEmptyIntervalDivisor, call.ansi);
  // As in any division, Spark evaluates the divisor first.
  return asNullable(unlessNull([args[1]], invoke(HELPERS[type.kind].div, args, BIGINT, onZero)));
}

export function intervalUnary(op: "negative" | "abs", value: Expression, call: CallContext): Expression | undefined {
  const { type } = value;
  if (type.kind === "year-month" || type.kind === "day-time") return invoke(HELPERS[type.kind][op], [value], type);
  if (type.kind !== "interval" || op === "abs") return undefined;
  return invoke(calendar.negateCalendarInterval, [value, booleanLiteral(call.ansi)], type);
}

function combineCalendar(
  op: "+" | "-" | "div",
  left: Expression,
  right: Expression,
  call: CallContext,
): Expression | undefined {
  // Spark reads the untyped NULL in `interval + NULL` as a timestamp.
  if (op === "div" || !(right.type.kind === "interval" || (right.type.kind === "void" && op === "-"))) return undefined;
  const helper = op === "+" ? calendar.addCalendarIntervals : calendar.subtractCalendarIntervals;
  return invoke(helper, [left, call.cast(right, CALENDAR_INTERVAL), booleanLiteral(call.ansi)], CALENDAR_INTERVAL);
}

function scale(op: "*" | "/", interval: Expression, number: Expression, call: CallContext): Expression | undefined {
  const { kind } = interval.type;
  if (!isNumeric(number.type) && number.type.kind !== "string" && number.type.kind !== "void") return undefined;
  if (kind === "interval") {
    const helper = op === "*" ? calendar.multiplyCalendarInterval : calendar.divideCalendarInterval;
    const args = [interval, call.cast(number, DOUBLE), booleanLiteral(call.ansi)];
    return invoke(helper, args, CALENDAR_INTERVAL, { returnsNull: true });
  }
  if (kind !== "year-month" && kind !== "day-time") return undefined;

  const { exact, double } = HELPERS[kind][op];
  const type = kind === "year-month" ? yearMonthType() : dayTimeType();
  if (number.type.kind === "decimal") return invoke(exact, [interval, number, unscaledOne(number.type.scale)], type);
  if (isIntegral(number.type)) return invoke(exact, [interval, call.cast(number, BIGINT), unscaledOne(0)], type);
  return invoke(double, [interval, call.cast(number, DOUBLE)], type);
}

function unscaledOne(scale: number): Expression {
  return literal(powerOfTen(scale), decimalType(MAX_PRECISION, 0));
}
