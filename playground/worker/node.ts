/** The little of Node that the file readers use. The build puts it in place of every `node:` module and of `Buffer`. */
import { Buffer } from "buffer/index.js";

export { Buffer };
export const { TextDecoder } = globalThis;

let onlyFile: Uint8Array = new Uint8Array(0);

/** Makes these the bytes of whatever path is opened. */
export function mount(bytes: Uint8Array): void {
  onlyFile = bytes;
}

export function openSync(): number {
  return 0;
}

export function readSync(_descriptor: number, target: Uint8Array, at: number, length: number, start: number): number {
  const piece = onlyFile.subarray(start, start + length);
  target.set(piece, at);
  return piece.length;
}

export function closeSync(): void {}

export function getSystemErrorMap(): Map<number, [string, string]> {
  return new Map();
}

export function isAscii(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte < 0x80);
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
