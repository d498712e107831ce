/** What kernels do to whole columns, before and after their loops. */
import { newBitmap } from "../../table/bitmap.js";
import { BATCH_ROWS, type Column, type FixedArray, type FixedArrayClass } from "../../table/column.js";
import { uninitialized } from "../../table/memory.js";
import type { Value } from "../../types/values.js";
import { TextBuffer } from "./text-buffer.js";

/** The same memory as int32s. */
export function wordsOf(array: BigInt64Array): Int32Array {
  return new Int32Array(array.buffer, array.byteOffset, 2 * array.length);
}

export function allValid(length: number): Uint8Array {
  return newBitmap(length).fill(255);
}

/** The rows in which no column is NULL, or null if that is all of them. */
export function jointValidity(length: number, ...bitmaps: (Uint8Array | null)[]): Uint8Array | null {
  const present = bitmaps.filter((bitmap) => bitmap !== null);
  if (present.length <= 1) return present[0] ?? null;
  const joint = allValid(length);
  const size = (length + 7) >> 3;
  const words = new Int32Array(joint.buffer);
  for (const bitmap of present) {
    const whole = bitmap.byteOffset % 4 === 0 ? size >> 2 : 0;
    if (whole > 0) intersect(words, new Int32Array(bitmap.buffer, bitmap.byteOffset, whole));
    for (let at = 4 * whole; at < size; at++) joint[at] &= bitmap[at];
  }
  return joint;
}

function intersect(target: Int32Array, source: Int32Array): void {
  for (let i = 0; i < source.length; i++) target[i] &= source[i];
}

/** The first NULL row from `row` on, or else some row after `last`. */
export function nextNullRow(validity: Uint8Array | null, row: number, last: number): number {
  if (validity === null) return last + 1;
  let at = row >> 3;
  let nulls = ~validity[at] & (0xff << (row & 7)) & 0xff;
  while (nulls === 0) {
    if (++at > last >> 3) return last + 1;
    nulls = validity[at] ^ 0xff;
  }
  return (at << 3) + 31 - Math.clz32(nulls & -nulls);
}

/** A bitmap that a kernel has cleared bits in, or null if it cleared none. */
export function usedValidity(validity: Uint8Array): Uint8Array | null {
  const words = new Int32Array(validity.buffer);
  for (let i = 0; i < words.length; i++) if (words[i] !== -1) return validity;
  return null;
}

/** Copies only if most of the memory would otherwise be held for nothing. */
function trimmed<Array extends FixedArray | Uint8Array>(array: Array, length: number): Array {
  if (length === array.length) return array;
  return (4 * length < array.length ? array.slice(0, length) : array.subarray(0, length)) as Array;
}

export function fixedColumn(length: number, validity: Uint8Array | null, values: FixedArray): Column {
  return { layout: "fixed", length, validity, values: trimmed(values, length) };
}

export function filledColumn(length: number, ArrayClass: FixedArrayClass, value: Value): Column {
  if (value === null) return fixedColumn(length, newBitmap(length), new ArrayClass(length));
  const values = new ArrayClass(uninitialized(length * ArrayClass.BYTES_PER_ELEMENT));
  return fixedColumn(length, null, values.fill(value as never));
}

const staging: ArrayBuffer[] = [];

/** Room for one output of a batch. All kernels share it, so one that may call a user's function must not use it. */
export function stagingMemory(output: number): ArrayBuffer {
  staging[output] ??= new ArrayBuffer(8 * BATCH_ROWS);
  return staging[output];
}

export function stagedColumn(length: number, staged: FixedArray): Column {
  const values = new (staged.constructor as FixedArrayClass)(uninitialized(length * staged.BYTES_PER_ELEMENT));
  values.set(staged.subarray(0, length) as never);
  return fixedColumn(length, null, values);
}

export function bitsColumn(length: number, validity: Uint8Array | null, bits: Uint8Array): Column {
  return { layout: "bits", length, validity, bits };
}

export function decimalColumn(length: number, validity: Uint8Array | null, words: Int32Array): Column {
  return { layout: "decimal", length, validity, words: trimmed(words, 4 * length) };
}

/** Carries a column's size from one batch to the next, so that its buffer seldom has to grow. */
export interface SizeHint {
  bytesPerRow: number;
}

export function textBufferFor(rows: number, hint: SizeHint): TextBuffer {
  return new TextBuffer(Math.min(Math.ceil(rows * hint.bytesPerRow), 1 << 28) + 64);
}

export function textColumn(
  length: number,
  validity: Uint8Array | null,
  text: TextBuffer,
  allOffsets: Int32Array,
  hint: SizeHint,
): Column {
  if (allOffsets.length > 1) hint.bytesPerRow = (1.1 * text.length) / (allOffsets.length - 1);
  const bytes = trimmed(text.bytes, text.length);
  // What lies beyond the text was never zeroed.
  new Uint8Array(bytes.buffer).fill(0, text.length);
  const offsets = trimmed(allOffsets, length + 1);
  return { layout: "bytes", length, validity, bytes, starts: offsets.subarray(0, length), ends: offsets.subarray(1) };
}

export function boxedColumn(length: number, values: Value[]): Column {
  values.length = length;
  return { layout: "values", length, values };
}
