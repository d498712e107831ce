/** The functions that look into JSON text without a schema. Each gives null for a malformed document. */

import { decodeUtf8 } from "../text/utf8.js";
import { fromJavaString, validUtf8OrNull } from "../text/validity.js";
import {
  APOSTROPHE,
  decodeString,
  encodeToScratch,
  HIVE,
  isInteger,
  isPlain,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  ZERO,
} from "./lexical.js";
import type { JsonPath, JsonStep } from "./path.js";
import { asMalformed, JsonReader } from "./reader.js";
import { findValue } from "./scan.js";
import { copyValue, type Escaping, jsonDouble } from "./text.js";

export function getJsonObject(text: string, path: JsonPath, nesting: number): string | null {
  const { bytes, end } = encodeToScratch(text);
  if (path.kind === "direct") {
    const match = findValue(bytes, 0, end, path.steps, nesting);
    return match === null ? null : jsonValueText(bytes, match.start, match.end, nesting);
  }
  return path.kind === "never" ? null : selectAll(new JsonReader(bytes, 0, end, HIVE, nesting), path.steps);
}

/** The result for a valid value: a string's content, and anything else as JSON. */
export function jsonValueText(bytes: Uint8Array, start: number, end: number, nesting: number): string | null {
  const first = bytes[start];
  if (first === QUOTE || first === APOSTROPHE) {
    if (isPlain(bytes, start + 1, end - 1)) return decodeUtf8(bytes, start + 1, end - 1);
    return validUtf8OrNull(decodeString(bytes, start + 1, end - 1));
  }
  if (first === OPEN_BRACE || first === OPEN_BRACKET) {
    return selectAll(new JsonReader(bytes, start, end, HIVE, nesting), []);
  }
  const text = decodeUtf8(bytes, start, end);
  if (first > 0x39) return text;
  if (!isInteger(bytes, start, end)) return jsonDouble(Number(text));
  return first === MINUS && bytes[start + 1] === ZERO ? "0" : text;
}

/**
 * How a match is written, by rules that go back to Hive: `raw` takes the quotes off a string, `quoted` is JSON, and
 * `flat` splices an array's elements into the enclosing one.
 */
type Style = "raw" | "quoted" | "flat";

interface Output {
  readonly values: string[];
  readonly escaping: Escaping;
}

function selectAll(reader: JsonReader, steps: readonly JsonStep[]): string | null {
  const output: Output = { values: [], escaping: "surrogates" };
  const matched = unlessMalformed(() => reader.next() !== "end" && select(reader, steps, 0, "raw", output));
  return matched ? validUtf8OrNull(output.values.join(" ")) : null;
}

function unlessMalformed<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    asMalformed(error);
    return null;
  }
}

/** Consumes the current value, writes what the steps from `at` select in it, and tells whether they matched. */
function select(reader: JsonReader, steps: readonly JsonStep[], at: number, style: Style, output: Output): boolean {
  const step = steps.at(at);
  const { token } = reader;
  let matched = false;
  if (step === undefined) {
    if (token === "[" && style === "flat") return selectInEach(reader, steps, at, style, output) > 0;
    output.values.push(token === "string" && style === "raw" ? reader.text() : copyValue(reader, output.escaping));
    return true;
  }
  if (token !== (step.kind === "field" ? "{" : "[")) {
    reader.skipChildren();
  } else if (step.kind === "field") {
    while (reader.nextBefore("}")) {
      if (reader.next() === "null" || matched || reader.name !== step.name) reader.skipChildren();
      else matched = select(reader, steps, at + 1, style, output);
    }
  } else if (step.kind === "element") {
    const inner = steps.at(at + 1)?.kind === "every" ? "quoted" : style;
    for (let index = 0; reader.nextBefore("]"); index++) {
      if (index === step.index) matched = select(reader, steps, at + 1, inner, output);
      else reader.skipChildren();
    }
  } else {
    matched = selectEvery(reader, steps, at + 1, style, output);
  }
  return matched;
}

/** For `[*]`, which `at` is just after. Outermost, it puts brackets only around two or more matches. */
function selectEvery(reader: JsonReader, steps: readonly JsonStep[], at: number, style: Style, to: Output): boolean {
  const isDouble = steps.at(at)?.kind === "every";
  const keepsBrackets = isDouble || style === "quoted";
  const inner: Output = { values: [], escaping: keepsBrackets ? to.escaping : "none" };
  const count = selectInEach(
    reader,
    steps,
    isDouble ? at + 1 : at,
    isDouble || style === "flat" ? "flat" : "quoted",
    inner,
  );
  if (keepsBrackets || count > 1) to.values.push(`[${inner.values.join(",")}]`);
  else if (count === 1) to.values.push(inner.values.join(","));
  return count > 0;
}

function selectInEach(reader: JsonReader, steps: readonly JsonStep[], at: number, style: Style, to: Output): number {
  let count = 0;
  while (reader.nextBefore("]")) if (select(reader, steps, at, style, to)) count++;
  return count;
}

export function jsonArrayLength(text: string, nesting: number): number | null {
  const reader = JsonReader.of(text, HIVE, nesting);
  return unlessMalformed(() => {
    if (reader.next() !== "[") return null;
    let length = 0;
    for (; reader.nextBefore("]"); length++) reader.skipChildren();
    return length;
  });
}

export function jsonObjectKeys(text: string, nesting: number): string[] | null {
  const reader = JsonReader.of(text, HIVE, nesting);
  return unlessMalformed(() => {
    if (reader.next() !== "{") return null;
    const keys: string[] = [];
    while (reader.nextBefore("}")) {
      keys.push(fromJavaString(reader.name ?? ""));
      reader.next();
      reader.skipChildren();
    }
    return keys;
  });
}
