/** Dates, times and timestamps from their parts. */
import * as make from "../../runtime/datetime/make.js";
import { makeTimestampNTZ, timeOfLocal } from "../../runtime/datetime/micros.js";
import { asNullable, type InvokeOptions, invoke, literal, tryEval } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { DATE, decimalType, INT, STRING, TIMESTAMP, TIMESTAMP_NTZ, timeType } from "../../types/data-type.js";
import { ANY_TIME } from "../../types/families.js";
import {
  type CallContext,
  defineFunction,
  type FunctionRecord,
  nullOrError,
  type Signature,
  TOTAL,
} from "../define.js";
import { ANY_TIMESTAMP } from "./common.js";
import { namedZone, sessionZone, wallClock } from "./zone.js";

const SECONDS = decimalType(16, 6);
const FIELDS = [INT, INT, INT, INT, INT, SECONDS];
const MIDNIGHT = literal(0n, timeType());

/** An invalid field is an error in ANSI mode, except in the `try_` forms. */
function onInvalidField(call: CallContext, raise: Helper): InvokeOptions {
  return nullOrError(raise, call.ansi && !call.name.startsWith("try_"));
}

function zoneOrSession(id: Expression | undefined, call: CallContext): Expression {
  return id ? namedZone(id) : sessionZone(call);
}

const localFromFields: Signature = {
  args: FIELDS,
  lower: (fields, call) =>
    invoke(make.makeLocalFromFields, fields, TIMESTAMP_NTZ, onInvalidField(call, make.raiseInvalidTimestamp)),
};

const instantFromFields: Signature = {
  args: FIELDS,
  optional: [[STRING]],
  lower: (args, call) => {
    const values = [...args.slice(0, FIELDS.length), zoneOrSession(args[FIELDS.length], call)];
    return invoke(make.makeInstantFromFields, values, TIMESTAMP, onInvalidField(call, make.raiseInvalidTimestamp));
  },
};

const instantFromDateAndTime: Signature = {
  args: [DATE, ANY_TIME],
  optional: [[STRING]],
  exact: true,
  folds: "late",
  lower: ([date, time = MIDNIGHT, zone], call) =>
    invoke(make.makeInstant, [date, time, zoneOrSession(zone, call)], TIMESTAMP),
};

const instantFromDate: Signature = { ...instantFromDateAndTime, args: [DATE], optional: [] };

/** The call only checks types. It is replaced by a direct call to `makeTimestampNTZ`, and no zone takes part. */
function localFromDateAndTime([date, time]: readonly Expression[]): Expression {
  return asNullable(invoke(makeTimestampNTZ, [date, time], TIMESTAMP_NTZ));
}

/** Beyond Spark, a timestamp may stand for its time of day. Spark needs the cast written out. */
function localFromDateAndTimestamp([date, timestamp]: readonly Expression[], call: CallContext): Expression {
  call.respell(1, "CAST(", " AS TIME)");
  return localFromDateAndTime([date, invoke(timeOfLocal, [wallClock(timestamp, call)], timeType(), TOTAL)]);
}

/** Spark names the forms with a date after `make_timestamp`, whichever function was called. */
function instantLabel(args: readonly string[], calledAs: string): string {
  return `${args.length < FIELDS.length ? "make_timestamp" : calledAs}(${args.join(", ")})`;
}

export const makeFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "make_date",
    doc: "A date from its year, month and day. An invalid field is an error in ANSI mode, and otherwise gives NULL.",
    examples: [["make_date(2024, 2, 29)", "2024-02-29"]],
    signatures: [
      {
        args: [INT, INT, INT],
        lower: (fields, call) => invoke(make.makeDate, fields, DATE, onInvalidField(call, make.raiseInvalidDate)),
      },
    ],
  }),
  defineFunction({
    name: "make_time",
    doc: "A time from its hour, minute and seconds. An invalid field is an error in either ANSI mode.",
    examples: [["make_time(13, 45, 56.5)", "13:45:56.5"]],
    folds: "late",
    signatures: [
      { args: [INT, INT, SECONDS], lower: (fields) => asNullable(invoke(make.makeTime, fields, timeType())) },
    ],
  }),
  defineFunction({
    name: "make_timestamp_ntz",
    doc:
      "A TIMESTAMP_NTZ from a date and a time, or from six fields. Beyond Spark, the time may be a TIMESTAMP_NTZ or a " +
      "TIMESTAMP (read in the session's zone), which gives its time of day; `toSQL` writes that as a cast to TIME.",
    examples: [
      ["make_timestamp_ntz(DATE '2024-02-29', TIME '13:45:56.5')", "2024-02-29 13:45:56.5"],
      ["make_timestamp_ntz(2024, 2, 29, 23, 59, 60)", "2024-03-01 00:00:00"],
    ],
    signatures: [
      { args: [DATE, ANY_TIME], exact: true, lower: localFromDateAndTime },
      { args: [DATE, ANY_TIMESTAMP], exact: true, lower: localFromDateAndTimestamp },
      localFromFields,
    ],
  }),
  defineFunction({
    name: "try_make_timestamp_ntz",
    doc: "`make_timestamp_ntz`, but an invalid field gives NULL.",
    examples: [["try_make_timestamp_ntz(2023, 2, 29, 0, 0, 0)", null]],
    signatures: [
      { args: [DATE, ANY_TIME], exact: true, lower: (args) => tryEval(localFromDateAndTime(args)) },
      localFromFields,
    ],
    label: (args, calledAs) =>
      `${calledAs}(${args.length === 2 ? `make_timestamp_ntz(${args.join(", ")})` : args.join(", ")})`,
  }),
  defineFunction({
    name: "make_timestamp",
    doc:
      "A TIMESTAMP from a date, from a date and a time, or from six fields. They are read in the zone that follows, " +
      "or else the session's.",
    examples: [
      ["make_timestamp(2024, 2, 29, 13, 45, 56.5, 'Europe/Paris')", "2024-02-29 12:45:56.5"],
      ["make_timestamp(DATE '2024-02-29', TIME '13:45:00')", "2024-02-29 13:45:00"],
    ],
    signatures: [instantFromFields, instantFromDateAndTime, instantFromDate],
  }),
  defineFunction({
    name: "try_make_timestamp",
    doc: "`make_timestamp`, but an invalid field gives NULL.",
    examples: [["try_make_timestamp(2024, 13, 1, 0, 0, 0)", null]],
    folds: "late",
    signatures: [instantFromFields, instantFromDateAndTime, instantFromDate],
    label: (args, calledAs) => `${calledAs}(${args.slice(0, FIELDS.length).join(", ")})`,
  }),
  defineFunction({
    name: "make_timestamp_ltz",
    doc: "A TIMESTAMP from a date and a time, or from six fields, in the zone that follows or else the session's.",
    examples: [["make_timestamp_ltz(DATE '2024-02-29', TIME '13:45:00', '+01:00')", "2024-02-29 12:45:00"]],
    signatures: [instantFromFields, instantFromDateAndTime],
    label: instantLabel,
  }),
  defineFunction({
    name: "try_make_timestamp_ltz",
    doc: "`make_timestamp_ltz`, but an invalid field gives NULL.",
    examples: [["try_make_timestamp_ltz(2024, 2, 29, 24, 0, 0)", null]],
    signatures: [instantFromFields, instantFromDateAndTime],
    label: instantLabel,
  }),
];
