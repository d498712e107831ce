/** Comparing, searching and measuring UTF-8 in place. Each agrees with the helper of the same meaning on strings. */
import { type CharSet, hasCodePoint } from "../regex/char-set.js";
import { claimedSize, validSequenceSize } from "../text/utf8.js";
import type { TextBuffer } from "./text-buffer.js";

const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x01010101;

/** Whether `size` bytes are the same in both. */
export function sameBytes(a: TextBuffer, aStart: number, b: TextBuffer, bStart: number, size: number): boolean {
  let i = 0;
  for (; i + 4 <= size; i += 4) {
    if (a.view.getInt32(aStart + i, true) !== b.view.getInt32(bStart + i, true)) return false;
  }
  for (; i < size; i++) if (a.bytes[aStart + i] !== b.bytes[bStart + i]) return false;
  return true;
}

export function compareByteRanges(
  a: TextBuffer,
  aStart: number,
  aEnd: number,
  b: TextBuffer,
  bStart: number,
  bEnd: number,
): number {
  const size = Math.min(aEnd - aStart, bEnd - bStart);
  for (let i = 0; i < size; i++) {
    const order = a.bytes[aStart + i] - b.bytes[bStart + i];
    if (order !== 0) return order;
  }
  return aEnd - aStart - (bEnd - bStart);
}

/** The position of the first `part` in the text, or -1. It tests eight positions at a time for two of its bytes. */
export function findBytes(
  text: TextBuffer,
  start: number,
  end: number,
  part: TextBuffer,
  partStart: number,
  partEnd: number,
): number {
  const size = partEnd - partStart;
  if (size === 0) return start;
  const { view } = text;
  const last = end - size;
  const gap = Math.min(size - 1, 3);
  const first = Math.imul(part.bytes[partStart], LOW_BITS);
  const second = Math.imul(part.bytes[partStart + gap], LOW_BITS);
  // Words may reach into the next row, but not beyond the buffer.
  const lastWord = Math.min(last, text.size - 12);
  let at = start;
  while (at <= lastWord) {
    at = nextCandidate(view, at, lastWord, gap, first, second);
    if (at > lastWord) break;
    if (sameBytes(text, at, part, partStart, size)) return at;
    at++;
  }
  for (at = Math.max(start, lastWord + 1); at <= last; at++) if (sameBytes(text, at, part, partStart, size)) return at;
  return -1;
}

/** The first position from `start` with one byte there and another `gap` further on, or else one after `last`. */
function nextCandidate(
  view: DataView,
  start: number,
  last: number,
  gap: number,
  first: number,
  second: number,
): number {
  for (let at = start | 0; at <= last; at = (at + 8) | 0) {
    const a = (view.getInt32(at, true) ^ first) | (view.getInt32((at + gap) | 0, true) ^ second);
    const b = (view.getInt32((at + 4) | 0, true) ^ first) | (view.getInt32((at + 4 + gap) | 0, true) ^ second);
    // The lowest byte that is zero sets its top bit here.
    const inA = (a - LOW_BITS) & ~a & HIGH_BITS;
    const inB = (b - LOW_BITS) & ~b & HIGH_BITS;
    if ((inA | inB) === 0) continue;
    // 1 if `inA` is 0, without a branch that could not be predicted.
    const isInB = Math.clz32(inA) >> 5;
    const hits = inA | (inB & -isInB);
    return at + (isInB << 2) + ((31 - Math.clz32(hits & -hits)) >> 3);
  }
  return last + 1;
}

export function countCharactersIn(text: TextBuffer, start: number, end: number): number {
  const { view, bytes } = text;
  let at = start;
  while (at + 4 <= end && (view.getInt32(at, true) & HIGH_BITS) === 0) at += 4;
  let count = at - start;
  for (; at < end; count++) at += bytes[at] < 0x80 ? 1 : claimedSize(bytes[at]);
  return count;
}

