/** Columns made of some rows, or of one field, of another. */
import type { Value } from "../types/values.js";
import { maskColumn, newBitmap, sliceBits } from "./bitmap.js";
import { fieldValues, valuesColumn } from "./build.js";
import type { Column, FixedArray, FixedArrayClass, StructColumn } from "./column.js";
import { uninitialized } from "./memory.js";

/** Rows for one call of a hot loop. V8 optimizes a function that is called often better than one that loops for long. */
const CHUNK = 2048;

/** The rows at the first `count` positions of `rows`. Strings and lists keep sharing their bytes and elements. */
export function gatherColumn(column: Column, rows: Int32Array, count: number): Column {
  if (column.layout === "values") return valuesColumn(gatherValues(column.values, rows, count));
  const validity = column.validity && gatherBits(column.validity, rows, count);
  const length = count;
  switch (column.layout) {
    case "fixed":
      return { layout: "fixed", length, validity, values: gatherFixed(column.values, rows, count) };
    case "bits":
      return { layout: "bits", length, validity, bits: gatherBits(column.bits, rows, count) };
    case "decimal":
      return { layout: "decimal", length, validity, words: gather128(column.words, rows, count) };
    case "struct":
      return { layout: "struct", length, validity, fields: column.fields.map((f) => gatherColumn(f, rows, count)) };
    default: {
      const starts = gather32(column.starts, rows, count);
      return { ...column, length, validity, starts, ends: gather32(column.ends, rows, count) };
    }
  }
}

/** Rows `start` up to `end`, sharing the data. */
export function sliceColumn(column: Column, start: number, end: number): Column {
  if (start === 0 && end === column.length) return column;
  if (column.layout === "values") return valuesColumn(column.values.slice(start, end));
  const validity = column.validity && sliceBits(column.validity, start, end);
  const length = end - start;
  switch (column.layout) {
    case "fixed":
      return { layout: "fixed", length, validity, values: column.values.subarray(start, end) };
    case "bits":
      return { layout: "bits", length, validity, bits: sliceBits(column.bits, start, end) };
    case "decimal":
      return { layout: "decimal", length, validity, words: column.words.subarray(4 * start, 4 * end) };
    case "struct":
      return { layout: "struct", length, validity, fields: column.fields.map((f) => sliceColumn(f, start, end)) };
    default: {
      const starts = column.starts.subarray(start, end);
      return { ...column, length, validity, starts, ends: column.ends.subarray(start, end) };
    }
  }
}

/** A field of a struct column, which is NULL wherever the struct is. */
export function structField(column: Column, index: number): Column {
  if (column.layout === "values") return valuesColumn(fieldValues(column.values, index));
  const { fields, validity } = column as StructColumn;
  return maskColumn(fields[index], validity);
}

function gatherValues(values: readonly Value[], rows: Int32Array, count: number): Value[] {
  const target = new Array<Value>(count);
  for (let i = 0; i < count; i++) target[i] = values[rows[i]];
  return target;
}

function gatherBits(bits: Uint8Array, rows: Int32Array, count: number): Uint8Array {
  const target = newBitmap(count);
  for (let i = 0; i < count; i += 8) {
    const width = Math.min(8, count - i);
    let byte = 0;
    for (let bit = 0; bit < width; bit++) {
      const row = rows[i + bit];
      byte |= ((bits[row >> 3] >> (row & 7)) & 1) << bit;
    }
    target[i >> 3] = byte;
  }
  return target;
}

/** Moves bit patterns, so that each loop sees one kind of array whatever the column's type. */
function gatherFixed(values: FixedArray, rows: Int32Array, count: number): FixedArray {
  const { buffer, byteOffset, length, BYTES_PER_ELEMENT: width } = values;
  if (width === 8) {
    const target = gather64(new BigInt64Array(buffer, byteOffset, length), rows, count);
    return values instanceof Float64Array ? new Float64Array(target.buffer) : target;
  }
  if (width === 4) {
    const target = gather32(new Int32Array(buffer, byteOffset, length), rows, count);
    return values instanceof Float32Array ? new Float32Array(target.buffer) : target;
  }
  const target = new (values.constructor as FixedArrayClass)(count);
  for (let i = 0; i < count; i++) target[i] = values[rows[i]];
  return target;
}

function gather32(source: Int32Array, rows: Int32Array, count: number): Int32Array {
  const target = new Int32Array(uninitialized(4 * count));
  const whole = count & ~7;
  for (let i = 0; i < whole; i += CHUNK) copy32(source, rows, target, i, Math.min(i + CHUNK, whole));
  for (let i = whole; i < count; i++) target[i] = source[rows[i]];
  return target;
}

/** Optimized code copies these as machine words and makes no BigInt. Doubles would not do: a NaN's bits may change. */
function gather64(source: BigInt64Array, rows: Int32Array, count: number): BigInt64Array {
  const target = new BigInt64Array(uninitialized(8 * count));
  const whole = count & ~7;
  for (let i = 0; i < whole; i += CHUNK) copy64(source, rows, target, i, Math.min(i + CHUNK, whole));
  for (let i = whole; i < count; i++) target[i] = source[rows[i]];
  return target;
}

function copy32(source: Int32Array, rows: Int32Array, target: Int32Array, start: number, end: number): void {
  for (let i = start; i < end; i += 8) {
    target[i] = source[rows[i]];
    target[i + 1] = source[rows[i + 1]];
    target[i + 2] = source[rows[i + 2]];
    target[i + 3] = source[rows[i + 3]];
    target[i + 4] = source[rows[i + 4]];
    target[i + 5] = source[rows[i + 5]];
    target[i + 6] = source[rows[i + 6]];
    target[i + 7] = source[rows[i + 7]];
  }
}

/** A twin of `copy32`, since one loop for both kinds of array would be half as fast. */
function copy64(source: BigInt64Array, rows: Int32Array, target: BigInt64Array, start: number, end: number): void {
  for (let i = start; i < end; i += 8) {
    target[i] = source[rows[i]];
    target[i + 1] = source[rows[i + 1]];
    target[i + 2] = source[rows[i + 2]];
    target[i + 3] = source[rows[i + 3]];
    target[i + 4] = source[rows[i + 4]];
    target[i + 5] = source[rows[i + 5]];
    target[i + 6] = source[rows[i + 6]];
    target[i + 7] = source[rows[i + 7]];
  }
}

function gather128(source: Int32Array, rows: Int32Array, count: number): Int32Array {
  const target = new Int32Array(4 * count);
  for (let i = 0; i < count; i++) {
    const from = rows[i] << 2;
    const to = i << 2;
    target[to] = source[from];
    target[to + 1] = source[from + 1];
    target[to + 2] = source[from + 2];
    target[to + 3] = source[from + 3];
  }
  return target;
}
