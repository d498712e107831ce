/** XXH64. Every step is cut to 64 bits, which lets V8 keep the bigints in registers. */
import { hashUtf8, littleEndianInt } from "./bits.js";

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE_SIZE = 32;

const halves = new DataView(new ArrayBuffer(8));

function wrap(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

function rotate(value: bigint, bits: bigint): bigint {
  const word = wrap(value);
  return wrap((word << bits) | (word >> (64n - bits)));
}

function round(lane: bigint, word: bigint): bigint {
  return wrap(rotate(lane + word * PRIME_2, 31n) * PRIME_1);
}

function mixLong(state: bigint, word: bigint): bigint {
  return wrap(rotate(state ^ round(0n, word), 27n) * PRIME_1 + PRIME_4);
}

function mixInt(state: bigint, word: number): bigint {
  return wrap(rotate(state ^ (BigInt(word >>> 0) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
}

function mixByte(state: bigint, byte: number): bigint {
  return wrap(rotate(state ^ (BigInt(byte) * PRIME_5), 11n) * PRIME_1);
}

function finish(state: bigint): bigint {
  let hash = wrap((state ^ (state >> 33n)) * PRIME_2);
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}

function littleEndianLong(bytes: Uint8Array, at: number): bigint {
  halves.setInt32(0, littleEndianInt(bytes, at), true);
  halves.setInt32(4, littleEndianInt(bytes, at + 4), true);
  return halves.getBigUint64(0, true);
}

/** The state after the whole stripes, which end at `end`. */
function mixStripes(seed: bigint, bytes: Uint8Array, end: number): bigint {
  const lanes = BigUint64Array.of(seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1);
  for (let at = 0; at < end; at += 8) {
    const lane = (at >> 3) & 3;
    lanes[lane] = round(lanes[lane], littleEndianLong(bytes, at));
  }
  let state = wrap(rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n));
  for (const lane of lanes) state = wrap((state ^ round(0n, lane)) * PRIME_1 + PRIME_4);
  return state;
}

export function xxhash64Int(seed: bigint, value: number): bigint {
  return finish(mixInt(wrap(seed + PRIME_5 + 4n), value));
}

export function xxhash64Long(seed: bigint, value: bigint): bigint {
  return finish(mixLong(wrap(seed + PRIME_5 + 8n), value));
}

export function xxhash64Bytes(seed: bigint, bytes: Uint8Array, length: number = bytes.length): bigint {
  let at = length - (length % STRIPE_SIZE);
  let state = wrap((at > 0 ? mixStripes(seed, bytes, at) : seed + PRIME_5) + BigInt(length));
  for (; at + 8 <= length; at += 8) state = mixLong(state, littleEndianLong(bytes, at));
  for (; at + 4 <= length; at += 4) state = mixInt(state, littleEndianInt(bytes, at));
  for (; at < length; at++) state = mixByte(state, bytes[at]);
  return finish(state);
}

export function xxhash64String(seed: bigint, text: string): bigint {
  return hashUtf8(xxhash64Bytes, seed, text);
}
