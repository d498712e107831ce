/** Bitwise operations. Those on INT serve the narrower types too, whose values are sign-extended. */
import { fail } from "../../errors.js";

export function andInts(a: number, b: number): number {
  return a & b;
}

export function orInts(a: number, b: number): number {
  return a | b;
}

export function xorInts(a: number, b: number): number {
  return a ^ b;
}

export function invertInt(value: number): number {
  return ~value;
}

export function andLongs(a: bigint, b: bigint): bigint {
  return a & b;
}

export function orLongs(a: bigint, b: bigint): bigint {
  return a | b;
}

export function xorLongs(a: bigint, b: bigint): bigint {
  return a ^ b;
}

export function invertLong(value: bigint): bigint {
  return ~value;
}

export function shiftIntLeft(value: number, count: number): number {
  return value << count;
}

export function shiftIntRight(value: number, count: number): number {
  return value >> count;
}

export function shiftIntRightUnsigned(value: number, count: number): number {
  return (value >>> count) | 0;
}

export function shiftLongLeft(value: bigint, count: number): bigint {
  return BigInt.asIntN(64, value << BigInt(count & 63));
}

export function shiftLongRight(value: bigint, count: number): bigint {
  return value >> BigInt(count & 63);
}

export function shiftLongRightUnsigned(value: bigint, count: number): bigint {
  return BigInt.asIntN(64, BigInt.asUintN(64, value) >> BigInt(count & 63));
}

function countWordBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Spark widens to 64 bits first, so a negative number has 32 more. */
export function countIntBits(value: number): number {
  return countWordBits(value) + (value < 0 ? 32 : 0);
}

export function countLongBits(value: bigint): number {
  return countWordBits(Number(BigInt.asIntN(32, value))) + countWordBits(Number(value >> 32n));
}

export function bitOfLong(value: bigint, position: number, width: number): number {
  if (position < 0 || position >= width) {
    fail(
      "INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE",
      `A bit position must be from 0 to ${width - 1}, not ${position}.`,
    );
  }
  return Number((value >> BigInt(position)) & 1n);
}

const BITMAP_BITS = 32768n;

export function bitmapBucketNumber(value: bigint): bigint {
  return value > 0n ? (value - 1n) / BITMAP_BITS + 1n : value / BITMAP_BITS;
}

export function bitmapBitPosition(value: bigint): bigint {
  return (value > 0n ? value - 1n : -value) % BITMAP_BITS;
}

export function bitmapCount(bitmap: Uint8Array): bigint {
  let count = 0;
  for (const byte of bitmap) count += countWordBits(byte);
  return BigInt(count);
}
