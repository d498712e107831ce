/** `+` and `-` where a side is a date, a time or a timestamp, or a string that stands for one. */
import { fail } from "../../errors.js";
import {
  datePlusInterval,
  timestampPlusDayTime,
  timestampPlusInterval,
  timestampPlusMonths,
} from "../../runtime/datetime/arithmetic.js";
import { addCivilMonths } from "../../runtime/datetime/calendar.js";
import { addDays, intervalBetweenDates, subtractDays, wholeDays } from "../../runtime/datetime/dates.js";
import { addMicros, subtractMicros } from "../../runtime/datetime/micros.js";
import { intervalBetweenTimes, timePlusDayTime, truncateTime } from "../../runtime/datetime/time.js";
import { asNullable, booleanLiteral, invoke } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { hasDate, isInterval } from "../../types/casting.js";
import {
  DATE,
  type DataType,
  dayTimeType,
  INT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type TimeType,
  timeType,
  typeSQL,
} from "../../types/data-type.js";
import { type CallContext, TOTAL } from "../define.js";
import { civil, DAY_COUNT, isDatetime, isTimestamp, timeStep } from "./common.js";
import { fixedOffset, sessionZone, wallClock, zoneFor } from "./zone.js";

type Sign = "+" | "-";

/** Undefined if neither side is a point in time, which leaves the operands to the other families. */
export function datetimeArithmetic(
  op: Sign,
  left: Expression,
  right: Expression,
  call: CallContext,
): Expression | undefined {
  const result =
    labelledMove(op, left, right, call) ??
    (op === "+" ? labelledMove(op, right, left, call, true) : difference(left, right, call));
  if (result || !(isDatetime(left.type) || isDatetime(right.type))) return result;
  const sides = [left.type, right.type];
  const isOperandWrong = sides.some(op === "-" ? hasDate : ({ kind }) => kind === "date");
  const hasTwoTypes = left.type.kind !== right.type.kind;
  const subclass = hasTwoTypes ? "BINARY_OP_DIFF_TYPES" : "BINARY_OP_WRONG_TYPE";
  return fail(
    `DATATYPE_MISMATCH.${isOperandWrong ? "UNEXPECTED_INPUT_TYPE" : subclass}`,
    `There is no ${sides.map(typeSQL).join(` ${op} `)}. A date moves by an INT or an interval, ` +
      "and a time or a timestamp by an interval.",
  );
}

/** Spark names the column after what it rewrote the operator to, with the point in time first. */
function labelledMove(
  op: Sign,
  start: Expression,
  amount: Expression,
  call: CallContext,
  isSwapped = false,
): Expression | undefined {
  const result = move(op, start, amount, call);
  if (!result || call.name !== op) return result;
  const by = amount.type;
  call.relabel((args) => {
    const [from, step] = isSwapped ? args.toReversed() : args;
    if (DAY_COUNT.includes(by)) return `${op === "+" ? "date_add" : "date_sub"}(${from}, ${step})`;
    if (result.type.kind !== "date" || by.kind !== "day-time") return `${from} ${op} ${step}`;
    const days = `extractansiintervaldays(${step})`;
    return `date_add(${from}, ${op === "+" ? days : `(- ${days})`})`;
  });
  return result;
}

function move(op: Sign, start: Expression, amount: Expression, call: CallContext): Expression | undefined {
  const from = start.type;
  const by = amount.type;
  if (by.kind === "void") {
    return op === "+" && isDatetime(from) ? move(op, start, call.cast(amount, dayTimeType()), call) : undefined;
  }
  if (from.kind === "date") return moveDate(op, start, amount, call);
  if (from.kind === "time") return moveTime(op, start, from, amount, call);
  if (isTimestamp(from)) return isInterval(by) ? moveTimestamp(start, signed(op, amount, call), call) : undefined;
  if (from.kind !== "string" || (by.kind !== "day-time" && by.kind !== "interval")) return undefined;
  return call.cast(moveTimestamp(call.cast(start, TIMESTAMP), signed(op, amount, call), call), STRING);
}

