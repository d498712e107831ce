/** Arrow's buffers for the columns that do not have them already. */

import { fail } from "../errors.js";
import { fitsBits } from "../runtime/intervals/units.js";
import { type ArrayType, type DataType, type MapType, structType } from "../types/data-type.js";
import type { CalendarInterval, Value } from "../types/values.js";
import { hasBit } from "./bitmap.js";
import { batchTooLarge } from "./build.js";
import { copyBytes } from "./bytes.js";
import type { BytesColumn, Column, ListColumn } from "./column.js";
import { gatherColumn } from "./select.js";

export function elementType(type: ArrayType | MapType): DataType {
  if (type.kind === "array") return type.element;
  return structType([
    { name: "key", type: type.key, nullable: false },
    { name: "value", type: type.value, nullable: type.valueContainsNull },
  ]);
}

/** Arrow's offsets, if `starts` and `ends` are views of them. */
export function sharedOffsets({ starts, ends, length }: BytesColumn | ListColumn): Int32Array | undefined {
  const areViews = length > 0 && starts.buffer === ends.buffer && ends.byteOffset === starts.byteOffset + 4;
  return areViews ? new Int32Array(starts.buffer, starts.byteOffset, length + 1) : undefined;
}

export function compactOffsets({ starts, ends, validity, length }: BytesColumn | ListColumn): Int32Array {
  const offsets = new Int32Array(length + 1);
  let total = 0;
  for (let row = 0; row < length; row++) {
    if (validity === null || hasBit(validity, row)) total += ends[row] - starts[row];
    offsets[row + 1] = total;
  }
  return total === offsets[length] ? offsets : batchTooLarge();
}

export function compactBytes({ bytes, starts, length }: BytesColumn, offsets: Int32Array): Uint8Array {
  const compact = new Uint8Array(offsets[length]);
  for (let row = 0; row < length; row++)
    copyBytes(bytes, starts[row], offsets[row + 1] - offsets[row], compact, offsets[row]);
  return compact;
}

export function compactElements({ elements, starts, length }: ListColumn, offsets: Int32Array): Column {
  const places = new Int32Array(offsets[length]);
  for (let row = 0; row < length; row++) {
    for (let to = offsets[row], from = starts[row]; to < offsets[row + 1]; to++) places[to] = from++;
  }
  return gatherColumn(elements, places, places.length);
}

export function calendarIntervalWords(intervals: readonly Value[]): Int32Array {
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
  return words;
}
