/** Finding and replacing plain text. Spark compares bytes, which matters only if what is sought is not valid UTF-8. */
import { fail } from "../../errors.js";
import { memoize } from "../cache.js";
import { checkValueSize } from "../size.js";
import { codePointOf, hasSurrogates, skipCharacters, splitCharacters, stringLength } from "./characters.js";
import { asJavaString, fromByteString, isValidUtf8, rejoinBytes, toByteString } from "./validity.js";

export function containsString(text: string, part: string): boolean {
  return isValidUtf8(part) ? text.includes(part) : toByteString(text).includes(toByteString(part));
}

export function startsWithString(text: string, part: string): boolean {
  return isValidUtf8(part) ? text.startsWith(part) : toByteString(text).startsWith(toByteString(part));
}

export function endsWithString(text: string, part: string): boolean {
  return isValidUtf8(part) ? text.endsWith(part) : toByteString(text).endsWith(toByteString(part));
}

/** The position of the first `part` at or after `start`, both counted from 1, or else 0. */
export function locateString(part: string, text: string, start: number): number {
  if (start < 1) return 0;
  if (part === "") return 1;
  if (!hasSurrogates(text)) return text.indexOf(part, start - 1) + 1;
  if (!isValidUtf8(text) || !isValidUtf8(part)) return allPositions(text, part).find((at) => at >= start) ?? 0;
  const found = text.indexOf(part, skipCharacters(text, 0, start - 1));
  return found < 0 ? 0 : stringLength(text.slice(0, found)) + 1;
}

/** A negative `start` counts from the end and searches backwards. Occurrences may overlap. */
export function locateOccurrence(text: string, part: string, start: number, occurrence: number): number {
  if (occurrence <= 0) {
    fail("INVALID_PARAMETER_VALUE.OCCURRENCE", `The occurrence for instr must be positive, but is ${occurrence}.`);
  }
  if (part === "") return 1;
  if (start === 0) return 0;
  const positions = allPositions(text, part);
  if (start > 0) return positions.filter((at) => at >= start).at(occurrence - 1) ?? 0;
  const last = stringLength(text) + start + 1;
  return positions.filter((at) => at <= last).at(-occurrence) ?? 0;
}

function allPositions(text: string, part: string): number[] {
  const positions: number[] = [];
  if (!hasSurrogates(text)) {
    for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) positions.push(at + 1);
    return positions;
  }
  const bytes = toByteString(text);
  const sought = toByteString(part);
  let at = 0;
  for (const [index, character] of splitCharacters(text).entries()) {
    if (bytes.startsWith(sought, at)) positions.push(index + 1);
    at += toByteString(character).length;
  }
  return positions;
}

export function findInSet(item: string, list: string): number {
  return list.split(",").indexOf(item) + 1;
}

export function replaceString(text: string, search: string, replacement: string, limit: number): string {
  if (search === "") return text;
  if (isValidUtf8(search)) return replaceCodeUnits(text, search, replacement, limit);
  return fromByteString(replaceCodeUnits(toByteString(text), toByteString(search), toByteString(replacement), limit));
}

function replaceCodeUnits(text: string, search: string, replacement: string, limit: number): string {
  let found = text.indexOf(search);
  if (found < 0) return text;
  let result = "";
  let from = 0;
  for (; found >= 0; found = text.indexOf(search, from)) {
    result += text.slice(from, found) + replacement;
    from = found + search.length;
    if (result.length > from) checkValueSize(result.length, limit, "replace");
  }
  result += text.slice(from);
  return isValidUtf8(text) && isValidUtf8(replacement) ? result : rejoinBytes(result);
}

/** What lies before the nth delimiter, or after the nth from the end. Delimiters may overlap. */
export function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  if (!isValidUtf8(delimiter)) {
    return fromByteString(substringIndex(toByteString(text), toByteString(delimiter), count));
  }
  let at = count > 0 ? -1 : text.length;
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0) at = text.indexOf(delimiter, at + 1);
    else at = at === 0 ? -1 : text.lastIndexOf(delimiter, at - 1);
    if (at < 0) return text;
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + delimiter.length);
}

export function splitPart(source: string, separator: string, position: number): string {
  if (position === 0) fail("INVALID_INDEX_OF_ZERO", "split_part counts parts from 1, or from -1 at the end, not 0.");
  if (separator === "") return Math.abs(position) === 1 ? source : "";
  const text = asJavaString(source);
  const delimiter = asJavaString(separator);
  if (position < 0) return text.split(delimiter).at(position) ?? "";
  let start = 0;
  for (let part = 1; part < position; part++) {
    const found = text.indexOf(delimiter, start);
    if (found < 0) return "";
    start = found + delimiter.length;
  }
  const end = text.indexOf(delimiter, start);
  return end < 0 ? text.slice(start) : text.slice(start, end);
}

/** The replacement for each code point that has one. */
export type Translation = ReadonlyMap<number, string>;

const translations = memoize((key: string): Translation => {
  const [from, to]: string[] = JSON.parse(key);
  const replacements = Array.from(to);
  const translation = new Map<number, string>();
  for (const [index, character] of Array.from(from).entries()) {
    const point = codePointOf(character);
    if (!translation.has(point)) translation.set(point, replacements[index] ?? "");
  }
  return translation;
});

export function compileTranslation(from: string, to: string): Translation {
  return translations(JSON.stringify([asJavaString(from), asJavaString(to)]));
}

export function translateString(source: string, translation: Translation): string {
  const text = asJavaString(source);
  let result = "";
  let kept = 0;
  for (let at = 0; at < text.length; ) {
    const point = text.codePointAt(at) ?? 0;
    const next = at + (point > 0xffff ? 2 : 1);
    const replacement = translation.get(point);
    if (replacement !== undefined) {
      result += text.slice(kept, at) + replacement;
      kept = next;
    }
    at = next;
  }
  return result + text.slice(kept);
}
