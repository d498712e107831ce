/** Functions that read the clock. Each is a fallback, so an execution reads it once and no instant enters the code. */
import { fail } from "../../errors.js";
import {
  readCurrentDate,
  readCurrentTime,
  readCurrentTimestamp,
  readLocalTimestamp,
} from "../../runtime/datetime/clock.js";
import type { Session } from "../../session.js";
import { fallback, intLiteral, NO_ARGS, stringLiteral } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { DATE, INT, TIMESTAMP, TIMESTAMP_NTZ, timeType } from "../../types/data-type.js";
import { type CallContext, constantArgument, defineFunction, type FunctionRecord } from "../define.js";
import { MAX_TIME_PRECISION, timeStep } from "./common.js";
import { sessionZone } from "./zone.js";

export function currentTimestamp(): Expression {
  return fallback("current_timestamp", readCurrentTimestamp, NO_ARGS, TIMESTAMP);
}

export function currentDate(session: Session): Expression {
  return fallback("current_date", readCurrentDate, [sessionZone(session)], DATE);
}

function localTimestamp(session: Session): Expression {
  return fallback("localtimestamp", readLocalTimestamp, [sessionZone(session)], TIMESTAMP_NTZ);
}

function currentTime([digits]: readonly Expression[], call: CallContext): Expression {
  const what = `The precision of ${call.name}`;
  const precision = constantArgument(digits, "precision", call);
  if (typeof precision !== "number") fail("DATATYPE_MISMATCH.UNEXPECTED_NULL", `${what} must not be NULL.`);
  if (precision < 0 || precision > MAX_TIME_PRECISION) {
    fail("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", `${what} must be from 0 to 9, but it is ${precision}.`);
  }
  return fallback("current_time", readCurrentTime, [sessionZone(call), timeStep(precision)], timeType(precision));
}

export const clockFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "localtimestamp",
    doc: "The wall clock in the session's zone, as a TIMESTAMP_NTZ. One execution reads the clock once, for every row.",
    examples: [["localtimestamp() = CAST(now() AS TIMESTAMP_NTZ)", "true"]],
    signatures: [{ args: [], lower: (_, call) => localTimestamp(call) }],
  }),
  defineFunction({
    name: "current_timestamp",
    aliases: ["now"],
    doc: "The current instant. One execution reads the clock once, for every row.",
    examples: [["current_timestamp() = now()", "true"]],
    signatures: [{ args: [], lower: currentTimestamp }],
  }),
  defineFunction({
    name: "current_date",
    aliases: ["curdate"],
    doc: "Today's date in the session's zone.",
    examples: [["current_date() = CAST(now() AS DATE)", "true"]],
    signatures: [{ args: [], lower: (_, call) => currentDate(call) }],
    label: () => "current_date()",
  }),
  defineFunction({
    name: "current_time",
    aliases: ["localtime"],
    doc: "The time of day in the session's zone, cut to the given digits of a second (6 by default).",
    examples: [["typeof(current_time(3))", "time(3)"]],
    signatures: [{ args: [], optional: [[INT, intLiteral(6)]], lower: currentTime }],
    label: ([precision]) => `current_time(${precision})`,
  }),
  defineFunction({
    name: "current_timezone",
    doc: "The id of the session's zone.",
    examples: [["current_timezone()", "UTC"]],
    folds: "late",
    signatures: [{ args: [], lower: (_, call) => stringLiteral(call.timeZone) }],
  }),
];
