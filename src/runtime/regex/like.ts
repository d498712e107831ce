/** LIKE, matched without a regular expression, in time proportional to the text's length times the pattern's. */
import { fail, quote } from "../../errors.js";
import { memoize } from "../cache.js";
import { isSurrogatePair } from "../text/utf8.js";
import { asJavaString } from "../text/validity.js";

/** What lies between two `%`: runs of literal text, with one `_` between each run and the next. */
export type LikeSegment = readonly string[];

export interface LikePattern {
  /** There is a `%` between each segment and the next. */
  readonly segments: readonly LikeSegment[];
}

const patterns = memoize((key: string): LikePattern => parseLike(key.slice(1), key[0]));

export function compileLike(pattern: string, escapeCharacter: string): LikePattern {
  return patterns(escapeCharacter + asJavaString(pattern));
}

function parseLike(pattern: string, escapeCharacter: string): LikePattern {
  const segments: string[][] = [];
  let runs = [""];
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === escapeCharacter) {
      runs[runs.length - 1] += escapedCharacter(pattern, ++at, escapeCharacter);
    } else if (character === "%") {
      segments.push(runs);
      runs = [""];
    } else if (character === "_") {
      runs.push("");
    } else {
      runs[runs.length - 1] += character;
    }
  }
  return { segments: [...segments, runs] };
}

function escapedCharacter(pattern: string, at: number, escapeCharacter: string): string {
  if (at === pattern.length) {
    fail("INVALID_FORMAT.ESC_AT_THE_END", `The LIKE pattern ${quote(pattern)} ends with its escape character.`);
  }
  const character = pattern[at];
  if (character === "_" || character === "%" || character === escapeCharacter) return character;
  return fail(
    "INVALID_FORMAT.ESC_IN_THE_MIDDLE",
    `The LIKE pattern ${quote(pattern)} escapes ${quote(character)}, but only _, % and the escape character may be.`,
  );
}

/** Taking the earliest match of each inner segment leaves most room for the others, so nothing is tried twice. */
export function matchesLike(source: string, { segments }: LikePattern): boolean {
  const text = asJavaString(source);
  const last = segments.length - 1;
  let at = matchForward(text, segments[0], 0);
  if (last === 0) return at === text.length;
  for (let i = 1; i < last && at >= 0; i++) at = findSegment(text, segments[i], at);
  return at >= 0 && matchAtEnd(text, segments[last]) >= at;
}

/** Where the segment ends if it starts at `start`, or -1. */
function matchForward(text: string, runs: LikeSegment, start: number): number {
  let at = start;
  for (let i = 0; i < runs.length; i++) {
    if (i > 0) at += isSurrogatePair(text, at) ? 2 : 1;
    if (at > text.length || !text.startsWith(runs[i], at)) return -1;
    at += runs[i].length;
  }
  return at;
}

/** Where the segment starts if it ends the text, or -1. */
function matchAtEnd(text: string, runs: LikeSegment): number {
  let at = text.length;
  for (let i = runs.length - 1; i >= 0; i--) {
    if (at < 0 || !text.endsWith(runs[i], at)) return -1;
    at -= runs[i].length;
    if (i > 0) at -= isSurrogatePair(text, at - 2) ? 2 : 1;
  }
  return at;
}

/** Where the segment's first match from `from` ends, or -1. */
function findSegment(text: string, runs: LikeSegment, from: number): number {
  for (let start = from; start <= text.length; start += isSurrogatePair(text, start) ? 2 : 1) {
    start = text.indexOf(runs[0], start);
    if (start < 0) break;
    const end = matchForward(text, runs, start);
    if (end >= 0) return end;
  }
  return -1;
}
