/** Always a plain Uint8Array, so that kernels never see a subclass such as Node's Buffer. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Copies `length` bytes and returns where they end. Views pay off only for long runs. */
export function copyBytes(source: Uint8Array, from: number, length: number, target: Uint8Array, to: number): number {
  if (length > 48) target.set(source.subarray(from, from + length), to);
  else for (let i = 0; i < length; i++) target[to + i] = source[from + i];
  return to + length;
}
