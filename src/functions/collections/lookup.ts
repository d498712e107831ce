/** Sizes, single elements and searches. */

import { fail } from "../../errors.js";
import {
  arrayContains,
  arrayLength,
  arrayPosition,
  elementAt,
  elementAtExact,
} from "../../runtime/collections/access.js";
import { mapKeys } from "../../runtime/collections/maps.js";
import { afterAll, coalesce, intLiteral, invoke } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isConstant } from "../../tree/facts.js";
import { isInterval } from "../../types/casting.js";
import { widerTypeWithoutStrings } from "../../types/coercion.js";
import { arrayType, BIGINT, BOOLEAN, type DataType, INT, mapType } from "../../types/data-type.js";
import { ANY, ANY_ARRAY, ANY_MAP, oneOf } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, type Signature } from "../define.js";
import { requireOrderable } from "../logic/operands.js";
import { arrayElement, elementMayBeNull, mapLookup } from "./extract.js";
import {
  arrayTypeOf,
  castElements,
  mapTypeOf,
  matchingType,
  POSITION,
  raiseMismatch,
  TYPED_ARRAY,
  TYPED_MAP,
} from "./shared.js";

export function keysOf(map: Expression): Expression {
  // Spark does not note that keys are never NULL.
  return invoke(mapKeys, [map], arrayType(mapTypeOf(map).key));
}

/** Spark just counts the arguments of a `map(…)` of names and constants, and so does not check its keys. */
function writtenSize(map: Expression): Expression | undefined {
  const isPlain = (arg: Expression): boolean => arg.kind !== "call" || isConstant(arg);
  if (map.kind !== "call" || map.name !== "map" || !map.args.every(isPlain)) return undefined;
  return afterAll(map.args, intLiteral(map.args.length / 2));
}

function size([collection]: readonly Expression[], call: CallContext): Expression {
  const length =
    writtenSize(collection) ??
    invoke(arrayLength, [collection.type.kind === "map" ? keysOf(collection) : collection], INT);
  return call.ansi ? length : coalesce([length, intLiteral(-1)]);
}

function elementSignatures(failsInAnsiMode: boolean): Signature[] {
  function ofArray([array, position]: readonly Expression[], call: CallContext): Expression {
    const exact = failsInAnsiMode && call.ansi;
    const returnsNull = elementMayBeNull(array, position, 1, exact);
    const args = [array, call.cast(position, INT)];
    return invoke(exact ? elementAtExact : elementAt, args, arrayTypeOf(array).element, { returnsNull });
  }
  return [
    { args: [TYPED_ARRAY, POSITION], lower: ofArray },
    { args: [TYPED_MAP, ANY], lower: valueOfKey },
  ];
}

function valueOfKey(args: readonly Expression[], call: CallContext): Expression {
  const [map, key] = args;
  const type = mapTypeOf(map);
  const common = matchingType(type.key, key.type) ?? raiseMismatch("MAP_FUNCTION_DIFF_TYPES", args, call);
  return mapLookup(call.cast(map, mapType(common, type.value, type.valueContainsNull)), call.cast(key, common));
}

/** An array and a value, cast so that the value can be compared with the elements. */
export function comparable(args: readonly Expression[], call: CallContext, match = matchingType): Expression[] {
  const [array, value] = args;
  const common =
    match(arrayTypeOf(array).element, value.type) ?? raiseMismatch("ARRAY_FUNCTION_DIFF_TYPES", args, call);
  requireOrderable(common, call);
  return [castElements(array, common, call), call.cast(value, common)];
}

/** As `matchingType`, but decimals widen too. */
function looselyMatchingType(a: DataType, b: DataType): DataType | undefined {
  return isInterval(a) ? matchingType(a, b) : widerTypeWithoutStrings([a, b], false);
}

function requireTyped({ type }: Expression, call: CallContext): void {
  if (type.kind === "void") fail("DATATYPE_MISMATCH.NULL_TYPE", `${call.name} cannot look for an untyped NULL.`);
}

function position(args: readonly Expression[], call: CallContext): Expression {
  const [array, value] = comparable(args, call);
  requireTyped(value, call);
  return invoke(arrayPosition, [array, value], BIGINT);
}

function contains(args: readonly Expression[], call: CallContext): Expression {
  const [array, value] = args;
  requireTyped(value, call);
  const returnsNull = arrayTypeOf(array).containsNull;
  return invoke(arrayContains, comparable(args, call, looselyMatchingType), BOOLEAN, { returnsNull });
}

export const lookupFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "size",
    aliases: ["cardinality"],
    doc: "The number of elements in an array, or of entries in a map. With ANSI off, the size of NULL is -1.",
    examples: [["size(array(5, NULL))", "2"]],
    signatures: [{ args: [oneOf(ANY_ARRAY, ANY_MAP)], lower: size }],
  }),
  defineFunction({
    name: "array_size",
    doc: "The number of elements in an array. The size of NULL is NULL in either mode.",
    examples: [["array_size(array(5, NULL))", "2"]],
    folds: "late",
    signatures: [{ args: [ANY_ARRAY], computesVoid: true, lower: (args) => invoke(arrayLength, args, INT) }],
  }),
  defineFunction({
    name: "get",
    doc: "The element at an index counted from 0, or NULL if there is none. `a[i]` is the same, but fails out of range in ANSI mode.",
    examples: [
      ["get(array('a', 'b'), 1)", "b"],
      ["get(array('a', 'b'), -1)", null],
    ],
    signatures: [{ args: [TYPED_ARRAY, INT], lower: ([array, index]) => arrayElement(array, index, false) }],
  }),
  defineFunction({
    name: "element_at",
    doc: "The element at a position counted from 1, or back from -1, or a map's value for a key. A position out of range fails in ANSI mode and is otherwise NULL.",
    examples: [
      ["element_at(array('a', 'b'), -1)", "b"],
      ["element_at(map('a', 1), 'b')", null],
    ],
    signatures: elementSignatures(true),
  }),
  defineFunction({
    name: "try_element_at",
    doc: "As `element_at`, but a position out of range gives NULL. Position 0 still fails.",
    examples: [["try_element_at(array('a', 'b'), 3)", null]],
    folds: "late",
    signatures: elementSignatures(false),
  }),
  defineFunction({
    name: "array_contains",
    doc: "Whether an array holds a value. If it does not and one of its elements is NULL, the result is NULL.",
    examples: [
      ["array_contains(array(1, 2), 2)", "true"],
      ["array_contains(array(1, NULL), 2)", null],
    ],
    signatures: [{ args: [TYPED_ARRAY, ANY], lower: contains }],
  }),
  defineFunction({
    name: "array_position",
    doc: "The position of the first element that equals a value, counted from 1, or 0 if there is none.",
    examples: [["array_position(array('a', 'b', 'b'), 'b')", "2"]],
    signatures: [{ args: [TYPED_ARRAY, ANY], lower: position }],
  }),
  defineFunction({
    name: "map_contains_key",
    doc: "Whether a map has a key.",
    examples: [["map_contains_key(map('a', NULL), 'a')", "true"]],
    folds: "late",
    signatures: [{ args: [TYPED_MAP, ANY], lower: ([map, key], call) => contains([keysOf(map), key], call) }],
  }),
];
