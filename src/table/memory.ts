/** Just below the largest block that glibc takes note of. */
const LARGE_BLOCK = 31 * 2 ** 20;
/** A process that has asked for this much is likely to go on. */
const BUSY_BYTES = 2 ** 23;

let requested = 0;

/** Memory that the caller fills completely. Node can skip zeroing it. */
export function uninitialized(bytes: number): ArrayBuffer {
  if (bytes < 4096 || !globalThis.Buffer) return new ArrayBuffer(bytes);
  // glibc gives back free memory beyond twice the largest block that it has freed, and faulting that in again costs
  // more than a short kernel does. One large block, never touched, makes it keep dropped results' memory for the next.
  if (requested < BUSY_BYTES && requested + bytes >= BUSY_BYTES) Buffer.allocUnsafeSlow(LARGE_BLOCK);
  requested += bytes;
  return Buffer.allocUnsafeSlow(bytes).buffer;
}
