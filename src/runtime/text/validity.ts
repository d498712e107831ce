/// <reference lib="es2024.string" />
/** Strings that are not valid UTF-8, which hold lone surrogates. See utf8.ts. */
import { fail } from "../../errors.js";
import { hexBytes, latin1Text } from "./bytes.js";
import { decodeUtf8, encodeUtf8 } from "./utf8.js";

export function isValidUtf8(text: string): boolean {
  return text.isWellFormed();
}

/** Puts U+FFFD for each broken character, and for each byte that belongs to none. */
export function makeValidUtf8(text: string): string {
  return text.isWellFormed() ? text : new TextDecoder("utf-8", { ignoreBOM: true }).decode(encodeUtf8(text));
}

/** What a function that Spark leaves to Java sees. Java's decoder takes an encoded surrogate as one mistake. */
export function asJavaString(text: string): string {
  if (text.isWellFormed()) return text;
  return makeValidUtf8(text.replace(/\udced[\udca0-\udcbf][\udc80-\udcbf]?/gu, "\ufffd"));
}

/** What Spark makes of a Java string: half a surrogate pair becomes a question mark. */
export function fromJavaString(text: string): string {
  return text.isWellFormed() ? text : text.replace(/\p{Cs}/gu, "?");
}

export function validUtf8OrNull(text: string): string | null {
  return text.isWellFormed() ? text : null;
}

export function raiseInvalidUtf8(text: string): never {
  return fail("INVALID_UTF8_STRING", `The bytes ${previewBytes(encodeUtf8(text))} are not valid UTF-8.`);
}

/** Bytes for a message: a binary literal, cut short. */
export function previewBytes(bytes: Uint8Array): string {
  return `X'${hexBytes(bytes.subarray(0, 60), "")}${bytes.length > 60 ? "..." : ""}'`;
}

/** Stray bytes that were put next to each other may form characters. */
export function rejoinBytes(text: string): string {
  return text.isWellFormed() ? text : decodeUtf8(encodeUtf8(text));
}

/** One code unit for each byte, so that a search can match part of a character. */
export function toByteString(text: string): string {
  return latin1Text(encodeUtf8(text));
}

export function fromByteString(bytes: string): string {
  return decodeUtf8(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}
