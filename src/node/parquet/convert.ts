/** Turns a page's decoded values, none of which is NULL, into a column of their Spark type. */
import { readChunk } from "../../table/arrow-chunk.js";
import { type ArrowChunk, ArrowId, type ArrowType } from "../../table/arrow-format.js";
import { newBitmap } from "../../table/bitmap.js";
import { flatColumn, valuesColumn } from "../../table/build.js";
import { bytesOf } from "../../table/bytes.js";
import type { BytesColumn, Column, FixedColumn } from "../../table/column.js";
import { readRange } from "../../table/read.js";
import type { Value } from "../../types/values.js";
import { formatUuid, viewOf } from "../columnar/bytes.js";
import { checkValues } from "../columnar/columns.js";
import { damaged } from "../columnar/damage.js";
import type { Storage } from "./storage.js";

/** Values of a fixed width one after another, or values whose lengths vary. */
export type RawValues = Uint8Array | BytesColumn;

const JULIAN_DAY_OF_EPOCH = 2_440_588n;

export function toColumn(raw: RawValues, length: number, storage: Storage): Column {
  return checkValues(convert(raw, length, storage), storage.type);
}

function convert(raw: RawValues, length: number, storage: Storage): Column {
  const { type, physical, width, arrow } = storage;
  if (type.kind === "void") return valuesColumn(new Array(length).fill(null));
  if (!(raw instanceof Uint8Array)) return type.kind === "decimal" ? readDecimals(raw) : raw;
  const read = (as: Partial<ArrowType>): Column =>
    readChunk({ length, nullCount: 0, values: raw } as unknown as ArrowChunk, as as ArrowType, new Map());
  if (arrow) return read(arrow);
  if (physical === "BOOLEAN") return readBooleans(raw, length);
  if (physical === "INT96") return readInt96(viewOf(raw), length);
  if (physical === "INT32") {
    const column = read({ typeId: ArrowId.Int, bitWidth: 32, signed: true }) as FixedColumn;
    if (type.kind !== "tinyint" && type.kind !== "smallint") return column;
    return { ...column, values: new (type.kind === "tinyint" ? Int8Array : Int16Array)(column.values as Int32Array) };
  }
  const each = (toValue: (bytes: Uint8Array) => Value): Column =>
    flatColumn(
      readRange((row) => toValue(raw.subarray(row * width, (row + 1) * width)), 0, length),
      type,
    );
  if (type.kind === "string") return each(formatUuid);
  if (type.kind === "interval") return each(readInterval);
  const column = read({ typeId: ArrowId.FixedSizeBinary, stride: width });
  return type.kind === "decimal" && column.layout === "bytes" ? readDecimals(column) : column;
}

function readBooleans(flags: Uint8Array, length: number): Column {
  const bits = newBitmap(length);
  for (let row = 0; row < length; row++) bits[row >> 3] |= (flags[row] & 1) << (row & 7);
  return { layout: "bits", length, validity: null, bits };
}

/** Nanoseconds of the day, then the Julian day. Spark lets the sum wrap when it writes, so it must wrap back here. */
function readInt96(view: DataView, length: number): Column {
  const values = new BigInt64Array(length);
  const days = new BigInt64Array(1);
  const dayWords = new Int32Array(days.buffer);
  for (let row = 0; row < length; row++) {
    const nanos = view.getUint32(12 * row, true) + view.getInt32(12 * row + 4, true) * 2 ** 32;
    const day = view.getInt32(12 * row + 8, true);
    dayWords[0] = day;
    dayWords[1] = day >> 31;
    const micros = BigInt(Math.trunc(nanos / 1000));
    values[row] = BigInt.asIntN(64, (days[0] - JULIAN_DAY_OF_EPOCH) * 86_400_000_000n + micros);
  }
  return { layout: "fixed", length, validity: null, values };
}

function readInterval(bytes: Uint8Array): Value {
  const view = viewOf(bytes);
  return {
    months: view.getInt32(0, true),
    days: view.getInt32(4, true),
    micros: BigInt(view.getUint32(8, true)) * 1000n,
  };
}

/** From big-endian two's complement of any length. */
function readDecimals({ bytes, starts, ends, length }: BytesColumn): Column {
  const words = new Int32Array(4 * length);
  const target = bytesOf(words);
  for (let row = 0; row < length; row++) {
    const [last, size] = [ends[row] - 1, ends[row] - starts[row]];
    const sign = size > 0 && bytes[starts[row]] > 127 ? 255 : 0;
    for (let i = 0; i < 16; i++) target[16 * row + i] = i < size ? bytes[last - i] : sign;
    for (let i = 16; i < size; i++) if (bytes[last - i] !== sign) damaged("a decimal has more digits than its type");
  }
  return { layout: "decimal", length, validity: null, words };
}
