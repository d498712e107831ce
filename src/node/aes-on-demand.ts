/**
 * What the build's `#aes` is in Node. Loading the cipher fills its tables, which is a tenth of a cold start, so it
 * waits for a query that needs it. Bundlers and other hosts get the package itself.
 */
import { createRequire } from "node:module";

function onDemand(mode: string): (...args: unknown[]) => unknown {
  let make: ((...args: unknown[]) => unknown) | undefined;
  return (...args) => {
    make ??= createRequire(import.meta.url)("@noble/ciphers/aes.js")[mode] as (...args: unknown[]) => unknown;
    return make(...args);
  };
}

export const cbc = onDemand("cbc");
export const ecb = onDemand("ecb");
export const gcm = onDemand("gcm");
