import { decodeUtf8 } from "../text/utf8.js";
import {
  APOSTROPHE,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  type Dialect,
  decodeString,
  encodeToScratch,
  INVALID,
  isDigit,
  isInteger,
  isPlain,
  isSpace,
  isWordByte,
  MINUS,
  mayNest,
  numberEnd,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  spaceEnd,
  stringEnd,
  wordEnd,
} from "./lexical.js";

/** `real` is a number with a fraction or an exponent, or one that is not finite. `end` is the end of the text. */
export type Token = "{" | "}" | "[" | "]" | "name" | "string" | "integer" | "real" | "true" | "false" | "null" | "end";

/** Thrown for bad input, and always caught within the runtime. It is no Error, as stack traces are slow to take. */
export class Malformed {
  readonly problem: string;

  constructor(problem: string) {
    this.problem = problem;
  }
}

/** Lets anything but a `Malformed` through. */
export function asMalformed(error: unknown): Malformed {
  if (error instanceof Malformed) return error;
  throw error;
}

interface Container {
  readonly closer: number;
  readonly parent: Container | undefined;
  readonly depth: number;
  isEmpty: boolean;
  /** In an object, the name of the current field. */
  name: string | undefined;
}

const END = -1;
const SLASH = 0x2f;
const STAR = 0x2a;
const KEYWORDS = ["true", "false", "null"] as const;
const NON_FINITE = ["NaN", "Infinity", "+Infinity", "-Infinity", "+INF", "-INF"];

/**
 * Reads a document a token at a time, and never looks further than it is asked to: what follows the first value
 * does not matter to Spark. It can go on after an error, which partial results rely on.
 */
export class JsonReader {
  token: Token = "end";
  private readonly bytes: Uint8Array;
  private readonly end: number;
  private readonly dialect: Dialect;
  private readonly nesting: number;
  /** The document, if its positions are those of the bytes. Slicing it is cheaper than decoding. */
  private readonly ascii: string | undefined;
  private at: number;
  private tokenStart = 0;
  private container: Container | undefined;
  /** The value after the current name. It is scanned with the name, so that its errors belong to the object. */
  private pending: Token | undefined;

  constructor(bytes: Uint8Array, start: number, end: number, dialect: Dialect, nesting: number, ascii?: string) {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
    this.dialect = dialect;
    this.nesting = nesting;
    this.ascii = ascii;
  }

  static of(text: string, dialect: Dialect, nesting: number): JsonReader {
    const { bytes, end } = encodeToScratch(text);
    return new JsonReader(bytes, 0, end, dialect, nesting, end === text.length ? text : undefined);
  }

  next(): Token {
    const token = this.pending ?? this.#scan();
    if (token !== "name") this.pending = undefined;
    this.token = token;
    if (token === "{" || token === "[") this.#open(token === "{" ? CLOSE_BRACE : CLOSE_BRACKET);
    return token;
  }

  /** Advances, and tells whether there is more before `closer`. */
  nextBefore(closer: "}" | "]"): boolean {
    const token = this.next();
    return token !== closer && token !== "end";
  }

  /** Moves from the start of an object or an array to its end. Any other token stays current. */
  skipChildren(): void {
    if (this.token !== "{" && this.token !== "[") return;
    const outer = this.container?.parent;
    while (this.container !== outer) this.next();
  }

  /** The name of the field that the current token is a direct part of. */
  get name(): string | undefined {
    return (this.token === "{" || this.token === "[" ? this.container?.parent : this.container)?.name;
  }

  /** The content of the current string, or the spelling of another scalar. */
  text(): string {
    if (this.token === "string") return this.#content(this.tokenStart + 1, this.at - 1);
    return this.ascii?.slice(this.tokenStart, this.at) ?? decodeUtf8(this.bytes, this.tokenStart, this.at);
  }

  /** The current number, to the nearest double. */
  number(): number {
    const value = Number(this.text().replace("INF", "Infinity"));
    return this.token === "integer" ? value + 0 : value;
  }

