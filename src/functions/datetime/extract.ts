/** `extract(field FROM source)` and `date_part`: a field by name, from a point in time or an interval. */
import { fail, quote } from "../../errors.js";
import { isoDayOfWeek, yearOfWeek } from "../../runtime/datetime/calendar.js";
import { wholeDays } from "../../runtime/datetime/dates.js";
import * as fields from "../../runtime/datetime/interval-fields.js";
import { microOfMinute } from "../../runtime/datetime/micros.js";
import { secondsFieldOfTime } from "../../runtime/datetime/time.js";
import { unitsBetween } from "../../runtime/intervals/units.js";
import { asNullable, invoke, literal } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { isFoldable } from "../../tree/facts.js";
import { hasDate } from "../../types/casting.js";
import {
  BIGINT,
  DATE,
  DAY_TIME_UNITS,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  STRING,
  TIMESTAMP,
  TINYINT,
  type TimeType,
  typeSQL,
  YEAR_MONTH_UNITS,
} from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, type Signature, TOTAL } from "../define.js";
import { isTimestamp, timeStep } from "./common.js";
import { wallClock } from "./zone.js";

/** Most fields are named after the function that reads them. */
const SPELLINGS = {
  year: ["YEAR", "Y", "YEARS", "YR", "YRS"],
  yearofweek: ["YEAROFWEEK"],
  quarter: ["QUARTER", "QTR"],
  month: ["MONTH", "MON", "MONS", "MONTHS"],
  weekofyear: ["WEEK", "W", "WEEKS"],
  day: ["DAY", "D", "DAYS"],
  dayofweek: ["DAYOFWEEK", "DOW"],
  dayofweek_iso: ["DAYOFWEEK_ISO", "DOW_ISO"],
  dayofyear: ["DOY"],
  hour: ["HOUR", "H", "HOURS", "HR", "HRS"],
  minute: ["MINUTE", "M", "MIN", "MINS", "MINUTES"],
  second: ["SECOND", "S", "SEC", "SECONDS", "SECS"],
};

type FieldName = keyof typeof SPELLINGS;

const SECONDS = decimalType(8, 6);

const INTERVAL_FIELDS: Partial<Record<FieldName, readonly [Helper, DataType]>> = {
  year: [fields.yearsField, INT],
  month: [fields.monthsField, TINYINT],
  day: [wholeDays, INT],
  hour: [fields.hoursField, TINYINT],
  minute: [fields.minutesField, TINYINT],
  second: [fields.secondsField, SECONDS],
};

function extract([name, source]: readonly Expression[], call: CallContext): Expression {
  if (!isFoldable(name) || (name.type.kind !== "string" && name.type.kind !== "void")) {
    fail("NON_FOLDABLE_ARGUMENT", `The field of ${call.name} must be a constant STRING, such as 'YEAR'.`);
  }
  const spelling = call.constant(name);
  if (typeof spelling !== "string") return literal(null, DOUBLE);
  const field = (Object.keys(SPELLINGS) as FieldName[]).find((key) => SPELLINGS[key].includes(spelling.toUpperCase()));
  return (
    (field && extractField(field, source, call)) ??
    fail("INVALID_EXTRACT_FIELD", `A value of type ${typeSQL(source.type)} has no field ${quote(spelling)}.`)
  );
}

function extractField(field: FieldName, source: Expression, call: CallContext): Expression | undefined {
  const { type } = source;
  switch (type.kind) {
    case "year-month":
      return unitField(field, source, unitsBetween(YEAR_MONTH_UNITS, type.start, type.end));
    case "day-time":
      return unitField(field, source, unitsBetween(DAY_TIME_UNITS, type.start, type.end));
    case "interval":
      return calendarIntervalField(field, source);
    case "time":
      return timeField(field, source, type, call);
    default:
      return timestampField(field, source, call);
  }
}

/** An interval has only the fields that its type names. */
function unitField(field: FieldName, amount: Expression, units: readonly string[]): Expression | undefined {
  const reader = units.includes(field) ? INTERVAL_FIELDS[field] : undefined;
  return reader && invoke(reader[0], [amount], reader[1], TOTAL);
}

function calendarIntervalField(field: FieldName, interval: Expression): Expression | undefined {
  if (field === "day") return invoke(fields.calendarDaysField, [interval], INT);
  return (
    unitField(field, invoke(fields.monthsPart, [interval], INT), YEAR_MONTH_UNITS) ??
    unitField(field, invoke(fields.microsPart, [interval], BIGINT), DAY_TIME_UNITS)
  );
}

function timeField(field: FieldName, time: Expression, type: TimeType, call: CallContext): Expression | undefined {
  if (field === "hour" || field === "minute") return call.apply(field, time);
  if (field !== "second") return undefined;
  const { precision } = type;
  return asNullable(invoke(secondsFieldOfTime, [time, timeStep(precision)], decimalType(precision + 2, precision)));
}

function timestampField(field: FieldName, source: Expression, call: CallContext): Expression {
  const { type } = source;
  if (!hasDate(type) && type.kind !== "string" && type.kind !== "void") {
    const expected = "a date, a time, a timestamp or an interval";
    fail("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", `${call.name} needs ${expected}, not ${typeSQL(type)}.`);
  }
  if (field === "yearofweek" || field === "dayofweek_iso") {
    return invoke(field === "yearofweek" ? yearOfWeek : isoDayOfWeek, [call.cast(source, DATE)], INT, TOTAL);
  }
  if (field !== "second") return call.apply(field, source);
  const timestamp = isTimestamp(type) ? source : call.cast(source, TIMESTAMP);
  return invoke(microOfMinute, [wallClock(timestamp, call)], SECONDS, TOTAL);
}

/** The first is a special case of the second, whose errors are not those of a type mismatch. */
const signatures: readonly Signature[] = [
  { args: [STRING, ANY], exact: true, lower: extract },
  { args: [ANY, ANY], lower: extract },
];

export const extractFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "extract",
    aliases: ["datepart"],
    doc:
      "A field of a date, time, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, " +
      "DAYOFWEEK_ISO, DOY, HOUR, MINUTE or SECOND (with its fraction).",
    examples: [
      ["extract(SECOND FROM TIMESTAMP '2024-02-29 13:45:56.5')", "56.500000"],
      ["extract(MONTH FROM INTERVAL '3-7' YEAR TO MONTH)", "7"],
    ],
    folds: "late",
    signatures,
    label: ([field, source], calledAs) => `${calledAs}(${field} FROM ${source})`,
  }),
  defineFunction({
    name: "date_part",
    doc: "`extract`, with the field as a constant string.",
    examples: [["date_part('doy', DATE '2024-02-29')", "60"]],
    folds: "late",
    signatures,
  }),
];
