import type { Value } from "../../types/values.js";
import { checkValueSize } from "../size.js";
import { type BitSource, HostEntropy, MersenneTwister, XorShift } from "./generators.js";

const ALPHANUMERICS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

let entropy: HostEntropy | undefined;

/** For calls without a seed, whose values nobody can expect to see again. */
export function hostEntropy(): BitSource {
  entropy ??= new HostEntropy();
  return entropy;
}

export function seededXorShift(seed: bigint): XorShift {
  return new XorShift(seed);
}

export function unseededXorShift(): XorShift {
  const source = hostEntropy();
  return new XorShift((BigInt(source.nextBits(32)) << 32n) + BigInt(source.nextBits(32)));
}

export function seededTwister(seed: bigint): BitSource {
  return new MersenneTwister(seed);
}

export function drawDouble(generator: XorShift): number {
  return generator.nextDouble();
}

export function drawGaussian(generator: XorShift): number {
  return generator.nextGaussian();
}

export function drawBetween(generator: XorShift, low: number, high: number): number {
  return low + (high - low) * generator.nextDouble();
}

export function drawAlphanumerics(generator: XorShift, length: number, valueSize: number): string {
  checkValueSize(length, valueSize, "randstr");
  let text = "";
  for (let i = 0; i < length; i++) text += ALPHANUMERICS[Math.abs(generator.nextBits(32) % ALPHANUMERICS.length)];
  return text;
}

/** Version 4, variant 1. */
export function drawUuid(source: BitSource): string {
  const first = hexWord(source.nextBits(32));
  const second = hexWord((source.nextBits(32) & 0xffff0fff) | 0x4000);
  const third = hexWord((source.nextBits(32) & 0x3fffffff) | 0x80000000);
  const last = hexWord(source.nextBits(32));
  return `${first}-${second.slice(0, 4)}-${second.slice(4)}-${third.slice(0, 4)}-${third.slice(4)}${last}`;
}

function hexWord(word: number): string {
  return (word >>> 0).toString(16).padStart(8, "0");
}

/** The inside-out form of the Fisher-Yates shuffle. */
export function drawPermutation(source: BitSource, elements: readonly Value[]): Value[] {
  const shuffled = elements.slice();
  for (let i = 0; i < elements.length; i++) {
    const other = drawBelow(source, i + 1);
    shuffled[i] = shuffled[other];
    shuffled[other] = elements[i];
  }
  return shuffled;
}

/** As Java's `nextInt(bound)`: draws again where the remainder would favour small values. */
function drawBelow(source: BitSource, bound: number): number {
  if ((bound & -bound) === bound) return Math.floor((bound * source.nextBits(31)) / 2 ** 31);
  for (;;) {
    const bits = source.nextBits(31);
    const value = bits % bound;
    if (bits - value + bound <= 2 ** 31) return value;
  }
}

export interface RowCounter {
  count: number;
}

export function newRowCounter(): RowCounter {
  return { count: 0 };
}

export function nextRowId(counter: RowCounter): bigint {
  return BigInt(counter.count++);
}
