/** Splits SQL text into tokens. Keywords are plain words here, since Spark lets nearly all of them be names. */
import { fail, quote, type Span } from "../errors.js";

export interface Token extends Span {
  readonly kind: "word" | "quoted-name" | "number" | "string" | "symbol" | "end";
  /** The text as written. */
  readonly text: string;
  /** What the grammar matches: a word in upper case or a symbol, and empty for other tokens. */
  readonly key: string;
}

const SPACE = /[ \t\n\v\f\r\u00a0\u1680\u2000-\u200a\u2028\u202f\u205f\u3000]+/y;
const WORD = /[\p{L}0-9_]+/uy;
const FRACTION = /(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?(?:bd|[fd])?(?!\w)/iy;
const WHOLE_NUMBER = /\d+(?:[lsy]|(?:e[+-]?\d+)?(?:bd|[fd])?)/iy;
const SYMBOL = /<=>|>>>|<<|>>|<>|[<>!=]=|![<>]|\|[|>]|::|->|=>|[-+*/%&|^~!<>=()[\],.:;?]/y;

export function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  let at = skipBlank(sql, 0);
  while (at < sql.length) {
    const token = readToken(sql, at);
    tokens.push(token);
    at = skipBlank(sql, token.end);
  }
  tokens.push({ kind: "end", text: "", key: "", start: at, end: at });
  return tokens;
}

function readToken(sql: string, start: number): Token {
  const first = sql[start];
  if (first === "`") return cut("quoted-name", sql, start, quotedEnd(sql, start, false));
  if (isQuote(first)) return cut("string", sql, start, quotedEnd(sql, start, true));
  if ((first === "r" || first === "R") && isQuote(sql[start + 1])) {
    const close = sql.indexOf(sql[start + 1], start + 2);
    return cut("string", sql, start, close < 0 ? unclosed(sql, start + 1) : close + 1);
  }
  // The longest match wins, which makes `1d` a number and `1day` a name.
  const wordEnd = matchEnd(WORD, sql, start);
  const numberEnd = Math.max(matchEnd(FRACTION, sql, start), matchEnd(WHOLE_NUMBER, sql, start));
  if (wordEnd > numberEnd) return word(sql, start, wordEnd);
  if (numberEnd > start) return cut("number", sql, start, numberEnd);

  const end = matchEnd(SYMBOL, sql, start);
  if (end > start) return symbolToken(sql.slice(start, end), start);
  const [character] = sql.slice(start, start + 2);
  return fail("PARSE_SYNTAX_ERROR", `Unexpected character ${quote(character)}.`, {
    start,
    end: start + character.length,
  });
}

export function symbolToken(text: string, start: number): Token {
  return { kind: "symbol", text, key: text, start, end: start + text.length };
}

function cut(kind: Token["kind"], sql: string, start: number, end: number): Token {
  return { kind, text: sql.slice(start, end), key: "", start, end };
}

function word(sql: string, start: number, end: number): Token {
  const text = sql.slice(start, end);
  if (/\W/.test(text)) {
    fail("INVALID_IDENTIFIER", `The name ${quote(text)} needs backticks, since it is not ASCII.`, { start, end });
  }
  return { kind: "word", text, key: text.toUpperCase(), start, end };
}

function matchEnd(pattern: RegExp, sql: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(sql) ? pattern.lastIndex : start;
}

function isQuote(character: string): boolean {
  return character === "'" || character === '"';
}

function quotedEnd(sql: string, start: number, hasEscapes: boolean): number {
  const delimiter = sql[start];
  for (let at = start + 1; at < sql.length; at++) {
    if (hasEscapes && sql[at] === "\\") at++;
    else if (sql[at] === delimiter && sql[++at] !== delimiter) return at;
  }
  return unclosed(sql, start);
}

function unclosed(sql: string, start: number): never {
  return fail("PARSE_SYNTAX_ERROR", `The ${sql[start]} that opens here is never closed.`, { start, end: start + 1 });
}

/** Skips white space, comments and hints. No hint changes the result of a row-wise query. */
function skipBlank(sql: string, start: number): number {
  let at = start;
  for (;;) {
    at = matchEnd(SPACE, sql, at);
    if (sql.startsWith("--", at)) at = lineCommentEnd(sql, at);
    else if (sql.startsWith("/*", at)) at = blockCommentEnd(sql, at);
    else return at;
  }
}

function lineCommentEnd(sql: string, start: number): number {
  let at = start;
  // A backslash at the end of the line continues the comment.
  while (at < sql.length && sql[at] !== "\n" && sql[at] !== "\r") at += sql.startsWith("\\\n", at) ? 2 : 1;
  return at;
}

function blockCommentEnd(sql: string, start: number): number {
  let depth = 1;
  let at = start + 2;
  while (at < sql.length) {
    // A hint inside a comment opens no level of its own.
    const opens = sql.startsWith("/*", at) && sql[at + 2] !== "+";
    const closes = sql.startsWith("*/", at);
    at += opens || closes ? 2 : 1;
    if (opens) depth++;
    else if (closes && --depth === 0) return at;
  }
  return fail("UNCLOSED_BRACKETED_COMMENT", "The comment that opens here has no closing */.", {
    start,
    end: start + 2,
  });
}
