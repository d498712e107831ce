/** Columns from JavaScript values. */
import type { Value } from "../types/values.js";
import type { Codec } from "../values/codec.js";
import { failInColumn, tagOf } from "../values/fit.js";
import { propertyReader } from "../values/names.js";
import { newBitmap } from "./bitmap.js";
import { flatColumn, valuesColumn } from "./build.js";
import { type Column, type FixedArray, fixedArrayClass, flatLayout } from "./column.js";
import { type Reader, readRange } from "./read.js";

/** Reads ranges of `items`: either a column's values, or rows that have them under `name`. */
export function cellReader(
  items: ArrayLike<unknown>,
  { type, fromJs }: Codec,
  name: string,
  areRows: boolean,
): (start: number, end: number) => Column {
  const pick = propertyReader(name);
  const convert = (row: number): Value => {
    try {
      return fromJs(areRows ? pick(items[row] as object) : items[row]);
    } catch (error) {
      return failInColumn(error, name, row);
    }
  };
  const isReady = /int$|float|double/.test(type.kind) && tagOf(items) === fixedArrayClass(type)?.name;
  return (start, end) => {
    const length = end - start;
    if (isReady) return { layout: "fixed", length, validity: null, values: (items as FixedArray).subarray(start, end) };
    if (type.kind === "int" || type.kind === "double") {
      const values = type.kind === "int" ? new Int32Array(length) : new Float64Array(length);
      const validity = fillNumbers(values, items, start, areRows ? name : undefined, convert);
      return { layout: "fixed", length, validity, values };
    }
    const values = readRange(convert, start, end);
    // Strings stay as they are, since many queries never need their bytes.
    return flatLayout(type) === "bytes" ? valuesColumn(values) : flatColumn(values, type);
  };
}

/** Stores each number that the array holds exactly, and calls `convert` only for the rest. Returns the validity. */
function fillNumbers(
  values: Int32Array | Float64Array,
  items: ArrayLike<unknown>,
  start: number,
  key: string | undefined,
  convert: Reader,
): Uint8Array | null {
  let validity: Uint8Array | null = null;
  for (let i = 0; i < values.length; i++) {
    const item = items[start + i];
    const cell = key === undefined ? item : (item as Record<string, unknown>)[key];
    if (typeof cell === "number") {
      values[i] = cell;
      if (values[i] === cell) continue;
    }
    const value = convert(start + i);
    values[i] = (value ?? 0) as number;
    if (value === null) {
      validity ??= newBitmap(values.length).fill(255);
      validity[i >> 3] &= ~(1 << (i & 7));
    }
  }
  return validity;
}
