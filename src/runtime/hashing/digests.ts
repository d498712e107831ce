/** Checksums, digests and message authentication codes. */
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import type { CHash } from "@noble/hashes/utils.js";
import { fail, quote } from "../../errors.js";
import { binaryToHex } from "../numbers/radix.js";
import { concatBinaries } from "../text/binary.js";

const SHA2_BY_BITS: ReadonlyMap<number, CHash> = new Map<number, CHash>([
  [0, sha256],
  [224, sha224],
  [256, sha256],
  [384, sha384],
  [512, sha512],
]);

const HMAC_DIGESTS: Readonly<Record<string, CHash>> = { md5, sha1, sha224, sha256, sha384, sha512 };

let crcTable: Int32Array | undefined;

function crcOfByte(byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  return crc;
}

export function crc32(bytes: Uint8Array): bigint {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => crcOfByte(byte));
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return BigInt(~crc >>> 0);
}

function lowerHex(digest: Uint8Array): string {
  return binaryToHex(digest, Number.POSITIVE_INFINITY).toLowerCase();
}

export function md5Hex(bytes: Uint8Array): string {
  return lowerHex(md5(bytes));
}

export function sha1Hex(bytes: Uint8Array): string {
  return lowerHex(sha1(bytes));
}

export function sha2Hex(bytes: Uint8Array, bits: number): string | null {
  const digest = SHA2_BY_BITS.get(bits);
  return digest === undefined ? null : lowerHex(digest(bytes));
}

export function hmacBytes(key: Uint8Array, message: Uint8Array, algorithm: string): Uint8Array {
  const name = algorithm.toLowerCase().replace(/^sha-/, "sha");
  if (!Object.hasOwn(HMAC_DIGESTS, name)) {
    const reason = `hmac takes MD5, SHA-1, SHA-224, SHA-256, SHA-384 or SHA-512, not ${quote(algorithm)}.`;
    fail("INVALID_PARAMETER_VALUE.HMAC_ALGORITHM", reason);
  }
  if (key.length === 0) fail("INVALID_PARAMETER_VALUE.HMAC_CRYPTO_ERROR", "The key of hmac is empty.");
  // RFC 2104. noble's own would add 400 bytes to the gzipped library.
  const digest = HMAC_DIGESTS[name];
  const block = new Uint8Array(/384|512/.test(name) ? 128 : 64);
  block.set(key.length > block.length ? digest(key) : key);
  const keyed = (pad: number, text: Uint8Array): Uint8Array =>
    digest(
      concatBinaries(
        Number.POSITIVE_INFINITY,
        block.map((byte) => byte ^ pad),
        text,
      ),
    );
  return keyed(0x5c, keyed(0x36, message));
}
