/** The string functions that also take BINARY, where they count bytes. */
import { checkValueSize } from "../size.js";
import { startOf } from "./characters.js";

export function binaryLength(bytes: Uint8Array): number {
  return bytes.length;
}

export function binaryBitLength(bytes: Uint8Array): number {
  return (bytes.length * 8) | 0;
}

export function sliceBinary(bytes: Uint8Array, position: number, length: number): Uint8Array {
  const start = startOf(position, bytes.length);
  return bytes.subarray(Math.max(start, 0), Math.max(start + length, 0));
}

export function reverseBinary(bytes: Uint8Array): Uint8Array {
  return bytes.toReversed();
}

export function concatBinaries(limit: number, ...parts: Uint8Array[]): Uint8Array {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  checkValueSize(size, limit, "concat");
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function overlayBinary(
  bytes: Uint8Array,
  replacement: Uint8Array,
  position: number,
  length: number,
  limit: number,
): Uint8Array {
  const resume = position + (length >= 0 ? length : replacement.length);
  return concatBinaries(limit, sliceBinary(bytes, 1, position - 1), replacement, sliceBinary(bytes, resume, Infinity));
}

export function padBinaryStart(bytes: Uint8Array, length: number, pad: Uint8Array, limit: number): Uint8Array {
  if (length <= bytes.length || pad.length === 0) return sliceBinary(bytes, 1, length);
  checkValueSize(length, limit, "lpad");
  return concatBinaries(limit, cycle(pad, length - bytes.length), bytes);
}

export function padBinaryEnd(bytes: Uint8Array, length: number, pad: Uint8Array, limit: number): Uint8Array {
  if (length <= bytes.length || pad.length === 0) return sliceBinary(bytes, 1, length);
  checkValueSize(length, limit, "rpad");
  return concatBinaries(limit, bytes, cycle(pad, length - bytes.length));
}

function cycle(pad: Uint8Array, length: number): Uint8Array {
  return new Uint8Array(length).map((_, i) => pad[i % pad.length]);
}

function occursAt(bytes: Uint8Array, part: Uint8Array, at: number): boolean {
  if (at < 0 || at + part.length > bytes.length) return false;
  for (let i = 0; i < part.length; i++) {
    if (bytes[at + i] !== part[i]) return false;
  }
  return true;
}

export function containsBinary(bytes: Uint8Array, part: Uint8Array): boolean {
  for (let at = 0; at + part.length <= bytes.length; at++) {
    if (occursAt(bytes, part, at)) return true;
  }
  return false;
}

export function startsWithBinary(bytes: Uint8Array, part: Uint8Array): boolean {
  return occursAt(bytes, part, 0);
}

export function endsWithBinary(bytes: Uint8Array, part: Uint8Array): boolean {
  return occursAt(bytes, part, bytes.length - part.length);
}
