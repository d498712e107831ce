/** Byte handling that Arrow and Parquet share. */
import { checkRange } from "./damage.js";

/** Bytes that can be read at any position. */
export interface RandomAccess {
  readonly size: number;
  /** A copy that starts a buffer of its own, and so is aligned for any typed array. */
  read(start: number, length: number): Uint8Array;
}

export function inMemory(bytes: Uint8Array): RandomAccess {
  return {
    size: bytes.length,
    read(start, length) {
      checkRange(start, length, bytes.length);
      return new Uint8Array(bytes.subarray(start, start + length));
    },
  };
}

export function viewOf({ buffer, byteOffset, byteLength }: ArrayBufferView): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

export function totalLength(parts: readonly { readonly length: number }[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}

export function joinBytes(
  parts: readonly Uint8Array[],
  target: Uint8Array = new Uint8Array(totalLength(parts)),
): Uint8Array {
  let end = 0;
  for (const part of parts) {
    target.set(part, end);
    end += part.length;
  }
  return target;
}

export function startsWith(bytes: Uint8Array, ascii: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, ascii.length)) === ascii;
}

export function formatUuid(bytes: Uint8Array): string {
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
