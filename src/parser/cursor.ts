import { fail, quote, type Span } from "../errors.js";
import { type Limits, limitExceeded } from "../limits.js";
import { symbolToken, type Token, tokenize } from "./lexer.js";
import { stringValue } from "./strings.js";

/** The parser's place in the tokens. Keys are symbols, or words in upper case. */
export class Cursor {
  readonly limits: Limits;
  readonly #tokens: Token[];
  #index = 0;
  #consumedEnd = 0;
  #depth = 0;

  constructor(text: string, limits: Limits) {
    if (text.length > limits.sqlLength) limitExceeded("sqlLength", limits.sqlLength, "The length of the SQL text");
    this.limits = limits;
    this.#tokens = tokenize(text);
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#index + ahead, this.#tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    this.#consumedEnd = token.end;
    return token;
  }

  /** Whether these tokens come next, in this order. */
  at(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  /** Consumes these tokens if they all come next. */
  accept(...keys: string[]): boolean {
    if (!this.at(...keys)) return false;
    for (const _ of keys) this.next();
    return true;
  }

  expect(...keys: string[]): void {
    for (const key of keys) {
      if (!this.accept(key)) this.expected(/\w/.test(key) ? key : quote(key));
    }
  }

  /** Consumes the `>` that closes a type, which the lexer may have read as the start of `>>` or `>=`. */
  expectClosingAngle(): void {
    const { key, start } = this.peek();
    if (key.length > 1 && key.startsWith(">")) {
      this.#tokens[this.#index] = symbolToken(key.slice(1), start + 1);
      this.#consumedEnd = start + 1;
    } else {
      this.expect(">");
    }
  }

  /** Consumes a string, with any that follow it. */
  string(): string {
    const tokens: Token[] = [];
    while (this.peek().kind === "string") tokens.push(this.next());
    return tokens.length > 0 ? stringValue(tokens) : this.expected("a string");
  }

  /** Consumes an unsigned integer. */
  integer(): number {
    return /^\d+$/.test(this.peek().text) ? Number(this.next().text) : this.expected("a whole number");
  }

  /** One or more items, with commas between them. */
  list<Item>(item: (cursor: Cursor) => Item): Item[] {
    const items = [item(this)];
    while (this.accept(",")) items.push(item(this));
    return items;
  }

  parenthesized<Item>(item: (cursor: Cursor) => Item): Item[] {
    this.expect("(");
    const items = this.list(item);
    this.expect(")");
    return items;
  }

  /** Parses something one level deeper. Every recursion of the grammar passes through here. */
  nested<Result>(parse: (cursor: Cursor) => Result): Result {
    this.checkDepth(1);
    this.#depth++;
    const result = parse(this);
    this.#depth--;
    return result;
  }

  /** Refuses to go this many levels below the current one, if that passes the limit. */
  checkDepth(levels: number): void {
    const { nesting } = this.limits;
    if (this.#depth + levels > nesting) limitExceeded("nesting", nesting, "The nesting of the SQL text", this.peek());
  }

  /** From the start of `first` to the end of the last consumed token. */
  spanFrom(first: Span): Span {
    return { start: first.start, end: this.#consumedEnd };
  }

  expected(what: string): never {
    const token = this.peek();
    const shown = token.kind === "string" ? quote(stringValue([token])) : quote(token.text);
    const found = token.kind === "end" ? "the text ends" : `found ${shown}`;
    return fail("PARSE_SYNTAX_ERROR", `Expected ${what}, but ${found}.`, token);
  }
}
