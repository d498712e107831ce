/** `a[i]`, `m[key]` and `s.field`. */
import { fail } from "../../errors.js";
import { arrayItem, arrayItemExact, mapItem } from "../../runtime/collections/access.js";
import { comparatorFor } from "../../runtime/ordering.js";
import { fieldAt } from "../../runtime/rows.js";
import { nearestNames } from "../../suggest.js";
import { data, intLiteral, invoke, mapLoop, prepared } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { implicitType } from "../../types/coercion.js";
import { INT, nameSQL, type StructType, sameName, sameType, typeSQL } from "../../types/data-type.js";
import { INTEGRAL } from "../../types/families.js";
import type { CallContext } from "../define.js";

export function extractValue(base: Expression, key: Expression, call: CallContext): Expression {
  const { type } = base;
  const name = key.kind === "literal" && typeof key.value === "string" ? key.value : undefined;
  if (type.kind === "struct") {
    if (name === undefined) fail("INVALID_EXTRACT_FIELD_TYPE", "A struct's field is named by a string literal.");
    return structField(base, fieldPosition(type, name));
  }
  if (type.kind === "array" && type.element.kind === "struct" && name !== undefined) {
    const position = fieldPosition(type.element, name);
    return mapLoop(base, (element) => structField(element, position));
  }
  if (type.kind === "array") {
    if (!INTEGRAL.includes(key.type) && !implicitType(key.type, INTEGRAL, call.ansi)) wrongKey("an integer", key);
    const args = [base, call.cast(key, INT)];
    return invoke(call.ansi ? arrayItemExact : arrayItem, args, type.element, { returnsNull: true });
  }
  if (type.kind === "map") {
    if (!sameType(key.type, type.key) && !implicitType(key.type, type.key, call.ansi)) wrongKey(typeSQL(type.key), key);
    const args = [base, call.cast(key, type.key), prepared(comparatorFor, data(type.key))];
    return invoke(mapItem, args, type.value, { returnsNull: true });
  }
  return fail(
    "INVALID_EXTRACT_BASE_FIELD_TYPE",
    `Only a STRUCT, ARRAY or MAP has parts, and this is ${typeSQL(type)}.`,
  );
}

export function structField(struct: Expression, position: number): Expression {
  const { type, nullable } = (struct.type as StructType).fields[position];
  return invoke(fieldAt, [struct, intLiteral(position)], type, { returnsNull: nullable });
}

function fieldPosition({ fields }: StructType, name: string): number {
  const position = fields.findIndex((field) => sameName(field.name, name));
  if (position < 0) {
    const names = fields.map((field) => field.name);
    const hint = nearestNames(name, names)[0] ?? names.join(", ");
    fail("FIELD_NOT_FOUND", `The struct has no field named ${nameSQL(name)}. Did you mean ${hint}?`);
  }
  if (fields.findLastIndex((field) => sameName(field.name, name)) !== position) {
    fail("AMBIGUOUS_REFERENCE_TO_FIELDS", `The struct has several fields named ${nameSQL(name)}.`);
  }
  return position;
}

function wrongKey(expected: string, key: Expression): never {
  return fail(
    "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
    `The subscript must be ${expected}, not ${typeSQL(key.type)}.`,
  );
}
