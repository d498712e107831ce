/** Parquet's encodings of values, other than keys into a dictionary. */
import type { Encoding } from "hyparquet";
import { alpDecode } from "hyparquet/src/alp.js";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { unsupported } from "../../errors.js";
import { batchTooLarge } from "../../table/build.js";
import { bytesOf, copyBytes } from "../../table/bytes.js";
import { type BytesColumn, rangesOf } from "../../table/column.js";
import { viewOf } from "../columnar/bytes.js";
import { checkRange, damaged } from "../columnar/damage.js";
import type { RawValues } from "./convert.js";
import { decodeHybrid, unpack } from "./hybrid.js";
import type { Storage } from "./storage.js";

interface Position {
  readonly view: DataView;
  offset: number;
}

export function decodeValues(
  bytes: Uint8Array,
  encoding: Encoding | undefined,
  count: number,
  storage: Storage,
): RawValues {
  const { physical, width } = storage;
  const position = { view: viewOf(bytes), offset: 0 };
  const only = (...types: Storage["physical"][]): void => {
    if (!types.includes(physical)) damaged(`a column of ${physical} has the encoding ${encoding}`);
  };
  switch (count === 0 ? "PLAIN" : encoding) {
    case "PLAIN":
      if (physical === "BOOLEAN") return plainBooleans(bytes, count);
      return width === 0 ? plainByteArrays(bytes, count) : firstBytes(bytes, count * width);
    case "RLE":
      only("BOOLEAN");
      return new Uint8Array(decodeHybrid(bytes.subarray(4), 1, count));
    case "DELTA_BINARY_PACKED":
      only("INT32", "INT64");
      return bytesOf(deltas(position, width === 4 ? new Int32Array(count) : new BigInt64Array(count)));
    case "DELTA_LENGTH_BYTE_ARRAY":
      only("BYTE_ARRAY");
      return lengthsThenBytes(position, count);
    case "DELTA_BYTE_ARRAY": {
      only("BYTE_ARRAY", "FIXED_LEN_BYTE_ARRAY");
      const column = restorePrefixes(deltas(position, new Int32Array(count)), lengthsThenBytes(position, count));
      return width === 0 ? column : firstBytes(column.bytes, count * width);
    }
    case "BYTE_STREAM_SPLIT":
      only("INT32", "INT64", "FLOAT", "DOUBLE", "FIXED_LEN_BYTE_ARRAY");
      return interleave(firstBytes(bytes, count * width), count, width);
    case "ALP":
      only("FLOAT", "DOUBLE");
      return firstBytes(bytesOf(alpDecode(position, count, physical) as Float64Array), count * width);
    default:
      return unsupported(`the Parquet encoding ${encoding ?? "of this file"}`);
  }
}

function firstBytes(bytes: Uint8Array, length: number): Uint8Array {
  checkRange(0, length, bytes.length);
  return bytes.subarray(0, length);
}

function plainBooleans(bytes: Uint8Array, count: number): Uint8Array {
  checkRange(0, count, 8 * bytes.length);
  const flags = new Int32Array(count);
  unpack(bytes, 0, 1, flags, 0, count);
  return new Uint8Array(flags);
}

/** Each value follows its length, and stays where it is. */
function plainByteArrays(bytes: Uint8Array, length: number): BytesColumn {
  checkRange(0, 4 * length, bytes.length);
  const view = viewOf(bytes);
  const [starts, ends] = [new Int32Array(length), new Int32Array(length)];
  let end = 0;
  for (let row = 0; row < length; row++) {
    starts[row] = end + 4;
    end += 4 + view.getUint32(end, true);
    ends[row] = end;
  }
  checkRange(0, end, bytes.length);
  return { layout: "bytes", length, validity: null, bytes, starts, ends };
}

function deltas<Integers extends Int32Array | BigInt64Array>(position: Position, output: Integers): Integers {
  // The library trusts the header's two sizes, and a negative one can keep it going for ever.
  const header = { ...position };
  if (!(readVarInt(header) > 0 && readVarInt(header) > 0)) damaged("a page of deltas has no valid header");
  deltaBinaryUnpack(position, output.length, output);
  return output;
}

function withOffsets(bytes: Uint8Array, offsets: Int32Array): BytesColumn {
  const length = offsets.length - 1;
  return { layout: "bytes", length, validity: null, bytes, ...rangesOf(offsets) };
}

function lengthsThenBytes(position: Position, count: number): BytesColumn {
  const lengths = deltas(position, new Int32Array(count));
  const bytes = bytesOf(position.view).subarray(position.offset);
  const offsets = new Int32Array(count + 1);
  for (let row = 0; row < count; row++) {
    checkRange(offsets[row], lengths[row], bytes.length);
    offsets[row + 1] = offsets[row] + lengths[row];
  }
  return withOffsets(bytes, offsets);
}

/** Each value starts with some bytes of the one before. */
function restorePrefixes(prefixes: Int32Array, { bytes: suffixes, starts, ends, length }: BytesColumn): BytesColumn {
  const offsets = new Int32Array(length + 1);
  for (let row = 0, size = 0; row < length; row++) {
    checkRange(0, prefixes[row], size);
    size = prefixes[row] + ends[row] - starts[row];
    offsets[row + 1] = offsets[row] + size;
    if (offsets[row + 1] < 0) batchTooLarge();
  }
  const bytes = new Uint8Array(offsets[length]);
  for (let row = 0; row < length; row++) {
    const end = copyBytes(bytes, offsets[Math.max(0, row - 1)], prefixes[row], bytes, offsets[row]);
    copyBytes(suffixes, starts[row], ends[row] - starts[row], bytes, end);
  }
  return withOffsets(bytes, offsets);
}

function interleave(streams: Uint8Array, count: number, width: number): Uint8Array {
  const bytes = new Uint8Array(streams.length);
  for (let stream = 0, from = 0; stream < width; stream++) {
    for (let row = 0; row < count; row++) bytes[row * width + stream] = streams[from++];
  }
  return bytes;
}
