/** Arrow's bitmaps: least significant bit first. Bits beyond a column's length are arbitrary. */
import type { Column } from "./column.js";

export function newBitmap(length: number): Uint8Array {
  // Whole 64-bit words, as Arrow pads them.
  return new Uint8Array(((length + 63) >>> 6) << 3);
}

export function hasBit(bits: Uint8Array, index: number): boolean {
  return (bits[index >> 3] & (1 << (index & 7))) !== 0;
}

/** A bitmap with a set bit for each value that is not `unset`. */
export function bitmapOf(values: readonly unknown[], unset: unknown): Uint8Array {
  const bits = newBitmap(values.length);
  for (let i = 0; i < values.length; i++) if (values[i] !== unset) bits[i >> 3] |= 1 << (i & 7);
  return bits;
}

/** Moves bit `start` to bit 0, which takes a copy unless it is the first of a byte. */
export function sliceBits(bits: Uint8Array, start: number, end: number): Uint8Array {
  const source = bits.subarray(start >> 3, (end + 7) >> 3);
  const shift = start & 7;
  if (shift === 0) return source;
  const shifted = newBitmap(end - start);
  const last = source.length - 1;
  for (let i = 0; i < last; i++) shifted[i] = (source[i] | (source[i + 1] << 8)) >> shift;
  shifted[last] = source[last] >> shift;
  return shifted;
}

/** The column, with NULL also in the rows that `validity` leaves unset. */
export function maskColumn(column: Column, validity: Uint8Array | null): Column {
  if (validity === null) return column;
  if (column.layout === "values") {
    return { ...column, values: column.values.map((value, row) => (hasBit(validity, row) ? value : null)) };
  }
  const own = column.validity;
  if (own === null) return { ...column, validity };
  const both = newBitmap(column.length);
  for (let i = 0; i << 3 < column.length; i++) both[i] = own[i] & validity[i];
  return { ...column, validity: both };
}

/** The first row that is NULL, or -1. */
export function firstNull(column: Column): number {
  if (column.layout === "values") return column.values.indexOf(null);
  const { validity, length } = column;
  if (validity !== null) for (let row = 0; row < length; row++) if (!hasBit(validity, row)) return row;
  return -1;
}
