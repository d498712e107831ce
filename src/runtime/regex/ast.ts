/** A regular expression in Java's dialect, with flags, names and shorthands resolved. */
import type { Folding } from "./case-folding.js";
import type { CharSet } from "./char-set.js";

/** One code point from a set. A literal is a set of one, or of its cases. */
export interface SetNode {
  readonly kind: "set";
  readonly set: CharSet;
}

export interface SequenceNode {
  readonly kind: "sequence";
  readonly items: readonly RegexNode[];
}

export interface AlternationNode {
  readonly kind: "alternation";
  readonly options: readonly RegexNode[];
}

/** A capturing group, numbered from 1. */
export interface GroupNode {
  readonly kind: "group";
  readonly index: number;
  readonly body: RegexNode;
}

/** `max` may be Infinity. A possessive quantifier is a greedy one within an atomic node. */
export interface RepeatNode {
  readonly kind: "repeat";
  readonly body: RegexNode;
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
}

export interface AtomicNode {
  readonly kind: "atomic";
  readonly body: RegexNode;
}

export interface LookaheadNode {
  readonly kind: "lookahead";
  readonly negated: boolean;
  readonly body: RegexNode;
}

export interface LookbehindNode {
  readonly kind: "lookbehind";
  readonly negated: boolean;
  readonly body: RegexNode;
  /** How far back Java looks. It adds lengths as 32-bit integers, so this may have wrapped around. */
  readonly reach: number;
  /** Whether that distance counts code points and not code units. */
  readonly byCodePoint: boolean;
}

/**
 * - `start` and `end` are the text's very ends; `final-line-end` is also before a last line terminator, as a plain `$` is.
 * - `line-start` and `line-end` are `^` and `$` with the `m` flag.
 */
export interface AnchorNode {
  readonly kind: "anchor";
  readonly at: "start" | "end" | "final-line-end" | "line-start" | "line-end";
  /** Only `\n` ends a line. */
  readonly unixLines: boolean;
}

/** `\b`. Unless `unicode`, words are ASCII, but a nonspacing mark after any letter or digit counts as part of one. */
export interface WordBoundaryNode {
  readonly kind: "word-boundary";
  readonly negated: boolean;
  readonly unicode: boolean;
}

/** `\G`. */
export interface PreviousEndNode {
  readonly kind: "previous-end";
}

/** Fails if the group has not matched. */
export interface BackreferenceNode {
  readonly kind: "backreference";
  readonly group: number;
  readonly folding: Folding;
}

export type RegexNode =
  | SetNode
  | SequenceNode
  | AlternationNode
  | GroupNode
  | RepeatNode
  | AtomicNode
  | LookaheadNode
  | LookbehindNode
  | AnchorNode
  | WordBoundaryNode
  | PreviousEndNode
  | BackreferenceNode;

export interface ParsedRegex {
  readonly tree: RegexNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  /** Whether Java's search steps over surrogate pairs. Otherwise it also tries to match between the halves. */
  readonly searchesByCodePoint: boolean;
}

export function childrenOf(node: RegexNode): readonly RegexNode[] {
  if (node.kind === "sequence") return node.items;
  if (node.kind === "alternation") return node.options;
  return "body" in node ? [node.body] : [];
}

/** Whether the node or any within it passes the test. */
export function someNode(node: RegexNode, test: (node: RegexNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

/** The fewest characters that a match has. */
export function shortestMatch(node: RegexNode): number {
  switch (node.kind) {
    case "set":
      return 1;
    case "sequence":
      return node.items.reduce((sum, item) => sum + shortestMatch(item), 0);
    case "alternation":
      return node.options.reduce((least, option) => Math.min(least, shortestMatch(option)), Infinity);
    case "repeat":
      return node.min === 0 ? 0 : node.min * shortestMatch(node.body);
    case "group":
    case "atomic":
      return shortestMatch(node.body);
    default:
      return 0;
  }
}

/** Whether the node can match in more than one way from one position. */
export function hasChoices(node: RegexNode): boolean {
  if (node.kind === "lookahead" || node.kind === "lookbehind") return false;
  if (node.kind === "alternation" || (node.kind === "repeat" && node.min !== node.max)) return true;
  return childrenOf(node).some(hasChoices);
}
