/** Parquet's PLAIN encoding of a column without NULLs, in the physical type that `annotationOf` gives. */
import { fail } from "../../errors.js";
import { formatCalendarInterval } from "../../runtime/intervals/text.js";
import { batchTooLarge } from "../../table/build.js";
import { bytesOf, copyBytes } from "../../table/bytes.js";
import type { BytesColumn, Column, DecimalColumn } from "../../table/column.js";
import type { DataType } from "../../types/data-type.js";
import type { CalendarInterval } from "../../types/values.js";
import { viewOf } from "../columnar/bytes.js";
import { annotationOf } from "./layout.js";

export function encodePlain(column: Column, type: DataType): Uint8Array {
  switch (column.layout) {
    case "bits":
      return column.bits.subarray(0, (column.length + 7) >> 3);
    case "bytes":
      return encodeByteArrays(column);
    case "decimal":
      return encodeDecimals(column, type);
    case "fixed": {
      const values = column.values.subarray(0, column.length);
      if (type.kind === "time" && type.precision <= 6)
        return bytesOf((values as BigInt64Array).map((nanos) => nanos / 1000n));
      return bytesOf(values.BYTES_PER_ELEMENT < 4 ? new Int32Array(values as Int16Array) : values);
    }
    default: {
      // Of the other types, VOID has no values.
      const intervals = column.layout === "values" ? (column.values as CalendarInterval[]) : [];
      return bytesOf(Uint32Array.from(intervals.flatMap(intervalWords)));
    }
  }
}

function encodeByteArrays({ bytes, starts, ends, length }: BytesColumn): Uint8Array {
  let size = 4 * length;
  for (let row = 0; row < length; row++) size += ends[row] - starts[row];
  if (size >= 2 ** 30) batchTooLarge();
  // Words are copied faster than bytes, and may run past a value's end in both buffers.
  const target = new Uint8Array(size + 4);
  const [input, output] = [viewOf(bytes), viewOf(target)];
  for (let row = 0, to = 0; row < length; row++) {
    const start = starts[row];
    const count = ends[row] - start;
    output.setInt32(to, count, true);
    to += 4;
    if (count > 128 || start + count + 4 > bytes.length) copyBytes(bytes, start, count, target, to);
    else for (let i = 0; i < count; i += 4) output.setInt32(to + i, input.getInt32(start + i, true), true);
    to += count;
  }
  return target.subarray(0, size);
}

function encodeDecimals({ words, length }: DecimalColumn, type: DataType): Uint8Array {
  const { physical } = annotationOf(type);
  const width = physical === "INT32" ? 1 : physical === "INT64" ? 2 : 4;
  const target = new Int32Array(width * length);
  const view = viewOf(target);
  for (let row = 0; row < length; row++) {
    if (width === 4) for (let i = 0; i < 4; i++) view.setInt32(16 * row + 4 * i, words[4 * row + 3 - i]);
    else for (let i = 0; i < width; i++) target[width * row + i] = words[4 * row + i];
  }
  return bytesOf(target);
}

function intervalWords(interval: CalendarInterval): number[] {
  const { months, days, micros } = interval;
  const millis = Number(micros / 1000n);
  if (months >= 0 && days >= 0 && micros >= 0n && micros % 1000n === 0n && millis < 2 ** 32)
    return [months, days, millis];
  return fail(
    "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
    `Parquet's INTERVAL has no sign and counts up to 49 days of whole milliseconds, so it cannot hold '${formatCalendarInterval(interval)}'. ` +
      "Use a day-time or year-month interval, or write Arrow.",
  );
}
