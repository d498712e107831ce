/** The functions that write or read dates and times by a pattern. */
import { dateOfLocal, localOfDate } from "../../runtime/datetime/micros.js";
import { parseTime } from "../../runtime/datetime/text.js";
import { toInstant, toLocal } from "../../runtime/datetime/zone.js";
import { sameMicros, skipGap, truncatedSeconds, wrappedMicros } from "../../runtime/patterns/epoch.js";
import { formatInstant, formatLocal, formatTimeOfDay } from "../../runtime/patterns/format.js";
import {
  parseInstant,
  parseLocal,
  parseTimeOfDay,
  raiseUnparsedTime,
  raiseUnparsedTimestamp,
} from "../../runtime/patterns/parse.js";
import {
  compileFormatPattern,
  compileLocalFormatPattern,
  compileLocalParsePattern,
  compileParsePattern,
  mentionsZone,
} from "../../runtime/patterns/pattern.js";
import { asNullable, invoke, prepared, stringLiteral, tryEval } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BIGINT, DATE, type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ, timeType } from "../../types/data-type.js";
import { ANY_TIME, NUMERIC, oneOf } from "../../types/families.js";
import { cast } from "../cast/cast.js";
import { currentTimestamp } from "../datetime/clock.js";
import { fixedOffset, sessionZone } from "../datetime/zone.js";
import {
  type CallContext,
  defineFunction,
  type FunctionRecord,
  nullOrError,
  type Optional,
  type Signature,
  TOTAL,
} from "../define.js";

const TEXT_OR_DATETIME = oneOf(STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ);
const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";
const OPTIONAL_PATTERN: Optional = [STRING, stringLiteral(DEFAULT_PATTERN)];

/** Whether the pattern is known to deal with the wall clock alone, so that the zone can be a separate step. */
function isLocalPattern(pattern: Expression): boolean {
  return pattern.kind === "literal" && typeof pattern.value === "string" && !mentionsZone(pattern.value);
}

/** The wall clock of a value that Spark would first cast to TIMESTAMP. Only a region has gaps that change it. */
function wallClockAsTimestamp(value: Expression, call: CallContext): Expression {
  const isFixed = fixedOffset(call) !== undefined;
  const zone = sessionZone(call);
  if (value.type.kind === "timestamp_ntz") return isFixed ? value : invoke(skipGap, [value, zone], TIMESTAMP_NTZ);
  if (value.type.kind === "date" && isFixed) return invoke(localOfDate, [value], TIMESTAMP_NTZ);
  return invoke(toLocal, [call.cast(value, TIMESTAMP), zone], TIMESTAMP_NTZ);
}

function format(value: Expression, pattern: Expression, call: CallContext): Expression {
  if (value.type.kind === "time") {
    return invoke(formatTimeOfDay, [value, prepared(compileLocalFormatPattern, pattern)], STRING);
  }
  const compiled = prepared(compileFormatPattern, pattern);
  if (isLocalPattern(pattern)) return invoke(formatLocal, [wallClockAsTimestamp(value, call), compiled], STRING);
  return invoke(formatInstant, [call.cast(value, TIMESTAMP), compiled, sessionZone(call)], STRING);
}

/** Spark reads a value that is not text without its pattern, and without regard to the kind of timestamp wanted. */
function takeAsIs(value: Expression, type: DataType, call: CallContext): Expression {
  const micros = value.type.kind === "timestamp_ntz" ? value : call.cast(value, TIMESTAMP);
  return micros.type.kind === type.kind ? micros : invoke(sameMicros, [micros], type, TOTAL);
}

