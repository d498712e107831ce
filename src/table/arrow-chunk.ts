/** Turns Arrow chunks into columns of the type that `sparkTypeOf` gives, in place wherever the layouts agree. */

import { type ArrowChunk, ArrowId, type ArrowType, type ArrowVector, isSigned, plainTypeOf } from "./arrow-format.js";
import {
  decimalWords,
  fixedValues,
  integers,
  readCalendarIntervals,
  toInt32,
  tooShort,
  view,
} from "./arrow-numbers.js";
import { hasBit, maskColumn, sliceBits } from "./bitmap.js";
import { batchTooLarge, columnFromValues } from "./build.js";
import { bytesOf, copyBytes } from "./bytes.js";
import { type Column, rangesOf } from "./column.js";
import { valuesOf } from "./read.js";
import { gatherColumn, sliceColumn } from "./select.js";

/** The dictionaries that one pass over a table has read. */
export type Dictionaries = Map<ArrowVector, Column>;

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
    const size = offsets[row + 1] - offsets[row];
    if (size <= 12) copyBytes(inline, 16 * row + 4, size, bytes, offsets[row]);
    else copyBytes(buffers[views[4 * row + 2]], views[4 * row + 3], size, bytes, offsets[row]);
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
    parts.flatMap((part) => valuesOf(part, entryType)),
    entryType,
  );
}
