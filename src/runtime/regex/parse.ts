/** Parses the dialect of java.util.regex. */

import { unsupported } from "../../errors.js";
import { codePointOf } from "../text/characters.js";
import { type AnchorNode, hasChoices, type ParsedRegex, type RegexNode } from "./ast.js";
import { foldedCharacter } from "./case-folding.js";
import { type CharSet, charSet, complement, EVERYTHING, involvesSurrogates } from "./char-set.js";
import { parseCharacterEscape, parseClass } from "./parse-class.js";
import { RegexScanner } from "./scanner.js";

const MAX_INT = 0x7fffffff;
const DIGIT = /\d/;
const EMPTY: RegexNode = { kind: "sequence", items: [] };

export function parseRegex(source: string): ParsedRegex {
  return new RegexParser(source).parse();
}

class RegexParser {
  readonly #scanner: RegexScanner;
  readonly #groupNames = new Map<string, number>();
  /** For each literal character under Unicode case folding, what it matches next to another. */
  readonly #literals = new Map<RegexNode, RegexNode>();
  #groupCount = 0;
  #searchesByCodePoint = false;
  /** The node for the latest `\R`. */
  #lineBreak: RegexNode | undefined;

  constructor(source: string) {
    this.#scanner = new RegexScanner(source);
  }

  parse(): ParsedRegex {
    const tree = this.#alternation();
    if (this.#scanner.peek() !== "") this.#scanner.reject("has a ) that closes nothing");
    return {
      tree,
      groupCount: this.#groupCount,
      groupNames: this.#groupNames,
      searchesByCodePoint: this.#searchesByCodePoint,
    };
  }

  #alternation(): RegexNode {
    const options = [this.#sequence()];
    while (this.#scanner.accept("|")) options.push(this.#sequence());
    return options.length === 1 ? options[0] : { kind: "alternation", options };
  }

  #sequence(): RegexNode {
    const items: RegexNode[] = [];
    while (!["", "|", ")"].includes(this.#scanner.peek())) {
      const atom = this.#atom();
      if (atom !== undefined) items.push(this.#quantified(atom));
    }
    if (items.length === 1) return items[0];
    const hasLiteralNeighbour = (i: number): boolean =>
      this.#literals.has(items[i - 1]) || this.#literals.has(items[i + 1]);
    return {
      kind: "sequence",
      items: items.map((item, i) => (hasLiteralNeighbour(i) && this.#literals.get(item)) || item),
    };
  }

  /** Undefined for a group that only sets flags. */
  #atom(): RegexNode | undefined {
    const scanner = this.#scanner;
    // Java lets a counted quantifier repeat nothing.
    if (scanner.peek() === "{") return EMPTY;
    const character = scanner.next();
    switch (character) {
      case "(":
        return scanner.nested(() => this.#group());
      case "[":
        return this.#set(parseClass(scanner));
      case "\\":
        return this.#escape();
      case "^":
        return this.#anchor(scanner.hasFlag("m") ? "line-start" : "start");
      case "$":
        return this.#anchor(scanner.hasFlag("m") ? "line-end" : "final-line-end");
      case ".": {
        const terminators = scanner.hasFlag("d") ? "\n" : "\n\r\x85\u2028\u2029";
        return { kind: "set", set: scanner.hasFlag("s") ? EVERYTHING : complement(charSet(terminators)) };
      }
      case "?":
      case "*":
      case "+":
        return scanner.reject(`has a ${character} with nothing to repeat`);
      default:
        return this.#literal(codePointOf(character));
    }
  }

  #literal(point: number): RegexNode {
    const { folding } = this.#scanner;
    const node = this.#set(foldedCharacter(point, folding));
    if (folding === "unicode") this.#literals.set(node, this.#set(foldedCharacter(point, folding, true)));
    return node;
  }

  #set(set: CharSet): RegexNode {
    this.#searchesByCodePoint ||= involvesSurrogates(set);
    return { kind: "set", set };
  }

  #anchor(at: AnchorNode["at"]): RegexNode {
    return { kind: "anchor", at, unixLines: this.#scanner.hasFlag("d") };
  }

  #escape(): RegexNode {
    const scanner = this.#scanner;
    const letter = scanner.nextRaw();
    if (/[1-9]/.test(letter)) return this.#numberedReference(Number(letter));
    switch (letter) {
      case "A":
        return this.#anchor("start");
      case "z":
        return this.#anchor("end");
      case "Z":
        return this.#anchor("final-line-end");
      case "G":
        return { kind: "previous-end" };
      case "b":
      case "B":
        if (letter === "b" && scanner.peek() === "{" && scanner.peekRaw(1) === "g") {
          unsupported("grapheme boundaries (\\b{g}) in a regular expression");
        }
        return { kind: "word-boundary", negated: letter === "B", unicode: scanner.unicodeClasses };
      case "X":
        return unsupported("grapheme clusters (\\X) in a regular expression");
      case "R":
        this.#lineBreak = lineBreak();
        return this.#lineBreak;
      case "k":
        return this.#namedReference();
    }
    if (letter !== "") scanner.position--;
    const escaped = parseCharacterEscape(scanner);
    return typeof escaped === "number" ? this.#literal(escaped) : this.#set(escaped);
  }

  /** Further digits belong to the number only while they name a group that has been opened. */
  #numberedReference(firstDigit: number): RegexNode {
    const scanner = this.#scanner;
    let group = firstDigit;
    while (DIGIT.test(scanner.peek()) && group * 10 + Number(scanner.peek()) <= this.#groupCount) {
      group = group * 10 + Number(scanner.next());
    }
    return { kind: "backreference", group, folding: scanner.folding };
  }

  #namedReference(): RegexNode {
    const scanner = this.#scanner;
    if (!scanner.accept("<")) scanner.reject("has \\k without a <name>");
    const name = this.#groupName();
    const group = this.#groupNames.get(name) ?? scanner.reject(`refers to <${name}> before any group has that name`);
    return { kind: "backreference", group, folding: scanner.folding };
  }

