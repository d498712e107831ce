/** Kernels trust a column's offsets and keys, so those from a file are checked first. */
import { type ArrowChunk, ArrowId, type ArrowType, isSigned } from "../../table/arrow-format.js";
import { hasBit } from "../../table/bitmap.js";
import { batchTooLarge } from "../../table/build.js";
import { viewOf } from "../columnar/bytes.js";
import { checkRange, damaged } from "../columnar/damage.js";

const LONGEST_INLINE_VIEW = 12;
/** A column of the null type has no buffer to vouch for its length. */
const MOST_NULLS = 2 ** 25;

/** For a chunk with some rows, whose children have been checked. `readChunk` checks buffers of fixed-width values. */
export function checkChunk(chunk: ArrowChunk, type: ArrowType): void {
  const { length, nullCount, values, children } = chunk;
  const validity = nullCount === 0 ? null : (chunk.validity ?? null);
  if (validity) checkRange(0, length, 8 * validity.length);
  const room = children[0]?.length ?? values?.byteLength;
  switch (type.typeId) {
    case ArrowId.Null:
      if (length > MOST_NULLS) batchTooLarge();
      break;
    case ArrowId.Bool:
      checkRange(0, length, 8 * room);
      break;
    case ArrowId.FixedSizeBinary:
    case ArrowId.FixedSizeList:
      checkRange(0, length * (type.stride as number), room);
      break;
    case ArrowId.Struct:
      for (const child of children) checkRange(0, length, child.length);
      break;
    case ArrowId.Utf8View:
    case ArrowId.BinaryView:
      checkViews(chunk, validity);
      break;
    case ArrowId.Dictionary:
      checkKeys(chunk, type.indices, validity);
      break;
    case ArrowId.RunEndEncoded:
      checkRuns(chunk, type.children[0].type);
      break;
    default:
      if (chunk.offsets) checkOffsets(chunk, room);
  }
}

function checkOffsets({ offsets, sizes, length }: ArrowChunk, room: number): void {
  if (sizes) {
    for (let row = 0; row < length; row++) checkRange(Number(offsets[row]), Number(sizes[row]), room);
    return;
  }
  checkRange(Number(offsets[0]), Number(offsets[length]) - Number(offsets[0]), room);
  for (let row = 0; row < length; row++) if (offsets[row] > offsets[row + 1]) damaged("offsets are out of order");
}

function checkViews({ values, data, length }: ArrowChunk, validity: Uint8Array | null): void {
  checkRange(0, 16 * length, values.byteLength);
  const view = viewOf(values);
  for (let row = 0; row < length; row++) {
    const size = view.getUint32(16 * row, true);
    if (size <= LONGEST_INLINE_VIEW || (validity && !hasBit(validity, row))) continue;
    checkRange(view.getInt32(16 * row + 12, true), size, data[view.getInt32(16 * row + 8, true)]?.length);
  }
}

function integerReader({ values, length }: ArrowChunk, type: ArrowType): (row: number) => number {
  checkRange(0, (length * type.bitWidth) / 8, values.byteLength);
  const view = viewOf(values);
  const signed = isSigned(type);
  if (type.bitWidth === 8) return (row) => (signed ? view.getInt8(row) : view.getUint8(row));
  if (type.bitWidth === 16) return (row) => (signed ? view.getInt16(2 * row, true) : view.getUint16(2 * row, true));
  return type.bitWidth === 32
    ? (row) => view.getInt32(4 * row, true)
    : (row) => Number(view.getBigInt64(8 * row, true));
}

function checkKeys(chunk: ArrowChunk, type: ArrowType, validity: Uint8Array | null): void {
  const keyAt = integerReader(chunk, type);
  const count = chunk.dictionary.length;
  for (let row = 0; row < chunk.length; row++) {
    const key = keyAt(row);
    if ((key < 0 || key >= count) && (!validity || hasBit(validity, row))) damaged("a key is not in its dictionary");
  }
}

function checkRuns({ children: [ends, values], length }: ArrowChunk, type: ArrowType): void {
  const endAt = integerReader(ends, type);
  let end = 0;
  for (let run = 0; run < ends.length; run++) end = endAt(run) > end ? endAt(run) : damaged("runs are out of order");
  checkRange(0, length, end);
  checkRange(0, ends.length, values.length);
}
