/** Text to values, for every spelling. */
import { fail, isRecoverable, quote } from "../../errors.js";
import { joinLocal } from "../../runtime/datetime/micros.js";
import { resolveZone, toInstantOrNull } from "../../runtime/datetime/zone.js";
import { textReader } from "../../runtime/json/scalar-text.js";
import { stringToBoolean, stringToInt, stringToLong } from "../../runtime/numbers/from-string.js";
import { parseDecimal, parseDouble, parseSingle, readDecimalDigits } from "../../runtime/numbers/text.js";
import { encodeUtf8, writeUtf8 } from "../../runtime/text/utf8.js";
import { type DataType, typeSQL } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { codecFor } from "../../values/codec-for.js";
import { truncator } from "../../values/truncate.js";
import type { Spelling } from "./infer.js";
import { dependsOnOrder, type Moment, readMoment } from "./moments.js";
import { isBeyondDouble, isCode, plainNumber } from "./numbers.js";
import { scannerFor } from "./scanners.js";

export interface TextRules extends Spelling {
  readonly timeZone: string;
  /** A declared type rounds as CAST does. An inferred one takes only what it holds exactly. */
  readonly isDeclared: boolean;
}

/** Gives null for text that is no value of the type, and throws for text that could be two. */
export type TextParser = (text: string) => Value;

const LONGEST_SCANNED = 26;

export function textParser(type: DataType, rules: TextRules): TextParser {
  const parse = fullParser(type, rules);
  const bytes = new Uint8Array(3 * LONGEST_SCANNED);
  const scan = scannerFor(type, bytes, rules.decimal);
  if (!scan) return parse;
  const toValue = scannedValue(type, rules.timeZone);
  return (text) => {
    const number = text.length <= LONGEST_SCANNED ? scan(0, writeUtf8(text, bytes, 0)) : Number.NaN;
    return Number.isNaN(number) ? parse(text) : toValue(number);
  };
}

function scannedValue({ kind }: DataType, timeZone: string): (number: number) => Value {
  if (kind === "double") return (number) => number;
  if (kind === "int" || kind === "date") return (number) => number | 0;
  const zone = resolveZone(timeZone);
  return kind === "timestamp" ? (number) => toInstantOrNull(BigInt(number), zone) : BigInt;
}

function fullParser(type: DataType, rules: TextRules): TextParser {
  switch (type.kind) {
    case "string":
      return (text) => text;
    case "binary":
      return encodeUtf8;
    case "boolean":
      return (text) => (rules.isDeclared || /^(?:true|false)$/i.test(text) ? stringToBoolean(text) : null);
    case "tinyint":
      return numberParser(rules, (number) => stringToInt(number, false, 2 ** 7 - 1));
    case "smallint":
      return numberParser(rules, (number) => stringToInt(number, false, 2 ** 15 - 1));
    case "int":
      return numberParser(rules, (number) => stringToInt(number, false, 2 ** 31 - 1));
    case "bigint":
      return numberParser(rules, (number) => stringToLong(number, false));
    case "float":
      return numberParser(rules, parseSingle);
    case "double":
      return numberParser(rules, (number) =>
        rules.isDeclared || !isBeyondDouble(number) ? parseDouble(number) : null,
      );
    case "decimal":
      return numberParser(rules, (number) =>
        rules.isDeclared || fitsScale(number, type.scale) ? parseDecimal(number, type.precision, type.scale) : null,
      );
    case "date":
    case "time":
    case "timestamp":
    case "timestamp_ntz":
      return momentParser(type, rules);
    default:
      return otherParser(type, rules.timeZone);
  }
}

function numberParser({ decimal, isDeclared }: TextRules, parse: TextParser): TextParser {
  return (text) => {
    const number = decimal ? plainNumber(text, decimal) : onlyNumber(text);
    return number === null || (!isDeclared && isCode(number)) ? null : parse(number);
  };
}

function onlyNumber(text: string): string | null {
  const [point, comma] = [plainNumber(text, "."), plainNumber(text, ",")];
  if (point === null || comma === null || point === comma) return point ?? comma;
  const advice = "Say which with --decimal point or --decimal comma.";
  return fail("AMBIGUOUS_FILE_VALUE", `${quote(text)} could be ${point} or ${comma}. ${advice}`);
}

function fitsScale(number: string, scale: number): boolean {
  const { digits = "", exponent = 0 } = readDecimalDigits(number) ?? {};
  return exponent >= -scale || !/[1-9]/.test(digits.slice(exponent + scale));
}

function momentParser(type: DataType, { dateOrder, timeZone, isDeclared }: TextRules): TextParser {
  const zone = resolveZone(timeZone);
  const asCast = otherParser(type, timeZone);
  const truncate = truncator(type);
  const toValue = ({ date, second, fraction = "", offset }: Moment): Value => {
    const nano = Number(fraction.padEnd(9, "0"));
    if (date === undefined) {
      if (type.kind !== "time") return null;
      const time = BigInt((second ?? 0) * 1e9 + nano);
      const kept = truncate?.(time) ?? time;
      return isDeclared || kept === time ? kept : null;
    }
    if (type.kind === "date") return second === undefined || isDeclared ? date : null;
    const local = joinLocal(date, second ?? 0, Math.floor(nano / 1000));
    if (type.kind === "timestamp_ntz") return offset === undefined || isDeclared ? local : null;
    if (type.kind === "time") return null;
    return offset === undefined ? toInstantOrNull(local, zone) : local - BigInt(offset * 1e6);
  };
  return (text) => {
    const moment = dateOrder ? readMoment(text, dateOrder) : onlyMoment(text);
    return moment ? toValue(moment) : isDeclared ? asCast(text) : null;
  };
}

function onlyMoment(text: string): Moment | null {
  const dayFirst = readMoment(text, "dmy");
  const monthFirst = dependsOnOrder(text) ? readMoment(text, "mdy") : null;
  if (!dayFirst || !monthFirst || dayFirst.date === monthFirst.date) return dayFirst ?? monthFirst;
  const advice = "Say which with --date-order dmy or --date-order mdy.";
  return fail("AMBIGUOUS_FILE_VALUE", `${quote(text)} could be day-first or month-first. ${advice}`);
}

const NO_PATTERNS = { dateFormat: null, timeFormat: null, timestampFormat: null, timestampNTZFormat: null };

function otherParser(type: DataType, timeZone: string): TextParser {
  if (type.kind === "array" || type.kind === "map" || type.kind === "struct") {
    const advice = "Declare the column as STRING and use from_json.";
    fail("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", `Plain text cannot be read as ${typeSQL(type)}. ${advice}`);
  }
  if (type.kind !== "variant" && type.kind !== "time") {
    return textReader(type, { ...NO_PATTERNS, timeZone, fallsBack: false });
  }
  const { fromJs } = codecFor(type, timeZone);
  return (text) => {
    try {
      return fromJs(text);
    } catch (error) {
      if (isRecoverable(error)) return null;
      throw error;
    }
  };
}