  #groupName(): string {
    const name = this.#scanner.takeWhile(/[a-zA-Z0-9]/);
    if (/^[a-zA-Z]/.test(name) && this.#scanner.accept(">")) return name;
    return this.#scanner.reject("has a group name that is not an ASCII letter followed by letters and digits");
  }

  #group(): RegexNode | undefined {
    const scanner = this.#scanner;
    const outerFlags = scanner.flags;
    let node: RegexNode;
    if (!scanner.accept("?")) {
      node = this.#capture();
    } else if (/[=!><]/.test(scanner.peekRaw())) {
      node = this.#specialGroup(scanner.nextRaw());
    } else {
      this.#changeFlags();
      if (scanner.accept(")")) return undefined;
      if (!scanner.accept(":")) scanner.reject("has an unknown flag or kind of group after (?");
      node = this.#alternation();
    }
    if (!scanner.accept(")")) scanner.reject("has a ( that is never closed");
    scanner.flags = outerFlags;
    return node;
  }

  #capture(): RegexNode {
    const index = ++this.#groupCount;
    return { kind: "group", index, body: this.#alternation() };
  }

  #specialGroup(mark: string): RegexNode {
    const scanner = this.#scanner;
    if (mark === ">") return { kind: "atomic", body: this.#alternation() };
    if (mark !== "<") return { kind: "lookahead", negated: mark === "!", body: this.#alternation() };
    if (scanner.peek() === "=" || scanner.peek() === "!") {
      const negated = scanner.next() === "!";
      const byCodePoint = scanner.hasSupplementaryAhead();
      const body = this.#alternation();
      return { kind: "lookbehind", negated, body, reach: this.#reach(body, 0), byCodePoint };
    }
    const name = this.#groupName();
    if (this.#groupNames.has(name)) scanner.reject(`has two groups named <${name}>`);
    this.#groupNames.set(name, this.#groupCount + 1);
    return this.#capture();
  }

  #changeFlags(): void {
    const scanner = this.#scanner;
    for (let isOn = true; ; ) {
      if (isOn && scanner.accept("-")) isOn = false;
      const letter = scanner.takeWhile(/[cdimsuxU]/, 1);
      if (letter === "") return;
      if (letter === "c" && isOn) unsupported("canonical equivalence (?c) in a regular expression");
      for (const flag of letter === "U" ? "Uu" : letter) {
        scanner.flags = scanner.flags.replace(flag, "") + (isOn ? flag : "");
      }
    }
  }

  #quantified(atom: RegexNode): RegexNode {
    const bounds = this.#bounds();
    if (bounds === undefined) return atom;
    const [min, max] = bounds;
    const lazy = this.#scanner.accept("?");
    const possessive = !lazy && this.#scanner.accept("+");
    // Java never goes back into a finished round of these, to match it in another way.
    const isFinal = atom === this.#lineBreak || (possessive && min > 1 && hasChoices(atom));
    const body: RegexNode = isFinal ? { kind: "atomic", body: atom } : atom;
    const repeat: RegexNode = { kind: "repeat", body, min, max, greedy: !lazy };
    return possessive ? { kind: "atomic", body: repeat } : repeat;
  }

  #bounds(): readonly [min: number, max: number] | undefined {
    const scanner = this.#scanner;
    if (scanner.accept("?")) return [0, 1];
    if (scanner.accept("*")) return [0, Infinity];
    if (scanner.accept("+")) return [1, Infinity];
    if (!scanner.accept("{")) return undefined;
    if (!DIGIT.test(scanner.peekRaw())) scanner.reject("has a { that no count follows");
    const min = Number(scanner.takeWhile(DIGIT));
    const max = scanner.accept(",") ? Number(scanner.takeWhile(DIGIT) || MAX_INT) : min;
    if (!scanner.accept("}")) scanner.reject("has a { that is never closed");
    if (min > max || max > MAX_INT) scanner.reject("has a count that is out of range");
    return [min, max === MAX_INT ? Infinity : max];
  }

  /**
   * The longest match within a lookbehind, added to `before`. Java notices overflow in some quantifiers and not in
   * others, which decides the unbounded lookbehinds that it accepts.
   */
  #reach(node: RegexNode, before: number, possessive = false): number {
    const unbounded = (): never => this.#scanner.reject("has a lookbehind without a maximum length");
    switch (node.kind) {
      case "set":
        return (before + 1) | 0;
      case "sequence":
        return node.items.reduce((sum, item) => this.#reach(item, sum), before);
      case "alternation":
        return (before + node.options.reduce((most, option) => Math.max(most, this.#reach(option, 0)), -1)) | 0;
      case "group":
      case "atomic":
        return this.#reach(node.body, before, node.kind === "atomic");
      case "backreference":
        return unbounded();
      case "repeat": {
        const { body, min, max, greedy } = node;
        if (min === 0 && max === 1) return (before + Math.max(this.#reach(body, 0), 0)) | 0;
        const total = (before + Math.imul(this.#reach(body, 0), Math.min(max, MAX_INT))) | 0;
        if (body.kind === "set" && greedy && !possessive && max === Infinity) return total;
        return total < before || (!possessive && body.kind !== "atomic" && hasChoices(body)) ? unbounded() : total;
      }
      default:
        return before;
    }
  }
}

function lineBreak(): RegexNode {
  const [carriageReturn, lineFeed, single] = ["\r", "\n", "\n-\r\x85\u2028\u2029"].map(
    (members): RegexNode => ({ kind: "set", set: charSet(members) }),
  );
  return { kind: "alternation", options: [{ kind: "sequence", items: [carriageReturn, lineFeed] }, single] };
}
