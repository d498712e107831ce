/** JSON's smallest parts, over UTF-8 bytes. A scanning function gives the position after its part, or `INVALID`. */
import { limitExceeded } from "../../limits.js";
import { decodeUtf8, writeUtf8 } from "../text/utf8.js";
import { asJavaString } from "../text/validity.js";

/** What a reader accepts beyond standard JSON. */
export interface Dialect {
  readonly allowComments: boolean;
  readonly allowUnquotedFieldNames: boolean;
  readonly allowSingleQuotes: boolean;
  readonly allowNumericLeadingZeros: boolean;
  readonly allowNonNumericNumbers: boolean;
  readonly allowBackslashEscapingAnyCharacter: boolean;
  readonly allowUnquotedControlChars: boolean;
}

export const STANDARD: Dialect = {
  allowComments: false,
  allowUnquotedFieldNames: false,
  allowSingleQuotes: false,
  allowNumericLeadingZeros: false,
  allowNonNumericNumbers: false,
  allowBackslashEscapingAnyCharacter: false,
  allowUnquotedControlChars: false,
};

/** The dialect of the functions that Spark took over from Hive, which have no options. */
export const HIVE: Dialect = { ...STANDARD, allowSingleQuotes: true, allowUnquotedControlChars: true };

export const INVALID = -1;

export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;

/** To Spark, a document with deeper nesting or a longer number is malformed. That also bounds our recursion. */
export const DEEPEST = 1000;
const MOST_DIGITS = 1000;

/** Whether a container may open inside `depth` others. */
export function mayNest(depth: number, nesting: number): boolean {
  if (depth >= nesting) limitExceeded("nesting", nesting, "The depth of a JSON document");
  return depth < DEEPEST;
}

export function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

export function isWordByte(byte: number): boolean {
  const lower = byte | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || isDigit(byte) || byte === 0x5f || byte >= 0x7f;
}

export function spaceEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && isSpace(bytes[at])) at++;
  return at;
}

function digitsEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && isDigit(bytes[at])) at++;
  return at;
}

/** `start` is at the sign or the first digit. */
export function numberEnd(bytes: Uint8Array, start: number, end: number, leadingZeros: boolean): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = digitsEnd(bytes, first, end);
  if (at === first || (bytes[first] === ZERO && at > first + 1 && !leadingZeros)) return INVALID;
  let digits = at - first;
  if (at < end && bytes[at] === 0x2e) {
    const fraction = at + 1;
    at = digitsEnd(bytes, fraction, end);
    if (at === fraction) return INVALID;
    digits += at - fraction;
  }
  if (at < end && (bytes[at] | 0x20) === 0x65) {
    const signed = at + 1 < end && (bytes[at + 1] === MINUS || bytes[at + 1] === 0x2b);
    const exponent = at + (signed ? 2 : 1);
    at = digitsEnd(bytes, exponent, end);
    if (at === exponent) return INVALID;
    digits += at - exponent;
  }
  return digits > MOST_DIGITS ? INVALID : at;
}

export function isInteger(bytes: Uint8Array, start: number, end: number): boolean {
  return digitsEnd(bytes, start + 1, end) === end;
}

/** For an ASCII `word` that no letter or digit may follow. */
export function wordEnd(bytes: Uint8Array, start: number, end: number, word: string): number {
  const after = start + word.length;
  if (after > end) return INVALID;
  for (let i = 0; i < word.length; i++) if (bytes[start + i] !== word.charCodeAt(i)) return INVALID;
  return after < end && isWordByte(bytes[after]) ? INVALID : after;
}

/** `start` is at the opening quote. */
export function stringEnd(bytes: Uint8Array, start: number, end: number, dialect: Dialect): number {
  const quote = bytes[start];
  for (let at = start + 1; at < end; at++) {
    const byte = bytes[at];
    if (byte === quote) return at + 1;
    if (byte === BACKSLASH) {
      if (!isEscape(bytes, ++at, end, dialect)) return INVALID;
    } else if (byte < 0x20 && !dialect.allowUnquotedControlChars) return INVALID;
  }
  return INVALID;
}

/** `at` is just after the backslash. */
function isEscape(bytes: Uint8Array, at: number, end: number, dialect: Dialect): boolean {
  if (at >= end) return false;
  const letter = String.fromCharCode(bytes[at]);
  if (letter === "u") return at + 4 < end && [1, 2, 3, 4].every((offset) => isHexDigit(bytes[at + offset]));
  if (letter === "'" && dialect.allowSingleQuotes) return true;
  return '"\\/bfnrt'.includes(letter) || dialect.allowBackslashEscapingAnyCharacter;
}

function isHexDigit(byte: number): boolean {
  return isDigit(byte) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x66);
}

/** Whether these bytes are ASCII without escapes, and so stand for themselves. */
export function isPlain(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === BACKSLASH || bytes[at] > 0x7f) return false;
  return true;
}

/** The text between the quotes of a valid string. An escape may leave a lone surrogate in it. */
export function decodeString(bytes: Uint8Array, start: number, end: number): string {
  const text = decodeUtf8(bytes, start, end);
  return isPlain(bytes, start, end) ? text : asJavaString(text).replace(/\\(u.{4}|.)/gs, unescapeOne);
}

function unescapeOne(_match: string, escaped: string): string {
  if (escaped.length > 1) return String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
  return "\b\f\n\r\t"["bfnrt".indexOf(escaped)] ?? escaped;
}

/** The bytes of the text that was encoded last. Readers never call out, so no two documents are open at once. */
export interface Scratch {
  bytes: Uint8Array;
  end: number;
}

const LARGEST_KEPT = 1 << 20;
/** Below this length, a loop is faster than a call into the host's encoder. */
const SHORTEST_FOR_HOST = 40;
let encoder: InstanceType<typeof TextEncoder> | undefined;
const scratch: Scratch = { bytes: new Uint8Array(0), end: 0 };

export function encodeToScratch(text: string): Scratch {
  const size = text.length * 3;
  const target = size > LARGEST_KEPT ? { bytes: new Uint8Array(size), end: 0 } : scratch;
  if (target.bytes.length < size) target.bytes = new Uint8Array(Math.max(size * 2, 4096));
  encoder ??= new TextEncoder();
  const isAscii = text.length >= SHORTEST_FOR_HOST && encoder.encodeInto(text, target.bytes).written === text.length;
  target.end = isAscii ? text.length : writeUtf8(text, target.bytes, 0);
  return target;
}
