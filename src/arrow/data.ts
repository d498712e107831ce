import { type DataType as ArrowType, Data } from "apache-arrow";
import { fail } from "../errors.js";
import { fitsBits } from "../runtime/intervals/units.js";
import { bitmapOf, hasBit } from "../table/bitmap.js";
import { batchTooLarge, columnFromValues } from "../table/build.js";
import type { BytesColumn, Column, ListColumn } from "../table/column.js";
import { gatherColumn } from "../table/select.js";
import {
  type ArrayType,
  type DataType,
  type MapType,
  STRING,
  type StructType,
  structType,
} from "../types/data-type.js";
import type { CalendarInterval, Value } from "../types/values.js";

interface Buffers {
  readonly validity: Uint8Array | null;
  readonly offsets?: Int32Array;
  readonly values?: ArrayBufferView;
  readonly children?: Data[];
}

/** Asks apache-arrow to count the NULLs when it needs to know. */
const UNKNOWN_NULL_COUNT = -1;

export function toData(column: Column, type: DataType, arrowType: ArrowType): Data {
  const { length } = column;
  if (type.kind === "void") return new Data(arrowType, 0, length, length);
  const { validity, offsets, values, children } = buffersOf(column, type, arrowType);
  const buffers = [offsets, values, validity ?? new Uint8Array(0)] as unknown as Data["buffers"];
  return new Data(arrowType, 0, length, validity ? UNKNOWN_NULL_COUNT : 0, buffers, children);
}

function buffersOf(column: Column, type: DataType, arrowType: ArrowType): Buffers {
  if (column.layout === "values") {
    if (type.kind === "interval") return calendarIntervals(column.values);
    if (type.kind !== "variant") return buffersOf(columnFromValues(column.values, type), type, arrowType);
    const texts = column.values.map((variant) => variant && String(variant));
    return buffersOf(columnFromValues(texts, STRING), STRING, arrowType);
  }
  const { validity } = column;
  const child = (part: Column, partType: DataType, i: number): Data =>
    toData(part, partType, arrowType.children[i].type);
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

function elementType(type: ArrayType | MapType): DataType {
  if (type.kind === "array") return type.element;
  return structType([
    { name: "key", type: type.key, nullable: false },
    { name: "value", type: type.value, nullable: type.valueContainsNull },
  ]);
}

/** Arrow's offsets, if `starts` and `ends` are views of them. */
function sharedOffsets({ starts, ends, length }: BytesColumn | ListColumn): Int32Array | undefined {
  const areViews = length > 0 && starts.buffer === ends.buffer && ends.byteOffset === starts.byteOffset + 4;
  return areViews ? new Int32Array(starts.buffer, starts.byteOffset, length + 1) : undefined;
}

function compactOffsets({ starts, ends, validity, length }: BytesColumn | ListColumn): Int32Array {
  const offsets = new Int32Array(length + 1);
  let total = 0;
  for (let row = 0; row < length; row++) {
    if (validity === null || hasBit(validity, row)) total += ends[row] - starts[row];
    offsets[row + 1] = total;
  }
  return total === offsets[length] ? offsets : batchTooLarge();
}

/** Below this length a loop copies faster than a view can be made. */
const SHORT_VALUE = 48;

function compactBytes({ bytes, starts, length }: BytesColumn, offsets: Int32Array): Uint8Array {
  const compact = new Uint8Array(offsets[length]);
  for (let row = 0; row < length; row++) {
    const [from, to] = [starts[row], offsets[row]];
    const size = offsets[row + 1] - to;
    if (size > SHORT_VALUE) compact.set(bytes.subarray(from, from + size), to);
    else for (let i = 0; i < size; i++) compact[to + i] = bytes[from + i];
  }
  return compact;
}

function compactElements({ elements, starts, length }: ListColumn, offsets: Int32Array): Column {
  const places = new Int32Array(offsets[length]);
  for (let row = 0; row < length; row++) {
    for (let to = offsets[row], from = starts[row]; to < offsets[row + 1]; to++) places[to] = from++;
  }
  return gatherColumn(elements, places, places.length);
}

function calendarIntervals(intervals: readonly Value[]): Buffers {
  const words = new Int32Array(4 * intervals.length);
  const halves = new BigInt64Array(words.buffer);
  intervals.forEach((interval, row) => {
    if (interval === null) return;
    const { months, days, micros } = interval as CalendarInterval;
    if (!fitsBits(64, micros * 1000n)) {
      fail(
        "INTERVAL_ARITHMETIC_OVERFLOW",
        `Arrow's intervals count nanoseconds, and cannot hold ${micros} microseconds.`,
      );
    }
    words[4 * row] = months;
    words[4 * row + 1] = days;
    halves[2 * row + 1] = micros * 1000n;
  });
  return { validity: bitmapOf(intervals, null), values: words };
}
