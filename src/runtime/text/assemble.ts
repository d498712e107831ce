/** Functions that build a longer string from pieces. */
import { fail } from "../../errors.js";
import { checkValueSize } from "../size.js";
import { stringLength, substring, TO_THE_END } from "./characters.js";
import { isEscapedByte } from "./utf8.js";
import { asJavaString, rejoinBytes } from "./validity.js";

/** V8 has the lowest bound among the engines. */
const LONGEST_STRING = 2 ** 29 - 24;

function append(text: string, part: string): string {
  if (part === "") return text;
  if (text.length + part.length > LONGEST_STRING) raiseStringTooLong();
  return isEscapedByte(part.charCodeAt(0)) ? rejoinBytes(text + part) : text + part;
}

function raiseStringTooLong(): never {
  return fail("LIMIT_EXCEEDED", `A string cannot be longer than ${LONGEST_STRING} characters in JavaScript.`);
}

export function concatStrings(...parts: string[]): string {
  let text = parts.length > 0 ? parts[0] : "";
  for (let i = 1; i < parts.length; i++) text = append(text, parts[i]);
  return text;
}

/** NULL parts are left out. No row comes with a NULL separator, but the folding of constants may. */
export function concatWithSeparator(separator: string | null, ...parts: (string | null)[]): string {
  let text: string | null = null;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (part !== null) text = text === null ? part : append(append(text, separator ?? ""), part);
  }
  return text ?? "";
}

/** An array as one part for `concatWithSeparator`: NULL if it has nothing to add. */
export function joinPresentStrings(parts: readonly (string | null)[], separator: string, limit: number): string | null {
  const present = parts.filter((part) => part !== null);
  return present.length === 0 ? null : joinStrings(present, separator, limit, "concat_ws");
}

export function joinStrings(parts: readonly string[], separator: string, limit: number, functionName: string): string {
  const size = parts.reduce((sum, part) => sum + separator.length + part.length, -separator.length);
  checkValueSize(size, limit, functionName);
  return rejoinBytes(parts.join(separator));
}

export function repeatString(text: string, times: number, limit: number): string {
  if (times <= 0) return "";
  checkValueSize(text.length * times, Math.min(limit, LONGEST_STRING), "repeat");
  return rejoinBytes(text.repeat(times));
}

export function padStringStart(text: string, length: number, pad: string, limit: number): string {
  const missing = length - stringLength(text);
  if (missing <= 0 || pad === "") return substring(text, 1, length);
  checkValueSize(length, limit, "lpad");
  return append(padding(pad, missing), text);
}

export function padStringEnd(text: string, length: number, pad: string, limit: number): string {
  const missing = length - stringLength(text);
  if (missing <= 0 || pad === "") return substring(text, 1, length);
  checkValueSize(length, limit, "rpad");
  return append(text, padding(pad, missing));
}

function padding(pad: string, length: number): string {
  const size = stringLength(pad);
  const whole = repeatString(pad, Math.floor(length / size), LONGEST_STRING);
  return size === 1 ? whole : append(whole, substring(pad, 1, length % size));
}

/** A negative `length` stands for the length of the replacement. */
export function overlayString(text: string, replacement: string, position: number, length: number): string {
  const resume = position + (length >= 0 ? length : stringLength(replacement));
  const tail = resume < -text.length ? text : substring(text, Math.min(resume, TO_THE_END), TO_THE_END);
  return append(append(substring(text, 1, Math.max(position - 1, 0)), replacement), tail);
}

export function quoteString(text: string): string {
  return `'${asJavaString(text).replaceAll("'", "\\'")}'`;
}

export function raiseNoSuchChoice(index: number, count: number): never {
  return fail("INVALID_ARRAY_INDEX", `elt has no value ${index}, but its values are numbered 1 to ${count}.`);
}
