/** Reads VARIANT from Parquet's binary encoding, shredded or not. */

import { DEFAULT_LIMITS, limitExceeded } from "../../limits.js";
import { formatTime } from "../../runtime/datetime/text.js";
import { divideFloor } from "../../runtime/numbers/decimal.js";
import { decodeUtf8 } from "../../runtime/text/utf8.js";
import { toVariant } from "../../runtime/variant/convert.js";
import { decimalNode, isVariantObject, Variant, type VariantNode } from "../../runtime/variant/variant.js";
import { valuesColumn } from "../../table/build.js";
import type { Column } from "../../table/column.js";
import { columnReader, readRange } from "../../table/read.js";
import type { DataType, StructType } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { formatUuid, viewOf } from "./bytes.js";
import { checkRange, damaged } from "./damage.js";
import { BasicType, Primitive } from "./variant-format.js";

/** Undefined stands for a field that is not there. */
type Unshred = (stored: Value, names: readonly string[]) => VariantNode | undefined;

/** Whether a struct has the fields of a stored variant. */
export function canHoldVariants(type: DataType): type is StructType {
  if (type.kind !== "struct") return false;
  const isKnown = ({ name, type }: StructType["fields"][number]): boolean =>
    name === "typed_value" || ((name === "metadata" || name === "value") && type.kind === "binary");
  return type.fields.length > 1 && type.fields.every(isKnown) && fieldIndex(type, "metadata") >= 0;
}

export function readVariants(stored: Column, type: StructType): Column {
  const read = columnReader(stored, type);
  const metadata = fieldIndex(type, "metadata");
  const unshred = groupReader(type);
  let lastMetadata: Uint8Array | undefined;
  let names: readonly string[] = [];
  const readVariant = (row: number): Value => {
    const fields = read(row) as Value[] | null;
    if (fields === null) return null;
    const bytes = fields[metadata] as Uint8Array;
    if (bytes.length !== lastMetadata?.length || lastMetadata.some((byte, i) => byte !== bytes[i]))
      names = readNames(bytes);
    lastMetadata = bytes;
    return new Variant(unshred(fields, names) ?? null);
  };
  return valuesColumn(readRange(readVariant, 0, stored.length));
}

function fieldIndex({ fields }: StructType, name: string): number {
  return fields.findIndex((field) => field.name === name);
}

/** A value is in `typed_value` if it has that type, and otherwise in `value`. An object may be split between them. */
function groupReader(type: DataType): Unshred {
  if (type.kind !== "struct") return damaged("a shredded variant lacks a group");
  const [valueAt, typedAt] = [fieldIndex(type, "value"), fieldIndex(type, "typed_value")];
  const readTyped = typedAt < 0 ? undefined : typedReader(type.fields[typedAt].type);
  return (stored, names) => {
    if (stored === null) return undefined;
    const bytes = (stored as Value[])[valueAt] as Uint8Array | null | undefined;
    const rest = bytes ? new ValueDecoder(bytes, names).decode(0, 0) : undefined;
    const typedValue = (stored as Value[])[typedAt] ?? null;
    if (typedValue === null) return rest;
    const typed = readTyped?.(typedValue, names);
    return isVariantObject(typed) && isVariantObject(rest) ? new Map([...rest, ...typed]) : typed;
  };
}

function typedReader(type: DataType): Unshred {
  if (type.kind === "array") {
    const read = groupReader(type.element);
    return (elements, names) => (elements as Value[]).map((element) => read(element, names) ?? null);
  }
  if (type.kind === "time") return (nanos) => formatTime(nanos as bigint);
  if (type.kind !== "struct") return (value) => toVariant(value, type, DEFAULT_LIMITS).root;
  const readers = type.fields.map((field) => groupReader(field.type));
  return (fields, names) => {
    const object = new Map<string, VariantNode>();
    readers.forEach((read, i) => {
      const node = read((fields as Value[])[i], names);
      if (node !== undefined) object.set(type.fields[i].name, node);
    });
    return object;
  };
}

function unsigned(bytes: Uint8Array, at: number, size: number): number {
  checkRange(at, size, bytes.length);
  let value = 0;
  for (let i = size - 1; i >= 0; i--) value = value * 256 + bytes[at + i];
  return value;
}

