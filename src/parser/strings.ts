/** The values of string tokens and quoted names. */

import { fromJavaString } from "../runtime/text/validity.js";
import type { Token } from "./lexer.js";

/** `\%` and `\_` keep their backslash, for LIKE to see. */
const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["0", "\0"],
  ["b", "\b"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["Z", "\x1a"],
  ["%", "\\%"],
  ["_", "\\_"],
]);

const ESCAPE = /\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|[01][0-7]{2}|.)|''|""/gs;

/** The text of adjacent string tokens, which SQL joins. */
export function stringValue(tokens: readonly Token[]): string {
  return fromJavaString(tokens.map(({ text }) => unquote(text)).join(""));
}

function unquote(text: string): string {
  const delimiter = text[0];
  if (delimiter === "r" || delimiter === "R") return text.slice(2, -1);
  return text.slice(1, -1).replace(ESCAPE, (match, escaped: string | undefined) => {
    if (escaped !== undefined) return escapedText(escaped);
    return match[0] === delimiter ? delimiter : match;
  });
}

function escapedText(escaped: string): string {
  if (escaped.length === 1) return ESCAPES.get(escaped) ?? escaped;
  if (escaped.length === 3) return String.fromCharCode(Number.parseInt(escaped, 8));
  const codePoint = Number.parseInt(escaped.slice(1), 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : "??";
}

export function nameValue({ kind, text }: Token): string {
  return kind === "quoted-name" ? text.slice(1, -1).replaceAll("``", "`") : text;
}
