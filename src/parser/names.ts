/** Names, plain or in backticks, and `IDENTIFIER('…')`, which spells one as a string. */
import { fail, quote } from "../errors.js";
import { Cursor } from "./cursor.js";
import type { Token } from "./lexer.js";
import { nameValue } from "./strings.js";

export function isName({ kind }: Token): boolean {
  return kind === "word" || kind === "quoted-name";
}

export function name(cursor: Cursor): string {
  const first = cursor.peek();
  const parts = nameParts(cursor);
  if (parts.length > 1) {
    fail("IDENTIFIER_TOO_MANY_NAME_PARTS", `${quote(parts.join("."))} must be one name here.`, cursor.spanFrom(first));
  }
  return parts[0];
}

/** `a.b.c`. Stops before a dot that no name follows, as in `t.*`. */
export function qualifiedName(cursor: Cursor): string[] {
  const parts = nameParts(cursor);
  while (cursor.at(".") && isName(cursor.peek(1))) {
    cursor.next();
    for (const part of nameParts(cursor)) parts.push(part);
  }
  return parts;
}

/** A name that is being declared, where a hyphen is a common mistake. */
export function declaredName(cursor: Cursor): string {
  const first = cursor.peek();
  const declared = name(cursor);
  if (cursor.at("-") && isName(cursor.peek(1))) {
    const whole = `${declared}-${cursor.peek(1).text}`;
    fail("INVALID_IDENTIFIER", `The name ${quote(whole)} needs backticks, since it has a hyphen.`, {
      start: first.start,
      end: cursor.peek(1).end,
    });
  }
  return declared;
}

function nameParts(cursor: Cursor): string[] {
  if (!isName(cursor.peek())) cursor.expected("a name");
  if (!atIdentifierClause(cursor)) return [nameValue(cursor.next())];
  const first = cursor.peek();
  cursor.expect("IDENTIFIER", "(");
  const text = cursor.string();
  cursor.expect(")");
  if (!/^[\w\s.]*$/.test(text.replace(/`[^`]*`/g, ""))) notAName(cursor, first, text);

  const inner = new Cursor(text, cursor.limits);
  const parts: string[] = [];
  do {
    parts.push(isName(inner.peek()) ? nameValue(inner.next()) : notAName(cursor, first, text));
  } while (inner.accept("."));
  return inner.peek().kind === "end" ? parts : notAName(cursor, first, text);
}

function atIdentifierClause(cursor: Cursor): boolean {
  if (!cursor.at("IDENTIFIER", "(")) return false;
  let ahead = 2;
  while (cursor.peek(ahead).kind === "string") ahead++;
  return ahead > 2 && cursor.peek(ahead).key === ")";
}

function notAName(cursor: Cursor, first: Token, text: string): never {
  return fail("PARSE_SYNTAX_ERROR", `${quote(text)} is not a name.`, cursor.spanFrom(first));
}
