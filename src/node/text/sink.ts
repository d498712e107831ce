/** Writes text, and the commonest values, as UTF-8 with no string in between. */

import { dayOf, monthOf, yearOf } from "../../runtime/datetime/calendar.js";
import { COLON, MINUS, ZERO } from "../../runtime/json/lexical.js";
import { writeUtf8 } from "../../runtime/text/utf8.js";
import { POINT } from "../bytes.js";

/** More than any number, date or time takes. */
const SHORT_VALUE = 64;

export class Sink {
  #bytes = new Uint8Array(2 ** 16);
  #end = 0;

  /** What has been written since the last call. */
  take(): Uint8Array {
    const taken = this.#bytes.slice(0, this.#end);
    this.#end = 0;
    return taken;
  }

  byte(byte: number): void {
    this.#reserve(1)[this.#end++] = byte;
  }

  text(text: string): void {
    this.#end = writeUtf8(text, this.#reserve(3 * text.length), this.#end);
  }

  /** Copies the bytes and says so, unless one of them is marked in `special`. */
  copyPlain(source: Uint8Array, start: number, end: number, special: Uint8Array): boolean {
    const bytes = this.#reserve(end - start);
    let to = this.#end;
    let marks = 0;
    for (let at = start; at < end; at++) {
      const byte = source[at];
      marks |= special[byte];
      bytes[to++] = byte;
    }
    if (marks === 0) this.#end = to;
    return marks === 0;
  }

  /** A safe integer, with a point before the last `scale` digits. */
  number(unscaled: number, scale: number): void {
    const bytes = this.#reserve(SHORT_VALUE);
    if (unscaled < 0) bytes[this.#end++] = MINUS;
    const size = Math.abs(unscaled);
    let count = 1;
    for (let bound = 10; bound <= size; bound *= 10) count++;
    count = Math.max(count, scale + 1);
    if (count <= 9) this.#digits(size, count);
    else {
      const high = Math.floor(size / 1e9);
      this.#digits(high, count - 9);
      this.#digits(size - high * 1e9, 9);
    }
    if (scale === 0) return;
    const end = this.#end++;
    for (let at = end; at > end - scale; at--) bytes[at] = bytes[at - 1];
    bytes[end - scale] = POINT;
  }

  /** For the years 0 to 9999. */
  date(date: number): void {
    const bytes = this.#reserve(SHORT_VALUE);
    this.#digits(yearOf(date), 4);
    bytes[this.#end++] = MINUS;
    this.#digits(monthOf(date), 2);
    bytes[this.#end++] = MINUS;
    this.#digits(dayOf(date), 2);
  }

  clock(second: number, nano: number): void {
    const bytes = this.#reserve(SHORT_VALUE);
    this.#digits((second / 3600) | 0, 2);
    bytes[this.#end++] = COLON;
    this.#digits(((second / 60) | 0) % 60, 2);
    bytes[this.#end++] = COLON;
    this.#digits(second % 60, 2);
    if (nano === 0) return;
    bytes[this.#end++] = POINT;
    this.#digits(nano, 9);
    while (bytes[this.#end - 1] === ZERO) this.#end--;
  }

  #digits(value: number, count: number): void {
    const bytes = this.#bytes;
    const start = this.#end;
    let rest = value | 0;
    for (let at = start + count - 1; at >= start; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
    this.#end = start + count;
  }

  #reserve(size: number): Uint8Array {
    if (this.#end + size > this.#bytes.length) this.#grow(size);
    return this.#bytes;
  }

  #grow(size: number): void {
    const grown = new Uint8Array(2 * this.#end + size);
    grown.set(this.#bytes);
    this.#bytes = grown;
  }
}
