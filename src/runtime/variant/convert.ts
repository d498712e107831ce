/** Casts between variants and typed values. */
import { fail, quote, unsupported } from "../../errors.js";
import type { Limits } from "../../limits.js";
import { type DataType, typeSQL } from "../../types/data-type.js";
import { isNested } from "../../types/families.js";
import type { MapValue, Value } from "../../types/values.js";
import type { Zone } from "../datetime/zone.js";
import { boundedVariant } from "./edit.js";
import { castScalar } from "./scalar-cast.js";
import {
  decimalNode,
  isVariantArray,
  isVariantObject,
  sortedFields,
  Variant,
  type VariantNode,
  variantJson,
} from "./variant.js";

/** If it `tries`, each part that does not fit becomes NULL on its own. */
export function fromVariant(variant: Variant, type: DataType, zone: Zone, tries: boolean): Value {
  return nodeValue(variant.root, type, zone, tries);
}

function nodeValue(node: VariantNode | undefined, type: DataType, zone: Zone, tries: boolean): Value {
  if (node === undefined) return null;
  if (type.kind === "variant") return new Variant(node);
  if (node === null) return null;
  const value = convertNode(node, type, zone, tries);
  if (value !== null || tries) return value;
  const problem = `The variant ${quote(variantJson(node, zone))} cannot be cast to ${typeSQL(type)}`;
  return fail("INVALID_VARIANT_CAST", `${problem}. Use try_variant_get or TRY_CAST to get NULL instead.`);
}

function convertNode(node: NonNullable<VariantNode>, type: DataType, zone: Zone, tries: boolean): Value {
  if (!isVariantArray(node) && !isVariantObject(node)) return castScalar(node, type, zone);
  if (type.kind === "string") return variantJson(node, zone);
  if (isVariantArray(node)) {
    return type.kind === "array" ? node.map((element) => nodeValue(element, type.element, zone, tries)) : null;
  }
  if (type.kind === "struct")
    return type.fields.map((field) => nodeValue(node.get(field.name), field.type, zone, tries));
  if (type.kind !== "map") return null;
  const fields = sortedFields(node);
  return {
    keys: fields.map(([name]) => name),
    values: fields.map(([, field]) => nodeValue(field, type.value, zone, tries)),
  };
}

export function toVariant(value: Value, type: DataType, limits: Limits): Variant {
  const root = valueNode(value, type);
  return isNested(type) ? boundedVariant(root, limits) : new Variant(root);
}

function valueNode(value: Value, type: DataType): VariantNode {
  if (value === null) return null;
  switch (type.kind) {
    case "tinyint":
    case "smallint":
    case "int":
      return BigInt(value as number);
    case "boolean":
    case "bigint":
    case "double":
    case "string":
      return value as VariantNode;
    case "decimal":
      return decimalNode(value as bigint, type.scale);
    case "float":
    case "date":
    case "timestamp":
    case "timestamp_ntz":
    case "binary":
      return { kind: type.kind, value } as VariantNode;
    case "variant":
      return (value as Variant).root;
    case "array":
      return (value as Value[]).map((element) => valueNode(element, type.element));
    case "map": {
      const { keys, values } = value as MapValue;
      return objectNode(keys.map((key, i) => [key as string, valueNode(values[i], type.value)]));
    }
    case "struct":
      return objectNode(type.fields.map((field, i) => [field.name, valueNode((value as Value[])[i], field.type)]));
    default:
      return unsupported(`${typeSQL(type)} values in a variant`);
  }
}

function objectNode(entries: readonly [string, VariantNode][]): VariantNode {
  const fields = new Map<string, VariantNode>();
  for (const [name, field] of entries) {
    if (fields.has(name)) fail("VARIANT_DUPLICATE_KEY", `A variant cannot have the key ${quote(name)} twice.`);
    fields.set(name, field);
  }
  return fields;
}
