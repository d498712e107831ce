import { closeSync, openSync, readSync } from "node:fs";
import type { RandomAccess } from "./bytes.js";
import { checkRange, damaged } from "./damage.js";

export interface OpenBytes extends RandomAccess {
  close(): void;
}

/** Reads block, which costs less than a trip to the thread pool for each page. */
export function onDisk({ path, size }: { readonly path: string; readonly size: number }): OpenBytes {
  let descriptor: number | undefined;
  return {
    size,
    read(start, length) {
      checkRange(start, length, size);
      descriptor ??= openSync(path, "r");
      const bytes = new Uint8Array(length);
      for (let done = 0; done < length; ) {
        const count = readSync(descriptor, bytes, done, Math.min(length - done, 2 ** 30), start + done);
        done += count || damaged("it became shorter while it was being read");
      }
      return bytes;
    },
    close() {
      if (descriptor !== undefined) closeSync(descriptor);
      descriptor = undefined;
    },
  };
}
