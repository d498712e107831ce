/** UTF-8 bytes as kernels read and write them: a word at a time. */
import { fail } from "../../errors.js";
import { uninitialized } from "../../table/memory.js";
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
  /** Its bytes never change, so that `decodeRange` may keep what it has decoded, in the fields below. */
  readonly isInput: boolean;
  window = "";
  windowStart = 0;
  decodedTo = 0;

  /** Given a size, it has room for that much, which is not zeroed. */
  constructor(source: Uint8Array | number) {
    if (typeof source === "number") this.bytes = new Uint8Array(uninitialized(source + SLACK));
    else this.bytes = source.length < SLACK ? Uint8Array.of(...source, ...new Uint8Array(SLACK)) : source;
    this.size = this.bytes.length;
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    this.isInput = typeof source !== "number";
    this.length = typeof source === "number" ? 0 : source.length;
  }

  /** Makes room for `size` more bytes, and gives their position. `bytes` and `view` may change. */
  reserve(size: number): number {
    if (size > ((this.size - this.length - SLACK) | 0)) this.grow(size);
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

/** The two ASCII digits of each number below 100, the first in the low byte. */
export function digitPairs(): Uint16Array {
  return new Uint16Array(100).map((_, number) => 0x3030 + Math.floor(number / 10) + ((number % 10) << 8));
}

export function appendString(target: TextBuffer, text: string): void {
  const at = target.reserve(3 * text.length);
  target.length = writeUtf8(text, target.bytes, at);
}

export function appendRange(target: TextBuffer, source: TextBuffer, start: number, end: number): void {
  const size = (end - start) | 0;
  const at = target.reserve(size);
  target.length = (at + size) | 0;
  if (size <= 32 && end <= ((source.size - 8) | 0)) {
    // Eight bytes whatever the size, so that short texts take the same branches. Only a NaN might change on the way.
    for (let i = 0; ; ) {
      const word = source.view.getFloat64((start + i) | 0, true);
      if (Number.isNaN(word)) break;
      target.view.setFloat64((at + i) | 0, word, true);
      i = (i + 8) | 0;
      if (i >= size) return;
    }
  }
  copyLong(target, at, source, start, size);
}

/** Up to a few hundred bytes, three words at a time are quicker than making a view to copy from. */
function copyLong(target: TextBuffer, at: number, source: TextBuffer, start: number, size: number): void {
  const { view: from } = source;
  const { view: to } = target;
  // The last step may overlap the one before.
  for (let i = 0; size >= 24 && size <= 400; i = Math.min(i + 24, size - 24)) {
    const read = (start + i) | 0;
    const written = (at + i) | 0;
    const a = from.getFloat64(read, true);
    const b = from.getFloat64((read + 8) | 0, true);
    const c = from.getFloat64((read + 16) | 0, true);
    if (Number.isNaN(a) || Number.isNaN(b) || Number.isNaN(c)) break;
    to.setFloat64(written, a, true);
    to.setFloat64((written + 8) | 0, b, true);
    to.setFloat64((written + 16) | 0, c, true);
    if (i + 24 >= size) return;
  }
  target.bytes.set(source.bytes.subarray(start, start + size), at);
}
