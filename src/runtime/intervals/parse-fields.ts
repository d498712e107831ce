/** Reads the SQL standard's interval text: `-1 02:03:04.5`, or all of `INTERVAL '-1 02:03:04.5' DAY TO SECOND`. */
import { fail, quote } from "../../errors.js";
import {
  DAY_TIME_UNITS,
  type DayTimeType,
  type DayTimeUnit,
  typeSQL,
  type YearMonthType,
} from "../../types/data-type.js";
import { trimBlanks } from "../text/blanks.js";
import { fractionToMicros, intervalCount } from "./parse-units.js";
import { fitsBits, MICROS_IN, MONTHS_IN, unitsBetween } from "./units.js";

type FieldType = YearMonthType | DayTimeType;

/** Here and before the fields, Spark takes `|` for a plus sign. */
const WHOLE_LITERAL = /^interval\s+([+|-]?)'([^']*)'\s+([a-z]+)(?:\s+to\s+([a-z]+))?$/i;
const LEADING_DIGITS: Readonly<Record<DayTimeUnit, number>> = { day: 9, hour: 10, minute: 12, second: 13 };

/** The sign, and the text of the fields without it. A whole literal must name the same fields as `type`. */
function signedFields(text: string, type: FieldType): readonly [negative: boolean, fields: string] {
  let fields = trimBlanks(text);
  let negative = false;
  const literal = WHOLE_LITERAL.exec(fields);
  if (literal) {
    const [, sign, quoted, from, to] = literal;
    const named = to === undefined ? `interval ${from}` : `interval ${from} to ${to}`;
    if (named.toUpperCase() !== typeSQL(type)) raiseUnmatched(text, type);
    negative = sign === "-";
    fields = quoted;
  }
  return [negative !== fields.startsWith("-"), fields.replace(/^[+|-]/, "")];
}

export function parseYearMonth(text: string, type: YearMonthType): number {
  const [negative, fields] = signedFields(text, type);
  const match = (type.start === type.end ? /^(\d+)$/ : /^(\d+)-(\d+)$/).exec(fields) ?? raiseUnmatched(text, type);
  const extraMonths = Number(match[2] ?? 0);
  if (extraMonths > 11) raiseOutOfRange(text, "the months must be from 0 to 11");
  const size = Number(match[1]) * MONTHS_IN[type.start] + extraMonths;
  const months = negative ? -size : size;
  return (months | 0) === months ? months | 0 : raiseOutOfRange(text, "it is too long");
}

export function parseDayTime(text: string, type: DayTimeType): bigint {
  const [negative, fields] = signedFields(text, type);
  const units = unitsBetween(DAY_TIME_UNITS, type.start, type.end);
  const match = /^(\d+)((?:[ :]\d\d?){0,3})(?:\.(\d{1,9}))?$/.exec(fields) ?? raiseUnmatched(text, type);
  const [, leading, rest, fraction] = match;
  const fits = leading.length <= LEADING_DIGITS[type.start] && (fraction === undefined || type.end === "second");
  if (!fits || rest.replace(/\d/g, "") !== units.slice(1).map(separatorBefore).join("")) raiseUnmatched(text, type);

  let size = intervalCount(leading) * MICROS_IN[type.start] + fractionToMicros(fraction);
  const counts = rest.split(/[ :]/);
  for (let i = 1; i < units.length; i++) {
    const amount = BigInt(counts[i]) * MICROS_IN[units[i]];
    if (amount >= MICROS_IN[units[i - 1]]) raiseOutOfRange(text, `${counts[i]} is too many ${units[i]}s`);
    size += amount;
  }
  const micros = negative ? -size : size;
  // Spark does not check a lone count of days, hours or minutes, and lets it wrap around.
  if (units.length === 1 && type.start !== "second") return BigInt.asIntN(64, micros);
  return fitsBits(64, micros) ? micros : raiseOutOfRange(text, "it is too long");
}

function separatorBefore(unit: string): string {
  return unit === "hour" ? " " : unit === "month" ? "-" : ":";
}

function raiseUnmatched(text: string, type: FieldType): never {
  const isDayTime = type.kind === "day-time";
  const units = isDayTime ? unitsBetween(DAY_TIME_UNITS, type.start, type.end) : [...new Set([type.start, type.end])];
  const form = units.map((unit, i) => `${i > 0 ? separatorBefore(unit) : ""}${unit}s`).join("");
  return fail(
    `INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING${isDayTime ? "_WITH_NOTICE" : ""}`,
    `${quote(text)} is not an ${typeSQL(type)}, which has the form '[+|-]${form}'.`,
  );
}

function raiseOutOfRange(text: string, problem: string): never {
  return fail("INVALID_INTERVAL_FORMAT.INTERVAL_PARSING", `${quote(text)} is not a valid interval: ${problem}.`);
}
