/** Counting and cutting by character. Without surrogates, a character is a code unit and JavaScript does the work. */
import { claimedSize, decodeUtf8, encodeUtf8, isSurrogatePair, utf8Length } from "./utf8.js";
import { asJavaString, isValidUtf8, rejoinBytes } from "./validity.js";

/** The length that takes the rest of a string. */
export const TO_THE_END = 0x7fffffff;

/** What `Character.isWhitespace` accepts, as the members of a class in a RegExp. */
export const JAVA_WHITE_SPACE = "\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000";

const SURROGATE = /[\ud800-\udfff]/;
/** Up to this many code units, a loop is faster than entering a regular expression. */
const LONGEST_LOOP = 16;

export function hasSurrogates(text: string): boolean {
  return text.length > LONGEST_LOOP ? SURROGATE.test(text) : hasSurrogatesBefore(text, text.length);
}

function hasSurrogatesBefore(text: string, end: number): boolean {
  for (let i = 0; i < end; i++) {
    if ((text.charCodeAt(i) & 0xf800) === 0xd800) return true;
  }
  return false;
}

/** Spark believes a first byte about the size of its character, whatever follows it. */
export function splitCharacters(text: string): string[] {
  if (isValidUtf8(text)) return Array.from(text);
  const bytes = encodeUtf8(text);
  const characters: string[] = [];
  for (let at = 0; at < bytes.length; at += claimedSize(bytes[at])) {
    characters.push(decodeUtf8(bytes, at, Math.min(at + claimedSize(bytes[at]), bytes.length)));
  }
  return characters;
}

/** Something to index by character: the text itself, if that will do. */
export function byCharacter(text: string): string | readonly string[] {
  return hasSurrogates(text) ? splitCharacters(text) : text;
}

export function joinCharacters(characters: readonly string[]): string {
  return rejoinBytes(characters.join(""));
}

/** The index of the code unit that lies `count` characters after `from` in valid text, or else the text's end. */
export function skipCharacters(text: string, from: number, count: number): number {
  let at = from;
  for (let left = count; left > 0 && at < text.length; left--) at += isSurrogatePair(text, at) ? 2 : 1;
  return at;
}

export function stringLength(text: string): number {
  return hasSurrogates(text) ? countCharacters(text) : text.length;
}

function countCharacters(text: string): number {
  if (!isValidUtf8(text)) return splitCharacters(text).length;
  let count = 0;
  for (let at = 0; at < text.length; at += isSurrogatePair(text, at) ? 2 : 1) count++;
  return count;
}

export function stringBitLength(text: string): number {
  return (utf8Length(text) * 8) | 0;
}

/** Where a SQL position lies, counted from 0. Position 0 reads as 1, and a negative one counts from the end. */
export function startOf(position: number, size: number): number {
  return position > 0 ? position - 1 : position < 0 ? size + position : 0;
}

export function substring(text: string, position: number, length: number): string {
  const start = startOf(position, text.length);
  const end = length >= text.length - start ? text.length : start + length;
  const isWide = position >= 0 && end <= LONGEST_LOOP ? hasSurrogatesBefore(text, end) : hasSurrogates(text);
  if (isWide) return wideSubstring(text, position, length);
  return end > start && end > 0 ? text.slice(Math.max(start, 0), end) : "";
}

function wideSubstring(text: string, position: number, length: number): string {
  const wanted = startOf(position, position < 0 ? countCharacters(text) : 0);
  const start = Math.max(wanted, 0);
  const end = Math.max(wanted + length, start);
  if (!isValidUtf8(text)) return joinCharacters(splitCharacters(text).slice(start, end));
  const from = skipCharacters(text, 0, start);
  return text.slice(from, skipCharacters(text, from, end - start));
}

export function lastCharacters(text: string, count: number): string {
  return count > 0 ? substring(text, -count, TO_THE_END) : "";
}

export function reverseString(text: string): string {
  if (hasSurrogates(text)) return joinCharacters(splitCharacters(text).reverse());
  let reversed = "";
  for (let i = text.length - 1; i >= 0; i--) reversed += text[i];
  return reversed;
}

export function codePointOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

export function firstCodePoint(text: string): number {
  if (text === "") return 0;
  const unit = text.charCodeAt(0);
  return unit < 0xd800 ? unit : codePointOf(asJavaString(text));
}

/** Only the lowest byte of the code counts. */
export function latin1Character(code: bigint): string {
  return code < 0n ? "" : String.fromCharCode(Number(code & 0xffn));
}
