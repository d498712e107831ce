/** Byte handling that Arrow and Parquet share. */
import { GnistaError } from "../../errors.js";
import type { Batch } from "../../table/column.js";
import type { Schema } from "../../types/data-type.js";

/** Bytes that can be read at any position. */
export interface RandomAccess {
  readonly size: number;
  /** A copy that starts a buffer of its own, and so is aligned for any typed array. */
  read(start: number, length: number): Uint8Array;
}

/** The whole content of a file. */
export interface FileContent {
  readonly schema: Schema;
  readonly batches: readonly Batch[];
}

/** Deeper types are refused, since they are walked recursively. */
export const MAX_NESTING = 100;

export function inMemory(bytes: Uint8Array): RandomAccess {
  return {
    size: bytes.length,
    read(start, length) {
      checkRange(start, length, bytes.length);
      return new Uint8Array(bytes.subarray(start, start + length));
    },
  };
}

export function checkRange(start: number, length: number, size: number): void {
  if (!(start >= 0 && length >= 0 && start + length <= size)) damaged("it points past the end of its data");
}

/** For a file that breaks its format. `problem` reads as a clause; `failInFile` adds the file's name. */
export function damaged(problem: string): never {
  throw new Error(problem);
}

/**
 * Throws the error again with the file's name. Libraries and typed arrays report bad data with errors of every
 * kind, so whatever does not come from gnista or the operating system means that the file is damaged.
 */
export function failInFile(error: unknown, name: string, format: "Arrow" | "Parquet"): never {
  if ("syscall" in Object(error)) throw error;
  const place = { cause: error };
  if (error instanceof GnistaError) {
    throw new GnistaError(error.errorClass, `In ${name}: ${error.reason}`, place);
  }
  const isCryptic = error instanceof TypeError || error instanceof RangeError;
  const problem = isCryptic ? "its data does not match its metadata" : (error as Error).message;
  throw new GnistaError("MALFORMED_FILE", `${name} is not a valid ${format} file: ${problem}.`, place);
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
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

/** Copies `length` bytes and returns where they end. Views pay off only for long runs. */
export function copyBytes(source: Uint8Array, from: number, length: number, target: Uint8Array, to: number): number {
  if (length > 48) target.set(source.subarray(from, from + length), to);
  else for (let i = 0; i < length; i++) target[to + i] = source[from + i];
  return to + length;
}
