/** Arrays, maps and structs from their parts. */

import { fail } from "../../errors.js";
import { withPositiveZeros } from "../../runtime/collections/equality.js";
import { checkedKeys, mapFromArrays, mapOfValues } from "../../runtime/collections/maps.js";
import { data, invoke, prepared } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isConstant, isFoldable } from "../../tree/facts.js";
import { mapType, VOID } from "../../types/data-type.js";
import { ANY, isFloating } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord } from "../define.js";
import { unified } from "../logic/operands.js";
import { arrayTypeOf, createArray, createStruct, requireKeyType } from "./shared.js";

function array(args: readonly Expression[], call: CallContext): Expression {
  const values = unified(args, call);
  return createArray(values, values[0]?.type ?? VOID);
}

/** Splits alternating arguments into the first and the second of each pair. */
function unpair(args: readonly Expression[], pair: string, call: CallContext): Expression[][] {
  if (args.length % 2 === 1) {
    fail(
      "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
      `${call.name} takes pairs of ${pair}, but was given ${args.length} arguments.`,
    );
  }
  return [0, 1].map((side) => args.filter((_, i) => i % 2 === side));
}

function map(args: readonly Expression[], call: CallContext): Expression {
  const [given, values] = unpair(args, "key and value", call).map((side) => array(side, call));
  const key = arrayTypeOf(given).element;
  requireKeyType(key);
  const keys = isFloating(key) ? invoke(withPositiveZeros, [given], given.type) : given;
  const { element, containsNull } = arrayTypeOf(values);
  const type = mapType(key, element, containsNull);
  if (isConstant(keys)) return invoke(mapOfValues, [values, prepared(checkedKeys, keys, data(key))], type);
  return invoke(mapFromArrays, [keys, values, data(key)], type);
}

function struct(args: readonly Expression[], call: CallContext): Expression {
  const names = call.fieldNames.map((name, i) => name ?? `col${i + 1}`);
  return createStruct(names, args);
}

function fieldName(name: Expression, call: CallContext): string {
  if (name.type.kind !== "string" || !isFoldable(name)) {
    fail("DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING", "A field's name must be a constant STRING.");
  }
  return (
    (call.constant(name) as string | null) ??
    fail("DATATYPE_MISMATCH.UNEXPECTED_NULL", "A field's name cannot be NULL.")
  );
}

function namedStruct(args: readonly Expression[], call: CallContext): Expression {
  const [nameArgs, values] = unpair(args, "name and value", call);
  const names = nameArgs.map((name) => fieldName(name, call));
  return createStruct(names, values);
}

export const constructorFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "array",
    doc: "An array of the arguments.",
    examples: [["array(1, 2)", "[1, 2]"]],
    signatures: [{ args: [], rest: ANY, lower: array }],
  }),
  defineFunction({
    name: "map",
    doc: "A map of alternating keys and values. A key that is NULL or repeated is an error.",
    examples: [["map('a', 1)", "{a -> 1}"]],
    signatures: [{ args: [], rest: ANY, lower: map }],
  }),
  defineFunction({
    name: "struct",
    doc: "A struct of the arguments, named after their columns or aliases.",
    examples: [["struct(1, 'a' AS b)", "{1, a}"]],
    signatures: [{ args: [], rest: ANY, lower: struct }],
  }),
  defineFunction({
    name: "named_struct",
    doc: "A struct of alternating field names and values.",
    examples: [["named_struct('a', 1, 'b', 2).b", "2"]],
    signatures: [{ args: [], rest: ANY, lower: namedStruct }],
  }),
];
