/** Turns Arrow chunks into columns of the type that `sparkTypeOf` gives, in place wherever the layouts agree. */

import { fail } from "../errors.js";
import type { Value } from "../types/values.js";
import { type ArrowChunk, ArrowId, type ArrowType, type ArrowVector, isSigned, plainTypeOf } from "./arrow-format.js";
import { hasBit, maskColumn, sliceBits } from "./bitmap.js";
import { batchTooLarge, columnFromValues, valuesColumn } from "./build.js";
import { bytesOf } from "./bytes.js";
import { type Column, type FixedArray, rangesOf } from "./column.js";
import { columnReader, readRange } from "./read.js";
import { gatherColumn, sliceColumn } from "./select.js";

/** The dictionaries that one pass over a table has read. */
export type Dictionaries = Map<ArrowVector, Column>;

interface ViewClass<View> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

type Integers = ArrayLike<number> | ArrayLike<bigint>;

export function readChunk(chunk: ArrowChunk, type: ArrowType, dictionaries: Dictionaries): Column {
  const { length, offset = 0 } = chunk;
  // apache-arrow pads a column that is shorter than its table with NULLs that have no buffers.
  const isBlank = chunk.nullCount === length && !chunk.values?.byteLength;
  if (length === 0 || isBlank || type.typeId === ArrowId.Null) return nullColumn(length, type);
  const bitmap = chunk.nullBitmap ?? chunk.validity;
  const validity = bitmap?.length && chunk.nullCount !== 0 ? sliceBits(bitmap, offset, offset + length) : null;
  const child = (i: number): Column => readChunk(chunk.children[i], type.children[i].type, dictionaries);
  switch (type.typeId) {
    case ArrowId.Bool:
      return { layout: "bits", length, validity, bits: sliceBits(bytesOf(chunk.values), offset, offset + length) };
    case ArrowId.Decimal:
      return { layout: "decimal", length, validity, words: decimalWords(chunk, type.bitWidth / 32, true) };
    case ArrowId.Utf8:
    case ArrowId.Binary:
    case ArrowId.LargeUtf8:
    case ArrowId.LargeBinary:
    case ArrowId.FixedSizeBinary:
      return { layout: "bytes", length, validity, bytes: bytesOf(chunk.values), ...ranges(chunk, type) };
    case ArrowId.Utf8View:
    case ArrowId.BinaryView:
      return readViews(chunk, validity);
    case ArrowId.List:
    case ArrowId.LargeList:
    case ArrowId.ListView:
    case ArrowId.LargeListView:
    case ArrowId.FixedSizeList:
    case ArrowId.Map:
      return { layout: "list", length, validity, elements: child(0), ...ranges(chunk, type) };
    case ArrowId.Struct: {
      const fields = type.children.map((_, i) => sliceColumn(child(i), 0, length));
      return { layout: "struct", length, validity, fields };
    }
    case ArrowId.Dictionary:
      return readEncoded(chunk, type, validity, dictionaries);
    case ArrowId.RunEndEncoded: {
      const rows = new Int32Array(length);
      const ends = toInt32(integers(chunk.children[0], type.children[0].type));
      for (let run = 1; run < ends.length; run++) rows.fill(run, ends[run - 1], ends[run]);
      return gatherColumn(child(1), rows, length);
    }
  }
  if (type.typeId === ArrowId.Int && type.bitWidth === 64 && !isSigned(type)) {
    return { layout: "decimal", length, validity, words: decimalWords(chunk, 2, false) };
  }
  if (type.typeId === ArrowId.Interval && type.unit === 2) return maskColumn(readCalendarIntervals(chunk), validity);
  return { layout: "fixed", length, validity, values: fixedValues(chunk, type, validity) };
}

function nullColumn(length: number, type: ArrowType): Column {
  return columnFromValues(new Array(length).fill(null), plainTypeOf(type));
}

