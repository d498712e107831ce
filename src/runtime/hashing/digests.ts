/** Checksums, digests and message authentication codes. */
import { fail, quote } from "../../errors.js";
import { concatBinaries } from "../text/binary.js";
import { decodeUtf8 } from "../text/utf8.js";
import { type Digest, MD5, SHA1, SHA224, SHA256, SHA384, SHA512 } from "./block-digests.js";

const SHA2_BY_BITS: ReadonlyMap<number, Digest> = new Map<number, Digest>([
  [0, SHA256],
  [224, SHA224],
  [256, SHA256],
  [384, SHA384],
  [512, SHA512],
]);

const HMAC_DIGESTS: Readonly<Record<string, Digest>> = { MD5, SHA1, SHA224, SHA256, SHA384, SHA512 };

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

const hexDigits = new Uint8Array(128);

function hexDigest(digest: Digest, message: Uint8Array): string {
  const bytes = digest.of(message);
  for (let i = 0; i < 2 * bytes.length; i++) {
    hexDigits[i] = "0123456789abcdef".charCodeAt(i & 1 ? bytes[i >> 1] & 15 : bytes[i >> 1] >> 4);
  }
  return decodeUtf8(hexDigits, 0, 2 * bytes.length);
}

export function md5Hex(bytes: Uint8Array): string {
  return hexDigest(MD5, bytes);
}

export function sha1Hex(bytes: Uint8Array): string {
  return hexDigest(SHA1, bytes);
}

export function sha2Hex(bytes: Uint8Array, bits: number): string | null {
  const digest = SHA2_BY_BITS.get(bits);
  return digest === undefined ? null : hexDigest(digest, bytes);
}

export function hmacBytes(key: Uint8Array, message: Uint8Array, algorithm: string): Uint8Array {
  const name = algorithm.toUpperCase().replace(/^SHA-/, "SHA");
  if (!Object.hasOwn(HMAC_DIGESTS, name)) {
    const reason = `hmac takes MD5, SHA-1, SHA-224, SHA-256, SHA-384 or SHA-512, not ${quote(algorithm)}.`;
    fail("INVALID_PARAMETER_VALUE.HMAC_ALGORITHM", reason);
  }
  if (key.length === 0) fail("INVALID_PARAMETER_VALUE.HMAC_CRYPTO_ERROR", "The key of hmac is empty.");
  const digest = HMAC_DIGESTS[name];
  const block = new Uint8Array(digest.blockSize);
  block.set(key.length > block.length ? digest.of(key) : key);
  const keyed = (pad: number, bytes: Uint8Array): Uint8Array => {
    const prefix = block.map((byte) => byte ^ pad);
    return digest.of(concatBinaries(Number.POSITIVE_INFINITY, prefix, bytes));
  };
  return keyed(0x5c, keyed(0x36, message));
}
