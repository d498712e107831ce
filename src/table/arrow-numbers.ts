/** Arrow's buffers of fixed-width values, in Spark's widths and units. */
import { fail } from "../errors.js";
import type { Value } from "../types/values.js";
import { type ArrowChunk, ArrowId, type ArrowType, isSigned } from "./arrow-format.js";
import { hasBit } from "./bitmap.js";
import { valuesColumn } from "./build.js";
import type { Column, FixedArray } from "./column.js";
import { readRange } from "./read.js";

interface ViewClass<View> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

type Integers = ArrayLike<number> | ArrayLike<bigint>;

/** The chunk's data as `perRow` elements a row. Copies only a buffer that is not aligned. */
export function view<View>(ArrayClass: ViewClass<View>, { values, length }: ArrowChunk, perRow = 1): View {
  const { buffer, byteOffset, byteLength } = values;
  const size = length * perRow * ArrayClass.BYTES_PER_ELEMENT;
  if (byteLength < size) tooShort(length);
  return byteOffset % Math.min(8, size / length) === 0
    ? new ArrayClass(buffer, byteOffset, length * perRow)
    : new ArrayClass(buffer.slice(byteOffset, byteOffset + size), 0, length * perRow);
}

export function tooShort(length: number): never {
  return fail("INVALID_INPUT", `An Arrow buffer is too short for its ${length} rows.`);
}

export function integers(chunk: ArrowChunk, type: ArrowType): Integers {
  const classes = isSigned(type) ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
  return view<Integers>(classes[Math.log2(type.bitWidth / 8)] ?? BigInt64Array, chunk);
}

export function toInt32(source: Integers): Int32Array {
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

export function fixedValues(chunk: ArrowChunk, type: ArrowType, validity: Uint8Array | null): FixedArray {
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
export function decimalWords(chunk: ArrowChunk, width: number, signed: boolean): Int32Array {
  const source = view(Int32Array, chunk, width);
  if (width === 4) return source;
  const words = new Int32Array(4 * chunk.length);
  for (let row = 0; row < chunk.length; row++) {
    const sign = signed ? source[width * row + width - 1] >> 31 : 0;
    for (let i = 0; i < 4; i++) words[4 * row + i] = i < width ? source[width * row + i] : sign;
  }
  return words;
}

export function readCalendarIntervals(chunk: ArrowChunk): Column {
  const words = view(Int32Array, chunk, 4);
  const halves = view(BigInt64Array, chunk, 2);
  const read = (i: number): Value => ({
    months: words[4 * i],
    days: words[4 * i + 1],
    micros: halves[2 * i + 1] / 1000n,
  });
  return valuesColumn(readRange(read, 0, chunk.length));
}
