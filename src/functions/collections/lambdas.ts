/** Higher-order functions. Each becomes a loop whose body is the lambda's. */
import { arrayItem } from "../../runtime/collections/access.js";
import { checkedKeys, mapOf, mapOfEntries, mapOfValues, mapValues, zipMaps } from "../../runtime/collections/maps.js";
import {
  and,
  booleanLiteral,
  data,
  filterLoop,
  foldLoop,
  intLiteral,
  invoke,
  mapLoop,
  or,
  unlessNull,
} from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { forcesNullable, nullableThroughout } from "../../types/casting.js";
import { widerType } from "../../types/coercion.js";
import { arrayType, BOOLEAN, type DataType, mapType, type StructType, structType } from "../../types/data-type.js";
import { ANY, LAMBDA } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, type Signature } from "../define.js";
import { requireOrderable } from "../logic/operands.js";
import { zip } from "./arrays.js";
import { structField } from "./extract.js";
import { keysOf } from "./lookup.js";
import { entriesOf, mapTypeFor } from "./maps.js";
import {
  arrayTypeOf,
  createArray,
  createStruct,
  mapTypeOf,
  raiseMismatch,
  requireKeyType,
  TYPED_ARRAY,
  TYPED_MAP,
} from "./shared.js";

/** The lambda of `transform` or `filter`, which may take the index too. */
function onElement(element: Expression, index: Expression, call: CallContext, type?: DataType): Expression {
  return call.lambda(1, call.lambdaArity(1) === 2 ? [element, index] : [element], type);
}

/** A lambda whose parameters are the fields of a struct. */
function onFields(position: number, struct: Expression, call: CallContext, type?: DataType): Expression {
  const fields = (struct.type as StructType).fields.map((_, i) => structField(struct, i));
  return call.lambda(position, fields, type);
}

function transform([array]: readonly Expression[], call: CallContext): Expression {
  return mapLoop(array, (element, index) => onElement(element, index, call));
}

function filter([array]: readonly Expression[], call: CallContext): Expression {
  return filterLoop(array, (element, index) => onElement(element, index, call, BOOLEAN));
}

/** `exists` is an OR over the elements, which true settles, and `forall` is an AND, which false does. */
function quantifier(settling: boolean): Signature {
  return {
    args: [TYPED_ARRAY, LAMBDA],
    lower([array], call) {
      let nullable = array.nullable;
      const step = (soFar: Expression, element: Expression): Expression => {
        const test = call.lambda(1, [element], BOOLEAN);
        nullable ||= test.nullable;
        return test.nullable ? (settling ? or : and)([soFar, test]) : test;
      };
      const loop = foldLoop(array, booleanLiteral(!settling), step, settling);
      return { ...loop, nullable };
    },
  };
}

function fold([array, initial]: readonly Expression[], call: CallContext): Expression {
  // Any step may put a NULL anywhere in the accumulator.
  const type = nullableThroughout(initial.type);
  return foldLoop(array, call.cast(initial, type), (soFar, element) => call.lambda(2, [soFar, element], type));
}

function aggregate(args: readonly Expression[], call: CallContext): Expression {
  const folded = fold(args, call);
  if (args.length === 3) {
    call.relabel(
      (labels) => `${call.name}(${labels.join(", ")}, lambdafunction(namedlambdavariable(), namedlambdavariable()))`,
    );
    return folded;
  }
  // A loop over one element binds the result, so that it is computed once however the last lambda reads it.
  const finished = mapLoop(createArray([folded], folded.type), (result) => call.lambda(3, [result]));
  const { element, containsNull } = arrayTypeOf(finished);
  return unlessNull([args[0]], invoke(arrayItem, [finished, intLiteral(0)], element, { returnsNull: containsNull }));
}

function zipWith([left, right]: readonly Expression[], call: CallContext): Expression {
  return mapLoop(zip([left, right], ["left", "right"]), (pair) => onFields(2, pair, call));
}

function mapFilter([map]: readonly Expression[], call: CallContext): Expression {
  const kept = filterLoop(entriesOf(map), (entry) => onFields(1, entry, call, BOOLEAN));
  return invoke(mapOfEntries, [kept], map.type);
}

function transformKeys([map]: readonly Expression[], call: CallContext): Expression {
  const keys = mapLoop(entriesOf(map), (entry) => onFields(1, entry, call));
  const key = arrayTypeOf(keys).element;
  requireKeyType(key);
  const { value, valueContainsNull } = mapTypeOf(map);
  const values = invoke(mapValues, [map], arrayType(value, valueContainsNull));
  const newKeys = invoke(checkedKeys, [keys, data(key)], keys.type);
  return invoke(mapOfValues, [values, newKeys], mapType(key, value, valueContainsNull));
}

