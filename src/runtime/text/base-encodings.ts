/** Base64 and Base32 (RFC 4648), as leniently as Spark reads them. */
import { fail, quote } from "../../errors.js";
import { checkValueSize } from "../size.js";
import { JAVA_WHITE_SPACE } from "./characters.js";
import { decodeUtf8 } from "./utf8.js";

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
const MIME_LINE = 76;
const PADDING = 0x3d;
const WHITE_SPACE = new RegExp(`[${JAVA_WHITE_SPACE}]`, "g");

/** Writes `width` bits a digit, and pads to a multiple of `block` digits. */
function toDigits(bytes: Uint8Array, alphabet: string, width: number, block: number): string {
  const digits = new Uint8Array(Math.ceil((bytes.length * 8) / width / block) * block).fill(PADDING);
  const mask = alphabet.length - 1;
  let length = 0;
  let bits = 0;
  let pending = 0;
  for (const byte of bytes) {
    bits = (bits << 8) | byte;
    for (pending += 8; pending >= width; pending -= width) {
      digits[length++] = alphabet.charCodeAt((bits >> (pending - width)) & mask);
    }
  }
  if (pending > 0) digits[length] = alphabet.charCodeAt((bits << (width - pending)) & mask);
  return decodeUtf8(digits);
}

/** Bits left over at the end are dropped. */
function fromDigits(digits: string, alphabet: string, width: number): Uint8Array {
  const bytes = new Uint8Array(Math.floor((digits.length * width) / 8));
  let length = 0;
  let bits = 0;
  let pending = 0;
  for (const digit of digits) {
    bits = (bits << width) | alphabet.indexOf(digit);
    pending += width;
    if (pending < 8) continue;
    pending -= 8;
    bytes[length++] = bits >> pending;
  }
  return bytes;
}

/** In MIME's lines. */
export function binaryToBase64(bytes: Uint8Array, limit: number): string {
  checkValueSize((bytes.length * 4) / 3, limit, "base64");
  const digits = toDigits(bytes, BASE64, 6, 4);
  let text = digits.slice(0, MIME_LINE);
  for (let at = MIME_LINE; at < digits.length; at += MIME_LINE) text += `\r\n${digits.slice(at, at + MIME_LINE)}`;
  return text;
}

function base64Digits(text: string): string {
  return text.replace(/[^A-Za-z0-9+/]+/g, "");
}

/** Characters outside the alphabet are skipped. Padding may be left out, but not be wrong. */
export function base64ToBinary(text: string): Uint8Array | null {
  const padding = text.indexOf("=");
  const digits = base64Digits(padding < 0 ? text : text.slice(0, padding));
  const rest = digits.length % 4;
  if (rest === 1) return null;
  if (padding >= 0) {
    if (rest === 0 || (rest === 2 && text[padding + 1] !== "=") || base64Digits(text.slice(padding)) !== "")
      return null;
  }
  return fromDigits(digits, BASE64, 6);
}

/** Only white space is skipped, and none after padding. */
export function strictBase64ToBinary(text: string): Uint8Array | null {
  const compact = text.replace(WHITE_SPACE, "");
  const isWellPadded = !compact.endsWith("=") || (compact.length % 4 === 0 && text.endsWith("="));
  const isValid = /^[A-Za-z0-9+/]*={0,2}$/.test(compact) && isWellPadded;
  return isValid ? base64ToBinary(text) : null;
}

export function raiseMalformedBinary(text: string, format = "base64"): never {
  return fail(
    "CONVERSION_INVALID_INPUT",
    `${quote(text)} is not valid ${format}. Use try_to_binary to get NULL instead.`,
  );
}

export function binaryToBase32(bytes: Uint8Array, limit: number): string {
  checkValueSize((bytes.length * 8) / 5, limit, "to_base32");
  return toDigits(bytes, BASE32, 5, 8);
}

/** Reads either case up to the first padding, and skips other characters. */
export function base32ToBinary(text: string): Uint8Array {
  const [unpadded] = text.split("=", 1);
  const digits = unpadded.replace(/[^A-Za-z2-7]+/g, "").toUpperCase();
  if (digits.length % 8 !== 1) return fromDigits(digits, BASE32, 5);
  // A single digit left over still makes a byte, together with bits of the one before it.
  return fromDigits(`${digits.slice(0, -1)}${digits.slice(-2).padStart(2, "A")}`, BASE32, 5);
}