function readNames(metadata: Uint8Array): string[] {
  if ((metadata[0] & 15) !== 1) damaged("a variant has an unknown version");
  const size = (metadata[0] >> 6) + 1;
  const count = unsigned(metadata, 1, size);
  const base = 1 + size * (count + 2);
  checkRange(0, base, metadata.length);
  return Array.from({ length: count }, (_, i) => {
    const [start, end] = [unsigned(metadata, 1 + size * (i + 1), size), unsigned(metadata, 1 + size * (i + 2), size)];
    checkRange(base + start, end - start, metadata.length);
    return decodeUtf8(metadata, base + start, base + end);
  });
}

class ValueDecoder {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #names: readonly string[];
  /** Every node takes a byte. Counting them stops offsets that overlap from making an endless tree. */
  #nodesLeft: number;

  constructor(bytes: Uint8Array, names: readonly string[]) {
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
    this.#names = names;
    this.#nodesLeft = bytes.length;
  }

  decode(at: number, depth: number): VariantNode {
    if (depth > DEFAULT_LIMITS.nesting) limitExceeded("nesting", DEFAULT_LIMITS.nesting, "A stored variant");
    if (--this.#nodesLeft < 0) damaged("a variant's parts overlap");
    const first = this.#view.getUint8(at);
    const [basicType, header] = [first & 3, first >> 2];
    if (basicType === BasicType.primitive) return this.#primitive(header, at + 1);
    if (basicType === BasicType.shortString) return decodeUtf8(this.#slice(at + 1, header));

    const bytes = this.#bytes;
    const isObject = basicType === BasicType.object;
    const countSize = header & (isObject ? 16 : 4) ? 4 : 1;
    const idSize = isObject ? ((header >> 2) & 3) + 1 : 0;
    const offsetSize = (header & 3) + 1;
    const count = unsigned(bytes, at + 1, countSize);
    const ids = at + 1 + countSize;
    const offsets = ids + count * idSize;
    const data = offsets + (count + 1) * offsetSize;
    checkRange(0, data, bytes.length);
    const children = Array.from({ length: count }, (_, i) =>
      this.decode(data + unsigned(bytes, offsets + i * offsetSize, offsetSize), depth + 1),
    );
    const nameOf = (i: number): string =>
      this.#names[unsigned(bytes, ids + i * idSize, idSize)] ?? damaged("a variant's field has no name");
    return isObject ? new Map(children.map((child, i) => [nameOf(i), child])) : children;
  }

  #slice(at: number, length: number): Uint8Array {
    checkRange(at, length, this.#bytes.length);
    return this.#bytes.subarray(at, at + length);
  }

  #primitive(id: number, at: number): VariantNode {
    const view = this.#view;
    switch (id) {
      case Primitive.null:
        return null;
      case Primitive.true:
      case Primitive.false:
        return id === Primitive.true;
      case Primitive.int8:
        return BigInt(view.getInt8(at));
      case Primitive.int16:
        return BigInt(view.getInt16(at, true));
      case Primitive.int32:
        return BigInt(view.getInt32(at, true));
      case Primitive.int64:
        return view.getBigInt64(at, true);
      case Primitive.double:
        return view.getFloat64(at, true);
      case Primitive.decimal4:
        return decimalNode(BigInt(view.getInt32(at + 1, true)), view.getUint8(at));
      case Primitive.decimal8:
        return decimalNode(view.getBigInt64(at + 1, true), view.getUint8(at));
      case Primitive.decimal16:
        return decimalNode(
          (view.getBigInt64(at + 9, true) << 64n) | view.getBigUint64(at + 1, true),
          view.getUint8(at),
        );
      case Primitive.date:
        return { kind: "date", value: view.getInt32(at, true) };
      case Primitive.timestamp:
      case Primitive.timestamp_ntz:
        return { kind: id === Primitive.timestamp ? "timestamp" : "timestamp_ntz", value: view.getBigInt64(at, true) };
      case Primitive.timestampNanos:
      case Primitive.timestampNanosNTZ: {
        const value = divideFloor(view.getBigInt64(at, true), 1000n);
        return { kind: id === Primitive.timestampNanos ? "timestamp" : "timestamp_ntz", value };
      }
      case Primitive.float:
        return { kind: "float", value: view.getFloat32(at, true) };
      case Primitive.binary:
        return { kind: "binary", value: this.#slice(at + 4, view.getUint32(at, true)) };
      case Primitive.string:
        return decodeUtf8(this.#slice(at + 4, view.getUint32(at, true)));
      case Primitive.time:
        return formatTime(view.getBigInt64(at, true) * 1000n);
      case Primitive.uuid:
        return formatUuid(this.#slice(at, 16));
      default:
        return damaged(`a variant has the unknown type ${id}`);
    }
  }
}
