/** Writes VARIANT in Parquet's binary encoding, unshredded. */
import { encodeUtf8 } from "../../runtime/text/utf8.js";
import {
  isVariantArray,
  isVariantObject,
  sortedFields,
  type TaggedScalar,
  type Variant,
  type VariantNode,
} from "../../runtime/variant/variant.js";
import { columnFromValues } from "../../table/build.js";
import { bytesOf } from "../../table/bytes.js";
import type { Column } from "../../table/column.js";
import type { Value } from "../../types/values.js";
import { joinBytes, totalLength } from "./bytes.js";
import { BasicType, Primitive, STORED_VARIANT } from "./variant-format.js";

/** The ids of a variant's field names, in order. */
type Names = Map<string, number>;

const LONGEST_SHORT_STRING = 63;

/** A struct column of the type `STORED_VARIANT`. */
export function storeVariants(variants: readonly Value[]): Column {
  const store = (variant: Value): Value => {
    if (variant === null) return null;
    const names: Names = new Map();
    const value = encodeNode((variant as Variant).root, names);
    return [encodeNames(names), value];
  };
  return columnFromValues(variants.map(store), STORED_VARIANT);
}

function encodeNames(names: Names): Uint8Array {
  const texts = [...names.keys()].map(encodeUtf8);
  const size = sizeOf(Math.max(texts.length, totalLength(texts)));
  return joinBytes([
    Uint8Array.of(1 | ((size - 1) << 6)),
    integers([texts.length, ...offsetsOf(texts)], size),
    ...texts,
  ]);
}

function encodeNode(node: VariantNode, names: Names): Uint8Array {
  if (node === null) return primitive(Primitive.null);
  if (typeof node === "boolean") return primitive(node ? Primitive.true : Primitive.false);
  if (typeof node === "number") return primitive(Primitive.double, Float64Array.of(node));
  if (typeof node === "bigint") {
    const rank = [8, 16, 32, 64].findIndex((bits) => BigInt.asIntN(bits, node) === node);
    return primitive(Primitive.int8 + rank, signed(node, 1 << rank));
  }
  if (typeof node === "string") {
    const text = encodeUtf8(node);
    if (text.length > LONGEST_SHORT_STRING) return primitive(Primitive.string, Uint32Array.of(text.length), text);
    return joinBytes([Uint8Array.of(BasicType.shortString | (text.length << 2)), text]);
  }
  if (isVariantArray(node)) return container(node.map((element) => encodeNode(element, names)));
  if (!isVariantObject(node)) return encodeScalar(node);
  const fields = sortedFields(node);
  const ids = fields.map(([name]) => names.get(name) ?? names.set(name, names.size).size - 1);
  return container(
    fields.map(([, field]) => encodeNode(field, names)),
    ids,
  );
}

function encodeScalar(node: TaggedScalar): Uint8Array {
  switch (node.kind) {
    case "decimal": {
      const digits = Math.max(String(node.value).replace("-", "").length, node.scale);
      const rank = digits <= 9 ? 0 : digits <= 18 ? 1 : 2;
      return primitive(Primitive.decimal4 + rank, Uint8Array.of(node.scale), signed(node.value, 4 << rank));
    }
    case "float":
      return primitive(Primitive.float, Float32Array.of(node.value));
    case "date":
      return primitive(Primitive.date, Int32Array.of(node.value));
    case "binary":
      return primitive(Primitive.binary, Uint32Array.of(node.value.length), node.value);
    default:
      return primitive(Primitive[node.kind], signed(node.value, 8));
  }
}

/** An object if the children have `ids`, and otherwise an array. */
function container(children: readonly Uint8Array[], ids?: readonly number[]): Uint8Array {
  const isLarge = children.length > 255;
  const offsetSize = sizeOf(totalLength(children));
  const idSize = sizeOf(ids?.reduce((most, id) => Math.max(most, id), 0) ?? 0);
  const header = (offsetSize - 1) | (ids ? ((idSize - 1) << 2) | (isLarge ? 16 : 0) : isLarge ? 4 : 0);
  return joinBytes([
    Uint8Array.of((ids ? BasicType.object : BasicType.array) | (header << 2)),
    integers([children.length], isLarge ? 4 : 1),
    integers(ids ?? [], idSize),
    integers(offsetsOf(children), offsetSize),
    ...children,
  ]);
}

function primitive(id: number, ...parts: ArrayBufferView[]): Uint8Array {
  return joinBytes([Uint8Array.of(BasicType.primitive | (id << 2)), ...parts.map(bytesOf)]);
}

function signed(value: bigint, size: number): Uint8Array {
  return bytesOf(BigInt64Array.of(value, value >> 64n)).subarray(0, size);
}

function integers(values: readonly number[], size: number): Uint8Array {
  const bytes = new Uint8Array(values.length * size);
  for (let i = 0; i < bytes.length; i++) bytes[i] = values[Math.floor(i / size)] >>> (8 * (i % size));
  return bytes;
}

function offsetsOf(parts: readonly Uint8Array[]): number[] {
  const offsets = [0];
  for (const { length } of parts) offsets.push(offsets[offsets.length - 1] + length);
  return offsets;
}

/** The bytes that an unsigned integer takes. */
function sizeOf(value: number): number {
  return Math.max(1, Math.ceil((32 - Math.clz32(value)) / 8));
}
