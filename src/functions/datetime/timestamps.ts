/** Functions that move timestamps by named units, between zones and into buckets. */
import { fail, quote } from "../../errors.js";
import * as arithmetic from "../../runtime/datetime/arithmetic.js";
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE } from "../../runtime/datetime/micros.js";
import { convertZone, startOfDay, toCheckedLocal, toInstant } from "../../runtime/datetime/zone.js";
import { intLiteral, invoke, literal, stringLiteral, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isFoldable } from "../../tree/facts.js";
import { BIGINT, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../types/data-type.js";
import { ANY_DAY_TIME, ANY_YEAR_MONTH, oneOf } from "../../types/families.js";
import {
  type CallContext,
  constantArgument,
  defineFunction,
  type FunctionRecord,
  nullOrError,
  requireFoldable,
  type Signature,
} from "../define.js";
import { ANY_TIMESTAMP, longLiteral } from "./common.js";
import { namedZone, sessionZone, wallClock, zoneFor } from "./zone.js";

interface Unit {
  readonly name: string;
  readonly base: "months" | "days" | "micros";
  /** How many of `base` it holds. */
  readonly size: bigint;
}

const UNITS: readonly Unit[] = [
  { name: "YEAR", base: "months", size: 12n },
  { name: "QUARTER", base: "months", size: 3n },
  { name: "MONTH", base: "months", size: 1n },
  { name: "WEEK", base: "days", size: 7n },
  { name: "DAY", base: "days", size: 1n },
  { name: "DAYOFYEAR", base: "days", size: 1n },
  { name: "HOUR", base: "micros", size: MICROS_PER_HOUR },
  { name: "MINUTE", base: "micros", size: MICROS_PER_MINUTE },
  { name: "SECOND", base: "micros", size: 1_000_000n },
  { name: "MILLISECOND", base: "micros", size: 1000n },
  { name: "MICROSECOND", base: "micros", size: 1n },
];

const ADDERS = {
  months: arithmetic.timestampAddMonths,
  days: arithmetic.timestampAddDays,
  micros: arithmetic.timestampAddMicros,
};

function unitOf(arg: Expression, call: CallContext): Unit {
  const name = String(isFoldable(arg) ? call.constant(arg) : "a column");
  const names = UNITS.map((unit) => unit.name).join(", ");
  return (
    UNITS.find((unit) => unit.name === name.toUpperCase()) ??
    fail("INVALID_PARAMETER_VALUE.DATETIME_UNIT", `The unit of ${call.name} must be one of ${names}: ${quote(name)}.`)
  );
}

function timestampAdd([unit, quantity, timestamp]: readonly Expression[], call: CallContext): Expression {
  const { name, base, size } = unitOf(unit, call);
  const args = [quantity, timestamp, longLiteral(size), zoneFor(timestamp.type, call), stringLiteral(name)];
  return invoke(ADDERS[base], args, timestamp.type, nullOrError(arithmetic.raiseAddOverflow));
}

function timestampDiff([unit, ...ends]: readonly Expression[], call: CallContext): Expression {
  const { name, base, size } = unitOf(unit, call);
  // Spark's grammar has this unit, so only a row that reaches it fails.
  if (name === "DAYOFYEAR") return invoke(arithmetic.raiseInvalidDiffUnit, [...ends, stringLiteral(name)], BIGINT);
  const helper = base === "months" ? arithmetic.monthsBetweenLocals : arithmetic.unitsBetweenLocals;
  const perUnit = longLiteral(base === "days" ? size * MICROS_PER_DAY : size);
  return invoke(helper, [...ends.map((end) => wallClock(end, call)), perUnit], BIGINT);
}

function convertTimezone(from: Expression, to: Expression, local: Expression): Expression {
  // A NULL anywhere wins over an invalid zone.
  return unlessNull([from, to], invoke(convertZone, [local, namedZone(from), namedZone(to)], TIMESTAMP_NTZ));
}

function shiftByZone(helper: typeof toInstant): Signature {
  return {
    args: [TIMESTAMP, STRING],
    lower: ([timestamp, zone]) => invoke(helper, [timestamp, namedZone(zone)], TIMESTAMP),
  };
}

function timeBucket([size, timestamp, given]: readonly Expression[], call: CallContext): Expression {
  const origin = given ?? invoke(startOfDay, [intLiteral(0), sessionZone(call)], TIMESTAMP);
  requireFoldable(origin, "origin", call);
  const amount = constantArgument(size, "size", call);
  if (amount !== null && Number(amount) <= 0) {
    fail("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", "The size of time_bucket must be a positive interval.");
  }
  const helper = size.type.kind === "year-month" ? arithmetic.monthBucket : arithmetic.dayTimeBucket;
  return invoke(helper, [size, timestamp, origin, zoneFor(timestamp.type, call)], timestamp.type);
}

const BUCKET_SIZE = oneOf(ANY_DAY_TIME, ANY_YEAR_MONTH);

export const timestampFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "timestampadd",
    doc:
      "A timestamp moved by a number of units, from YEAR to MICROSECOND, written without quotes. Days and larger " +
      "units move the wall clock; smaller ones move the instant.",
    examples: [["timestampadd(MONTH, 1, TIMESTAMP '2024-01-31 08:00:00')", "2024-02-29 08:00:00"]],
    signatures: [{ args: [STRING, BIGINT, ANY_TIMESTAMP], lower: timestampAdd }],
    syntaxOnly: true,
  }),
  defineFunction({
    name: "timestampdiff",
    doc: "The whole units on the wall clock from the first timestamp to the second. The unit is written without quotes.",
    examples: [["timestampdiff(HOUR, TIMESTAMP '2024-02-28 08:30:00', TIMESTAMP '2024-02-29 08:00:00')", "23"]],
    signatures: [{ args: [STRING, TIMESTAMP, TIMESTAMP], lower: timestampDiff }],
    syntaxOnly: true,
  }),
  defineFunction({
    name: "from_utc_timestamp",
    doc: "The timestamp whose reading in UTC is what a zone's wall clock shows at the given instant.",
    examples: [["from_utc_timestamp(TIMESTAMP '2024-07-01 12:00:00', 'Europe/Paris')", "2024-07-01 14:00:00"]],
    signatures: [shiftByZone(toCheckedLocal)],
  }),
  defineFunction({
    name: "to_utc_timestamp",
    doc: "The instant at which a zone's wall clock shows what the given timestamp reads in UTC.",
    examples: [["to_utc_timestamp(TIMESTAMP '2024-07-01 12:00:00', 'Europe/Paris')", "2024-07-01 10:00:00"]],
    signatures: [shiftByZone(toInstant)],
  }),
  defineFunction({
    name: "convert_timezone",
    doc: "A wall-clock reading moved from one zone to another. If the first zone is left out, it is the session's.",
    examples: [
      ["convert_timezone('Asia/Tokyo', 'Europe/Paris', TIMESTAMP_NTZ '2024-01-01 09:00:00')", "2024-01-01 01:00:00"],
    ],
    signatures: [
      { args: [STRING, STRING, TIMESTAMP_NTZ], lower: ([from, to, local]) => convertTimezone(from, to, local) },
      {
        args: [STRING, TIMESTAMP_NTZ],
        lower: ([to, local], call) => convertTimezone(stringLiteral(call.timeZone), to, local),
      },
    ],
    label: (args) => `convert_timezone(${args.length === 2 ? "current_timezone(), " : ""}${args.join(", ")})`,
  }),
  defineFunction({
    name: "time_bucket",
    doc:
      "The start of the bucket that holds a timestamp. Buckets have a constant size and are aligned to an origin, " +
      "by default 1970-01-01 00:00 on the wall clock.",
    examples: [["time_bucket(INTERVAL 15 MINUTES, TIMESTAMP '2024-02-29 13:44:56')", "2024-02-29 13:30:00"]],
    signatures: [
      { args: [BUCKET_SIZE, TIMESTAMP], optional: [[TIMESTAMP]], exact: true, lower: timeBucket },
      {
        args: [BUCKET_SIZE, TIMESTAMP_NTZ],
        optional: [[TIMESTAMP_NTZ, literal(0n, TIMESTAMP_NTZ)]],
        exact: true,
        lower: timeBucket,
      },
    ],
    label: ([size, timestamp, origin = "TIMESTAMP '1970-01-01 00:00:00'"]) =>
      `time_bucket(${size}, ${timestamp}, ${origin})`,
  }),
];
