/** The first step of parsing by a pattern: finding each field's value in the text, without asking if it makes sense. */
import type { Zone } from "../datetime/zone.js";
import { Cursor } from "./cursor.js";
import { fieldWords } from "./names.js";
import { readOffsetField } from "./offsets.js";
import { type FieldToken, mostDigits, type Pattern, type Token } from "./pattern.js";
import { readZoneField } from "./zone-names.js";

/** Values by pattern letter. Words count from 1, `S` is in nanoseconds, and `X` is any offset, in seconds. */
export type Fields = Record<FieldLetter, number | undefined> & { zone: Zone | undefined };

type FieldLetter = "G" | "y" | "M" | "d" | "D" | "g" | "a" | "H" | "k" | "K" | "h" | "m" | "s" | "S" | "X";

const NO_FIELDS: Fields = {
  ...{ G: undefined, y: undefined, M: undefined, d: undefined, D: undefined, g: undefined, a: undefined },
  ...{ H: undefined, k: undefined, K: undefined, h: undefined, m: undefined, s: undefined, S: undefined },
  ...{ X: undefined, zone: undefined },
};

/** Null unless the pattern matches all of the text. */
export function scanFields(text: string, { tokens }: Pattern): Fields | null {
  const cursor = new Cursor(text);
  let fields = { ...NO_FIELDS };
  // What to go back to if an open section does not match.
  const sections: { readonly at: number; readonly fields: Fields }[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (token.kind === "open") sections.push({ at: cursor.at, fields: { ...fields } });
    else if (token.kind === "close") sections.pop();
    else if (!readToken(cursor, token, fields)) {
      const section = sections.pop();
      if (!section) return null;
      cursor.at = section.at;
      fields = section.fields;
      i = endOfSection(tokens, i);
    }
  }
  return cursor.at === text.length ? fields : null;
}

function endOfSection(tokens: readonly Token[], within: number): number {
  let i = within;
  for (let depth = 1; depth > 0; ) {
    const { kind } = tokens[++i];
    depth += kind === "open" ? 1 : kind === "close" ? -1 : 0;
  }
  return i;
}

function readToken(cursor: Cursor, token: Token, fields: Fields): boolean {
  if (token.kind !== "field") return token.kind === "text" && cursor.take(token.text);
  const { letter, count } = token;
  if ("Vvz".includes(letter)) {
    fields.zone = readZoneField(cursor, letter, count) ?? undefined;
    return fields.zone !== undefined;
  }
  if ("OXxZ".includes(letter)) return store(fields, "X", readOffsetField(cursor, letter, count));
  const key = (letter === "L" ? "M" : letter) as FieldLetter;
  const words = fieldWords(letter, count);
  if (words) return store(fields, key, words.findIndex((word) => cursor.take(word)) + 1 || Number.NaN);
  return store(fields, key, letter === "S" ? readFraction(cursor, count) : readNumber(cursor, token));
}

/** NaN stands for no match. A field that comes twice must have the same value. */
function store(fields: Fields, key: FieldLetter, value: number): boolean {
  fields[key] ??= value;
  return fields[key] === value;
}

function readFraction(cursor: Cursor, most: number): number {
  const digits = cursor.countDigits(most);
  return digits === 0 ? Number.NaN : cursor.takeDigits(digits) * 10 ** (9 - digits);
}

function readNumber(cursor: Cursor, token: FieldToken): number {
  const { letter, count, reserved } = token;
  const sign = cursor.takeSign();
  const available = cursor.countDigits(mostDigits(token) + reserved);
  const digits = Math.max(count, available - reserved);
  if (available < count || !allowsSign(token, sign, digits)) return Number.NaN;
  const value = cursor.takeDigits(digits);
  if (sign < 0) return value === 0 ? Number.NaN : -value;
  return letter === "y" && count === 2 ? 2000 + value : value;
}

/** Only numbers of any width can be negative. From `yyyy` up, a year has a plus sign exactly if it is wider. */
function allowsSign(token: FieldToken, sign: number, digits: number): boolean {
  if (sign < 0) return mostDigits(token) > 3;
  return sign > 0 === (token.letter === "y" && token.count >= 4 && digits > token.count);
}
