/** The two generators behind Spark's random functions, seeded as Spark seeds them for partition 0. */
import { murmur3Bytes } from "../hashing/murmur3.js";

export interface BitSource {
  /** The next 1 to 32 random bits, as Java's `next` gives them. */
  nextBits(count: number): number;
}

/** Marsaglia's xorshift with the shifts 21, 35 and 4, on the halves of its 64-bit state. */
export class XorShift implements BitSource {
  /** A typed array, so that storing a half never allocates. */
  private readonly state = new Int32Array(2);
  /** The polar method makes normal values in pairs. */
  private spareGaussian = Number.NaN;

  constructor(seed: bigint) {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, seed);
    this.state[0] = murmur3Bytes(0x3c074a61, bytes);
    this.state[1] = murmur3Bytes(this.state[0], bytes);
  }

  nextBits(count: number): number {
    const { state } = this;
    let low = state[0];
    let high = state[1];
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    high ^= (high << 4) | (low >>> 28);
    low ^= low << 4;
    state[0] = low;
    state[1] = high;
    return low & (-1 >>> (32 - count));
  }

  nextDouble(): number {
    return (this.nextBits(26) * 2 ** 27 + this.nextBits(27)) / 2 ** 53;
  }

  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = Number.NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareGaussian = y * factor;
      return x * factor;
    }
  }
}

const WORDS = 624;
const MIDDLE = 397;

/** MT19937, with the seed's high and low halves as its key. */
export class MersenneTwister implements BitSource {
  private readonly words = new Int32Array(WORDS);
  private position = 0;

  constructor(seed: bigint) {
    const { words } = this;
    const key = [Number(BigInt.asIntN(32, seed >> 32n)), Number(BigInt.asIntN(32, seed))];
    const spread = (at: number, factor: number): number => Math.imul(words[at - 1] ^ (words[at - 1] >>> 30), factor);
    words[0] = 19650218;
    for (let at = 1; at < WORDS; at++) words[at] = spread(at, 1812433253) + at;
    // One pass mixes the key in, and a second goes on from where the first stopped.
    for (let step = 0; step < 2 * WORDS - 1; step++) {
      const at = 1 + (step % (WORDS - 1));
      if (step < WORDS) words[at] = (words[at] ^ spread(at, 1664525)) + key[step % 2] + (step % 2);
      else words[at] = (words[at] ^ spread(at, 1566083941)) - at;
      if (at === WORDS - 1) words[0] = words[at];
    }
    words[0] = 0x80000000;
  }

  nextBits(count: number): number {
    const { words, position } = this;
    this.position = (position + 1) % WORDS;
    const joined = (words[position] & 0x80000000) | (words[this.position] & 0x7fffffff);
    let word = words[(position + MIDDLE) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    words[position] = word;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    word ^= word >>> 18;
    return (word >>> (32 - count)) | 0;
  }
}

/** The host's secure generator, read in blocks because each call to it is slow. */
export class HostEntropy implements BitSource {
  private readonly block = new Int32Array(256);
  private unread = 0;

  nextBits(count: number): number {
    if (this.unread === 0) this.unread = crypto.getRandomValues(this.block).length;
    return (this.block[--this.unread] >>> (32 - count)) | 0;
  }
}