function parseText(
  text: Expression,
  pattern: Expression,
  type: DataType,
  call: CallContext,
  raises: boolean,
): Expression {
  const options = nullOrError(raiseUnparsedTimestamp, raises);
  if (type.kind === "timestamp_ntz") {
    return invoke(parseLocal, [text, prepared(compileLocalParsePattern, pattern)], type, options);
  }
  const args = [text, prepared(compileParsePattern, pattern)];
  if (!isLocalPattern(pattern)) {
    return call.cast(invoke(parseInstant, [...args, sessionZone(call)], TIMESTAMP, options), type);
  }
  const local = invoke(parseLocal, args, TIMESTAMP_NTZ, options);
  if (type.kind === "date") return invoke(dateOfLocal, [wallClockAsTimestamp(local, call)], DATE);
  return invoke(toInstant, [local, sessionZone(call)], TIMESTAMP);
}

/** `type` is DATE or a timestamp. Unless `raises`, text that does not fit the pattern gives NULL. */
function parse(value: Expression, pattern: Expression, type: DataType, call: CallContext, raises: boolean): Expression {
  if (value.type.kind === "string") return parseText(value, pattern, type, call, raises);
  const result = call.cast(takeAsIs(value, type.kind === "date" ? TIMESTAMP : type, call), type);
  return raises && !pattern.nullable ? result : asNullable(result);
}

/** A cast, or with a pattern, a parse. The `try_` forms behave as with ANSI mode off. */
function conversions(type: DataType, isTry: boolean): Signature[] {
  const castable = type.kind === "timestamp" ? oneOf(TEXT_OR_DATETIME, NUMERIC) : TEXT_OR_DATETIME;
  return [
    {
      args: [castable],
      lower: ([value], call) => (isTry ? cast(value, type, call, "legacy") : call.cast(value, type)),
    },
    {
      args: [TEXT_OR_DATETIME, STRING],
      lower: ([value, pattern], call) => parse(value, pattern, type, call, call.ansi && !isTry),
    },
  ];
}

function unixSeconds([value, pattern]: readonly Expression[], call: CallContext): Expression {
  return invoke(truncatedSeconds, [parse(value, pattern, TIMESTAMP, call, call.ansi)], BIGINT, TOTAL);
}

const UNIX_SECONDS: Signature = {
  args: [TEXT_OR_DATETIME],
  optional: [OPTIONAL_PATTERN],
  exact: true,
  lower: unixSeconds,
};

function timeOfText([text, pattern]: readonly Expression[], raises: boolean): Expression {
  const options = nullOrError(raiseUnparsedTime, raises);
  if (pattern === undefined) return invoke(parseTime, [text], timeType(), options);
  return invoke(parseTimeOfDay, [text, prepared(compileLocalParsePattern, pattern)], timeType(), options);
}

