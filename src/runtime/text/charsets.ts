/** The character sets that Spark's `encode` and `decode` allow. */
import { fail, quote } from "../../errors.js";
import { checkValueSize } from "../size.js";
import { codePointOf } from "./characters.js";
import { decodeUtf8, encodeUtf8 } from "./utf8.js";
import { asJavaString, fromJavaString, previewBytes, validUtf8OrNull } from "./validity.js";

/** Each gives null for what it cannot convert. */
export interface Charset {
  readonly name: string;
  readonly encode: (text: string) => Uint8Array | null;
  readonly decode: (bytes: Uint8Array) => string | null;
}

const BYTE_ORDER_MARK = 0xfeff;

function writeUnits(units: readonly number[], size: number, littleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(units.length * size);
  for (let at = 0; at < bytes.length; at++) {
    const place = littleEndian ? at % size : size - 1 - (at % size);
    bytes[at] = units[Math.floor(at / size)] >> (8 * place);
  }
  return bytes;
}

function readUnits(bytes: Uint8Array, size: number, littleEndian: boolean): number[] | null {
  if (bytes.length % size !== 0) return null;
  const units = new Array<number>(bytes.length / size).fill(0);
  for (let at = 0; at < bytes.length; at++) {
    const place = littleEndian ? at % size : size - 1 - (at % size);
    units[Math.floor(at / size)] += bytes[at] * 256 ** place;
  }
  return units;
}

/** A byte order mark decides the order and is dropped. Without one, the order is big-endian. */
function readMarkedUnits(bytes: Uint8Array, size: number): number[] | null {
  for (const littleEndian of [false, true]) {
    const isMarked = readUnits(bytes.subarray(0, size), size, littleEndian)?.[0] === BYTE_ORDER_MARK;
    if (isMarked) return readUnits(bytes.subarray(size), size, littleEndian);
  }
  return readUnits(bytes, size, false);
}

function codeUnits(text: string): number[] {
  return Array.from({ length: text.length }, (_, i) => text.charCodeAt(i));
}

function spell(points: readonly number[] | null, highest: number): string | null {
  if (points === null || points.some((point) => point > highest)) return null;
  return points.map((point) => String.fromCodePoint(point)).join("");
}

function spellUtf16(units: readonly number[] | null): string | null {
  const text = spell(units, 0xffff);
  return text && validUtf8OrNull(text);
}

function singleByte(highest: number): Omit<Charset, "name"> {
  return {
    encode(text) {
      const units = codeUnits(text);
      return units.some((unit) => unit > highest) ? null : Uint8Array.from(units);
    },
    decode: (bytes) => spell(Array.from(bytes), highest),
  };
}

function orderedUtf16(littleEndian: boolean): Omit<Charset, "name"> {
  return {
    encode: (text) => writeUnits(codeUnits(text), 2, littleEndian),
    decode: (bytes) => spellUtf16(readUnits(bytes, 2, littleEndian)),
  };
}

const CHARSETS: readonly Charset[] = [
  { name: "utf-8", encode: encodeUtf8, decode: (bytes) => validUtf8OrNull(decodeUtf8(bytes)) },
  { name: "us-ascii", ...singleByte(0x7f) },
  { name: "iso-8859-1", ...singleByte(0xff) },
  {
    name: "utf-16",
    encode: (text) => writeUnits(text === "" ? [] : [BYTE_ORDER_MARK, ...codeUnits(text)], 2, false),
    decode: (bytes) => spellUtf16(readMarkedUnits(bytes, 2)),
  },
  { name: "utf-16be", ...orderedUtf16(false) },
  { name: "utf-16le", ...orderedUtf16(true) },
  {
    name: "utf-32",
    encode: (text) => writeUnits(Array.from(text, codePointOf), 4, false),
    decode(bytes) {
      const text = spell(readMarkedUnits(bytes, 4), 0x10ffff);
      return text && fromJavaString(text);
    },
  },
];

function findCharset(name: string): Charset {
  const wanted = name.toLowerCase();
  const charset = CHARSETS.find((known) => known.name === wanted);
  if (charset) return charset;
  const names = CHARSETS.map((known) => known.name).join(", ");
  return fail("INVALID_PARAMETER_VALUE.CHARSET", `The character set ${quote(name)} is not one of ${names}.`);
}

export function encodeText(text: string, charset: string, limit: number): Uint8Array {
  const bytes = findCharset(charset).encode(asJavaString(text));
  if (bytes === null) return fail("MALFORMED_CHARACTER_CODING", `${quote(text)} cannot be written in ${charset}.`);
  checkValueSize(bytes.length, limit, "encode");
  return bytes;
}

export function decodeText(bytes: Uint8Array, charset: string): string {
  const text = findCharset(charset).decode(bytes);
  return text ?? fail("MALFORMED_CHARACTER_CODING", `The bytes ${previewBytes(bytes)} are not valid ${charset}.`);
}
