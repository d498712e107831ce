/** from_csv and schema_of_csv. */
import { fail, quote } from "../../errors.js";
import { integralBits } from "../../types/casting.js";
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  MAX_PRECISION,
  STRING,
  type StructType,
  structType,
  TIMESTAMP,
  timeType,
  typeSQL,
} from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { type RecordParser, type RecordPolicy, recordParser } from "../json/records.js";
import { decimalDigits, type TextFormats, type TextReader, textReader } from "../json/scalar-text.js";
import { parseDecimal, parseDouble, parseSingle } from "../numbers/text.js";
import { encodeUtf8 } from "../text/utf8.js";
import { asJavaString } from "../text/validity.js";
import { decimalNode, Variant, type VariantNode } from "../variant/variant.js";
import { type CsvDialect, type CsvField, splitCsv } from "./split.js";

export interface CsvReadSettings {
  readonly dialect: CsvDialect;
  readonly formats: TextFormats;
  readonly nullValue: string;
  /** What an empty field in quotes stands for. */
  readonly emptyValue: string;
  readonly nanValue: string;
  readonly positiveInf: string;
  readonly negativeInf: string;
  readonly preferDate: boolean;
}

export function compileCsvParser(type: StructType, settings: CsvReadSettings, policy: RecordPolicy): RecordParser {
  return recordParser(type, policy, (root) => {
    const { fields } = root as StructType;
    const readers = fields.map((field) => fieldReader(field.type, settings));
    return (text) => {
      const parts = splitCsv(asJavaString(text), settings.dialect);
      if (parts === null) return { value: null, problem: "it is empty" };
      let problem = parts.length === fields.length ? undefined : `it has ${parts.length} of ${fields.length} fields`;
      const value = readers.map((read, i) => {
        const part = presentText(parts[i] ?? null, settings);
        if (part === null) return null;
        const result = read(part);
        if (result === null) problem ??= `${quote(part)} does not fit ${typeSQL(fields[i].type)}`;
        return result;
      });
      return { value, problem };
    };
  });
}

function presentText(field: CsvField, { emptyValue, nullValue }: CsvReadSettings): string | null {
  const text = field === "" ? emptyValue : field;
  return text === nullValue ? null : text;
}

function fieldReader(type: DataType, settings: CsvReadSettings): TextReader {
  switch (type.kind) {
    case "string":
      return (text) => text;
    case "binary":
      return encodeUtf8;
    case "boolean":
      return (text) => (/^(true|false)$/i.test(text) ? text.length === 4 : null);
    case "tinyint":
    case "smallint":
    case "int": {
      const bits = integralBits(type);
      return (text) => {
        const value = readInteger(text, bits);
        return value === null ? null : Number(value);
      };
    }
    case "bigint":
      return (text) => readInteger(text, 64);
    case "float":
    case "double":
      return (text) => readFloating(text, type.kind === "float" ? parseSingle : parseDouble, settings);
    case "variant":
      return variantReader(settings);
    default:
      return textReader(type, settings.formats);
  }
}

/** Unlike CAST, Java takes no spaces, and takes the digits of any script. */
function readInteger(text: string, bits: number): bigint | null {
  const value = /^[+-]?\d{1,18}$/.test(text)
    ? BigInt(text)
    : /^[+-]?\p{Nd}+$/u.test(text)
      ? parseDecimal(text, 19, 0)
      : null;
  return value !== null && BigInt.asIntN(bits, value) === value ? value : null;
}

function readFloating(text: string, parse: TextReader, settings: CsvReadSettings): Value {
  if (text === settings.nanValue) return Number.NaN;
  if (text === settings.negativeInf) return Number.NEGATIVE_INFINITY;
  if (text === settings.positiveInf) return Number.POSITIVE_INFINITY;
  // Of CAST's spellings for the values without digits, only Java's own count.
  return /\d|NaN|Infinity/.test(text) ? parse(text) : null;
}

function variantReader(settings: CsvReadSettings): (text: string) => Variant {
  const [readDate, readTimestamp, readBoolean] = [DATE, TIMESTAMP, BOOLEAN].map((type) =>
    fieldReader(type, forGuessing(settings)),
  );
  const tagged = (kind: string, value: Value): Value => (value === null ? null : { kind, value });
  return (text) => {
    const node =
      readInteger(text, 64) ??
      readDecimalNode(text.replaceAll(",", "")) ??
      tagged("date", readDate(text)) ??
      tagged("timestamp", readTimestamp(text)) ??
      readBoolean(text) ??
      text;
    return new Variant(node as VariantNode);
  };
}

function readDecimalNode(text: string): VariantNode {
  const scale = Math.max(decimalDigits(text)?.scale ?? Number.POSITIVE_INFINITY, 0);
  const unscaled = scale <= MAX_PRECISION ? parseDecimal(text, MAX_PRECISION, scale) : null;
  return unscaled === null ? null : decimalNode(unscaled, scale);
}

/** Where the type is to be found out, a date without a pattern of its own must have the full ISO form. */
function forGuessing(settings: CsvReadSettings): CsvReadSettings {
  const { formats } = settings;
  return { ...settings, formats: { ...formats, dateFormat: formats.dateFormat ?? "yyyy-MM-dd", fallsBack: false } };
}

export function schemaOfCsv(text: string, settings: CsvReadSettings): string {
  const parts = splitCsv(text, settings.dialect);
  if (parts === null) return fail("MALFORMED_CSV_RECORD", `${quote(text)} has no fields to infer a schema from.`);
  const fields = parts.map((part, i) => {
    const present = presentText(part, settings);
    return { name: `_c${i}`, type: present ? inferField(present, settings) : STRING, nullable: true };
  });
  return typeSQL(structType(fields));
}

function inferField(text: string, settings: CsvReadSettings): DataType {
  const digits = text.includes(",") ? null : decimalDigits(text);
  const isWhole = digits?.scale === 0 && digits.precision <= MAX_PRECISION;
  const whole = isWhole ? [decimalType(digits.precision, 0)] : [];
  const candidates = [
    INT,
    BIGINT,
    ...whole,
    DOUBLE,
    ...(settings.preferDate ? [DATE] : []),
    timeType(),
    TIMESTAMP,
    BOOLEAN,
  ];
  return candidates.find((type) => fieldReader(type, forGuessing(settings))(text) !== null) ?? STRING;
}
