/** Decodes many rows of a column with one call, and gives each that is ASCII as a slice of that string. */
import { decodeUtf8 } from "../text/utf8.js";
import type { TextBuffer } from "./text-buffer.js";
import { skipAscii } from "./text-search.js";

/** A slice keeps its whole window alive. */
const WINDOW_BYTES = 4096;
/** A longer text is as quick to decode alone, and quicker to read then. After a longer gap, rows are too sparse. */
const NEAR_BYTES = 128;

let masked: Int32Array | undefined;

/** What `decodeUtf8` gives for these bytes. */
export function decodeRange(source: TextBuffer, start: number, end: number): string {
  const { decodedTo } = source;
  source.decodedTo = end;
  if (source.isInput && end - start < NEAR_BYTES && skipAscii(source, start, end) === end) {
    // Windows move only forwards, so that no order of rows has any byte decoded many times.
    if (end > source.windowStart + source.window.length && start - decodedTo < NEAR_BYTES) {
      source.windowStart = start;
      source.window = asciiWindow(source, start);
    }
    const { window, windowStart } = source;
    if (start >= windowStart && end <= windowStart + window.length)
      return window.slice(start - windowStart, end - windowStart);
  }
  return decodeUtf8(source.bytes, start, end);
}

/** Without their top bits, bytes decode quickly and to one character each. */
function asciiWindow({ view, size }: TextBuffer, start: number): string {
  masked ??= new Int32Array(WINDOW_BYTES / 4);
  const words = Math.min(size - start, WINDOW_BYTES) >> 2;
  for (let i = 0; i < words; i++) masked[i] = view.getInt32(start + 4 * i, true) & 0x7f7f7f7f;
  return decodeUtf8(new Uint8Array(masked.buffer), 0, 4 * words);
}
