/** Functions of TIME. Spark reports every result as nullable. */
import * as time from "../../runtime/datetime/time.js";
import { asNullable, intLiteral, invoke, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BIGINT, type DataType, decimalType, STRING, timeType } from "../../types/data-type.js";
import { ANY_TIME, INTEGRAL, isFloating, NUMERIC, oneOf } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, type Signature, TOTAL } from "../define.js";
import { scaledSeconds } from "./common.js";

/** Any precision as it is, or what an implicit cast turns into TIME(6). */
const CASTABLE_TIME = oneOf(ANY_TIME, timeType());

function unitNanos(unit: Expression): Expression {
  return invoke(time.timeUnitNanos, [unit], BIGINT);
}

function timeFromSeconds([seconds]: readonly Expression[], call: CallContext): Expression {
  if (isFloating(seconds.type)) return asNullable(invoke(time.timeFromDoubleSeconds, [seconds], timeType()));
  return asNullable(invoke(time.timeFromScaledSeconds, scaledSeconds(seconds, call), timeType()));
}

/** A count of units that are `scale` decimal places below a second. */
function timeFromCount(scale: number): Signature {
  return {
    args: [INTEGRAL],
    computesVoid: false,
    lower: ([count], call) =>
      asNullable(invoke(time.timeFromScaledSeconds, [call.cast(count, BIGINT), intLiteral(scale)], timeType())),
  };
}

function countSinceMidnight(helper: (time: bigint) => bigint, type: DataType): Signature {
  return { args: [ANY_TIME], exact: true, lower: (args) => asNullable(invoke(helper, args, type, TOTAL)) };
}

export const timeFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "time_trunc",
    doc: "A time rounded down to an HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.",
    examples: [["time_trunc('minute', TIME '13:45:56.5')", "13:45:00"]],
    signatures: [
      {
        args: [STRING, CASTABLE_TIME],
        lower: ([unit, value]) =>
          asNullable(unlessNull([unit], invoke(time.truncateTime, [value, unitNanos(unit)], value.type))),
      },
    ],
  }),
  defineFunction({
    name: "time_diff",
    doc: "The whole units, from HOUR to MICROSECOND, from the first time to the second.",
    examples: [["time_diff('hour', TIME '08:30:00', TIME '13:00:00')", "4"]],
    signatures: [
      {
        args: [STRING, CASTABLE_TIME, CASTABLE_TIME],
        lower: ([unit, ...ends]) =>
          asNullable(unlessNull([unit, ...ends], invoke(time.unitsBetweenTimes, [...ends, unitNanos(unit)], BIGINT))),
      },
    ],
  }),
  defineFunction({
    name: "time_from_seconds",
    doc: "The time some seconds after midnight. They may have a fraction.",
    examples: [["time_from_seconds(3661.5)", "01:01:01.5"]],
    signatures: [{ args: [NUMERIC], exact: true, lower: timeFromSeconds }],
  }),
  defineFunction({
    name: "time_from_millis",
    doc: "The time some milliseconds after midnight.",
    examples: [["time_from_millis(61500)", "00:01:01.5"]],
    signatures: [timeFromCount(3)],
  }),
  defineFunction({
    name: "time_from_micros",
    doc: "The time some microseconds after midnight.",
    examples: [["time_from_micros(1500000)", "00:00:01.5"]],
    signatures: [timeFromCount(6)],
  }),
  defineFunction({
    name: "time_to_seconds",
    doc: "The seconds since midnight, with six decimals.",
    examples: [["time_to_seconds(TIME '01:01:01.5')", "3661.500000"]],
    signatures: [countSinceMidnight(time.roundedMicrosOfTime, decimalType(14, 6))],
  }),
  defineFunction({
    name: "time_to_millis",
    doc: "The whole milliseconds since midnight.",
    examples: [["time_to_millis(TIME '00:01:01.5')", "61500"]],
    signatures: [countSinceMidnight(time.millisOfTime, BIGINT)],
  }),
  defineFunction({
    name: "time_to_micros",
    doc: "The whole microseconds since midnight.",
    examples: [["time_to_micros(TIME '00:00:01.5')", "1500000"]],
    signatures: [countSinceMidnight(time.microsOfTime, BIGINT)],
  }),
];