  #content(start: number, end: number): string {
    const { ascii, bytes } = this;
    return ascii !== undefined && isPlain(bytes, start, end)
      ? ascii.slice(start, end)
      : decodeString(bytes, start, end);
  }

  #open(closer: number): void {
    const depth = this.container?.depth ?? 0;
    if (!mayNest(depth, this.nesting)) throw new Malformed("the nesting is too deep");
    this.container = { closer, parent: this.container, depth: depth + 1, isEmpty: true, name: undefined };
  }

  #scan(): Token {
    const { container } = this;
    const byte = this.#peek();
    if (container === undefined) return byte === END ? "end" : this.#scanValue(byte);
    if (byte === container.closer) {
      this.at++;
      this.container = container.parent;
      return byte === CLOSE_BRACE ? "}" : "]";
    }
    if (container.isEmpty) container.isEmpty = false;
    else this.#expect(COMMA, "a comma");
    if (container.closer === CLOSE_BRACKET) return this.#scanValue(this.#peek());
    container.name = this.#scanName(this.#peek());
    // If the value turns out to be malformed, whoever reads on is told that the text has ended.
    this.token = "name";
    this.pending = "end";
    this.#expect(COLON, "a colon");
    this.pending = this.#scanValue(this.#peek());
    return "name";
  }

  #scanName(byte: number): string {
    const { bytes, at: start } = this;
    if (this.#isQuote(byte)) {
      this.#advanceTo(stringEnd(bytes, start, this.end, this.dialect), "a valid string");
      return this.#content(start + 1, this.at - 1);
    }
    while (this.dialect.allowUnquotedFieldNames && this.at < this.end && isNameByte(bytes[this.at])) this.at++;
    return this.at > start ? this.#content(start, this.at) : this.#reject("a field name");
  }

  #scanValue(byte: number): Token {
    const { bytes, at, end, dialect } = this;
    this.tokenStart = at;
    if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      this.at++;
      return byte === OPEN_BRACE ? "{" : "[";
    }
    if (this.#isQuote(byte)) {
      this.#advanceTo(stringEnd(bytes, at, end, dialect), "a valid string");
      return "string";
    }
    if (!isDigit(byte) && !(byte === MINUS && at + 1 < end && isDigit(bytes[at + 1]))) return this.#scanWord();
    this.#advanceTo(numberEnd(bytes, at, end, dialect.allowNumericLeadingZeros), "a valid number");
    if (!this.container && this.at < end && !isSpace(bytes[this.at])) this.#reject("a space after the number");
    return isInteger(bytes, at, this.at) ? "integer" : "real";
  }

  #scanWord(): Token {
    for (const word of KEYWORDS) if (this.#acceptWord(word)) return word;
    if (this.dialect.allowNonNumericNumbers && NON_FINITE.some((word) => this.#acceptWord(word))) return "real";
    while (this.at + 1 < this.end && isWordByte(this.bytes[this.at]) && isWordByte(this.bytes[this.at + 1])) this.at++;
    return this.#reject("a value");
  }

  #acceptWord(word: string): boolean {
    const after = wordEnd(this.bytes, this.at, this.end, word);
    if (after !== INVALID) this.at = after;
    return after !== INVALID;
  }

  #isQuote(byte: number): boolean {
    return byte === QUOTE || (byte === APOSTROPHE && this.dialect.allowSingleQuotes);
  }

  /** Skips spaces and comments, and gives the byte after them. */
  #peek(): number {
    for (;;) {
      this.at = spaceEnd(this.bytes, this.at, this.end);
      if (this.at >= this.end) return END;
      const byte = this.bytes[this.at];
      if (byte !== SLASH || !this.dialect.allowComments) return byte;
      this.#skipComment();
    }
  }

  #skipComment(): void {
    const { bytes, end } = this;
    const kind = ++this.at < end ? bytes[this.at] : END;
    if (kind === SLASH) {
      while (this.at < end && bytes[this.at] !== 0x0a && bytes[this.at] !== 0x0d) this.at++;
      return;
    }
    if (kind !== STAR) this.#reject("a comment");
    this.at += 2;
    while (this.at < end && !(bytes[this.at] === SLASH && bytes[this.at - 1] === STAR)) this.at++;
    this.#expect(SLASH, "the end of the comment", this.at < end ? SLASH : END);
  }

  #expect(wanted: number, what: string, found: number = this.#peek()): void {
    if (found !== wanted) this.#reject(what);
    this.at++;
  }

  #advanceTo(position: number, what: string): void {
    if (position === INVALID) this.#reject(what);
    this.at = position;
  }

  /** Consumes the offending byte, so that reading on always makes progress. */
  #reject(expected: string): never {
    if (this.at >= this.end) throw new Malformed(`${expected} is missing at the end`);
    throw new Malformed(`${expected} is expected near byte ${++this.at}`);
  }
}

function isNameByte(byte: number): boolean {
  return isWordByte(byte) || "$@#*+-".includes(String.fromCharCode(byte));
}