function signed(op: Sign, interval: Expression, call: CallContext): Expression {
  return op === "+" ? interval : call.apply("negative", interval);
}

/** A date stays a date, unless a day-time interval has a field smaller than days. */
function moveDate(op: Sign, date: Expression, amount: Expression, call: CallContext): Expression | undefined {
  const by = amount.type;
  const byDays = (days: Expression): Expression =>
    invoke(op === "+" ? addDays : subtractDays, [date, days], DATE, TOTAL);
  switch (by.kind) {
    case "day-time":
      if (by.end === "day") return byDays(invoke(wholeDays, [amount], INT, TOTAL));
      return moveTimestamp(call.cast(date, TIMESTAMP), signed(op, amount, call), call);
    case "year-month":
      return invoke(addCivilMonths, [civil(date), signed(op, amount, call)], DATE);
    case "interval":
      return invoke(
        datePlusInterval,
        [date, signed(op, amount, call), sessionZone(call), booleanLiteral(call.ansi)],
        DATE,
      );
    default:
      return DAY_COUNT.includes(by) ? byDays(amount) : undefined;
  }
}

function moveTime(
  op: Sign,
  time: Expression,
  { precision }: TimeType,
  amount: Expression,
  call: CallContext,
): Expression | undefined {
  if (amount.type.kind !== "day-time") return undefined;
  const type = timeType(Math.max(precision, amount.type.end === "second" ? 6 : 0));
  const moved = invoke(timePlusDayTime, [time, signed(op, amount, call)], type);
  // `to_time` can give more digits than its type has.
  return asNullable(invoke(truncateTime, [moved, timeStep(type.precision)], type, { total: true }));
}

function moveTimestamp(timestamp: Expression, interval: Expression, call: CallContext): Expression {
  const { type } = timestamp;
  const args = [timestamp, interval, zoneFor(type, call)];
  if (interval.type.kind === "year-month") return invoke(timestampPlusMonths, args, type);
  if (interval.type.kind === "interval") return invoke(timestampPlusInterval, args, type);
  const hasEvenDays = type.kind === "timestamp_ntz" || fixedOffset(call) !== undefined;
  return hasEvenDays ? invoke(addMicros, [timestamp, interval], type) : invoke(timestampPlusDayTime, args, type);
}

function difference(left: Expression, right: Expression, call: CallContext): Expression | undefined {
  const type = differenceType(left.type, right.type, call.ansi);
  if (type === undefined) return undefined;
  const operands = [left, right].map((side) => (side.type.kind === type.kind ? side : call.cast(side, type)));
  if (type.kind === "date") return invoke(intervalBetweenDates, operands, dayTimeType("day", "day"));
  if (type.kind === "time") {
    if (call.name === "-") call.relabel((args) => args.join(" - "));
    return asNullable(invoke(intervalBetweenTimes, operands, dayTimeType("hour"), TOTAL));
  }
  // The difference is between wall clocks, so a day with a transition still has 24 hours.
  const readings = operands.map((side) => wallClock(side, call));
  return invoke(subtractMicros, readings, dayTimeType());
}

/** The type in which both sides are subtracted. Without ANSI, the only string allowed is one before a date. */
function differenceType(left: DataType, right: DataType, ansi: boolean): DataType | undefined {
  if (hasDate(left) && hasDate(right)) {
    return [TIMESTAMP_NTZ, TIMESTAMP, DATE].find(({ kind }) => kind === left.kind || kind === right.kind);
  }
  const [known, other] = isDatetime(left) ? [left, right] : [right, left];
  const readsString = other.kind === "string" && (ansi || right.kind === "date");
  return isDatetime(known) && (other.kind === known.kind || other.kind === "void" || readsString) ? known : undefined;
}