/** The chunk's data as `perRow` elements a row. Copies only a buffer that is not aligned. */
function view<View>(ArrayClass: ViewClass<View>, { values, length }: ArrowChunk, perRow = 1): View {
  const { buffer, byteOffset, byteLength } = values;
  const size = length * perRow * ArrayClass.BYTES_PER_ELEMENT;
  if (byteLength < size) tooShort(length);
  return byteOffset % Math.min(8, size / length) === 0
    ? new ArrayClass(buffer, byteOffset, length * perRow)
    : new ArrayClass(buffer.slice(byteOffset, byteOffset + size), 0, length * perRow);
}

function tooShort(length: number): never {
  return fail("INVALID_INPUT", `An Arrow buffer is too short for its ${length} rows.`);
}

function integers(chunk: ArrowChunk, type: ArrowType): Integers {
  const classes = isSigned(type) ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
  return view<Integers>(classes[Math.log2(type.bitWidth / 8)] ?? BigInt64Array, chunk);
}

function toInt32(source: Integers): Int32Array {
  if (source instanceof Int32Array) return source;
  if (typeof source[0] !== "bigint") return new Int32Array(source as ArrayLike<number>);
  const target = new Int32Array(source.length);
  for (let i = 0; i < target.length; i++) target[i] = Number(source[i]);
  return target;
}

export function toInt64(source: ArrayLike<number>): BigInt64Array {
  const target = new BigInt64Array(source.length);
  for (let i = 0; i < target.length; i++) target[i] = BigInt(source[i]);
  return target;
}

function ranges(chunk: ArrowChunk, type: ArrowType): { starts: Int32Array; ends: Int32Array } {
  const { length } = chunk;
  const given = chunk.valueOffsets ?? chunk.offsets;
  if (given?.[length] >= 2 ** 31) batchTooLarge();
  const stride = type.stride ?? chunk.stride;
  const isFixedSize = type.typeId === ArrowId.FixedSizeBinary || type.typeId === ArrowId.FixedSizeList;
  const offsets = isFixedSize ? new Int32Array(length + 1).map((_, i) => i * stride) : toInt32(given);
  const starts = offsets.subarray(0, length);
  const ends = chunk.sizes ? toInt32(chunk.sizes).map((size, i) => starts[i] + size) : offsets.subarray(1);
  if (ends.length < length) tooShort(length);
  return { starts, ends: ends.subarray(0, length) };
}

function fixedValues(chunk: ArrowChunk, type: ArrowType, validity: Uint8Array | null): FixedArray {
  const { unit } = type;
  switch (type.typeId) {
    case ArrowId.Int: {
      const values = integers(chunk, type) as ArrayLike<number>;
      if (isSigned(type)) return values as FixedArray;
      return type.bitWidth === 32 ? toInt64(values) : new (type.bitWidth === 8 ? Int16Array : Int32Array)(values);
    }
    case ArrowId.Float:
      if (type.precision === 0) return Float32Array.from(view(Uint16Array, chunk), fromHalf);
      return view<FixedArray>(type.precision === 1 ? Float32Array : Float64Array, chunk);
    case ArrowId.Date:
      return unit === 0 ? view(Int32Array, chunk) : toInt32(divide(view(BigInt64Array, chunk), 86_400_000n, true));
    case ArrowId.Interval: {
      if (unit === 0) return view(Int32Array, chunk);
      const pairs = view(Int32Array, chunk, 2);
      const millis = new Float64Array(chunk.length).map((_, i) => pairs[2 * i] * 86_400_000 + pairs[2 * i + 1]);
      return multiply(toInt64(millis), 1000n, validity);
    }
    default: {
      const values = type.bitWidth === 32 ? toInt64(view(Int32Array, chunk)) : view(BigInt64Array, chunk);
      const steps = (type.typeId === ArrowId.Time ? 3 : 2) - unit;
      if (steps < 0) return divide(values, 1000n, type.typeId === ArrowId.Timestamp);
      return steps === 0 ? values : multiply(values, 1000n ** BigInt(steps), validity);
    }
  }
}

/** A point in time rounds down, and a length of time towards zero. */
function divide(source: BigInt64Array, divisor: bigint, roundsDown: boolean): BigInt64Array {
  const target = new BigInt64Array(source.length);
  for (let i = 0; i < target.length; i++) {
    target[i] = source[i] / divisor;
    if (roundsDown && source[i] % divisor < 0n) target[i] -= 1n;
  }
  return target;
}

