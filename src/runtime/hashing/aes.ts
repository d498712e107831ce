/** AES in Spark's format: the initialization vector, if the mode has one, and then the ciphertext. */
import { cbc, ecb, gcm } from "@noble/ciphers/aes.js";
import type { Cipher } from "@noble/ciphers/utils.js";
import { fail, quote } from "../../errors.js";
import { concatBinaries } from "../text/binary.js";

interface Mode {
  readonly name: "ECB" | "CBC" | "GCM";
  /** The only padding that the mode takes, which DEFAULT also stands for. */
  readonly padding: string;
  readonly ivLength: number;
  readonly cipher: (key: Uint8Array, iv: Uint8Array, associated: Uint8Array) => Cipher;
}

const MODES: readonly Mode[] = [
  { name: "GCM", padding: "NONE", ivLength: 12, cipher: (key, iv, associated) => gcm(key, iv, associated) },
  { name: "CBC", padding: "PKCS", ivLength: 16, cipher: (key, iv) => cbc(key, iv) },
  { name: "ECB", padding: "PKCS", ivLength: 0, cipher: (key) => ecb(key) },
];

/** An empty `iv` asks for a random one. */
export function aesEncrypt(
  input: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  iv: Uint8Array,
  associated: Uint8Array,
): Uint8Array {
  checkKey(key);
  const mode = findMode(modeName, padding);
  checkVector(mode, iv);
  checkAssociatedData(mode, associated);
  const vector = iv.length === mode.ivLength ? iv : crypto.getRandomValues(new Uint8Array(mode.ivLength));
  return concatBinaries(Number.POSITIVE_INFINITY, vector, mode.cipher(key, vector, associated).encrypt(input));
}

export function aesDecrypt(
  input: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  associated: Uint8Array,
): Uint8Array {
  checkKey(key);
  const mode = findMode(modeName, padding);
  if (input.length < mode.ivLength) cannotDecrypt(mode, input);
  // Spark does not look at the associated data when it decrypts ECB.
  if (mode.name !== "ECB") checkAssociatedData(mode, associated);
  const ciphertext = input.subarray(mode.ivLength);
  // Java reads no blocks at all as an empty message, although they lack the padding.
  if (ciphertext.length === 0 && mode.name !== "GCM") return new Uint8Array(0);
  try {
    return mode.cipher(key, input.subarray(0, mode.ivLength), associated).decrypt(ciphertext);
  } catch {
    return cannotDecrypt(mode, input);
  }
}

function checkKey({ length }: Uint8Array): void {
  if (length === 16 || length === 24 || length === 32) return;
  fail("INVALID_PARAMETER_VALUE.AES_KEY_LENGTH", `An AES key has 16, 24 or 32 bytes, not ${length}.`);
}

function findMode(name: string, padding: string): Mode {
  const mode = MODES.find((candidate) => candidate.name === name.toUpperCase());
  if (mode !== undefined && ["DEFAULT", mode.padding].includes(padding.toUpperCase())) return mode;
  return fail(
    "UNSUPPORTED_FEATURE.AES_MODE",
    `AES has no mode ${quote(name)} with the padding ${quote(padding)}. Use GCM with NONE, or CBC or ECB with PKCS.`,
  );
}

function checkVector({ name, ivLength }: Mode, { length }: Uint8Array): void {
  if (length === 0 || length === ivLength) return;
  if (ivLength === 0) fail("UNSUPPORTED_FEATURE.AES_MODE_IV", `AES in ${name} mode takes no IV.`);
  const reason = `The IV of AES in ${name} mode has ${ivLength} bytes, not ${length}.`;
  fail("INVALID_PARAMETER_VALUE.AES_IV_LENGTH", reason);
}

function checkAssociatedData({ name }: Mode, associated: Uint8Array): void {
  if (name === "GCM" || associated.length === 0) return;
  fail("UNSUPPORTED_FEATURE.AES_MODE_AAD", `AES in ${name} mode takes no associated data. Only GCM does.`);
}

function cannotDecrypt({ name }: Mode, input: Uint8Array): never {
  return fail(
    "INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR",
    `The input of ${input.length} bytes is damaged, or was not encrypted with this key in ${name} mode.`,
  );
}
