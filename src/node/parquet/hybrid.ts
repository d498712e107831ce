/** Parquet's hybrid of run lengths and bit packing, which holds levels, dictionary keys and booleans. */
import { damaged } from "../columnar/damage.js";

export function bitWidth(most: number): number {
  return 32 - Math.clz32(most);
}

export function decodeHybrid(bytes: Uint8Array, width: number, count: number): Int32Array {
  if (!(width <= 32)) damaged("a page has a wrong bit width");
  const output = new Int32Array(count);
  for (let at = 0, done = 0; done < count; ) {
    let header = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      if (at >= bytes.length) damaged("a page has fewer values than it claims");
      header |= (bytes[at] & 127) << shift;
      more = bytes[at++] > 127;
    }
    const isPacked = (header & 1) === 1;
    const run = Math.min((header >>> 1) * (isPacked ? 8 : 1), count - done);
    const end = at + Math.ceil(((isPacked ? run : 1) * width) / 8);
    if (end > bytes.length) damaged("a page has fewer values than it claims");
    if (isPacked) unpack(bytes, at, width, output, done, done + run);
    else {
      let value = 0;
      for (let i = at; i < end; i++) value |= bytes[i] << (8 * (i - at));
      if (value !== 0) output.fill(value, done, done + run);
    }
    at = end;
    done += run;
  }
  return output;
}

/** Least significant bit first. */
export function unpack(
  bytes: Uint8Array,
  start: number,
  width: number,
  output: Int32Array,
  from: number,
  to: number,
): void {
  if (width > 24) {
    for (let i = from, bit = 0; i < to; i++) {
      for (let place = 0; place < width; place++, bit++)
        output[i] |= ((bytes[start + (bit >>> 3)] >> (bit & 7)) & 1) << place;
    }
    return;
  }
  const mask = (1 << width) - 1;
  for (let i = from, at = start, held = 0, bits = 0; i < to; i++) {
    for (; bits < width; bits += 8) held |= bytes[at++] << bits;
    output[i] = held & mask;
    held >>>= width;
    bits -= width;
  }
}

/** One run if the values are all the same, and otherwise packed bits, whose runs the page's compression finds. */
export function encodeHybrid(values: Int32Array, width: number): Uint8Array {
  let same = 1;
  while (same < values.length && values[same] === values[0]) same++;
  const isRun = same === values.length;
  const groups = (values.length + 7) >> 3;
  const bytes = new Uint8Array(5 + (isRun ? 4 : groups * width));
  let at = 0;
  let header = isRun ? 2 * values.length : 2 * groups + 1;
  for (; header > 127; header >>>= 7) bytes[at++] = header | 128;
  bytes[at++] = header;
  const end = at + (isRun ? (width + 7) >> 3 : groups * width);
  let held = 0;
  for (let i = 0, bits = 0, count = isRun ? 1 : values.length; i < count; i++) {
    held |= values[i] << bits;
    for (bits += width; bits >= 8; bits -= 8, held >>>= 8) bytes[at++] = held;
  }
  bytes[at] = held;
  return bytes.subarray(0, end);
}
