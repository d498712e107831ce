/**
 * Follows a direct path through a document in one pass, without allocating. The whole document is checked even after
 * a match, because Spark answers NULL for one that goes wrong later.
 */
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  decodeString,
  HIVE,
  INVALID,
  mayNest,
  numberEnd,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  spaceEnd,
  stringEnd,
  wordEnd,
} from "./lexical.js";
import type { JsonStep } from "./path.js";

/** Where a value is. It is valid until the next search. */
export interface Match {
  start: number;
  end: number;
}

interface Search extends Match {
  steps: readonly JsonStep[];
  nesting: number;
  /** The start of the last string that had an escape. */
  escaped: number;
}

const search: Search = { start: INVALID, end: INVALID, steps: [], nesting: 0, escaped: INVALID };

const LETTER_F = 0x66;
const LETTER_N = 0x6e;
const LETTER_T = 0x74;

export function findValue(
  bytes: Uint8Array,
  start: number,
  end: number,
  steps: readonly JsonStep[],
  nesting: number,
): Match | null {
  search.start = INVALID;
  search.escaped = INVALID;
  search.steps = steps;
  search.nesting = nesting;
  const after = valueEnd(bytes, tokenStart(bytes, start, end), end, 0, true);
  return after === INVALID || search.start === INVALID ? null : search;
}

/** Most tokens have no space before them, and one comparison tells. */
function tokenStart(bytes: Uint8Array, at: number, end: number): number {
  return at < end && bytes[at] > 0x20 ? at : spaceEnd(bytes, at, end);
}

/** If `onPath`, the first `depth` steps lead to this value. */
function valueEnd(bytes: Uint8Array, at: number, end: number, depth: number, onPath: boolean): number {
  if (at >= end) return INVALID;
  const byte = bytes[at];
  if (byte === QUOTE) return quotedEnd(bytes, at, end);
  if (byte <= 0x39) return byte === APOSTROPHE ? unusualEnd(bytes, at, end) : numberEnd(bytes, at, end, false);
  if (byte === OPEN_BRACE) return objectEnd(bytes, at, end, depth, onPath);
  if (byte === OPEN_BRACKET) return arrayEnd(bytes, at, end, depth, onPath);
  return wordEnd(bytes, at, end, byte === LETTER_T ? "true" : byte === LETTER_F ? "false" : "null");
}

function quotedEnd(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start + 1; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) return at + 1;
    if (byte === BACKSLASH) break;
  }
  return unusualEnd(bytes, start, end);
}

/** For a string with escapes, in single quotes, or without an end. */
function unusualEnd(bytes: Uint8Array, start: number, end: number): number {
  search.escaped = start;
  return bytes[start] === QUOTE || bytes[start] === APOSTROPHE ? stringEnd(bytes, start, end, HIVE) : INVALID;
}

function objectEnd(bytes: Uint8Array, start: number, end: number, depth: number, onPath: boolean): number {
  if (!mayNest(depth, search.nesting)) return INVALID;
  let seeking = onPath && search.steps[depth].kind === "field";
  let at = tokenStart(bytes, start + 1, end);
  if (at < end && bytes[at] === CLOSE_BRACE) return at + 1;
  while (at < end) {
    const nameEnd = bytes[at] === QUOTE ? quotedEnd(bytes, at, end) : unusualEnd(bytes, at, end);
    if (nameEnd === INVALID) break;
    const isWanted = seeking && hasName(bytes, at, nameEnd, search.steps[depth]);
    at = tokenStart(bytes, nameEnd, end);
    if (at >= end || bytes[at] !== COLON) break;
    at = tokenStart(bytes, at + 1, end);
    if (at >= end) break;
    // A field that is null does not match, so a later one of the same name still can.
    if (isWanted && bytes[at] !== LETTER_N) {
      at = wantedEnd(bytes, at, end, depth + 1);
      seeking = search.start === INVALID;
    } else {
      at = bytes[at] === QUOTE ? quotedEnd(bytes, at, end) : valueEnd(bytes, at, end, depth + 1, false);
    }
    if (at === INVALID) break;
    at = tokenStart(bytes, at, end);
    if (at >= end) break;
    if (bytes[at] !== COMMA) return bytes[at] === CLOSE_BRACE ? at + 1 : INVALID;
    at = tokenStart(bytes, at + 1, end);
  }
  return INVALID;
}

function arrayEnd(bytes: Uint8Array, start: number, end: number, depth: number, onPath: boolean): number {
  if (!mayNest(depth, search.nesting)) return INVALID;
  const wanted = onPath ? search.steps[depth].index : -1;
  let at = tokenStart(bytes, start + 1, end);
  if (at < end && bytes[at] === CLOSE_BRACKET) return at + 1;
  for (let index = 0; ; index++) {
    at = index === wanted ? wantedEnd(bytes, at, end, depth + 1) : valueEnd(bytes, at, end, depth + 1, false);
    if (at === INVALID) return INVALID;
    at = tokenStart(bytes, at, end);
    if (at >= end) return INVALID;
    if (bytes[at] !== COMMA) return bytes[at] === CLOSE_BRACKET ? at + 1 : INVALID;
    at = tokenStart(bytes, at + 1, end);
  }
}

/** For a value that the first `depth` steps lead to. */
function wantedEnd(bytes: Uint8Array, at: number, end: number, depth: number): number {
  const isLast = depth === search.steps.length;
  const after = valueEnd(bytes, at, end, depth, !isLast);
  if (isLast) {
    search.start = at;
    search.end = after;
  }
  return after;
}

/** `start` and `end` include the quotes. */
function hasName(bytes: Uint8Array, start: number, end: number, step: JsonStep): boolean {
  if (search.escaped === start) return decodeString(bytes, start + 1, end - 1) === step.name;
  const name = step.bytes;
  if (end - start - 2 !== name.length) return false;
  for (let i = 0; i < name.length; i++) if (bytes[start + 1 + i] !== name[i]) return false;
  return true;
}
