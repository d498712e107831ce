import { fail, quote } from "../errors.js";
import type { ArrayType, DataType, MapType, StructType } from "../types/data-type.js";
import type { MapValue, Value } from "../types/values.js";
import { type Codec, defineCodec } from "./codec.js";
import { isList, nullOrMismatch, present, tagOf } from "./fit.js";
import { objectTemplate, propertyReader } from "./names.js";

type Values = readonly Value[];

function textOf(codec: Codec, value: Value): string {
  return codec.toText(value) ?? "NULL";
}

export function arrayCodec(type: ArrayType, element: Codec): Codec {
  return defineCodec<Values>(type, {
    children: [element],
    fromJs(value) {
      if (!isList(value)) return nullOrMismatch(value, type, "an array");
      const values: Value[] = [];
      for (let i = 0; i < value.length; i++) values.push(present(element.fromJs(value[i]), type.containsNull));
      return values;
    },
    toJs: (values) => values.map((value) => element.toJs(value)),
    toJson: (values) => values.map((value) => element.toJson(value)),
    toText: (values) => `[${values.map((value) => textOf(element, value)).join(", ")}]`,
  });
}

/** An object's keys are always strings, which stand for numbers and booleans where the key type has those. */
function keyOfObject(text: string, { kind }: DataType): unknown {
  if (kind.endsWith("int")) return /^-?\d+$/.test(text) ? BigInt(text) : text;
  const isSpelling = (value: unknown): boolean => String(value) === text;
  if (kind === "float" || kind === "double") return [Number(text)].find(isSpelling) ?? text;
  return kind === "boolean" ? ([true, false].find(isSpelling) ?? text) : text;
}

export function mapCodec(type: MapType, key: Codec, value: Codec): Codec {
  const fromEntries = (entries: Iterable<readonly [unknown, unknown]>): MapValue => {
    const keys: Value[] = [];
    const values: Value[] = [];
    const seen = new Set<unknown>();
    for (const [givenKey, givenValue] of entries) {
      const converted = key.fromJs(givenKey) ?? fail("NULL_MAP_KEY", "A map's key cannot be NULL.");
      const identity = typeof converted === "object" ? JSON.stringify(key.toJson(converted)) : converted;
      if (seen.has(identity)) fail("DUPLICATED_MAP_KEY", `The map has the key ${quote(textOf(key, converted))} twice.`);
      seen.add(identity);
      keys.push(converted);
      values.push(present(value.fromJs(givenValue), type.valueContainsNull));
    }
    return { keys, values };
  };
  const toEntries = ({ keys, values }: MapValue, form: "toJs" | "toJson"): [unknown, unknown][] =>
    keys.map((each, i) => [key[form](each), value[form](values[i])]);
  return defineCodec<MapValue>(type, {
    children: [key, value],
    fromJs(given) {
      const tag = tagOf(given);
      if (tag === "Map") return fromEntries(given as Map<unknown, unknown>);
      if (tag !== "Object") return nullOrMismatch(given, type, "a Map or a plain object");
      return fromEntries(Object.entries(given as object).map(([text, each]) => [keyOfObject(text, type.key), each]));
    },
    toJs: (map) => new Map(toEntries(map, "toJs")),
    toJson(map) {
      const entries = toEntries(map, "toJson");
      const spell = (json: unknown): string => (typeof json === "string" ? json : JSON.stringify(json));
      return Object.fromEntries(entries.map(([json, each]) => [spell(json), each]));
    },
    toText: ({ keys, values }) =>
      `{${keys.map((each, i) => `${textOf(key, each)} -> ${textOf(value, values[i])}`).join(", ")}}`,
  });
}

export function structCodec(type: StructType, fields: readonly Codec[]): Codec {
  const names = type.fields.map(({ name }) => name);
  const readers = names.map(propertyReader);
  // Made at first use, since a struct with a repeated name is fine until it must be an object.
  let template: Record<string, unknown> | undefined;
  const toObject = (values: Values, form: "toJs" | "toJson"): object => {
    template ??= objectTemplate(names, "fields", "Rename one, with named_struct or a CAST.");
    const object = { ...template };
    for (let i = 0; i < names.length; i++) object[names[i]] = fields[i][form](values[i]);
    return object;
  };
  return defineCodec<Values>(type, {
    children: fields,
    fromJs(value) {
      // Rows of an Arrow struct vector are proxies with a tag of their own.
      if (!/^(Object|Row)$/.test(tagOf(value))) return nullOrMismatch(value, type, "an object");
      return fields.map((field, i) => present(field.fromJs(readers[i](value as object)), type.fields[i].nullable));
    },
    toJs: (values) => toObject(values, "toJs"),
    toJson: (values) => toObject(values, "toJson"),
    toText: (values) => `{${fields.map((field, i) => textOf(field, values[i])).join(", ")}}`,
  });
}
