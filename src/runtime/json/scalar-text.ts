/** The scalars that JSON and CSV both hold as text, read and written under the options that the two share. */
import { fail, isRecoverable, quote } from "../../errors.js";
import type { DataType, DecimalType } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { dateOfLocal, localOfDate } from "../datetime/micros.js";
import { parseDate, parseTime, parseTimestamp, parseTimestampNTZ } from "../datetime/text.js";
import { resolveZone } from "../datetime/zone.js";
import { parseDayTime, parseYearMonth } from "../intervals/parse-fields.js";
import { parseCalendarInterval } from "../intervals/parse-units.js";
import { parseDecimal, readDecimalDigits } from "../numbers/text.js";
import { formatInstant, formatLocal, formatTimeOfDay } from "../patterns/format.js";
import { parseInstant, parseLocal, parseTimeOfDay } from "../patterns/parse.js";
import {
  CLOCK_LETTERS,
  compileFormatPattern,
  compileLocalFormatPattern,
  compileLocalParsePattern,
  compileParsePattern,
  mentionsZone,
} from "../patterns/pattern.js";
import { scanFields } from "../patterns/scan.js";
import { formatValue } from "../text/format-value.js";

/** Without a pattern, a value is read as CAST reads it, and written in ISO 8601. */
export interface TextFormats {
  readonly timeZone: string;
  readonly dateFormat: string | null;
  readonly timeFormat: string | null;
  readonly timestampFormat: string | null;
  readonly timestampNTZFormat: string | null;
  /** Whether a date or a TIMESTAMP that does not match its pattern gets a second try. */
  readonly fallsBack: boolean;
}

/** Null means that the text is no value of the type. */
export type TextReader = (text: string) => Value;

/** For decimals, dates, times and intervals. */
export function textReader(type: DataType, formats: TextFormats): TextReader {
  const read = strictReader(type, formats);
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      // Even a bad pattern only spoils the field, unless it is one that Spark 2 accepted.
      if (!isRecoverable(error) || error.errorClass.startsWith("INCONSISTENT_BEHAVIOR")) throw error;
      return null;
    }
  };
}

function strictReader(type: DataType, formats: TextFormats): TextReader {
  const { dateFormat, timeFormat, timestampFormat, timestampNTZFormat, fallsBack } = formats;
  const zone = resolveZone(formats.timeZone);
  switch (type.kind) {
    case "decimal":
      return (text) => groupedDecimal(text, type);
    case "date": {
      const byDefault: TextReader = (text) => parseDate(text) ?? parseDate(text.replace("GMT", ""));
      if (dateFormat === null) return byDefault;
      return (text) => {
        const local = parseLocal(text, compileParsePattern(dateFormat));
        return local !== null ? dateOfLocal(local) : fallsBack ? byDefault(text) : null;
      };
    }
    case "time":
      return timeFormat === null ? parseTime : (text) => parseTimeOfDay(text, compileLocalParsePattern(timeFormat));
    case "timestamp": {
      const byDefault: TextReader = (text) =>
        parseTimestamp(text, zone) ?? parseTimestamp(text.replace("GMT", ""), zone);
      if (timestampFormat === null) return byDefault;
      return (text) =>
        parseInstant(text, compileParsePattern(timestampFormat), zone) ?? (fallsBack ? byDefault(text) : null);
    }
    case "timestamp_ntz":
      if (timestampNTZFormat === null) return (text) => (hasZone(text) ? null : parseTimestampNTZ(text));
      return (text) => {
        const pattern = compileLocalParsePattern(timestampNTZFormat);
        const fields = mentionsZone(timestampNTZFormat) ? scanFields(text, pattern) : null;
        return fields?.zone || fields?.X !== undefined ? null : parseLocal(text, pattern);
      };
    case "year-month":
      return (text) => parseYearMonth(text, type);
    case "day-time":
      return (text) => parseDayTime(text, type);
    case "interval":
      return parseCalendarInterval;
    default:
      return () => null;
  }
}

/** Commas may stand anywhere, and spaces nowhere. */
function groupedDecimal(text: string, { precision, scale }: DecimalType): bigint | null {
  return /[^!-\uffff]/.test(text) ? null : parseDecimal(text.replaceAll(",", ""), precision, scale);
}

/** In a valid timestamp, only a zone can follow the seconds. */
function hasZone(text: string): boolean {
  return /:\d+:\d+(\.\d*)?\s*[^\d.\s]/.test(text);
}

export type TextWriter = (value: Value) => string;

const ISO_LOCAL = "yyyy-MM-dd'T'HH:mm:ss.SSS";

/** A writer refuses a bad pattern even if no value needs it. */
export function checkWritePatterns({ dateFormat, timestampFormat }: TextFormats): void {
  for (const pattern of [dateFormat, timestampFormat]) if (pattern !== null) compileFormatPattern(pattern);
}

/** For any scalar but BINARY. */
export function textWriter(type: DataType, formats: TextFormats): TextWriter {
  const { dateFormat, timeFormat, timestampFormat, timestampNTZFormat } = formats;
  const zone = resolveZone(formats.timeZone);
  if (type.kind === "timestamp") {
    const pattern = compileFormatPattern(timestampFormat ?? `${ISO_LOCAL}XXXXX`);
    return (value) => formatInstant(value as bigint, pattern, zone);
  }
  if (type.kind === "timestamp_ntz") {
    const pattern = compileLocalFormatPattern(timestampNTZFormat ?? ISO_LOCAL);
    return (value) => formatLocal(value as bigint, pattern);
  }
  if (type.kind === "date" && dateFormat !== null) {
    const pattern = compileFormatPattern(dateFormat);
    if (pattern.tokens.some((token) => token.kind === "field" && CLOCK_LETTERS.includes(token.letter))) {
      return () => fail("INVALID_DATETIME_PATTERN", `A date has no time of day for the pattern ${quote(dateFormat)}.`);
    }
    return (value) => formatLocal(localOfDate(value as number), pattern);
  }
  if (type.kind === "time" && timeFormat !== null) {
    const pattern = compileLocalFormatPattern(timeFormat);
    return (value) => formatTimeOfDay(value as bigint, pattern);
  }
  return (value) => formatValue(value, type, zone, false);
}

/** Of a number as it is written. The scale may be negative, and the precision too large. */
export function decimalDigits(text: string): { readonly precision: number; readonly scale: number } | null {
  const number = text.trim() === text ? readDecimalDigits(text) : null;
  const scale = 0 - (number?.exponent ?? 0);
  return number && { precision: Math.max(number.digits.length, scale), scale };
}
