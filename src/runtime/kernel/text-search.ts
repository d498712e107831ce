/** Comparing, searching, replacing and measuring UTF-8 in place. Each agrees with the helper of the same meaning on strings. */
import { type CharSet, hasCodePoint } from "../regex/char-set.js";
import { claimedSize, validSequenceSize } from "../text/utf8.js";
import { appendRange, type TextBuffer } from "./text-buffer.js";

const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x01010101;
/** Masking with it tells V8 that a position has no sign, and that a few more cannot overflow. */
const MAX_POSITION = 2 ** 30 - 1;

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

// These two are constants, since V8 tests before each call that a declared function has not been replaced.

/** Sets the top bit of the lowest byte that is zero, and of none before it. */
const zeroBytes = (word: number): number => (word - LOW_BITS) & ~word;

/** The top bits of the eight bytes of two words, next to each other. */
const topBits = (first: number, second: number): number =>
  Math.imul(((first & HIGH_BITS) >>> 4) | (second & HIGH_BITS), 0x00204081) >>> 24;

/** The position of the first `part` in the text, or -1. It tests sixteen positions at a time for two of its bytes. */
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
  const gap = Math.min(size - 1, 3) & 3;
  const first = Math.imul(part.bytes[partStart], LOW_BITS);
  const second = Math.imul(part.bytes[partStart + gap], LOW_BITS);
  // Words may reach into the next row, but not beyond the buffer.
  const lastBlock = Math.min(last, text.size - 20, MAX_POSITION);
  let next = start | 0;
  while (next <= lastBlock) {
    const at = next & MAX_POSITION;
    const a = zeroBytes((view.getInt32(at, true) ^ first) | (view.getInt32(at + gap, true) ^ second));
    const b = zeroBytes((view.getInt32(at + 4, true) ^ first) | (view.getInt32(at + gap + 4, true) ^ second));
    const c = zeroBytes((view.getInt32(at + 8, true) ^ first) | (view.getInt32(at + gap + 8, true) ^ second));
    const d = zeroBytes((view.getInt32(at + 12, true) ^ first) | (view.getInt32(at + gap + 12, true) ^ second));
    next = at + 16;
    if (((a | b | c | d) & HIGH_BITS) === 0) continue;
    const hits = topBits(a, b) | (topBits(c, d) << 8);
    const candidate = at + 31 - Math.clz32(hits & -hits);
    if (candidate > last) return -1;
    if (sameBytes(text, candidate, part, partStart, size)) return candidate;
    next = candidate + 1;
  }
  for (; next <= last; next++) if (sameBytes(text, next, part, partStart, size)) return next;
  return -1;
}

/** The position of the first byte beyond ASCII, or `end`. */
export function skipAscii({ bytes, view }: TextBuffer, start: number, end: number): number {
  let at = start;
  while (at + 4 <= end && (view.getInt32(at, true) & HIGH_BITS) === 0) at += 4;
  while (at < end && bytes[at] < 0x80) at++;
  return at;
}

export function countCharactersIn(text: TextBuffer, start: number, end: number): number {
  const { bytes } = text;
  let at = skipAscii(text, start, end);
  let count = at - start;
  for (; at < end; count++) at += bytes[at] < 0x80 ? 1 : claimedSize(bytes[at]);
  return count;
}

/** `locateString` from the first character, for a part that is not empty. */
export function locateBytes(text: TextBuffer, start: number, end: number, part: TextBuffer): number {
  let count = 1;
  // A broken character may claim the bytes where the part was found, and then the search goes on after it.
  for (let at = start; ; ) {
    const found = findBytes(text, at, end, part, 0, part.length);
    if (found < 0) return 0;
    const ascii = skipAscii(text, at, found);
    count += ascii - at;
    for (at = ascii; at < found; count++) at += claimedSize(text.bytes[at]);
    if (at === found) return count;
  }
}

/** `replaceString`, for a part that is not empty. */
export function appendReplaced(
  target: TextBuffer,
  text: TextBuffer,
  start: number,
  end: number,
  part: TextBuffer,
  replacement: TextBuffer,
): void {
  for (let at = start; ; ) {
    const found = findBytes(text, at, end, part, 0, part.length);
    appendRange(target, text, at, found < 0 ? end : found);
    if (found < 0) return;
    appendRange(target, replacement, 0, replacement.length);
    at = found + part.length;
  }
}

/** The position `count` characters after `start`, or `end` if that is sooner. */
export function skipCharactersIn(text: TextBuffer, start: number, end: number, count: number): number {
  if (count >= end - start) return end;
  const { view, bytes } = text;
  let at = start;
  let left = count;
  for (; left >= 4 && (view.getInt32(at, true) & HIGH_BITS) === 0; left -= 4) at += 4;
  for (; left > 0 && at < end; left--) at += bytes[at] < 0x80 ? 1 : claimedSize(bytes[at]);
  return Math.min(at | 0, end | 0);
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

/** What is known of one part in one column's bytes: from `start` on, it ends nowhere before `end`, and there if `isHit`. */
export interface Lookahead {
  start: number;
  end: number;
  isHit: boolean;
}

/**
 * For a row that `known` does not rule out. One search runs across the rows that follow, which saves starting and
 * ending each. Rows that come out of order get a search of their own.
 */
export function containsAhead(
  text: TextBuffer,
  start: number,
  end: number,
  part: TextBuffer,
  known: Lookahead,
): boolean {
  const size = part.length;
  if (!known.isHit || start < known.start || start > known.end - size) {
    const follows = start >= known.start && start < known.end + 64;
    const limit = follows ? Math.min(end + LOOKAHEAD, text.size) : end;
    const found = findBytes(text, start, limit, part, 0, size);
    known.start = start;
    known.isHit = found >= 0;
    known.end = found >= 0 ? found + size : limit + 1;
  }
  return known.isHit && known.end <= end;
}