/** The position `count` characters after `start`, or `end` if that is sooner. */
export function skipCharactersIn(text: TextBuffer, start: number, end: number, count: number): number {
  if (count >= end - start) return end;
  const { view, bytes } = text;
  let at = start;
  let left = count;
  for (; left >= 4 && (view.getInt32(at, true) & HIGH_BITS) === 0; left -= 4) at += 4;
  for (; left > 0 && at < end; left--) at += bytes[at] < 0x80 ? 1 : claimedSize(bytes[at]);
  return Math.min(at, end);
}

export function skipLeadingSpaces({ bytes }: TextBuffer, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] === 0x20) at++;
  return at;
}

export function skipTrailingSpaces({ bytes }: TextBuffer, start: number, end: number): number {
  let at = end;
  while (at > start && bytes[at - 1] === 0x20) at--;
  return at;
}

/** The size of the character at `at`; -1 if it is not valid, or would be two code units in Java. */
export function characterSizeIn(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const size = validSequenceSize(bytes, at, end);
  return size === 2 || size === 3 ? size : -1;
}

/** Like `characterSizeIn` for a character beyond ASCII, but 0 if it is not in the set. */
export function memberSizeIn(bytes: Uint8Array, at: number, end: number, set: CharSet): number {
  const size = characterSizeIn(bytes, at, end);
  if (size < 0) return size;
  const leading = ((bytes[at] & (0x7f >> size)) << 6) | (bytes[at + 1] & 0x3f);
  return hasCodePoint(set, size === 2 ? leading : (leading << 6) | (bytes[at + 2] & 0x3f)) ? size : 0;
}

/** How far beyond its row a search goes on. */
const LOOKAHEAD = 512;

/** What is known of one part in one column's bytes: it starts nowhere before `next`, and there if `isHit`. */
export interface Lookahead {
  previousEnd: number;
  next: number;
  isHit: boolean;
}

/** For rows that follow one another. One search runs across many of them, which saves starting and ending each. */
export function containsAhead(
  text: TextBuffer,
  start: number,
  end: number,
  part: TextBuffer,
  known: Lookahead,
): boolean {
  const size = part.length;
  const follows = start === known.previousEnd;
  known.previousEnd = end;
  if (!follows || known.next < start || (!known.isHit && known.next + size <= end)) {
    const limit = follows ? Math.min(end + LOOKAHEAD, text.size) : end;
    const found = findBytes(text, start, limit, part, 0, size);
    known.isHit = found >= 0;
    known.next = found >= 0 ? found : limit - size + 1;
  }
  return known.isHit && known.next + size <= end;
}

/** A position from `start` to `end` with no byte in the ASCII range before it; as a rule that of the first one. */
export function skipToRange(text: TextBuffer, start: number, end: number, lowest: number, highest: number): number {
  const { view } = text;
  const toLowest = Math.imul(0x80 - lowest, LOW_BITS);
  const pastHighest = Math.imul(0x7f - highest, LOW_BITS);
  const last = Math.min(end, text.size - 15);
  let at = start | 0;
  for (; at < last; at = (at + 16) | 0) {
    // Sixteen bytes need one branch, where a byte at a time would end in one that cannot be predicted.
    let word = view.getInt32(at, true) & 0x7f7f7f7f;
    let hits = gather((word + toLowest) & ~(word + pastHighest));
    word = view.getInt32((at + 4) | 0, true) & 0x7f7f7f7f;
    hits |= gather((word + toLowest) & ~(word + pastHighest)) << 4;
    word = view.getInt32((at + 8) | 0, true) & 0x7f7f7f7f;
    hits |= gather((word + toLowest) & ~(word + pastHighest)) << 8;
    word = view.getInt32((at + 12) | 0, true) & 0x7f7f7f7f;
    hits |= gather((word + toLowest) & ~(word + pastHighest)) << 12;
    if (hits !== 0) return Math.min(at + 31 - Math.clz32(hits & -hits), end);
  }
  return Math.min(at, end);
}

/** The top bits of a word's four bytes, as four adjacent bits. */
function gather(word: number): number {
  return Math.imul(word & HIGH_BITS, 0x00204081) >>> 28;
}
