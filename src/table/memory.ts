/** Memory that the caller fills completely. Node can skip zeroing it. */
export function uninitialized(bytes: number): ArrayBuffer {
  return bytes >= 4096 && globalThis.Buffer ? globalThis.Buffer.allocUnsafeSlow(bytes).buffer : new ArrayBuffer(bytes);
}
