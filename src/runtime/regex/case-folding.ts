/** Java ignores case one character at a time: for ASCII letters alone, unless the `u` flag is on. */
import { codePointOf } from "../text/characters.js";
import { type CharRange, type CharSet, unicodeSet, union } from "./char-set.js";

export type Folding = "none" | "ascii" | "unicode";

const CASE_BIT = 0x20;
const SHARP_S = 0xdf;

function isAsciiLetter(point: number): boolean {
  return (point | CASE_BIT) >= 0x61 && (point | CASE_BIT) <= 0x7a;
}

/** A character whose upper case is several characters keeps its own. */
function upperOf(point: number): number {
  const [first, second] = String.fromCodePoint(point).toUpperCase();
  return second === undefined ? codePointOf(first) : point;
}

/** Characters are the same but for case if they fold to the same one. */
export function foldCase(point: number, folding: Folding): number {
  if (folding === "unicode") return codePointOf(String.fromCodePoint(upperOf(point)).toLowerCase());
  return folding === "ascii" && isAsciiLetter(point) ? point | CASE_BIT : point;
}

interface CasedCharacter {
  readonly point: number;
  readonly upper: number;
  readonly folded: number;
}

const casedCharacters: Partial<Record<Folding, readonly CasedCharacter[]>> = {};

/** Adds to `set` each cased character that passes the test. */
function withCased(set: CharSet, folding: Folding, test: (character: CasedCharacter) => boolean): CharSet {
  if (folding === "none") return set;
  casedCharacters[folding] ??= listCased(folding);
  const others = casedCharacters[folding].filter(test).map(({ point }): CharRange => [point, point]);
  return union(set, others);
}

function listCased(folding: Folding): CasedCharacter[] {
  const candidates: CharSet = folding === "unicode" ? unicodeSet("\\p{Changes_When_Casemapped}") : [[0x41, 0x7a]];
  return candidates
    .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i))
    .map((point) => ({ point, upper: upperOf(point), folded: foldCase(point, folding) }));
}

/** Java takes ß, which has no upper case of its own, for caseless unless it is within a run of literal characters. */
export function foldedCharacter(point: number, folding: Folding, isWithinRun = false): CharSet {
  if (point === SHARP_S && !isWithinRun) return [[point, point]];
  const wanted = foldCase(point, folding);
  return withCased([[point, point]], folding, ({ folded }) => folded === wanted);
}

export function foldedRange(first: number, last: number, folding: Folding): CharSet {
  const isWithin = (point: number): boolean => point >= first && point <= last;
  return withCased([[first, last]], folding, ({ upper, folded }) => isWithin(upper) || isWithin(folded));
}
