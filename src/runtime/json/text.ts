/** JSON text, spelled as Spark spells it. */
import { formatDouble, formatFloat } from "../numbers/text.js";
import { latin1Text } from "../text/bytes.js";
import type { JsonReader } from "./reader.js";

/** Which characters beyond ASCII are escaped. Spark escapes surrogates where it writes bytes rather than characters. */
export type Escaping = "none" | "surrogates" | "all";

const ESCAPED: Record<Escaping, RegExp> = {
  none: /[^ !#-[\]-\uffff]/g,
  surrogates: /[^ !#-[\]-\ud7ff\ue000-\uffff]/g,
  all: /[^ !#-[\]-\x7f]/g,
};

export function jsonString(text: string, escaping: Escaping = "none"): string {
  return `"${text.replace(ESCAPED[escaping], escapeUnit)}"`;
}

function escapeUnit(unit: string): string {
  const letter = '"\\bfnrt'['"\\\b\f\n\r\t'.indexOf(unit)];
  return `\\${letter ?? `u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`}`;
}

export function jsonDouble(value: number): string {
  return Number.isFinite(value) ? formatDouble(value) : `"${value}"`;
}

export function jsonFloat(value: number): string {
  return Number.isFinite(value) ? formatFloat(value) : `"${value}"`;
}

export function jsonBinary(bytes: Uint8Array): string {
  return `"${btoa(latin1Text(bytes))}"`;
}

/** Reads the current value and writes it without spaces. A real passes through a double on the way. */
export function copyValue(reader: JsonReader, escaping: Escaping): string {
  const parts: string[] = [];
  switch (reader.token) {
    case "{":
      while (reader.nextBefore("}")) {
        const name = jsonString(reader.name ?? "", escaping);
        reader.next();
        parts.push(`${name}:${copyValue(reader, escaping)}`);
      }
      return `{${parts.join(",")}}`;
    case "[":
      while (reader.nextBefore("]")) parts.push(copyValue(reader, escaping));
      return `[${parts.join(",")}]`;
    case "string":
      return jsonString(reader.text(), escaping);
    case "integer":
      return BigInt(reader.text()).toString();
    case "real":
      return jsonDouble(reader.number());
    default:
      return reader.token;
  }
}

/** The order of sorted keys: by UTF-16 code units. */
export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return a.name < b.name ? -1 : a.name > b.name ? 1 : 0;
}
