import { fail, quote } from "../../errors.js";
import type { Folding } from "./case-folding.js";
import type { ClassFlags } from "./properties.js";

/** Groups and classes nest no deeper than this, so that nothing that walks a pattern can overflow the stack. */
const DEEPEST_NESTING = 200;

/** Reads a pattern one code point at a time, and knows the flags in force. At the end it gives an empty string. */
export class RegexScanner implements ClassFlags {
  /** The letters of the flags that are on. */
  flags = "";
  position = 0;
  readonly #source: string;
  readonly #characters: readonly string[];
  #depth = 0;

  constructor(source: string) {
    this.#source = source;
    this.#characters = Array.from(withoutQuoting(source));
  }

  get ignoresCase(): boolean {
    return this.hasFlag("i");
  }

  get unicodeClasses(): boolean {
    return this.hasFlag("U");
  }

  get folding(): Folding {
    return this.ignoresCase ? (this.hasFlag("u") ? "unicode" : "ascii") : "none";
  }

  hasFlag(letter: string): boolean {
    return this.flags.includes(letter);
  }

  /** Looks ahead without skipping white space or comments. */
  peekRaw(offset = 0): string {
    return this.#characters[this.position + offset] ?? "";
  }

  nextRaw(): string {
    const character = this.peekRaw();
    if (character !== "") this.position++;
    return character;
  }

  peek(): string {
    if (this.hasFlag("x")) this.#skipComments();
    return this.peekRaw();
  }

  next(): string {
    this.peek();
    return this.nextRaw();
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  /** Reads up to `most` characters that each match `pattern`. */
  takeWhile(pattern: RegExp, most = Infinity): string {
    let taken = "";
    while (taken.length < most && pattern.test(this.peek())) taken += this.nextRaw();
    return taken;
  }

  hasSupplementaryAhead(): boolean {
    return this.#characters.findLastIndex((character) => character.length > 1) >= this.position;
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.#depth > DEEPEST_NESTING) {
      fail("LIMIT_EXCEEDED", `The regular expression ${quote(this.#source)} nests more than ${DEEPEST_NESTING} deep.`);
    }
    const result = parse();
    this.#depth--;
    return result;
  }

  reject(problem: string): never {
    return fail("INVALID_PARAMETER_VALUE.PATTERN", `The regular expression ${quote(this.#source)} ${problem}.`);
  }

  #skipComments(): void {
    const inComment = this.hasFlag("d") ? /[^\n]/ : /[^\n\r\x85\u2028\u2029]/;
    for (;;) {
      while (/[ \t-\r]/.test(this.peekRaw())) this.position++;
      if (this.peekRaw() !== "#") return;
      while (inComment.test(this.peekRaw())) this.position++;
    }
  }
}

/** Java rewrites `\Q…\E` before it parses, so a quoted stretch is not a unit: a quantifier takes its last character. */
function withoutQuoting(source: string): string {
  return source.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) => {
    if (quoted === undefined) return whole;
    return quoted.replace(/^\d|[^\da-zA-Z\x80-\uffff]/g, (symbol) => `\\${/\d/.test(symbol) ? "x3" : ""}${symbol}`);
  });
}
