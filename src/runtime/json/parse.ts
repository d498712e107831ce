/** from_json: a schema becomes a tree of converters, which pull tokens from a reader. */

import { type DataType, type MapType, type StructType, typeSQL } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { stringToInt } from "../numbers/from-string.js";
import { parseDecimal, roundToFloat } from "../numbers/text.js";
import { fromJavaString } from "../text/validity.js";
import { readNode } from "../variant/parse.js";
import { Variant } from "../variant/variant.js";
import type { Dialect } from "./lexical.js";
import { asMalformed, JsonReader, Malformed } from "./reader.js";
import { type Reading, type RecordParser, type RecordPolicy, recordParser } from "./records.js";
import { type TextFormats, textReader } from "./scalar-text.js";
import { copyValue } from "./text.js";

export interface JsonReadSettings {
  readonly dialect: Dialect;
  readonly formats: TextFormats;
  readonly nesting: number;
}

/**
 * Reads the value at the current token, or throws `Malformed`. A struct survives a bad field, and only notes it in
 * `reading`; an array or a map is lost as a whole.
 */
type Converter = (reader: JsonReader, reading: Reading) => Value;

/** As `Converter`, but gives undefined for a value of the wrong kind. */
type Attempt = (reader: JsonReader, reading: Reading) => Value | undefined;

export function compileJsonParser(type: DataType, settings: JsonReadSettings, policy: RecordPolicy): RecordParser {
  return recordParser(type, policy, (root) => {
    const convert = rootConverter(root, settings);
    return (text) => {
      const reader = JsonReader.of(text, settings.dialect, settings.nesting);
      const reading: Reading = { value: null, problem: undefined };
      try {
        if (reader.next() !== "end") reading.value = convert(reader, reading);
      } catch (error) {
        reading.problem = asMalformed(error).problem;
      }
      return reading;
    };
  });
}

function rootConverter(type: DataType, settings: JsonReadSettings): Converter {
  const convert = converter(type, settings);
  const loneStruct = type.kind === "array" && type.element.kind === "struct" && converter(type.element, settings);
  return (reader, reading) => {
    if (reader.token === "{" && loneStruct) return [loneStruct(reader, reading)];
    if (reader.token === "[" && type.kind === "struct") reading.subclass = "CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS";
    if (reader.token === "null" && type.kind !== "variant") throw new Malformed("it is null");
    return convert(reader, reading);
  };
}

function converter(type: DataType, settings: JsonReadSettings): Converter {
  if (type.kind === "variant") return (reader) => new Variant(readNode(reader));
  const attempt = attemptFor(type, settings);
  const mismatch = new Malformed(`a value does not fit ${typeSQL(type)}`);
  return (reader, reading) => {
    const value = reader.token === "null" ? null : attempt(reader, reading);
    if (value === undefined) throw mismatch;
    return value;
  };
}

function attemptFor(type: DataType, settings: JsonReadSettings): Attempt {
  switch (type.kind) {
    case "struct":
      return structAttempt(type, settings);
    case "map":
      return mapAttempt(type, settings);
    case "array":
      return arrayAttempt(converter(type.element, settings));
    case "void":
      return () => null;
    case "boolean":
      return ({ token }) => (token === "true" || token === "false" ? token === "true" : undefined);
    case "tinyint":
      // Unsigned bytes pass too, and wrap around.
      return (reader) => smallInteger(reader, -128, 255, 24);
    case "smallint":
      return (reader) => smallInteger(reader, -32768, 32767, 16);
    case "int":
      return (reader) => smallInteger(reader, -(2 ** 31), 2 ** 31 - 1, 0);
    case "bigint":
      return readLong;
    case "float":
    case "double":
      return (reader) => readFloating(reader, type.kind === "float", settings.dialect);
    case "string":
      return (reader) => (reader.token === "string" ? fromJavaString(reader.text()) : copyValue(reader, "surrogates"));
    case "binary":
      return (reader) => (reader.token === "string" ? readBase64(reader.text()) : undefined);
    default:
      return textAttempt(type, settings.formats);
  }
}

