/**
 * What the build's `#noble/…` is in Node. Loading the ciphers and digests would slow every cold start, so each waits
 * for a query that needs it. Bundlers and other hosts get the packages themselves.
 */
import { createRequire } from "node:module";

type Routine = (...args: unknown[]) => unknown;

function onDemand(file: string, name: string): Routine {
  let routine: Routine | undefined;
  return (...args) => {
    routine ??= createRequire(import.meta.url)(`@noble/${file}.js`)[name] as Routine;
    return routine(...args);
  };
}

export const [cbc, ecb, gcm] = ["cbc", "ecb", "gcm"].map((name) => onDemand("ciphers/aes", name));
export const [md5, sha1] = ["md5", "sha1"].map((name) => onDemand("hashes/legacy", name));
export const [sha224, sha256, sha384, sha512] = [224, 256, 384, 512].map((bits) =>
  onDemand("hashes/sha2", `sha${bits}`),
);
