/** `a[i]`, `m[key]` and `s.field`. */

import { fail } from "../../errors.js";
import { arrayItem, arrayItemExact, indexedMapItem, indexMap, mapItem } from "../../runtime/collections/access.js";
import { longToInt } from "../../runtime/numbers/convert.js";
import { fieldAt, listOf } from "../../runtime/rows.js";
import { nearestNames } from "../../suggest.js";
import { caseWhen, intLiteral, invoke, literal, mapLoop, prepared } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isConstant, isFoldable } from "../../tree/facts.js";
import { implicitType, isOrderable } from "../../types/coercion.js";
import { INT, nameSQL, type StructType, sameName, typeSQL } from "../../types/data-type.js";
import { INTEGRAL } from "../../types/families.js";
import { type CallContext, TOTAL } from "../define.js";
import { compare } from "../logic/operands.js";
import { arrayTypeOf, createArray, mapTypeOf } from "./shared.js";

export function extractValue(base: Expression, key: Expression, call: CallContext): Expression {
  const { type } = base;
  const name = key.kind === "literal" && typeof key.value === "string" ? key.value : undefined;
  switch (type.kind) {
    case "void":
      return literal(null, type);
    case "struct":
      if (name === undefined) fail("INVALID_EXTRACT_FIELD_TYPE", "A struct's field is named by a string literal.");
      return structField(base, fieldPosition(type, name));
    case "array": {
      if (type.element.kind !== "struct" || name === undefined) return subscript(base, key, call);
      const position = fieldPosition(type.element, name);
      const fields = writtenElements(base)?.map((element) => structField(element, position));
      if (fields?.length) return createArray(fields, fields[0].type);
      return mapLoop(base, (element) => structField(element, position));
    }
    case "map": {
      const keyType = implicitType(key.type, type.key, call.ansi) ?? raiseWrongSubscript(typeSQL(type.key), key);
      return mapSubscript(base, call.cast(key, keyType), call);
    }
    default:
      return fail(
        "INVALID_EXTRACT_BASE_FIELD_TYPE",
        `Only a STRUCT, ARRAY or MAP has parts, and this is ${typeSQL(type)}.`,
      );
  }
}

/** The arguments of `array(…)`. */
function listedElements(array: Expression): readonly Expression[] | undefined {
  const made = array.kind === "call" ? array.replacement : array;
  return made.kind === "invoke" && made.helper === listOf ? made.args : undefined;
}

/** Spark picks from `array(…)` without building it, so the other parts raise no errors, unless it is a constant. */
function writtenElements(array: Expression): readonly Expression[] | undefined {
  return isConstant(array) ? undefined : listedElements(array);
}

export function structField(struct: Expression, position: number): Expression {
  const { type, nullable } = (struct.type as StructType).fields[position];
  return invoke(fieldAt, [struct, intLiteral(position)], type, { returnsNull: nullable });
}

function fieldPosition({ fields }: StructType, name: string): number {
  const position = fields.findIndex((field) => sameName(field.name, name));
  if (position < 0) {
    const names = fields.map((field) => field.name);
    const [near] = nearestNames(name, names);
    const hint = near ? `Did you mean ${near}?` : `Its fields are: ${names.map(nameSQL).join(", ") || "none"}.`;
    fail("FIELD_NOT_FOUND", `The struct has no field named ${nameSQL(name)}. ${hint}`);
  }
  if (fields.findLastIndex((field) => sameName(field.name, name)) !== position) {
    fail("AMBIGUOUS_REFERENCE_TO_FIELDS", `The struct has several fields named ${nameSQL(name)}.`);
  }
  return position;
}

function subscript(array: Expression, key: Expression, call: CallContext): Expression {
  if (!implicitType(key.type, INTEGRAL, call.ansi)) raiseWrongSubscript("an integer", key);
  // Spark takes the low 32 bits of a BIGINT, in either mode.
  const index = key.type.kind === "bigint" ? invoke(longToInt, [key], INT, TOTAL) : call.cast(key, INT);
  return arrayElement(array, index, call.ansi);
}

/** The element at an INT index counted from 0. If `exact`, an index out of range fails. */
export function arrayElement(array: Expression, index: Expression, exact: boolean): Expression {
  const written = writtenElements(array);
  if (written && index.kind === "literal") {
    const element = written[index.value as number];
    if (element || !exact) return element ?? literal(null, arrayTypeOf(array).element);
  }
  const returnsNull = elementMayBeNull(array, index, 0, exact);
  return invoke(exact ? arrayItemExact : arrayItem, [array, index], arrayTypeOf(array).element, { returnsNull });
}

/** Whether Spark reports an element as nullable. Indexes count from `first`; if `exact`, one out of range fails. */
export function elementMayBeNull(array: Expression, index: Expression, first: 0 | 1, exact: boolean): boolean {
  if (!isFoldable(index)) return !exact || arrayTypeOf(array).containsNull;
  const elements = listedElements(array);
  if (index.kind !== "literal" || !elements) return true;
  const position = Number(index.value);
  return elements[position < 0 && first === 1 ? elements.length + position : position - first]?.nullable ?? true;
}

/** Spark reads `map(k1, v1, …)[key]` as a CASE, which does not mind keys that are NULL or repeated. */
function mapSubscript(map: Expression, key: Expression, call: CallContext): Expression {
  const lookup = mapLookup(map, key);
  if (map.kind !== "call" || map.name !== "map" || isConstant(map)) return lookup;
  const keys = map.args.filter((_, i) => i % 2 === 0).map((each) => call.cast(each, key.type));
  return caseWhen(keys.map((each, i) => [compare("=", key, each), call.cast(map.args[2 * i + 1], lookup.type)]));
}

/** The key has the map's key type already. */
export function mapLookup(map: Expression, key: Expression): Expression {
  const type = mapTypeOf(map);
  if (!isOrderable(type.key)) {
    fail("DATATYPE_MISMATCH.INVALID_ORDERING_TYPE", `Keys of type ${typeSQL(type.key)} cannot be looked up.`);
  }
  if (!isConstant(map)) return invoke(mapItem, [map, key], type.value, { returnsNull: true });
  return invoke(indexedMapItem, [prepared(indexMap, map), key], type.value, { returnsNull: true });
}

function raiseWrongSubscript(expected: string, key: Expression): never {
  return fail(
    "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
    `The subscript must be ${expected}, not ${typeSQL(key.type)}.`,
  );
}