export const datetimePatternFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "date_format",
    doc: "Writes a timestamp, date or time by a datetime pattern.",
    examples: [
      ["date_format(TIMESTAMP '2024-02-29 14:05:00', 'EEE d MMM yyyy, h:mm a')", "Thu 29 Feb 2024, 2:05 PM"],
      ["date_format(TIME '07:08:09.25', 'HH.mm.ss.SSS')", "07.08.09.250"],
    ],
    signatures: [
      {
        args: [oneOf(TIMESTAMP, TIMESTAMP_NTZ, DATE, ANY_TIME), STRING],
        lower: ([value, pattern], call) => format(value, pattern, call),
      },
    ],
  }),
  defineFunction({
    name: "from_unixtime",
    doc: "Writes seconds since 1970 UTC by a datetime pattern, in the session zone.",
    examples: [
      ["from_unixtime(86399)", "1970-01-01 23:59:59"],
      ["from_unixtime(1700000000, 'yyyy/DDD')", "2023/318"],
    ],
    signatures: [
      {
        args: [BIGINT],
        optional: [OPTIONAL_PATTERN],
        lower: ([seconds, pattern], call) =>
          asNullable(format(invoke(wrappedMicros, [seconds], TIMESTAMP, TOTAL), pattern, call)),
      },
    ],
  }),
  defineFunction({
    name: "to_date",
    doc: "Reads a date by a datetime pattern, or without one, as CAST does.",
    examples: [["to_date('29.02.2024', 'dd.MM.yyyy')", "2024-02-29"]],
    folds: "late",
    toleratesNull: true,
    signatures: conversions(DATE, false),
  }),
  defineFunction({
    name: "try_to_date",
    doc: "Like `to_date`, but NULL for text that is not a date.",
    examples: [["try_to_date('29.02.2023', 'dd.MM.yyyy')", null]],
    folds: "late",
    toleratesNull: true,
    signatures: conversions(DATE, true),
  }),
  defineFunction({
    name: "to_timestamp",
    aliases: ["to_timestamp_ltz"],
    doc: "Reads a timestamp by a datetime pattern, or without one, as CAST does. Text without a zone is in the session zone.",
    examples: [
      ["to_timestamp('2024-02-29 14:05 +02:00', 'yyyy-MM-dd HH:mm XXX')", "2024-02-29 12:05:00"],
      ["to_timestamp('2024-02-29', 'yyyy-MM-dd[ HH:mm]')", "2024-02-29 00:00:00"],
    ],
    folds: "late",
    toleratesNull: true,
    signatures: conversions(TIMESTAMP, false),
  }),
  defineFunction({
    name: "try_to_timestamp",
    doc: "Like `to_timestamp`, but NULL for text that is not a timestamp.",
    examples: [["try_to_timestamp('24:00', 'HH:mm')", null]],
    folds: "late",
    toleratesNull: true,
    signatures: conversions(TIMESTAMP, true),
  }),
  defineFunction({
    name: "to_timestamp_ntz",
    doc: "Reads a wall-clock timestamp by a datetime pattern, or without one, as CAST does. A zone in the text is ignored.",
    examples: [["to_timestamp_ntz('20240229 1405 +02', 'yyyyMMdd HHmm X')", "2024-02-29 14:05:00"]],
    folds: "late",
    toleratesNull: true,
    signatures: conversions(TIMESTAMP_NTZ, false),
  }),
  defineFunction({
    name: "to_time",
    doc: "Reads a time of day by a datetime pattern, or without one, as CAST does. Other text is an error in both ANSI modes.",
    examples: [["to_time('2:05 pm', 'h:mm a')", "14:05:00"]],
    folds: "late",
    signatures: [
      { args: [STRING], optional: [[STRING]], exact: true, lower: (args) => asNullable(timeOfText(args, true)) },
    ],
  }),
  defineFunction({
    name: "try_to_time",
    doc: "Like `to_time`, but NULL if the text, the pattern or anything within the arguments fails.",
    examples: [["try_to_time('25:00:00')", null]],
    folds: "late",
    signatures: [
      { args: [STRING], optional: [[STRING]], exact: true, lower: (args) => tryEval(timeOfText(args, false)) },
    ],
    label: (args) => `try_to_time(to_time(${args.join(", ")}))`,
  }),
  defineFunction({
    name: "to_unix_timestamp",
    doc: "Whole seconds since 1970 UTC, of a date, a timestamp, or text that is read by a datetime pattern.",
    examples: [["to_unix_timestamp('02/01/1970', 'dd/MM/yyyy')", "86400"]],
    toleratesNull: true,
    signatures: [UNIX_SECONDS],
  }),
  defineFunction({
    name: "unix_timestamp",
    doc: "Like `to_unix_timestamp`. Without arguments, it reads the clock, once per execution.",
    examples: [["unix_timestamp('1970-01-01 00:01:00')", "60"]],
    toleratesNull: true,
    signatures: [
      UNIX_SECONDS,
      { args: [], lower: (_, call) => unixSeconds([currentTimestamp(), stringLiteral(DEFAULT_PATTERN)], call) },
    ],
    label: ([value = "current_timestamp()", pattern = DEFAULT_PATTERN]) => `unix_timestamp(${value}, ${pattern})`,
  }),
];
