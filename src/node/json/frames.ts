/** Finds the records of a JSON file: its lines, the elements of its array, or one object after another. */
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  isSpace,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  spaceEnd,
} from "../../runtime/json/lexical.js";
import { asBuffer, LINE_FEED } from "../bytes.js";

export type Framing = "lines" | "array" | "objects";

export function findFraming(head: Buffer): Framing {
  const start = spaceEnd(head, 0, head.length);
  if (head[start] === OPEN_BRACKET) return "array";
  const firstLine = head.subarray(0, Math.max(head.indexOf(LINE_FEED, start), 0) || head.length);
  const end = objectEnd(firstLine, start);
  return end > 0 && spaceEnd(firstLine, end, firstLine.length) === firstLine.length ? "lines" : "objects";
}

/** The end of the object that starts at `start`, by its brackets alone; or -1. */
function objectEnd(bytes: Uint8Array, start: number): number {
  let depth = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) depth++;
    else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && --depth <= 0) return at + 1;
  }
  return -1;
}

export interface Frame {
  readonly start: number;
  readonly end: number;
}

/** What lies between the records is skipped. What is left over is a frame too, for the parser to reject. */
export function framesOf(bytes: Uint8Array, framing: Framing): Frame[] {
  const frames: Frame[] = [];
  const buffer = asBuffer(bytes);
  for (let start = gapEnd(bytes, 0, framing); start < bytes.length; ) {
    const found = framing === "lines" ? buffer.indexOf(LINE_FEED, start) : objectEnd(bytes, start);
    const end = found < 0 ? bytes.length : found;
    frames.push({ start, end });
    start = gapEnd(bytes, end, framing);
  }
  return frames;
}

function gapEnd(bytes: Uint8Array, start: number, framing: Framing): number {
  let at = start;
  while (at < bytes.length && (isSpace(bytes[at]) || (framing === "array" && isPunctuation(bytes[at])))) at++;
  return at;
}

function isPunctuation(byte: number): boolean {
  return byte === COMMA || byte === OPEN_BRACKET || byte === CLOSE_BRACKET;
}

/** Where the last whole record ends. */
export function lastFrameEnd(bytes: Buffer, framing: Framing): number {
  if (framing === "lines") return bytes.lastIndexOf(LINE_FEED) + 1;
  let last = 0;
  for (let end = 0; end >= 0; end = objectEnd(bytes, gapEnd(bytes, end, framing))) last = end;
  return last;
}

/** Checks the brackets and commas around an array's records, a block at a time. */
export class ArrayGrammar {
  /** The marks that may come next. */
  #expected = "[";

  /** The position of the first byte that is out of place, or -1. */
  check(bytes: Uint8Array): number {
    for (let at = spaceEnd(bytes, 0, bytes.length); at < bytes.length; at = spaceEnd(bytes, at, bytes.length)) {
      const mark = String.fromCharCode(bytes[at]);
      if (!this.#expected.includes(mark)) return at;
      this.#expected = mark === "[" ? "{]" : mark === "{" ? ",]" : mark === "," ? "{" : "[";
      at = mark === "{" ? objectEnd(bytes, at) : at + 1;
      if (at < 0) break;
    }
    return -1;
  }

  get isClosed(): boolean {
    return this.#expected === "[";
  }
}