function transformValues([map]: readonly Expression[], call: CallContext): Expression {
  const values = mapLoop(entriesOf(map), (entry) => onFields(1, entry, call));
  const { element, containsNull } = arrayTypeOf(values);
  return invoke(mapOf, [keysOf(map), values], mapType(mapTypeOf(map).key, element, containsNull));
}

function mapZipWith(args: readonly Expression[], call: CallContext): Expression {
  const maps = args.slice(0, 2);
  const types = maps.map(mapTypeOf);
  const key = widerType([types[0].key, types[1].key], call.ansi);
  if (!key || types.some((type) => forcesNullable(type.key, key))) raiseMismatch("MAP_ZIP_WITH_DIFF_TYPES", maps, call);
  requireOrderable(key, call);
  const widened = maps.map((map, i) => call.cast(map, mapType(key, types[i].value, types[i].valueContainsNull)));
  const triple = structType([
    { name: "key", type: key, nullable: false },
    { name: "left", type: types[0].value, nullable: true },
    { name: "right", type: types[1].value, nullable: true },
  ]);
  const entries = mapLoop(invoke(zipMaps, [...widened, data(key)], arrayType(triple, false)), (each) =>
    createStruct(["key", "value"], [structField(each, 0), onFields(2, each, call)]),
  );
  return invoke(mapOfEntries, [entries], mapTypeFor(entries));
}

export const lambdaFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "transform",
    doc: "Applies a lambda to each element. A second parameter is the element's index, counted from 0.",
    examples: [["transform(array(10, 20), (x, i) -> x + i)", "[10, 21]"]],
    signatures: [{ args: [TYPED_ARRAY, LAMBDA], lower: transform }],
  }),
  defineFunction({
    name: "filter",
    doc: "The elements for which a lambda is true. A second parameter is the element's index, counted from 0.",
    examples: [["filter(array(1, 2, NULL, 3), x -> x > 1)", "[2, 3]"]],
    signatures: [{ args: [TYPED_ARRAY, LAMBDA], lower: filter }],
  }),
  defineFunction({
    name: "exists",
    doc: "Whether a lambda is true for some element. If it is true for none and NULL for some, the result is NULL.",
    examples: [
      ["exists(array(1, 2), x -> x > 1)", "true"],
      ["exists(array(1, NULL), x -> x > 1)", null],
    ],
    signatures: [quantifier(true)],
  }),
  defineFunction({
    name: "forall",
    doc: "Whether a lambda is true for every element. If it is false for none and NULL for some, the result is NULL.",
    examples: [["forall(array(1, 2), x -> x > 1)", "false"]],
    signatures: [quantifier(false)],
  }),
  defineFunction({
    name: "aggregate",
    aliases: ["reduce"],
    doc: "Starts from a value and merges each element into it with a lambda, which must keep its type. A second lambda may convert the result.",
    examples: [
      ["aggregate(array(1, 2, 3), 0, (sum, x) -> sum + x)", "6"],
      ["aggregate(array(1, 2, 3), 0, (sum, x) -> sum + x, sum -> sum / 3)", "2.0"],
    ],
    signatures: [{ args: [TYPED_ARRAY, ANY, LAMBDA], optional: [[LAMBDA]], lower: aggregate }],
  }),
  defineFunction({
    name: "zip_with",
    doc: "Applies a lambda to the elements of two arrays, position by position. The shorter is padded with NULLs.",
    examples: [["zip_with(array(1, 2), array(10), (x, y) -> x + y)", "[11, null]"]],
    signatures: [{ args: [TYPED_ARRAY, TYPED_ARRAY, LAMBDA], lower: zipWith }],
  }),
  defineFunction({
    name: "map_filter",
    doc: "The entries for which a lambda of key and value is true.",
    examples: [["map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)", "{b -> 2}"]],
    signatures: [{ args: [TYPED_MAP, LAMBDA], lower: mapFilter }],
  }),
  defineFunction({
    name: "transform_keys",
    doc: "Replaces each key with what a lambda of key and value gives.",
    examples: [["transform_keys(map('a', 1), (k, v) -> k || v)", "{a1 -> 1}"]],
    signatures: [{ args: [TYPED_MAP, LAMBDA], lower: transformKeys }],
  }),
  defineFunction({
    name: "transform_values",
    doc: "Replaces each value with what a lambda of key and value gives.",
    examples: [["transform_values(map('a', 1), (k, v) -> v + 1)", "{a -> 2}"]],
    signatures: [{ args: [TYPED_MAP, LAMBDA], lower: transformValues }],
  }),
  defineFunction({
    name: "map_zip_with",
    doc: "Merges two maps with a lambda of a key and its value in each, which is NULL where the key is missing.",
    examples: [["map_zip_with(map('a', 1), map('a', 2, 'b', 3), (k, x, y) -> x + y)", "{a -> 3, b -> null}"]],
    signatures: [{ args: [TYPED_MAP, TYPED_MAP, LAMBDA], lower: mapZipWith }],
  }),
];
