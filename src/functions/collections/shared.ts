/** What the collection functions take, and the nodes that several of them build. */
import { fail } from "../../errors.js";
import { listOf } from "../../runtime/rows.js";
import { invoke } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { containsType, isInterval } from "../../types/casting.js";
import { tightestType } from "../../types/coercion.js";
import {
  type ArrayType,
  arrayType,
  type DataType,
  type MapType,
  sameType,
  structType,
  typeSQL,
} from "../../types/data-type.js";
import { family, isIntegral } from "../../types/families.js";
import type { CallContext } from "../define.js";

/** Unlike ANY_ARRAY, ANY_MAP and INT, these three refuse an untyped NULL. */
export const TYPED_ARRAY = family("ARRAY", ({ kind }) => kind === "array");
export const TYPED_MAP = family("MAP", ({ kind }) => kind === "map");
export const POSITION = family("INT", (type) => isIntegral(type) && type.kind !== "bigint");

/** The type of an argument that a signature has made sure is an array. */
export function arrayTypeOf(array: Expression): ArrayType {
  return array.type as ArrayType;
}

export function mapTypeOf(map: Expression): MapType {
  return map.type as MapType;
}

/** An array of values that are of this type already. */
export function createArray(values: readonly Expression[], element: DataType): Expression {
  const containsNull = values.some(({ nullable }) => nullable);
  return invoke(listOf, values, arrayType(element, containsNull), { takesNull: true, total: true });
}

export function createStruct(names: readonly string[], values: readonly Expression[]): Expression {
  const type = structType(values.map(({ type, nullable }, i) => ({ name: names[i], type, nullable })));
  return invoke(listOf, values, type, { takesNull: true, total: true });
}

export function castElements(array: Expression, element: DataType, call: CallContext): Expression {
  return call.cast(array, arrayType(element, arrayTypeOf(array).containsNull));
}

/** Spark matches a value with elements or keys by its rules for ANSI off, in either mode, but widens no intervals. */
export function matchingType(a: DataType, b: DataType): DataType | undefined {
  return isInterval(a) && isInterval(b) && !sameType(a, b) ? undefined : tightestType(a, b, false);
}

export function raiseMismatch(subclass: string, args: readonly Expression[], call: CallContext): never {
  const types = args.map(({ type }) => typeSQL(type)).join(" with ");
  return fail(`DATATYPE_MISMATCH.${subclass}`, `${call.name} cannot combine ${types}. Cast one to fit the other.`);
}

export function requireKeyType(type: DataType): void {
  if (!containsType(type, ({ kind }) => kind === "map" || kind === "variant")) return;
  fail(
    "DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE",
    `A map's key cannot be or hold a MAP or a VARIANT, but is ${typeSQL(type)}.`,
  );
}
