import { copyBytes } from "../../table/bytes.js";
import { type BytesColumn, rangesOf } from "../../table/column.js";
import { totalLength } from "../columnar/bytes.js";

export interface Dictionary {
  readonly entries: BytesColumn;
  /** For each of the columns. */
  readonly keys: readonly Int32Array[];
}

const MAX_ENTRIES = 1 << 14;
const MAX_BYTES = 1 << 20;
const SLOTS = 4 * MAX_ENTRIES;
/** Longer chains than this come only from values that were made to collide. */
const MAX_PROBES = 64;

/** The distinct values of columns without NULLs, or undefined if there are too many for a dictionary to pay. */
export function buildDictionary(columns: readonly BytesColumn[]): Dictionary | undefined {
  const most = Math.min(MAX_ENTRIES, totalLength(columns) >> 2);
  // An entry's number plus one.
  const slots = new Uint16Array(SLOTS);
  const offsets = new Int32Array(most + 1);
  const pool = new Uint8Array(MAX_BYTES);
  const keys = columns.map(({ length }) => new Int32Array(length));
  let count = 0;
  for (const [index, { bytes, starts, ends, length }] of columns.entries()) {
    const columnKeys = keys[index];
    for (let row = 0; row < length; row++) {
      const start = starts[row];
      const size = ends[row] - start;
      let slot = hash(bytes, start, size) & (SLOTS - 1);
      for (let probes = 0; slots[slot] !== 0; slot = (slot + 1) & (SLOTS - 1)) {
        const from = offsets[slots[slot] - 1];
        if (offsets[slots[slot]] - from === size && areEqual(pool, from, bytes, start, size)) break;
        if (++probes > MAX_PROBES) return undefined;
      }
      if (slots[slot] === 0) {
        if (count === most || offsets[count] + size > MAX_BYTES) return undefined;
        offsets[count + 1] = copyBytes(bytes, start, size, pool, offsets[count]);
        slots[slot] = ++count;
      }
      columnKeys[row] = slots[slot] - 1;
    }
  }
  if (count === 0) return undefined;
  const ranges = rangesOf(offsets.subarray(0, count + 1));
  return { entries: { layout: "bytes", length: count, validity: null, bytes: pool, ...ranges }, keys };
}

function hash(bytes: Uint8Array, start: number, size: number): number {
  let sum = size;
  for (let i = 0; i < size; i++) sum = (Math.imul(sum, 31) + bytes[start + i]) | 0;
  return Math.imul(sum, 0x9e3779b1) >>> 16;
}

function areEqual(a: Uint8Array, aStart: number, b: Uint8Array, bStart: number, size: number): boolean {
  for (let i = 0; i < size; i++) if (a[aStart + i] !== b[bStart + i]) return false;
  return true;
}
