/** UTF-8 bytes as kernels read and write them: a word at a time. */
import { fail } from "../../errors.js";
import { encodeUtf8, writeUtf8 } from "../text/utf8.js";

/** Offsets are 32-bit. */
const MAX_BYTES = 2 ** 31 - 16;
/** A word that is written may reach this far beyond the text. */
const SLACK = 8;

/** The bytes of an input column or a literal, or text that is being built. */
export class TextBuffer {
  bytes: Uint8Array;
  view: DataView;
  /** Of `bytes`, which is never less than a word. */
  size: number;
  /** How much has been written. */
  length: number;

  constructor(source: Uint8Array | number) {
    if (typeof source === "number") this.bytes = new Uint8Array(source + SLACK);
    else this.bytes = source.length < SLACK ? Uint8Array.of(...source, ...new Uint8Array(SLACK)) : source;
    this.size = this.bytes.length;
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    this.length = typeof source === "number" ? 0 : source.length;
  }

  /** Makes room for `size` more bytes, and gives their position. `bytes` and `view` may change. */
  reserve(size: number): number {
    if (this.length + size + SLACK > this.size) this.grow(size);
    return this.length;
  }

  private grow(size: number): void {
    const needed = this.length + size + SLACK;
    if (needed > MAX_BYTES) fail("LIMIT_EXCEEDED", "One batch of a column holds more than 2 GiB. Use smaller batches.");
    const grown = new Uint8Array(Math.min(Math.max(needed, 2 * this.bytes.length), MAX_BYTES));
    grown.set(this.bytes.subarray(0, this.length));
    this.bytes = grown;
    this.size = grown.length;
    this.view = new DataView(grown.buffer);
  }
}

export function textOf(text: string): TextBuffer {
  const bytes = encodeUtf8(text);
  const buffer = new TextBuffer(bytes.length);
  buffer.bytes.set(bytes);
  buffer.length = bytes.length;
  return buffer;
}

export function appendString(target: TextBuffer, text: string): void {
  const at = target.reserve(3 * text.length);
  target.length = writeUtf8(text, target.bytes, at);
}

export function appendRange(target: TextBuffer, source: TextBuffer, start: number, end: number): void {
  const size = end - start;
  const at = target.reserve(size);
  target.length = at + size;
  if (size > 96 || end + 8 > source.size) {
    target.bytes.set(source.bytes.subarray(start, end), at);
    return;
  }
  const from = source.view;
  const to = target.view;
  // Eight bytes whatever the size, so that short texts of different lengths take the same branches.
  let i = 0;
  do {
    to.setInt32(at + i, from.getInt32(start + i, true), true);
    to.setInt32(at + i + 4, from.getInt32(start + i + 4, true), true);
    i += 8;
  } while (i < size);
}
