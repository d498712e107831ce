/** LZ4 in its three wrappings: bare blocks and Hadoop's chunks for Parquet, and frames for Arrow. */

import { copyBytes } from "../../table/bytes.js";
import { joinBytes, viewOf } from "./bytes.js";
import { checkRange, damaged } from "./damage.js";

const FRAME_MAGIC = 0x184d2204;
const MIN_MATCH = 4;
const BLOCK_SIZE = 1 << 22;
/** The magic, "independent blocks of up to 4 MiB without checksums", and the hash of that descriptor. */
const FRAME_HEADER = [0x04, 0x22, 0x4d, 0x18, 0x60, 0x70, 0x73];

export function decodeLz4Block(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  return output.subarray(0, appendBlock(input, output, 0));
}

/** Parquet's deprecated LZ4 codec, for which some writers used Hadoop's chunks and others a bare block. */
export function decodeHadoopLz4(input: Uint8Array, size: number): Uint8Array {
  try {
    return decodeHadoopChunks(input, size);
  } catch {
    return decodeLz4Block(input, size);
  }
}

/** A chunk is its decoded size and then as many blocks as fill that, each after its own length. */
function decodeHadoopChunks(input: Uint8Array, size: number): Uint8Array {
  const view = viewOf(input);
  const output = new Uint8Array(size);
  let end = 0;
  for (let at = 0; at < input.length; ) {
    const chunkEnd = end + view.getUint32(at);
    checkRange(0, chunkEnd, size);
    for (at += 4; end < chunkEnd; ) {
      const length = view.getUint32(at);
      checkRange(at + 4, length, input.length);
      end = appendBlock(input.subarray(at + 4, at + 4 + length), output, end);
      at += 4 + length;
    }
  }
  return end === size ? output : damaged("an LZ4 chunk is cut short");
}

export function decodeLz4Frame(input: Uint8Array, size: number): Uint8Array {
  const view = viewOf(input);
  if (view.getUint32(0, true) !== FRAME_MAGIC) damaged("an LZ4 frame has no header");
  const flags = input[4];
  const [blockChecksum, contentSize, dictionaryId] = [flags & 16 ? 4 : 0, flags & 8 ? 8 : 0, flags & 1 ? 4 : 0];
  const output = new Uint8Array(size);
  let end = 0;
  for (let at = 7 + contentSize + dictionaryId; ; ) {
    const header = view.getInt32(at, true);
    if (header === 0) return output.subarray(0, end);
    const block = input.subarray(at + 4, at + 4 + (header & 0x7fffffff));
    const isStored = header < 0;
    if (isStored) output.set(block, end);
    end = isStored ? end + block.length : appendBlock(block, output, end);
    at += 4 + block.length + blockChecksum;
  }
}

/** Returns where the output ends. Matches may reach back into earlier blocks. */
function appendBlock(input: Uint8Array, output: Uint8Array, start: number): number {
  let to = start;
  for (let at = 0; at < input.length; ) {
    const token = input[at++];
    let literals = token >> 4;
    if (literals === 15) {
      do literals += input[at];
      while (input[at++] === 255);
    }
    if (!(at + literals <= input.length && to + literals <= output.length)) damaged("an LZ4 block is cut short");
    to = copyBytes(input, at, literals, output, to);
    at += literals;
    if (at === input.length) break;
    const distance = input[at++] | (input[at++] << 8);
    let end = to + MIN_MATCH + (token & 15);
    if ((token & 15) === 15) {
      do end += input[at];
      while (input[at++] === 255);
    }
    if (!(distance > 0 && distance <= to && end <= output.length)) damaged("an LZ4 block points outside its data");
    for (; to < end; to++) output[to] = output[to - distance];
  }
  return to;
}

export function encodeLz4Frame(input: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [Uint8Array.from(FRAME_HEADER)];
  for (let start = 0; start < input.length; start += BLOCK_SIZE) {
    const plain = input.subarray(start, start + BLOCK_SIZE);
    const packed = encodeBlock(plain);
    const isStored = packed.length >= plain.length;
    const header = new Uint8Array(4);
    viewOf(header).setInt32(0, isStored ? plain.length | (1 << 31) : packed.length, true);
    parts.push(header, isStored ? plain : packed);
  }
  return joinBytes([...parts, new Uint8Array(4)]);
}

/** Greedy matching on a hash of four bytes. */
function encodeBlock(input: Uint8Array): Uint8Array {
  const view = viewOf(input);
  const output = new Uint8Array(input.length + (input.length >> 7) + 16);
  const lastSeen = new Int32Array(1 << 13);
  let to = 0;
  let anchor = 0;
  const extendLength = (length: number): void => {
    for (let rest = length - 15; rest >= 0; rest -= 255) output[to++] = Math.min(rest, 255);
  };
  const putLiterals = (end: number, matchLength: number): void => {
    output[to++] = (Math.min(end - anchor, 15) << 4) | Math.min(matchLength, 15);
    extendLength(end - anchor);
    to = copyBytes(input, anchor, end - anchor, output, to);
  };
  // The format keeps matches from starting in the last 12 bytes, and from reaching the last 5.
  for (let at = 1; at < input.length - 12; ) {
    const word = view.getInt32(at, true);
    const slot = Math.imul(word, 0x9e3779b1) >>> 19;
    const distance = at - lastSeen[slot];
    lastSeen[slot] = at;
    if (distance > 0xffff || view.getInt32(at - distance, true) !== word) {
      at += 1 + ((at - anchor) >> 6);
      continue;
    }
    let end = at + MIN_MATCH;
    while (end < input.length - 5 && input[end] === input[end - distance]) end++;
    putLiterals(at, end - at - MIN_MATCH);
    output[to++] = distance;
    output[to++] = distance >> 8;
    extendLength(end - at - MIN_MATCH);
    at = anchor = end;
  }
  putLiterals(input.length, 0);
  return output.subarray(0, to);
}
