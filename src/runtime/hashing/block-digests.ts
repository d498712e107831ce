/** MD5 (RFC 1321), SHA-1 and SHA-2 (FIPS 180-4), of one whole message at a time. */

export interface Digest {
  readonly blockSize: number;
  readonly of: (message: Uint8Array) => Uint8Array;
}

const scratch = new Uint8Array(1024);
const scratchView = new DataView(scratch.buffer);
const schedule = new Int32Array(80);

/** Gives `compress` each block of the message, which is padded with a one bit, zeros and its length in bits. */
function eachBlock(
  message: Uint8Array,
  blockSize: number,
  littleEndian: boolean,
  compress: (blocks: DataView, at: number) => void,
): void {
  const end = Math.ceil((message.length + 1 + blockSize / 8) / blockSize) * blockSize;
  const bytes = end <= scratch.length ? scratch.fill(0, message.length, end) : new Uint8Array(end);
  const blocks = bytes === scratch ? scratchView : new DataView(bytes.buffer);
  bytes.set(message);
  bytes[message.length] = 0x80;
  blocks.setBigUint64(end - 8, BigInt(message.length * 8), littleEndian);
  for (let at = 0; at < end; at += blockSize) compress(blocks, at);
}

function bytesOf(words: readonly number[], length: number, littleEndian = false): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = words[i >> 2] >> (8 * (littleEndian ? i & 3 : 3 - (i & 3)));
  return bytes;
}

