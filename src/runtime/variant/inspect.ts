import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  nameSQL,
  reviveType,
  STRING,
  structType,
  typeSQL,
  VARIANT,
  VOID,
} from "../../types/data-type.js";
import { mergeTypes } from "../json/merge-types.js";
import { digitCount } from "../numbers/decimal.js";
import { isVariantArray, isVariantObject, sortedFields, Variant, type VariantNode } from "./variant.js";

export function isVariantNull(variant: Variant | null): boolean {
  return variant?.root === null;
}

/** Only a damaged binary encoding is invalid, and a `Variant` is checked as it is made. */
export function isValidVariant(variant: object): boolean {
  return variant instanceof Variant;
}

export function schemaOfVariant(variant: Variant): string {
  return schemaText(nodeType(variant.root));
}

/** An object counts as a struct. */
export function nodeType(node: VariantNode): DataType {
  if (node === null) return VOID;
  if (typeof node === "string") return STRING;
  if (typeof node === "boolean") return BOOLEAN;
  if (typeof node === "bigint") return BIGINT;
  if (typeof node === "number") return DOUBLE;
  if (isVariantArray(node)) {
    return arrayType(node.reduce<DataType>((type, element) => mergeTypes(type, nodeType(element), VARIANT), VOID));
  }
  if (isVariantObject(node)) {
    return structType(sortedFields(node).map(([name, field]) => ({ name, type: nodeType(field), nullable: true })));
  }
  if (node.kind === "decimal") return decimalType(Math.max(digitCount(node.value), node.scale), node.scale);
  return reviveType({ kind: node.kind });
}

function schemaText(type: DataType): string {
  if (type.kind === "array") return `ARRAY<${schemaText(type.element)}>`;
  if (type.kind !== "struct") return typeSQL(type);
  return `OBJECT<${type.fields.map((field) => `${nameSQL(field.name)}: ${schemaText(field.type)}`).join(", ")}>`;
}
