/** to_json: a type becomes a tree of writers. */

import type { DataType, MapType, StructType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/values.js";
import { resolveZone } from "../datetime/zone.js";
import { asJavaString } from "../text/validity.js";
import { type Variant, variantJson } from "../variant/variant.js";
import { joinWithin, type RecordWriter } from "./records.js";
import { checkWritePatterns, type TextFormats, type TextWriter, textWriter } from "./scalar-text.js";
import { byName, type Escaping, jsonBinary, jsonDouble, jsonFloat, jsonString } from "./text.js";

export interface JsonWriteSettings {
  readonly formats: TextFormats;
  readonly ignoreNullFields: boolean;
  readonly pretty: boolean;
  readonly sortKeys: boolean;
  readonly escaping: Escaping;
  readonly valueSize: number;
}

export function compileJsonWriter(type: DataType, settings: JsonWriteSettings): RecordWriter {
  checkWritePatterns(settings.formats);
  return { write: writer(type, settings, "\n") };
}

/** `newline` starts a line at the indentation of the enclosing object. */
function writer(type: DataType, settings: JsonWriteSettings, newline: string): TextWriter {
  const write = nonNullWriter(type, settings, newline);
  return (value) => (value === null ? "null" : write(value));
}

function nonNullWriter(type: DataType, settings: JsonWriteSettings, newline: string): TextWriter {
  switch (type.kind) {
    case "struct":
      return structWriter(type, settings, newline);
    case "map":
      return mapWriter(type, settings, newline);
    case "array": {
      const write = writer(type.element, settings, newline);
      const space = settings.pretty ? " " : "";
      return (value) => {
        const elements = joinWithin(settings.valueSize, value as Value[], `,${space}`, write);
        return elements ? `[${space}${elements}${space}]` : `[${space}]`;
      };
    }
    case "variant": {
      const zone = resolveZone(settings.formats.timeZone);
      return (value) => variantJson((value as Variant).root, zone);
    }
    case "float":
      return (value) => jsonFloat(value as number);
    case "double":
      return (value) => jsonDouble(value as number);
    case "binary":
      return (value) => jsonBinary(value as Uint8Array);
    case "boolean":
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return String;
    case "decimal":
      return textWriter(type, settings.formats);
    default: {
      const write = textWriter(type, settings.formats);
      return (value) => quoted(write(value), settings);
    }
  }
}

function quoted(text: string, { escaping }: JsonWriteSettings): string {
  return jsonString(asJavaString(text), escaping);
}

function structWriter({ fields }: StructType, settings: JsonWriteSettings, newline: string): TextWriter {
  const inner = `${newline}  `;
  const members = fields.map(({ name, type }, position) => {
    return { name, position, label: label(name, settings, inner), write: writer(type, settings, inner) };
  });
  if (settings.sortKeys) members.sort(byName);
  return (struct) => {
    const body = joinWithin(settings.valueSize, members, ",", ({ position, label, write }) => {
      const value = (struct as Value[])[position];
      return value === null && settings.ignoreNullFields ? undefined : label + write(value);
    });
    return braced(body, settings, newline);
  };
}

function mapWriter(type: MapType, settings: JsonWriteSettings, newline: string): TextWriter {
  const inner = `${newline}  `;
  const writeKey = keyWriter(type.key, settings);
  const write = writer(type.value, settings, inner);
  return (map) => {
    const { keys, values } = map as MapValue;
    const members = keys.map((key, i) => ({ name: writeKey(key), value: values[i] }));
    if (settings.sortKeys) members.sort(byName);
    const writeMember = ({ name, value }: (typeof members)[number]): string =>
      label(name, settings, inner) + write(value);
    return braced(joinWithin(settings.valueSize, members, ",", writeMember), settings, newline);
  };
}

function label(name: string, settings: JsonWriteSettings, newline: string): string {
  return settings.pretty ? `${newline}${quoted(name, settings)} : ` : `${quoted(name, settings)}:`;
}

function braced(body: string, { pretty }: JsonWriteSettings, newline: string): string {
  return pretty ? `{${body}${body ? newline : " "}}` : `{${body}}`;
}

/** Spark writes a key as it stores it, so a date is its number of days. */
function keyWriter(type: DataType, settings: JsonWriteSettings): TextWriter {
  switch (type.kind) {
    case "date":
    case "time":
    case "timestamp":
    case "timestamp_ntz":
    case "year-month":
    case "day-time":
      return String;
    case "array":
    case "struct": {
      const parts = type.kind === "array" ? [type.element] : type.fields.map((field) => field.type);
      const writers = parts.map((part) => keyWriter(part, settings));
      const write = (part: Value, i: number): string => (part === null ? "null" : writers[i % writers.length](part));
      return (key) => `[${joinWithin(settings.valueSize, key as Value[], ",", write)}]`;
    }
    default:
      return textWriter(type, settings.formats);
  }
}
