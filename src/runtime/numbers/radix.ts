/** Numbers and bytes as text in other bases. */
import { fail, quote } from "../../errors.js";
import { checkValueSize } from "../size.js";
import { trimSpaces } from "../text/trim.js";
import { decodeUtf8 } from "../text/utf8.js";

const MAX_UNSIGNED = 0xffffffffffffffffn;
const HEX_DIGITS = "0123456789ABCDEF";

export function longToBinaryText(value: bigint): string {
  return BigInt.asUintN(64, value).toString(2);
}

export function longToHex(value: bigint): string {
  return BigInt.asUintN(64, value).toString(16).toUpperCase();
}

export function binaryToHex(bytes: Uint8Array, limit: number): string {
  checkValueSize(bytes.length * 2, limit, "hex");
  const digits = new Uint8Array(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    digits[2 * i] = HEX_DIGITS.charCodeAt(bytes[i] >> 4);
    digits[2 * i + 1] = HEX_DIGITS.charCodeAt(bytes[i] & 15);
  }
  return decodeUtf8(digits);
}

/** 36 for what is not a digit in any base. */
function digitValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 26 ? letter + 10 : 36;
}

/** An odd number of digits reads as if it began with 0. */
export function hexToBinary(text: string): Uint8Array | null {
  const bytes = new Uint8Array((text.length + 1) >> 1);
  const padding = text.length & 1;
  for (let i = 0; i < text.length; i++) {
    const digit = digitValue(text.charCodeAt(i));
    if (digit >= 16) return null;
    const at = (i + padding) >> 1;
    bytes[at] = (bytes[at] << 4) | digit;
  }
  return bytes;
}

function isBase(base: number): boolean {
  return base >= 2 && base <= 36;
}

/** Reads as far as the digits go. The number has 64 bits, and is unsigned unless `to` is negative. */
export function convertBase(padded: string, from: number, to: number, ansi: boolean): string | null {
  const text = trimSpaces(padded);
  if (text === "" || !isBase(from) || !isBase(Math.abs(to))) return null;
  const hasMinus = text[0] === "-";
  let size = 0n;
  for (let at = hasMinus ? 1 : 0; at < text.length && size <= MAX_UNSIGNED; at++) {
    const digit = digitValue(text.charCodeAt(at));
    if (digit >= from) break;
    size = size * BigInt(from) + BigInt(digit);
  }
  if (size > MAX_UNSIGNED) {
    if (ansi) fail("ARITHMETIC_OVERFLOW", `${quote(text)} in base ${from} needs more than 64 bits.`);
    size = MAX_UNSIGNED;
  }
  const signed = BigInt.asIntN(64, size);
  if (to < 0) return `${hasMinus && signed >= 0n ? "-" : ""}${signed.toString(-to).toUpperCase()}`;
  if (hasMinus) size = signed < 0n ? MAX_UNSIGNED : BigInt.asUintN(64, -size);
  return size.toString(to).toUpperCase();
}
