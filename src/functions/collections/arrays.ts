/** Functions that reshape arrays. */
import { fail } from "../../errors.js";
import {
  insertElement,
  joinElements,
  removeElement,
  repeatElement,
  sliceArray,
  zipArrays,
} from "../../runtime/collections/arrays.js";
import { filterLoop, intLiteral, invoke, isNull, stringLiteral, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { implicitType } from "../../types/coercion.js";
import { arrayType, INT, OPAQUE, STRING, structType, typeSQL } from "../../types/data-type.js";
import { ANY, ANY_ARRAY, family } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, sizeLimit } from "../define.js";
import { negate } from "../logic/operands.js";
import { flatten } from "./concat.js";
import { comparable } from "./lookup.js";
import {
  arrayTypeOf,
  castElements,
  createArray,
  matchingType,
  POSITION,
  raiseMismatch,
  TYPED_ARRAY,
} from "./shared.js";

const ARRAY_OF_ARRAYS = family("an ARRAY of arrays", (type) => type.kind === "array" && type.element.kind === "array");

function insert([array, position, value]: readonly Expression[], call: CallContext): Expression {
  const element =
    matchingType(arrayTypeOf(array).element, value.type) ??
    raiseMismatch("ARRAY_FUNCTION_DIFF_TYPES", [array, value], call);
  const args = [castElements(array, element, call), call.cast(position, INT), call.cast(value, element)];
  const returnsNull = array.nullable || position.nullable;
  const inserted = invoke(insertElement, [...args, sizeLimit(call), stringLiteral(call.name)], arrayType(element), {
    takesNull: true,
    returnsNull,
  });
  return unlessNull(args.slice(0, 2), inserted);
}

function remove(args: readonly Expression[], call: CallContext): Expression {
  const [array, value] = comparable(args, call);
  return invoke(removeElement, [array, value], array.type);
}

function compact([array]: readonly Expression[]): Expression {
  const present = filterLoop(array, (element) => negate(isNull(element)));
  return { ...present, type: arrayType(arrayTypeOf(array).element, false) };
}

function repeat([value, count]: readonly Expression[], call: CallContext): Expression {
  const type = arrayType(value.type, value.nullable);
  return invoke(repeatElement, [value, count, sizeLimit(call)], type, { takesNull: true, returnsNull: count.nullable });
}

function join([array, ...texts]: readonly Expression[], call: CallContext): Expression {
  if (!implicitType(array.type, arrayType(STRING), call.ansi)) {
    fail("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", `array_join cannot read ${typeSQL(array.type)} as strings.`);
  }
  return invoke(joinElements, [castElements(array, STRING, call), sizeLimit(call), ...texts], STRING);
}

/** An array of structs, which have a field of each name for the element of each array. */
export function zip(arrays: readonly Expression[], names: readonly string[]): Expression {
  const fields = arrays.map((array, i) => ({ name: names[i], type: arrayTypeOf(array).element, nullable: true }));
  const returnsNull = arrays.some(({ nullable }) => nullable);
  const type = arrayType(structType(fields), false);
  return unlessNull(arrays, invoke(zipArrays, [createArray(arrays, OPAQUE)], type, { returnsNull }));
}

function isMapSubscript(node: Expression): boolean {
  return node.kind === "call" && node.name === "extract_value" && node.args[0].type.kind === "map";
}

function zipNamed(arrays: readonly Expression[], call: CallContext): Expression {
  const names = arrays.map((array, i) => {
    const name = call.fieldNames[i];
    if (name === undefined && isMapSubscript(array)) {
      const reason =
        "Spark names a field of arrays_zip after a map's key, which must be a string literal. Use element_at.";
      fail("UNSUPPORTED_FEATURE.LITERAL_TYPE", reason);
    }
    return name ?? `${i}`;
  });
  return zip(arrays, names);
}

export const arrayFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "array_insert",
    doc: "Inserts a value so that it ends up at a position counted from 1, or back from -1. A position beyond the array is reached by padding with NULLs.",
    examples: [
      ["array_insert(array(1, 2), -2, 9)", "[1, 9, 2]"],
      ["array_insert(array(1), 3, 9)", "[1, null, 9]"],
    ],
    toleratesNull: true,
    signatures: [{ args: [TYPED_ARRAY, POSITION, ANY], lower: insert }],
  }),
  defineFunction({
    name: "array_append",
    doc: "Adds a value, which may be NULL, at the end of an array.",
    examples: [["array_append(array(1, 2), 3)", "[1, 2, 3]"]],
    folds: "late",
    toleratesNull: true,
    signatures: [
      { args: [TYPED_ARRAY, ANY], lower: ([array, value], call) => insert([array, intLiteral(-1), value], call) },
    ],
  }),
  defineFunction({
    name: "array_prepend",
    doc: "Adds a value, which may be NULL, at the start of an array.",
    examples: [["array_prepend(array(1, 2), 0)", "[0, 1, 2]"]],
    folds: "late",
    toleratesNull: true,
    signatures: [
      { args: [TYPED_ARRAY, ANY], lower: ([array, value], call) => insert([array, intLiteral(1), value], call) },
    ],
  }),
  defineFunction({
    name: "array_remove",
    doc: "Leaves out every element that equals a value.",
    examples: [["array_remove(array(1, 2, NULL, 1), 1)", "[2, null]"]],
    signatures: [{ args: [TYPED_ARRAY, ANY], lower: remove }],
  }),
  defineFunction({
    name: "array_compact",
    doc: "Leaves out the NULL elements.",
    examples: [["array_compact(array(1, NULL, 2))", "[1, 2]"]],
    folds: "never",
    signatures: [{ args: [ANY_ARRAY], computesVoid: true, lower: compact }],
  }),
  defineFunction({
    name: "array_repeat",
    doc: "An array that holds a value a number of times.",
    examples: [["array_repeat('a', 3)", "[a, a, a]"]],
    signatures: [{ args: [ANY, INT], exact: true, lower: repeat }],
  }),
  defineFunction({
    name: "slice",
    doc: "Up to a number of elements, from a position counted from 1, or back from -1.",
    examples: [["slice(array(1, 2, 3, 4), -3, 2)", "[2, 3]"]],
    signatures: [
      { args: [ANY_ARRAY, INT, INT], computesVoid: true, lower: (args) => invoke(sliceArray, args, args[0].type) },
    ],
  }),
  defineFunction({
    name: "flatten",
    doc: "Joins an array of arrays into one. The result is NULL if any of them is.",
    examples: [["flatten(array(array(1, 2), array(3)))", "[1, 2, 3]"]],
    signatures: [{ args: [ARRAY_OF_ARRAYS], lower: ([arrays], call) => flatten(arrays, call) }],
  }),
  defineFunction({
    name: "array_join",
    doc: "Joins the elements with a separator. NULLs are left out, unless a third argument replaces them.",
    examples: [
      ["array_join(array('a', NULL, 'b'), '-')", "a-b"],
      ["array_join(array('a', NULL, 'b'), '-', '?')", "a-?-b"],
    ],
    toleratesNull: true,
    signatures: [{ args: [ANY_ARRAY, STRING], optional: [[STRING]], exact: true, lower: join }],
  }),
  defineFunction({
    name: "arrays_zip",
    doc: "An array of structs, of which the nth holds the nth element of each array. Shorter arrays are padded with NULLs.",
    examples: [["arrays_zip(array(1, 2), array('a'))", "[{1, a}, {2, null}]"]],
    folds: "never",
    signatures: [{ args: [], rest: ANY_ARRAY, lower: zipNamed }],
  }),
];
