import { formatDate, formatTimestampNTZ } from "../datetime/text.js";
import { resolveZone, toLocal, type Zone } from "../datetime/zone.js";
import { jsonBinary, jsonDouble, jsonFloat, jsonString } from "../json/text.js";
import { formatDecimal } from "../numbers/text.js";

/** A scalar that no JavaScript primitive stands for. A decimal has no zeros at the end of its fraction. */
export type TaggedScalar =
  | { readonly kind: "decimal"; readonly value: bigint; readonly scale: number }
  | { readonly kind: "float" | "date"; readonly value: number }
  | { readonly kind: "timestamp" | "timestamp_ntz"; readonly value: bigint }
  | { readonly kind: "binary"; readonly value: Uint8Array };

/** An object's fields are in no particular order; `sortedFields` gives Spark's. */
export type VariantObject = ReadonlyMap<string, VariantNode>;
export type VariantArray = readonly VariantNode[];

/** A bigint is a BIGINT and a number is a DOUBLE. `null` is JSON's null, not SQL's. Nodes are immutable and shared. */
export type VariantNode = null | boolean | bigint | number | string | TaggedScalar | VariantArray | VariantObject;

/** A value of type VARIANT. */
export class Variant {
  /** @internal */
  readonly root: VariantNode;

  /** @internal */
  constructor(root: VariantNode) {
    this.root = root;
  }

  /** The value as JSON text, with every digit of its numbers. Timestamps are in UTC. */
  toString(): string {
    return variantJson(this.root, resolveZone("UTC"));
  }

  /** The value as plain data, in which numbers are rounded to doubles. */
  toJSON(): unknown {
    return JSON.parse(this.toString());
  }
}

export function isVariantArray(node: VariantNode | undefined): node is VariantArray {
  return Array.isArray(node);
}

export function isVariantObject(node: VariantNode | undefined): node is VariantObject {
  return node instanceof Map;
}

/** In the order of their names' UTF-16 code units. */
export function sortedFields<Field>(object: ReadonlyMap<string, Field>): [string, Field][] {
  return [...object].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function decimalNode(unscaled: bigint, scale: number): TaggedScalar {
  return scale > 0 && unscaled % 10n === 0n
    ? decimalNode(unscaled / 10n, scale - 1)
    : { kind: "decimal", value: unscaled, scale };
}

export function variantJson(node: VariantNode, zone: Zone): string {
  if (typeof node === "string") return jsonString(node);
  if (typeof node === "number") return jsonDouble(node);
  if (node === null || typeof node !== "object") return String(node);
  if (isVariantArray(node)) return `[${node.map((element) => variantJson(element, zone)).join(",")}]`;
  if (!isVariantObject(node)) return scalarJson(node, zone);
  const fields = sortedFields(node).map(([name, field]) => `${jsonString(name)}:${variantJson(field, zone)}`);
  return `{${fields.join(",")}}`;
}

function scalarJson(node: TaggedScalar, zone: Zone): string {
  switch (node.kind) {
    case "decimal":
      return formatDecimal(node.value, node.scale);
    case "float":
      return jsonFloat(node.value);
    case "date":
      return `"${formatDate(node.value)}"`;
    case "timestamp_ntz":
      return `"${formatTimestampNTZ(node.value)}"`;
    case "timestamp": {
      const local = toLocal(node.value, zone);
      return `"${formatTimestampNTZ(local)}${offsetText(Number((local - node.value) / 60_000_000n))}"`;
    }
    case "binary":
      return jsonBinary(node.value);
  }
}

function offsetText(minutes: number): string {
  const digits = (value: number): string => String(Math.trunc(Math.abs(value))).padStart(2, "0");
  return `${minutes < 0 ? "-" : "+"}${digits(minutes / 60)}:${digits(minutes % 60)}`;
}