function multiply(source: BigInt64Array, factor: bigint, validity: Uint8Array | null): BigInt64Array {
  const target = new BigInt64Array(source.length);
  const most = (2n ** 63n - 1n) / factor;
  const least = -most;
  for (let i = 0; i < target.length; i++) {
    if (source[i] >= least && source[i] <= most) target[i] = source[i] * factor;
    else if (validity === null || hasBit(validity, i)) {
      fail("DATETIME_OVERFLOW", `${source[i]} is out of range in Spark's unit of time.`);
    }
  }
  return target;
}

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31 && fraction !== 0) return Number.NaN;
  const finite = exponent === 0 ? fraction * 2 ** -24 : (fraction + 1024) * 2 ** (exponent - 25);
  return (bits >> 15 ? -1 : 1) * (exponent === 31 ? Number.POSITIVE_INFINITY : finite);
}

/** From integers of `width` words each. Words beyond the fourth only repeat the sign, as the precision is at most 38. */
function decimalWords(chunk: ArrowChunk, width: number, signed: boolean): Int32Array {
  const source = view(Int32Array, chunk, width);
  if (width === 4) return source;
  const words = new Int32Array(4 * chunk.length);
  for (let row = 0; row < chunk.length; row++) {
    const sign = signed ? source[width * row + width - 1] >> 31 : 0;
    for (let i = 0; i < 4; i++) words[4 * row + i] = i < width ? source[width * row + i] : sign;
  }
  return words;
}

function readCalendarIntervals(chunk: ArrowChunk): Column {
  const words = view(Int32Array, chunk, 4);
  const halves = view(BigInt64Array, chunk, 2);
  const read = (i: number): Value => ({
    months: words[4 * i],
    days: words[4 * i + 1],
    micros: halves[2 * i + 1] / 1000n,
  });
  return valuesColumn(readRange(read, 0, chunk.length));
}

/** A view is a length and up to 12 bytes; or a length, a prefix, a buffer's index and a place in that buffer. */
function readViews(chunk: ArrowChunk, validity: Uint8Array | null): Column {
  const { length } = chunk;
  const views = view(Int32Array, chunk, 4);
  const inline = bytesOf(chunk.values);
  const buffers = chunk.variadicBuffers ?? chunk.data;
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    offsets[row + 1] = offsets[row] + (validity === null || hasBit(validity, row) ? views[4 * row] : 0);
    if (offsets[row + 1] < 0) batchTooLarge();
  }
  const bytes = new Uint8Array(offsets[length]);
  for (let row = 0; row < length; row++) {
    const end = offsets[row + 1];
    const isInline = end - offsets[row] <= 12;
    const source = isInline ? inline : buffers[views[4 * row + 2]];
    let from = isInline ? 16 * row + 4 : views[4 * row + 3];
    for (let to = offsets[row]; to < end; to++) bytes[to] = source[from++];
  }
  return { layout: "bytes", length, validity, bytes, ...rangesOf(offsets) };
}

function readEncoded(chunk: ArrowChunk, type: ArrowType, validity: Uint8Array | null, known: Dictionaries): Column {
  const entries = known.get(chunk.dictionary) ?? readDictionary(chunk.dictionary, type.dictionary, known);
  known.set(chunk.dictionary, entries);
  if (entries.length === 0) return nullColumn(chunk.length, type);
  const keys = toInt32(integers(chunk, type.indices));
  const rows = validity === null ? keys : keys.map((key, row) => (hasBit(validity, row) ? key : 0));
  return maskColumn(gatherColumn(entries, rows, chunk.length), validity);
}

/** A dictionary has several chunks when a stream has added to it. */
function readDictionary({ data }: ArrowVector, type: ArrowType, known: Dictionaries): Column {
  const parts = data.map((chunk) => readChunk(chunk, type, known));
  if (parts.length === 1) return parts[0];
  const entryType = plainTypeOf(type);
  return columnFromValues(
    parts.flatMap((part) => readRange(columnReader(part, entryType), 0, part.length)),
    entryType,
  );
}
