/** JSON to values. Where `from_json` gives NULL for what does not fit, this fails. */
import { fail, quote } from "../../errors.js";
import type { JsonReader } from "../../runtime/json/reader.js";
import { jsonString } from "../../runtime/json/text.js";
import { readNode } from "../../runtime/variant/parse.js";
import { Variant } from "../../runtime/variant/variant.js";
import type { DataType, MapType, Schema } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { present } from "../../values/fit.js";
import { type TextParser, type TextRules, textParser } from "../text/parse.js";

/** Reads the value at the reader's token. Undefined if it does not fit the type. */
export type Converter = (reader: JsonReader) => Value | undefined;

export function converterFor(type: DataType, nullable: boolean, rules: TextRules): Converter {
  const convert = presentConverter(type, rules);
  return (reader) => (reader.token === "null" ? present(null, nullable) : convert(reader));
}

function presentConverter(type: DataType, rules: TextRules): Converter {
  switch (type.kind) {
    case "variant":
      return (reader) => new Variant(readNode(reader));
    case "string":
      return (reader) => (reader.token === "string" ? reader.text() : exactJson(reader));
    case "binary":
      return scalarConverter((text) => (isBase64(text) ? new Uint8Array(Buffer.from(text, "base64")) : null));
    case "array":
      return arrayConverter(converterFor(type.element, type.containsNull, rules));
    case "map":
      return mapConverter(type, rules);
    case "struct":
      return structConverter(type.fields, rules);
    default:
      return scalarConverter(textParser(type, rules));
  }
}

function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text);
}

function scalarConverter(parse: TextParser): Converter {
  return (reader) => (reader.token === "{" || reader.token === "[" ? undefined : (parse(reader.text()) ?? undefined));
}

function arrayConverter(convert: Converter): Converter {
  return (reader) => {
    if (reader.token !== "[") return undefined;
    const elements: Value[] = [];
    while (reader.nextBefore("]")) {
      const element = convert(reader);
      if (element === undefined) return undefined;
      elements.push(element);
    }
    return elements;
  };
}

function mapConverter(type: MapType, rules: TextRules): Converter {
  const parseKey = textParser(type.key, rules);
  const convert = converterFor(type.value, type.valueContainsNull, rules);
  return (reader) => {
    if (reader.token !== "{") return undefined;
    const entries = new Map<Value, Value>();
    while (reader.nextBefore("}")) {
      const name = reader.name ?? "";
      const key = parseKey(name);
      if (entries.has(key)) fail("DUPLICATED_MAP_KEY", `The object has the key ${quote(name)} twice.`);
      reader.next();
      const value = convert(reader);
      if (key === null || value === undefined) return undefined;
      entries.set(key, value);
    }
    return { keys: [...entries.keys()], values: [...entries.values()] };
  };
}

/** The position of the field with a name, in any letter case. */
export function fieldFinder(fields: Schema): (name: string) => number | undefined {
  const exact = new Map(fields.map(({ name }, place) => [name, place]));
  const folded = new Map(fields.map(({ name }, place) => [name.toLowerCase(), place]));
  return (name) => exact.get(name) ?? folded.get(name.toLowerCase());
}

function structConverter(fields: Schema, rules: TextRules): Converter {
  const placeOf = fieldFinder(fields);
  const converters = fields.map(({ type }) => converterFor(type, true, rules));
  return (reader) => {
    if (reader.token !== "{") return undefined;
    const values: Value[] = fields.map(() => null);
    while (reader.nextBefore("}")) {
      const place = placeOf(reader.name ?? "");
      reader.next();
      if (place === undefined && rules.isDeclared) {
        reader.skipChildren();
        continue;
      }
      const value = place === undefined ? undefined : converters[place](reader);
      if (place === undefined || value === undefined) return undefined;
      values[place] = value;
    }
    return values.map((value, place) => present(value, fields[place].nullable));
  };
}

/** The value at the reader's token without its spaces, and with its numbers as they are written. */
export function exactJson(reader: JsonReader): string {
  if (reader.token === "string") return jsonString(reader.text());
  if (reader.token !== "{" && reader.token !== "[") return reader.text();
  const parts: string[] = [];
  if (reader.token === "[") {
    while (reader.nextBefore("]")) parts.push(exactJson(reader));
    return `[${parts.join(",")}]`;
  }
  while (reader.nextBefore("}")) {
    const name = jsonString(reader.name ?? "");
    reader.next();
    parts.push(`${name}:${exactJson(reader)}`);
  }
  return `{${parts.join(",")}}`;
}
