/** Letter case on UTF-8 bytes: ASCII a word at a time, and other letters through what the string helpers say of them. */
import { lowerCase, upperCase } from "../text/letter-case.js";
import { decodeUtf8, encodeUtf8 } from "../text/utf8.js";
import { appendString, type TextBuffer } from "./text-buffer.js";

/** Marks a character whose case takes the whole string to decide, or has another size. */
const IRREGULAR = 1;
const CAPITAL_SIGMA = 0x3a3;

export interface CaseMapping {
  /** The first of the 26 ASCII letters that change. */
  readonly first: number;
  readonly convert: (text: string) => string;
  /** The bytes that a code point of two or three bytes turns into; 0 until it is first met. */
  table: Int32Array | undefined;
}

const UPPER: CaseMapping = { first: 0x61, convert: upperCase, table: undefined };
const LOWER: CaseMapping = { first: 0x41, convert: lowerCase, table: undefined };

export function appendUpperCase(target: TextBuffer, source: TextBuffer, start: number, end: number): void {
  appendInCase(target, source, start, end, UPPER);
}

export function appendLowerCase(target: TextBuffer, source: TextBuffer, start: number, end: number): void {
  appendInCase(target, source, start, end, LOWER);
}

function appendInCase(target: TextBuffer, source: TextBuffer, start: number, end: number, mapping: CaseMapping): void {
  const shift = target.reserve(end - start) - start;
  const toFirst = Math.imul(0x80 - mapping.first, 0x01010101);
  const toPastLast = Math.imul(0x80 - mapping.first - 26, 0x01010101);
  const from = source.view;
  const to = target.view;
  const wordsEnd = Math.min(end | 0, source.size - 3);
  let at = start;
  while (at < wordsEnd) {
    const word = from.getInt32(at, true);
    const high = word & 0x80808080;
    if ((word & 0x80) === 0) {
      // The top bit of each byte tells whether it is one of the letters, and moves down to the bit that flips its case.
      to.setInt32((at + shift) | 0, word ^ (((word + toFirst) & ~(word + toPastLast) & 0x80808080) >>> 2), true);
      at = (at + (high === 0 ? 4 : (31 - Math.clz32(high & -high)) >> 3)) | 0;
      continue;
    }
    let point = ((word & 0x1f) << 6) | ((word >> 8) & 0x3f);
    let next = (at + 2) | 0;
    if ((word & 0xc0e0) !== 0x80c0) {
      point = (point << 6) | ((word >> 16) & 0x3f);
      next = (at + 3) | 0;
      if ((word & 0xc0c0f0) !== 0x8080e0 || point < 0x800) break;
    }
    const mapped = mapping.table?.[point] || learn(point, mapping);
    if (mapped === IRREGULAR || next > end) break;
    to.setInt32((at + shift) | 0, mapped, true);
    at = next;
  }
  if (at >= end) target.length = end + shift;
  else appendString(target, mapping.convert(decodeUtf8(source.bytes, start, end)));
}

function learn(point: number, mapping: CaseMapping): number {
  const bytes = encodeUtf8(mapping.convert(String.fromCharCode(point)));
  const keepsSize = bytes.length === (point < 0x800 ? 2 : 3);
  const needsContext = (point & 0xf800) === 0xd800 || (point === CAPITAL_SIGMA && mapping === LOWER);
  mapping.table ??= new Int32Array(0x10000);
  mapping.table[point] = keepsSize && !needsContext ? bytes.reduceRight((word, byte) => (word << 8) | byte) : IRREGULAR;
  return mapping.table[point];
}
