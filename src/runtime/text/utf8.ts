/**
 * Conversions between strings and UTF-8. A Spark string is any sequence of bytes, so a byte that is not part of a
 * valid character becomes the lone surrogate U+DC00 + byte, and turns back into that byte when it is written.
 */

const ESCAPE_BASE = 0xdc00;
const QUESTION_MARK = 0x3f;
/** Up to this many bytes, a loop is faster than a call into the host's decoder. */
const LONGEST_SHORT_TEXT = 32;
/** The same for text that is not ASCII. */
const LONGEST_SHORT_MIXED = 96;

const fromCharCode = String.fromCharCode;
let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Whether a code point stands for a byte that is not valid UTF-8. */
export function isEscapedByte(codePoint: number): boolean {
  return codePoint >= ESCAPE_BASE + 0x80 && codePoint <= ESCAPE_BASE + 0xff;
}

/** Whether the code units at `at` and after it form one supplementary character. */
export function isSurrogatePair(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xd800 && (text.charCodeAt(at + 1) & 0xfc00) === 0xdc00;
}

export function utf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) continue;
    if (unit < 0x800) length += 1;
    else if ((unit & 0xf800) !== 0xd800) length += 2;
    else if (isSurrogatePair(text, i)) {
      length += 2;
      i++;
    }
  }
  return length;
}

export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(utf8Length(text));
  writeUtf8(text, bytes, 0);
  return bytes;
}

/** Writes `text` from `at` and returns where it ends. Three bytes for each code unit are always room enough. */
export function writeUtf8(text: string, bytes: Uint8Array, at: number): number {
  const length = text.length;
  for (let i = 0; i < length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80) return writeMultibyte(text, i, bytes, at + i);
    bytes[at + i] = unit;
  }
  return at + length;
}

function writeMultibyte(text: string, from: number, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let i = from; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) {
      bytes[at++] = unit;
    } else if (unit < 0x800) {
      bytes[at++] = 0xc0 | (unit >> 6);
      bytes[at++] = 0x80 | (unit & 0x3f);
    } else if ((unit & 0xf800) !== 0xd800) {
      bytes[at++] = 0xe0 | (unit >> 12);
      bytes[at++] = 0x80 | ((unit >> 6) & 0x3f);
      bytes[at++] = 0x80 | (unit & 0x3f);
    } else if (isSurrogatePair(text, i)) {
      const point = 0x10000 + ((unit & 0x3ff) << 10) + (text.charCodeAt(++i) & 0x3ff);
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
      bytes[at++] = 0x80 | (point & 0x3f);
    } else {
      // Java writes a question mark for half a pair.
      bytes[at++] = isEscapedByte(unit) ? unit - ESCAPE_BASE : QUESTION_MARK;
    }
  }
  return at;
}

export function decodeUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): string {
  if (end - start > LONGEST_SHORT_MIXED) return decodeLong(bytes, start, end);
  for (let i = start; i < end; i++) if (bytes[i] >= 0x80) return decodeExactly(bytes, start, end);
  return end - start > LONGEST_SHORT_TEXT ? decodeLong(bytes, start, end) : decodeAscii(bytes, start, end);
}

/** One call with many arguments makes one flat string, which is much cheaper than appending characters. */
function decodeAscii(b: Uint8Array, start: number, end: number): string {
  let text = "";
  let i = start;
  for (; end - i >= 8; i += 8) {
    text += fromCharCode(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7]);
  }
  switch (end - i) {
    case 1:
      return text + fromCharCode(b[i]);
    case 2:
      return text + fromCharCode(b[i], b[i + 1]);
    case 3:
      return text + fromCharCode(b[i], b[i + 1], b[i + 2]);
    case 4:
      return text + fromCharCode(b[i], b[i + 1], b[i + 2], b[i + 3]);
    case 5:
      return text + fromCharCode(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4]);
    case 6:
      return text + fromCharCode(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5]);
    case 7:
      return text + fromCharCode(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6]);
    default:
      return text;
  }
}

function decodeLong(bytes: Uint8Array, start: number, end: number): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(bytes.subarray(start, end));
  return text.includes("\ufffd") ? decodeExactly(bytes, start, end) : text;
}

function decodeExactly(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; ) {
    const units: number[] = [];
    // A call takes only so many arguments.
    for (const stop = Math.min(at + 4096, end); at < stop; ) {
      const lead = bytes[at++];
      if (lead < 0x80) units.push(lead);
      else if (lead >= 0xc2 && lead < 0xe0 && at < end && bytes[at] >> 6 === 2)
        units.push(((lead & 0x1f) << 6) | (bytes[at++] & 0x3f));
      else {
        const size = validSequenceSize(bytes, at - 1, end);
        let point = size === 0 ? ESCAPE_BASE + lead : lead & (0x7f >> size);
        for (let i = 1; i < size; i++) point = (point << 6) | (bytes[at++] & 0x3f);
        if (size < 4) units.push(point);
        else units.push(0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff));
      }
    }
    text += fromCharCode(...units);
  }
  return text;
}

/** How many bytes a character that starts with this byte claims. A byte that cannot start one stands alone. */
export function claimedSize(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The size of the multibyte character at `at`, or 0 if there is no valid one. */
export function validSequenceSize(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  const size = claimedSize(lead);
  if (size === 1 || at + size > end) return 0;
  // The second byte's range rules out overlong forms, surrogates and what lies beyond U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return 0;
  for (let i = 2; i < size; i++) {
    if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  }
  return size;
}
