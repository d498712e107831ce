/** Letter case on UTF-8 bytes: ASCII a word at a time, and other letters through what the string helpers say of them. */
import { lowerCase, upperCase } from "../text/letter-case.js";
import { decodeUtf8 } from "../text/utf8.js";
import { appendString, type TextBuffer } from "./text-buffer.js";

/** Marks a character whose case takes the whole string to decide, or has another size. */
const IRREGULAR = 1;
const CAPITAL_SIGMA = 0x3a3;

export interface CaseMapping {
  /** The first of the 26 ASCII letters that change. */
  readonly first: number;
  readonly convert: (text: string) => string;
  /** By code point of two or three bytes; 0 until it is first met. */
  table: Uint16Array | undefined;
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
  for (; at < wordsEnd; at = (at + 4) | 0) {
    const word = from.getInt32(at, true);
    if ((word & 0x80808080) !== 0) break;
    // The top bit of each byte tells whether it is one of the letters, and moves down to the bit that flips its case.
    to.setInt32((at + shift) | 0, word ^ (((word + toFirst) & ~(word + toPastLast) & 0x80808080) >>> 2), true);
  }
  if (at >= end || convertBytes(target.bytes, shift, source.bytes, at, end, mapping)) target.length = end + shift;
  else appendString(target, mapping.convert(decodeUtf8(source.bytes, start, end)));
}

/** False if it meets a character that it cannot convert in place. */
function convertBytes(
  to: Uint8Array,
  shift: number,
  from: Uint8Array,
  start: number,
  end: number,
  mapping: CaseMapping,
): boolean {
  for (let at = start; at < end; ) {
    const lead = from[at];
    if (lead < 0x80) {
      to[shift + at++] = (lead - mapping.first) >>> 0 < 26 ? lead ^ 0x20 : lead;
      continue;
    }
    const size = lead < 0xe0 ? 2 : 3;
    if (lead < 0xc2 || lead > 0xef || at + size > end) return false;
    const second = from[at + 1] ^ 0x80;
    const third = size === 3 ? from[at + 2] ^ 0x80 : 0;
    const point = size === 2 ? ((lead & 0x1f) << 6) | second : ((lead & 0xf) << 12) | (second << 6) | third;
    if ((second | third) > 0x3f || (size === 3 && point < 0x800)) return false;
    const mapped = mapping.table?.[point] || learn(point, mapping);
    if (mapped === IRREGULAR) return false;
    to[shift + at++] = size === 2 ? 0xc0 | (mapped >> 6) : 0xe0 | (mapped >> 12);
    if (size === 3) to[shift + at++] = 0x80 | ((mapped >> 6) & 0x3f);
    to[shift + at++] = 0x80 | (mapped & 0x3f);
  }
  return true;
}

function learn(point: number, mapping: CaseMapping): number {
  const converted = mapping.convert(String.fromCharCode(point));
  const mapped = converted.charCodeAt(0);
  const keepsSize = converted.length === 1 && mapped >= 0x80 && mapped < 0x800 === point < 0x800;
  const needsContext = (point & 0xf800) === 0xd800 || (point === CAPITAL_SIGMA && mapping === LOWER);
  mapping.table ??= new Uint16Array(0x10000);
  mapping.table[point] = keepsSize && !needsContext ? mapped : IRREGULAR;
  return mapping.table[point];
}
