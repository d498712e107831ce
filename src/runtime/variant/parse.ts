import { fail, quote } from "../../errors.js";
import { DEFAULT_LIMITS } from "../../limits.js";
import { MAX_PRECISION } from "../../types/data-type.js";
import { STANDARD } from "../json/lexical.js";
import { asMalformed, JsonReader, Malformed } from "../json/reader.js";
import { digitCount } from "../numbers/decimal.js";
import { isValidUtf8 } from "../text/validity.js";
import { decimalNode, Variant, type VariantNode } from "./variant.js";

/** Reads standard JSON. Whatever follows the first value is ignored. */
export function parseVariant(text: string, nesting: number = DEFAULT_LIMITS.nesting): Variant {
  const result = readDocument(text, nesting);
  if (result instanceof Variant) return result;
  return fail("MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION", `${quote(text)} is not valid JSON: ${result.problem}.`);
}

export function tryParseVariant(text: string, nesting: number): Variant | null {
  const result = readDocument(text, nesting);
  return result instanceof Variant ? result : null;
}

function readDocument(text: string, nesting: number): Variant | Malformed {
  const reader = JsonReader.of(text, STANDARD, nesting);
  try {
    reader.next();
    return new Variant(readNode(reader));
  } catch (error) {
    return asMalformed(error);
  }
}

/** Reads the value that starts at the current token. */
export function readNode(reader: JsonReader): VariantNode {
  switch (reader.token) {
    case "{":
      return readObject(reader);
    case "[": {
      const elements: VariantNode[] = [];
      while (reader.nextBefore("]")) elements.push(readNode(reader));
      return elements;
    }
    case "string":
      return checkedText(reader.text());
    case "integer":
    case "real":
      return exactNumber(reader.text()) ?? reader.number();
    case "true":
    case "false":
      return reader.token === "true";
    case "null":
      return null;
    default:
      throw new Malformed("there is no value");
  }
}

function readObject(reader: JsonReader): VariantNode {
  const fields = new Map<string, VariantNode>();
  let repeated: string | undefined;
  while (reader.nextBefore("}")) {
    const name = checkedText(reader.name ?? "");
    if (fields.has(name)) repeated = name;
    reader.next();
    fields.set(name, readNode(reader));
  }
  if (repeated !== undefined) throw new Malformed(`the key ${quote(repeated)} occurs twice`);
  return fields;
}

function checkedText(text: string): string {
  if (!isValidUtf8(text)) throw new Malformed("a string has half of a surrogate pair");
  return text;
}

/** A BIGINT or else a DECIMAL, for a number without an exponent that fits one. */
function exactNumber(text: string): VariantNode | undefined {
  if (!/^-?\d+(\.\d+)?$/.test(text)) return undefined;
  const point = text.indexOf(".");
  const unscaled = BigInt(point < 0 ? text : text.replace(".", ""));
  if (point < 0 && BigInt.asIntN(64, unscaled) === unscaled) return unscaled;
  const scale = point < 0 ? 0 : text.length - point - 1;
  return Math.max(digitCount(unscaled), scale) <= MAX_PRECISION ? decimalNode(unscaled, scale) : undefined;
}
