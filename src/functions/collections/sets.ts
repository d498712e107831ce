/** Arrays as sets. */
import { withPositiveZeros } from "../../runtime/collections/equality.js";
import {
  arrayExcept,
  arrayIntersect,
  arraysOverlap,
  arrayUnion,
  distinctElements,
} from "../../runtime/collections/sets.js";
import { invoke } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { containsType } from "../../types/casting.js";
import { arrayType, BOOLEAN } from "../../types/data-type.js";
import { ANY_ARRAY, isFloating } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, type Signature } from "../define.js";
import { requireOrderable } from "../logic/operands.js";
import { arrayTypeOf, castElements, matchingType, raiseMismatch, TYPED_ARRAY } from "./shared.js";

/** A set has one zero, and Spark writes it 0.0. */
function withOneZero(set: Expression): Expression {
  return containsType(set.type, isFloating) ? invoke(withPositiveZeros, [set], set.type) : set;
}

function withOneElementType(args: readonly Expression[], call: CallContext): Expression[] {
  const [left, right] = args.map(arrayTypeOf);
  const element = matchingType(left.element, right.element) ?? raiseMismatch("BINARY_ARRAY_DIFF_TYPES", args, call);
  requireOrderable(element, call);
  return args.map((array) => castElements(array, element, call));
}

function distinct([array]: readonly Expression[], call: CallContext): Expression {
  requireOrderable(array.type, call);
  return withOneZero(invoke(distinctElements, [array], array.type));
}

function setOperation(helper: Helper, containsNull: (left: boolean, right: boolean) => boolean): Signature {
  return {
    args: [TYPED_ARRAY, TYPED_ARRAY],
    lower(args, call) {
      const arrays = withOneElementType(args, call);
      const [left, right] = arrays.map(arrayTypeOf);
      return withOneZero(
        invoke(helper, arrays, arrayType(left.element, containsNull(left.containsNull, right.containsNull))),
      );
    },
  };
}

function overlap(args: readonly Expression[], call: CallContext): Expression {
  const returnsNull = args.some((array) => arrayTypeOf(array).containsNull);
  return invoke(arraysOverlap, withOneElementType(args, call), BOOLEAN, { returnsNull });
}

export const setFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "array_distinct",
    doc: "Leaves out each element that equals an earlier one.",
    examples: [["array_distinct(array(2, NULL, 1, 2, NULL))", "[2, null, 1]"]],
    signatures: [{ args: [ANY_ARRAY], lower: distinct }],
  }),
  defineFunction({
    name: "array_union",
    doc: "The distinct elements of two arrays.",
    examples: [["array_union(array(1, 2, 2), array(3, 1))", "[1, 2, 3]"]],
    signatures: [setOperation(arrayUnion, (left, right) => left || right)],
  }),
  defineFunction({
    name: "array_intersect",
    doc: "The distinct elements of the first array that are also in the second.",
    examples: [["array_intersect(array(1, 2, 3, 1), array(3, 1))", "[1, 3]"]],
    signatures: [setOperation(arrayIntersect, (left, right) => left && right)],
  }),
  defineFunction({
    name: "array_except",
    doc: "The distinct elements of the first array that are not in the second.",
    examples: [["array_except(array(1, 2, 2), array(3, 1))", "[2]"]],
    signatures: [setOperation(arrayExcept, (left) => left)],
  }),
  defineFunction({
    name: "arrays_overlap",
    doc: "Whether two arrays share an element. NULL if they do not, neither is empty and one holds a NULL.",
    examples: [
      ["arrays_overlap(array(1, 2), array(2, 3))", "true"],
      ["arrays_overlap(array(1, NULL), array(2))", null],
    ],
    signatures: [{ args: [TYPED_ARRAY, TYPED_ARRAY], lower: overlap }],
  }),
];
