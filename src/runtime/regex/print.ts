/** Prints a parsed regular expression in JavaScript's dialect. portability.ts says when that keeps its meaning. */
import type { AnchorNode, RegexNode, RepeatNode } from "./ast.js";
import { type CharSet, complement, LAST_CODE_POINT } from "./char-set.js";

export interface PrintedRegex {
  readonly source: string;
  /** JavaScript's number for each of Java's groups. They differ because an atomic node needs a group of its own. */
  readonly slots: readonly number[];
}

export function printRegex(tree: RegexNode): PrintedRegex {
  const slots = [0];
  let slotCount = 0;

  function print(node: RegexNode): string {
    switch (node.kind) {
      case "set":
        return printSet(node.set);
      case "sequence":
        return node.items.map(print).join("");
      case "alternation":
        return `(?:${node.options.map(print).join("|")})`;
      case "group":
        slots[node.index] = ++slotCount;
        return `(${print(node.body)})`;
      case "repeat": {
        const isUnit = ["set", "group", "alternation"].includes(node.body.kind);
        return (isUnit ? print(node.body) : `(?:${print(node.body)})`) + printQuantifier(node);
      }
      case "atomic": {
        // A lookahead is never re-entered, and the reference then consumes what it matched.
        const slot = ++slotCount;
        return `(?=(${print(node.body)}))(?:\\${slot})`;
      }
      case "lookahead":
        return `(?${node.negated ? "!" : "="}${print(node.body)})`;
      case "lookbehind":
        return `(?<${node.negated ? "!" : "="}${print(node.body)})`;
      case "anchor":
        return printAnchor(node);
      case "word-boundary":
        return node.negated ? "\\B" : "\\b";
      case "backreference":
        return `(?:\\${slots[node.group]})`;
      case "previous-end":
        throw new TypeError("JavaScript has no \\G");
    }
  }

  return { source: print(tree), slots };
}

function printCodePoint(point: number): string {
  const character = String.fromCodePoint(point);
  if (/\w/.test(character)) return character;
  const hex = point.toString(16);
  // The braces keep two surrogates in a row from being read as a pair.
  return point > 0xffff || (point & 0xf800) === 0xd800 ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
}

function printSet(set: CharSet): string {
  if (set.length === 1 && set[0][0] === set[0][1]) return printCodePoint(set[0][0]);
  const isNegated = set.at(-1)?.[1] === LAST_CODE_POINT;
  const ranges = (isNegated ? complement(set) : set).map(([first, last]) =>
    first === last ? printCodePoint(first) : `${printCodePoint(first)}-${printCodePoint(last)}`,
  );
  return `[${isNegated ? "^" : ""}${ranges.join("")}]`;
}

function printQuantifier({ min, max, greedy }: RepeatNode): string {
  return `{${min},${max === Infinity ? "" : max}}${greedy ? "" : "?"}`;
}

const TERMINATOR = "[\\n\\r\\x85\\u2028\\u2029]";
const NOT_WITHIN_CRLF = "(?!\\n(?<=\\r\\n))";

/** For a RegExp without the `m` flag. */
export function printAnchor({ at, unixLines }: AnchorNode): string {
  switch (at) {
    case "start":
      return "^";
    case "end":
      return "$";
    case "final-line-end":
      return unixLines ? "(?=\\n?$)" : `(?:$|(?=(?:\\r\\n|${TERMINATOR})$)${NOT_WITHIN_CRLF})`;
    case "line-start":
      return unixLines ? "(?<=^|\\n)(?!$)" : `(?<=^|${TERMINATOR})${NOT_WITHIN_CRLF}(?!$)`;
    case "line-end":
      return unixLines ? "(?=\\n|$)" : `(?=${TERMINATOR}|$)${NOT_WITHIN_CRLF}`;
  }
}