function addTo(state: number[], ...words: number[]): void {
  for (let i = 0; i < words.length; i++) state[i] = (state[i] + words[i]) | 0;
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

const FIRST_STATE = [0x67452301, 0xefcdab89 | 0, 0x98badcfe | 0, 0x10325476, 0xc3d2e1f0 | 0];
const MD5_ROTATIONS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const MD5_SINES = Int32Array.from({ length: 64 }, (_, i) => Math.abs(Math.sin(i + 1)) * 2 ** 32);

function md5(message: Uint8Array): Uint8Array {
  const state = [...FIRST_STATE];
  eachBlock(message, 64, true, (blocks, at) => {
    let [a, b, c, d] = state;
    for (let i = 0; i < 64; i++) {
      const mixed = i < 16 ? (b & c) | (~b & d) : i < 32 ? (d & b) | (~d & c) : i < 48 ? b ^ c ^ d : c ^ (b | ~d);
      const word = (i < 16 ? i : i < 32 ? 5 * i + 1 : i < 48 ? 3 * i + 5 : 7 * i) & 15;
      const sum = (a + mixed + MD5_SINES[i] + blocks.getInt32(at + 4 * word, true)) | 0;
      a = d;
      d = c;
      c = b;
      b = (b + rotateLeft(sum, MD5_ROTATIONS[((i >> 4) << 2) | (i & 3)])) | 0;
    }
    addTo(state, a, b, c, d);
  });
  return bytesOf(state, 16, true);
}

const SHA1_ADDENDS = Int32Array.of(0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6);

function sha1(message: Uint8Array): Uint8Array {
  const state = [...FIRST_STATE];
  const w = schedule;
  eachBlock(message, 64, false, (blocks, at) => {
    let [a, b, c, d, e] = state;
    for (let i = 0; i < 80; i++) {
      w[i] = i < 16 ? blocks.getInt32(at + 4 * i) : rotateLeft(w[i - 3] ^ w[i - 8] ^ w[i - 14] ^ w[i - 16], 1);
      const mixed = i < 20 ? (b & c) | (~b & d) : i < 40 || i >= 60 ? b ^ c ^ d : (b & c) | (b & d) | (c & d);
      const sum = (rotateLeft(a, 5) + mixed + e + SHA1_ADDENDS[(i / 20) | 0] + w[i]) | 0;
      e = d;
      d = c;
      c = rotateLeft(b, 30);
      b = a;
      a = sum;
    }
    addTo(state, a, b, c, d, e);
  });
  return bytesOf(state, 20);
}

/** The first 64 bits of the fraction in a root of each of the first primes, as a high word and a low word. */
function rootsOfPrimes(degree: bigint, count: number): Int32Array {
  const primes: bigint[] = [];
  for (let n = 2n; primes.length < count; n++) if (primes.every((prime) => n % prime > 0n)) primes.push(n);
  const words = primes.flatMap((prime) => {
    let root = 0n;
    for (let bit = 1n << 67n; bit > 0n; bit >>= 1n) if ((root | bit) ** degree <= prime << (64n * degree)) root |= bit;
    return [root >> 32n, root].map((word) => Number(BigInt.asIntN(32, word)));
  });
  return Int32Array.from(words);
}

let squareRoots: Int32Array | undefined;
let cubeRoots: Int32Array | undefined;

function sha256(message: Uint8Array, length: 28 | 32): Uint8Array {
  squareRoots ??= rootsOfPrimes(2n, 16);
  cubeRoots ??= rootsOfPrimes(3n, 80);
  const state: number[] = [];
  for (let i = 0; i < 8; i++) state.push(squareRoots[length === 32 ? 2 * i : 2 * i + 17]);
  const [w, addends] = [schedule, cubeRoots];
  eachBlock(message, 64, false, (blocks, at) => {
    let [a, b, c, d, e, f, g, h] = state;
    for (let i = 0; i < 64; i++) {
      if (i < 16) w[i] = blocks.getInt32(at + 4 * i);
      else w[i] = w[i - 16] + spread(w[i - 15], 7, 18, 3) + w[i - 7] + spread(w[i - 2], 17, 19, 10);
      const sum = (h + stir(e, 6, 11, 25) + ((e & f) ^ (~e & g)) + addends[2 * i] + w[i]) | 0;
      const rest = stir(a, 2, 13, 22) + ((a & b) ^ (a & c) ^ (b & c));
      h = g;
      g = f;
      f = e;
      e = (d + sum) | 0;
      d = c;
      c = b;
      b = a;
      a = (sum + rest) | 0;
    }
    addTo(state, a, b, c, d, e, f, g, h);
  });
  return bytesOf(state, length);
}

/** The standard's Σ: three rotations to the right. */
function stir(word: number, p: number, q: number, r: number): number {
  return rotateLeft(word, 32 - p) ^ rotateLeft(word, 32 - q) ^ rotateLeft(word, 32 - r);
}

/** The standard's σ: two rotations and a shift. */
function spread(word: number, p: number, q: number, shift: number): number {
  return rotateLeft(word, 32 - p) ^ rotateLeft(word, 32 - q) ^ (word >>> shift);
}

/** A 64-bit word is a high half and a low half, side by side. */
const wideSchedule = new Int32Array(160);
const registers = new Int32Array(16);

/** The half `own` of a 64-bit word, rotated to the right. */
function rotateHalf(own: number, other: number, bits: number): number {
  return bits < 32 ? (own >>> bits) | (other << (32 - bits)) : (other >>> (bits - 32)) | (own << (64 - bits));
}

/** One half of Σ, unsigned; of σ if `shifts`. */
function stirHalf(words: Int32Array, at: number, p: number, q: number, r: number, shifts: boolean): number {
  const own = words[at];
  const other = words[at ^ 1];
  const last = shifts && at % 2 === 0 ? own >>> r : rotateHalf(own, other, r);
  return (rotateHalf(own, other, p) ^ rotateHalf(own, other, q) ^ last) >>> 0;
}

/** Stores a sum of unsigned halves, and gives what it carries into the high half. */
function storeHalf(words: Int32Array, at: number, sum: number): number {
  words[at] = sum;
  return Math.floor(sum / 2 ** 32);
}

function sha512(message: Uint8Array, length: 48 | 64): Uint8Array {
  squareRoots ??= rootsOfPrimes(2n, 16);
  cubeRoots ??= rootsOfPrimes(3n, 80);
  const state = length === 64 ? squareRoots.slice(0, 16) : squareRoots.slice(16);
  const [w, r, addends] = [wideSchedule, registers, cubeRoots];
  eachBlock(message, 128, false, (blocks, at) => {
    r.set(state);
    for (let round = 0; round < 160; round += 2) {
      for (let half = 1, wCarry = 0, eCarry = 0, aCarry = 0; half >= 0; half--) {
        const i = round + half;
        if (i < 32) w[i] = blocks.getInt32(at + 4 * i);
        else {
          const mixed = stirHalf(w, i - 30, 1, 8, 7, true) + stirHalf(w, i - 4, 19, 61, 6, true);
          wCarry = storeHalf(w, i, (w[i - 32] >>> 0) + (w[i - 14] >>> 0) + mixed + wCarry);
        }
        // The registers a to h stay where they are, and their names move on. From a to e is 8 places, and so on.
        const a = (half - round) & 15;
        const b = (a + 2) & 15;
        const c = (a + 4) & 15;
        const d = (a + 6) & 15;
        const e = a ^ 8;
        const h = d ^ 8;
        const choice = ((r[e] & r[b ^ 8]) ^ (~r[e] & r[c ^ 8])) >>> 0;
        const majority = ((r[a] & r[b]) ^ (r[a] & r[c]) ^ (r[b] & r[c])) >>> 0;
        const sum = (r[h] >>> 0) + stirHalf(r, e, 14, 18, 41, false) + choice + (addends[i] >>> 0) + (w[i] >>> 0);
        eCarry = storeHalf(r, d, (r[d] >>> 0) + sum + eCarry);
        aCarry = storeHalf(r, h, sum + stirHalf(r, a, 28, 34, 39, false) + majority + aCarry);
      }
    }
    for (let i = 0; i < 16; i += 2) state[i] += r[i] + storeHalf(state, i + 1, (state[i + 1] >>> 0) + (r[i + 1] >>> 0));
  });
  return bytesOf([...state], length);
}

export const MD5: Digest = { blockSize: 64, of: md5 };
export const SHA1: Digest = { blockSize: 64, of: sha1 };
export const SHA224: Digest = { blockSize: 64, of: (message) => sha256(message, 28) };
export const SHA256: Digest = { blockSize: 64, of: (message) => sha256(message, 32) };
export const SHA384: Digest = { blockSize: 128, of: (message) => sha512(message, 48) };
export const SHA512: Digest = { blockSize: 128, of: (message) => sha512(message, 64) };
