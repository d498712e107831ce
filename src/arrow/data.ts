import { type DataType as ArrowType, Data } from "apache-arrow";
import { bitmapOf, newBitmap } from "../table/bitmap.js";
import { columnFromValues } from "../table/build.js";
import type { Column } from "../table/column.js";
import {
  calendarIntervalWords,
  compactBytes,
  compactElements,
  compactOffsets,
  elementType,
  sharedOffsets,
} from "../table/compact.js";
import { type ArrayType, type DataType, type MapType, STRING, type StructType } from "../types/data-type.js";

interface Buffers {
  readonly validity: Uint8Array | null;
  readonly offsets?: Int32Array;
  readonly values?: ArrayBufferView;
  readonly children?: Data[];
}

/** Asks apache-arrow to count the NULLs when it needs to know. */
const UNKNOWN_NULL_COUNT = -1;

export function toData(column: Column, type: DataType, arrowType: ArrowType, nullable = true): Data {
  const { length } = column;
  const { offsets, values, children, ...own } = buffersOf(column, type, arrowType);
  // A NOT NULL field has NULLs under those of its struct, which pyarrow would refuse to write to Parquet.
  const validity = nullable || type.kind === "void" ? own.validity : null;
  const buffers = [offsets, values, validity ?? new Uint8Array(0)] as unknown as Data["buffers"];
  return new Data(arrowType, 0, length, validity ? UNKNOWN_NULL_COUNT : 0, buffers, children);
}

function buffersOf(column: Column, type: DataType, arrowType: ArrowType): Buffers {
  // Arrow's Null has no bitmap, but without one apache-arrow miscounts the NULLs of a slice, as when it writes a list.
  if (type.kind === "void") return { validity: newBitmap(column.length) };
  if (column.layout === "values") {
    if (type.kind === "interval") {
      return { validity: bitmapOf(column.values, null), values: calendarIntervalWords(column.values) };
    }
    if (type.kind !== "variant") return buffersOf(columnFromValues(column.values, type), type, arrowType);
    const texts = column.values.map((variant) => variant && String(variant));
    return buffersOf(columnFromValues(texts, STRING), STRING, arrowType);
  }
  const { validity } = column;
  const child = (part: Column, partType: DataType, i: number): Data =>
    toData(part, partType, arrowType.children[i].type, arrowType.children[i].nullable);
  switch (column.layout) {
    case "fixed":
      return { validity, values: column.values };
    case "bits":
      return { validity, values: column.bits };
    case "decimal":
      return { validity, values: new Uint32Array(column.words.buffer, column.words.byteOffset, column.words.length) };
    case "struct":
      return {
        validity,
        children: (type as StructType).fields.map((field, i) => child(column.fields[i], field.type, i)),
      };
    case "bytes": {
      const shared = sharedOffsets(column);
      const offsets = shared ?? compactOffsets(column);
      return { validity, offsets, values: shared ? column.bytes : compactBytes(column, offsets) };
    }
    case "list": {
      const shared = sharedOffsets(column);
      const offsets = shared ?? compactOffsets(column);
      const elements = shared ? column.elements : compactElements(column, offsets);
      return { validity, offsets, children: [child(elements, elementType(type as ArrayType | MapType), 0)] };
    }
  }
}
