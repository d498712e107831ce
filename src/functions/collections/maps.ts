/** Maps to and from arrays, entries and text. */
import {
  concatMaps,
  mapEntries,
  mapFromArrays,
  mapFromEntries,
  mapValues,
  splitIntoMap,
} from "../../runtime/collections/maps.js";
import { compileRegex } from "../../runtime/regex/compile.js";
import { data, invoke, prepared, stringLiteral, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { arrayType, type MapType, mapType, STRING, type StructType, structType } from "../../types/data-type.js";
import { ANY_ARRAY, ANY_MAP, family } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, sizeLimit } from "../define.js";
import { unified } from "../logic/operands.js";
import { keysOf } from "./lookup.js";
import { arrayTypeOf, createArray, mapTypeOf, requireKeyType, TYPED_MAP } from "./shared.js";

const ARRAY_OF_PAIRS = family(
  "an ARRAY of structs of two fields",
  (type) => type.kind === "array" && type.element.kind === "struct" && type.element.fields.length === 2,
);

export function entriesOf(map: Expression): Expression {
  const { key, value, valueContainsNull } = mapTypeOf(map);
  const entry = structType([
    { name: "key", type: key, nullable: false },
    { name: "value", type: value, nullable: valueContainsNull },
  ]);
  return invoke(mapEntries, [map], arrayType(entry, false));
}

function fromArrays([keys, values]: readonly Expression[]): Expression {
  const key = arrayTypeOf(keys).element;
  requireKeyType(key);
  const { element, containsNull } = arrayTypeOf(values);
  return invoke(mapFromArrays, [keys, values, data(key)], mapType(key, element, containsNull));
}

/** The type of the map that an array of entries makes. */
export function mapTypeFor(entries: Expression): MapType {
  const [key, value] = (arrayTypeOf(entries).element as StructType).fields;
  requireKeyType(key.type);
  return mapType(key.type, value.type, value.nullable);
}

function fromEntries([entries]: readonly Expression[]): Expression {
  const type = mapTypeFor(entries);
  return invoke(mapFromEntries, [entries, data(type.key)], type, { returnsNull: arrayTypeOf(entries).containsNull });
}

function concat(args: readonly Expression[], call: CallContext): Expression {
  const maps = unified(args, call);
  const type = maps.length > 0 ? mapTypeOf(maps[0]) : mapType(STRING, STRING);
  const returnsNull = maps.some(({ nullable }) => nullable);
  return unlessNull(
    maps,
    invoke(concatMaps, [createArray(maps, type), data(type.key), sizeLimit(call)], type, { returnsNull }),
  );
}

function fromText(args: readonly Expression[]): Expression {
  const [text, ...patterns] = args;
  const regexes = patterns.map((pattern) => prepared(compileRegex, pattern));
  return unlessNull(args, invoke(splitIntoMap, [text, ...regexes], mapType(STRING, STRING)));
}

export const mapFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "map_keys",
    doc: "An array of a map's keys.",
    examples: [["map_keys(map('a', 1, 'b', 2))", "[a, b]"]],
    signatures: [{ args: [ANY_MAP], lower: ([map]) => keysOf(map) }],
  }),
  defineFunction({
    name: "map_values",
    doc: "An array of a map's values.",
    examples: [["map_values(map('a', 1, 'b', 2))", "[1, 2]"]],
    signatures: [{ args: [ANY_MAP], lower: ([map]) => invoke(mapValues, [map], arrayType(mapTypeOf(map).value)) }],
  }),
  defineFunction({
    name: "map_entries",
    doc: "An array of a map's entries, as structs of `key` and `value`.",
    examples: [["map_entries(map('a', 1, 'b', 2))", "[{a, 1}, {b, 2}]"]],
    signatures: [{ args: [ANY_MAP], lower: ([map]) => entriesOf(map) }],
  }),
  defineFunction({
    name: "map_from_arrays",
    doc: "A map from an array of keys and an equally long array of values.",
    examples: [["map_from_arrays(array('a', 'b'), array(1, 2))", "{a -> 1, b -> 2}"]],
    signatures: [{ args: [ANY_ARRAY, ANY_ARRAY], lower: fromArrays }],
  }),
  defineFunction({
    name: "map_from_entries",
    doc: "A map from an array of structs of key and value. The result is NULL if any of them is.",
    examples: [["map_from_entries(array(('a', 1), ('b', 2)))", "{a -> 1, b -> 2}"]],
    signatures: [{ args: [ARRAY_OF_PAIRS], lower: fromEntries }],
  }),
  defineFunction({
    name: "map_concat",
    doc: "The entries of all the maps. A key that is in two of them is an error.",
    examples: [["map_concat(map('a', 1), map('b', 2))", "{a -> 1, b -> 2}"]],
    folds: "never",
    signatures: [{ args: [], rest: TYPED_MAP, lower: concat }],
  }),
  defineFunction({
    name: "str_to_map",
    doc: "Splits text into entries, and each entry into key and value, at two regular expressions: `,` and `:` unless given.",
    examples: [
      ["str_to_map('a:1,b')", "{a -> 1, b -> null}"],
      ["str_to_map('a=1&b=2', '&', '=')", "{a -> 1, b -> 2}"],
    ],
    signatures: [
      {
        args: [STRING],
        optional: [
          [STRING, stringLiteral(",")],
          [STRING, stringLiteral(":")],
        ],
        exact: true,
        lower: fromText,
      },
    ],
  }),
];
