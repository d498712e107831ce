/** How numbers and strings become the bits that Spark hashes. */
import { encodeUtf8, writeUtf8 } from "../text/utf8.js";

const number = new DataView(new ArrayBuffer(8));
const shortText = new Uint8Array(1024);

/** Equal values hash alike, so both zeros have one pattern, and so have all NaNs. */
export function floatHashBits(value: number): number {
  if (Number.isNaN(value)) return 0x7fc00000;
  number.setFloat32(0, value + 0);
  return number.getInt32(0);
}

export function doubleHashBits(value: number): bigint {
  if (Number.isNaN(value)) return 0x7ff8000000000000n;
  number.setFloat64(0, value + 0);
  return number.getBigInt64(0);
}

/** The fewest bytes that hold the value in two's complement, the most significant first. */
export function twosComplementBytes(value: bigint): Uint8Array {
  let size = 1;
  while (BigInt.asIntN(8 * size, value) !== value) size++;
  return Uint8Array.from({ length: size }, (_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * (size - 1 - i)))));
}

/** Hashes the UTF-8 of `text`, without allocating unless it is long. */
export function hashUtf8<Hash>(
  hashBytes: (seed: Hash, bytes: Uint8Array, length?: number) => Hash,
  seed: Hash,
  text: string,
): Hash {
  if (3 * text.length > shortText.length) return hashBytes(seed, encodeUtf8(text));
  return hashBytes(seed, shortText, writeUtf8(text, shortText, 0));
}

export function littleEndianInt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}