function structAttempt({ fields }: StructType, settings: JsonReadSettings): Attempt {
  const positions = new Map<string | undefined, number>(fields.map(({ name }, position) => [name, position]));
  const converters = fields.map((field) => converter(field.type, settings));
  const empty: readonly Value[] = fields.map(() => null);
  return (reader, reading) => {
    if (reader.token !== "{") return undefined;
    const values = empty.slice();
    // After an error, the tokens may be those of an array or an object that was left halfway. Spark reads on.
    while (reader.nextBefore("}")) {
      const position = positions.get(reader.name);
      if (position === undefined) {
        reader.skipChildren();
        continue;
      }
      try {
        values[position] = fieldValue(reader, reading, converters[position]);
      } catch (error) {
        recover(error, reader, reading);
      }
    }
    return values;
  };
}

function mapAttempt(type: MapType, settings: JsonReadSettings): Attempt {
  const convert = converter(type.value, settings);
  return (reader, reading) => {
    if (reader.token !== "{") return undefined;
    const keys: string[] = [];
    const values: Value[] = [];
    while (reader.nextBefore("}")) {
      keys.push(fromJavaString(reader.name ?? ""));
      try {
        values.push(fieldValue(reader, reading, convert));
      } catch (error) {
        recover(error, reader, reading);
      }
    }
    return keys.length === values.length ? { keys, values } : undefined;
  };
}

function fieldValue(reader: JsonReader, reading: Reading, convert: Converter): Value {
  if (reader.token === "name") reader.next();
  if (reader.token === "]") throw new Malformed("an array has ended early");
  return convert(reader, reading);
}

function recover(error: unknown, reader: JsonReader, reading: Reading): void {
  const { problem } = asMalformed(error);
  reading.problem ??= problem;
  reader.skipChildren();
}

function arrayAttempt(convert: Converter): Attempt {
  return (reader, reading) => {
    if (reader.token !== "[") return undefined;
    const elements: Value[] = [];
    while (reader.nextBefore("]")) elements.push(fieldValue(reader, reading, convert));
    return elements;
  };
}

function smallInteger(reader: JsonReader, least: number, most: number, unusedBits: number): number | undefined {
  const value = reader.token === "integer" ? reader.number() : Number.NaN;
  return value >= least && value <= most ? (value << unusedBits) >> unusedBits : undefined;
}

function readLong(reader: JsonReader): bigint | undefined {
  if (reader.token !== "integer") return undefined;
  const value = BigInt(reader.text());
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

function readFloating(reader: JsonReader, single: boolean, dialect: Dialect): number | undefined {
  if (reader.token === "string") {
    const isNonFinite = dialect.allowNonNumericNumbers && /^(NaN|[+-]INF|[+-]?Infinity)$/.test(reader.text());
    return isNonFinite ? reader.number() : undefined;
  }
  if (reader.token !== "integer" && reader.token !== "real") return undefined;
  const value = reader.number();
  return single && value !== 0 && Number.isFinite(value) ? roundToFloat(reader.text()) : value;
}

/** Padding is required. Spaces may come between groups of four, and so may more groups after padding. */
function readBase64(text: string): Uint8Array | undefined {
  const parts = text.split(/[^!-\uffff]+|(?<==)(?!=)/);
  if (!parts.every((part) => part.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(part))) return undefined;
  return Uint8Array.from(parts.map((part) => atob(part)).join(""), (character) => character.charCodeAt(0));
}

function textAttempt(type: DataType, formats: TextFormats): Attempt {
  const read = textReader(type, formats);
  // Spark 1.5 wrote a date as its number of days, in a string.
  const takesDayCounts = type.kind === "date" && (formats.dateFormat === null || formats.fallsBack);
  return (reader) => {
    if (reader.token !== "string") return numberAs(type, reader);
    const text = reader.text();
    if (type.kind === "interval") return read(text);
    return (
      read(text) ?? (takesDayCounts && text.trim() === text ? stringToInt(text, false, 2 ** 31 - 1) : null) ?? undefined
    );
  };
}

function numberAs(type: DataType, reader: JsonReader): Value | undefined {
  if (type.kind === "decimal" && (reader.token === "integer" || reader.token === "real")) {
    return parseDecimal(reader.text(), type.precision, type.scale) ?? undefined;
  }
  const seconds = type.kind === "timestamp" ? readLong(reader) : undefined;
  return seconds === undefined ? undefined : BigInt.asIntN(64, seconds * 1_000_000n);
}
