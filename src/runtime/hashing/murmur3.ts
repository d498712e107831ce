/** The 32-bit MurmurHash3, as Spark's `hash` applies it. */
import { hashUtf8, littleEndianInt } from "./bits.js";

const halves = new DataView(new ArrayBuffer(8));

function mix(state: number, word: number): number {
  const spread = Math.imul(word, 0xcc9e2d51);
  const mixed = state ^ Math.imul((spread << 15) | (spread >>> 17), 0x1b873593);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
}

function finish(state: number, byteCount: number): number {
  let hash = state ^ byteCount;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function murmur3Int(seed: number, value: number): number {
  return finish(mix(seed, value), 4);
}

export function murmur3Long(seed: number, value: bigint): number {
  halves.setBigInt64(0, value, true);
  return finish(mix(mix(seed, halves.getInt32(0, true)), halves.getInt32(4, true)), 8);
}

export function murmur3Bytes(seed: number, bytes: Uint8Array, length: number = bytes.length): number {
  let state = seed;
  let at = 0;
  for (; at + 4 <= length; at += 4) state = mix(state, littleEndianInt(bytes, at));
  // Spark departs from the standard here: each byte that is left counts as a whole word, with its sign.
  for (; at < length; at++) state = mix(state, (bytes[at] << 24) >> 24);
  return finish(state, length);
}

export function murmur3String(seed: number, text: string): number {
  return hashUtf8(murmur3Bytes, seed, text);
}
