/**
 * A backtracking matcher with Java's rules, for what JavaScript's engine would match differently. Each node becomes a
 * function that matches at a position and then calls the one for whatever follows it.
 */
import { fail } from "../../errors.js";
import { isSurrogatePair } from "../text/utf8.js";
import {
  type BackreferenceNode,
  type LookbehindNode,
  type ParsedRegex,
  type RegexNode,
  type RepeatNode,
  shortestMatch,
  someNode,
  type WordBoundaryNode,
} from "./ast.js";
import { foldCase } from "./case-folding.js";
import { type CharSet, hasCodePoint } from "./char-set.js";
import { printAnchor } from "./print.js";
import { UNICODE_WORD } from "./properties.js";

/** What each group matched, from the whole match at 0, and where that starts. */
export type Match = readonly [whole: string, ...groups: (string | undefined)[]] & { readonly index: number };

/** Finds the first match at or after `from`. */
export type Search = (text: string, from: number, previousEnd: number) => Match | null;

type Matcher = (at: number) => boolean;

/** A search that takes more steps than this, beyond a few for each character, is given up. */
const MOST_STEPS = 50_000_000;
const STEPS_PER_CHARACTER = 100;

export function backtrackingSearch(regex: ParsedRegex): Search {
  const backtracker = new Backtracker(regex);
  return (text, from, previousEnd) => backtracker.search(text, from, previousEnd);
}

class Backtracker {
  readonly #regex: ParsedRegex;
  readonly #root: Matcher;
  /** The start and the end of each group, or -1. */
  readonly #spans: number[];
  /** For each loop that remembers them, the positions from which another round has failed. */
  readonly #deadEnds: Set<number>[] = [];
  #text = "";
  #previousEnd = 0;
  #stepsLeft = 0;

  constructor(regex: ParsedRegex) {
    this.#regex = regex;
    this.#spans = new Array(2 * (regex.groupCount + 1));
    const isContextFree = !someNode(regex.tree, ({ kind }) => kind === "backreference");
    this.#root = this.#build({ kind: "group", index: 0, body: regex.tree }, () => true, isContextFree);
  }

  search(text: string, from: number, previousEnd: number): Match | null {
    const spans = this.#spans.fill(-1);
    this.#text = text;
    this.#previousEnd = previousEnd;
    this.#stepsLeft = MOST_STEPS + STEPS_PER_CHARACTER * text.length;
    for (const positions of this.#deadEnds) positions.clear();
    for (let at = from; at <= text.length; at += this.#regex.searchesByCodePoint ? this.#widthAt(at) : 1) {
      if (!this.#root(at)) continue;
      const match: [string, ...(string | undefined)[]] = [text.slice(at, spans[1])];
      for (let i = 2; i < spans.length; i += 2)
        match.push(spans[i] < 0 ? undefined : text.slice(spans[i], spans[i + 1]));
      return Object.assign(match, { index: at });
    }
    return null;
  }

  #step(): void {
    if (--this.#stepsLeft < 0) fail("LIMIT_EXCEEDED", "A regular expression backtracks too much on this text.");
  }

  #widthAt(at: number): number {
    return at + 1 < this.#text.length && isSurrogatePair(this.#text, at) ? 2 : 1;
  }

  /** The position after a character of the set, or -1. */
  #consume(set: CharSet, at: number): number {
    this.#step();
    const point = at < this.#text.length ? this.#text.codePointAt(at) : undefined;
    return point !== undefined && hasCodePoint(set, point) ? at + (point > 0xffff ? 2 : 1) : -1;
  }

  /** `isContextFree` says that whether `next` succeeds depends on the position alone. */
  #build(node: RegexNode, next: Matcher, isContextFree: boolean): Matcher {
    switch (node.kind) {
      case "set":
        return (at) => {
          const end = this.#consume(node.set, at);
          return end >= 0 && next(end);
        };
      case "sequence":
        return node.items.reduceRight((rest: Matcher, item) => this.#build(item, rest, isContextFree), next);
      case "alternation": {
        const options = node.options.map((option) => this.#build(option, next, isContextFree));
        return (at) => {
          this.#step();
          return options.some((option) => option(at));
        };
      }
      case "group":
        return this.#group(node.index, node.body, next, isContextFree);
      case "repeat":
        return node.body.kind === "set" ? this.#run(node, node.body.set, next) : this.#loop(node, next, isContextFree);
      case "atomic": {
        const findEnd = this.#firstEnd(node.body);
        return (at) => {
          const end = findEnd(at);
          return end >= 0 && next(end);
        };
      }
      case "lookahead": {
        const body = this.#build(node.body, () => true, isContextFree);
        return (at) => body(at) !== node.negated && next(at);
      }
      case "lookbehind":
        return this.#lookbehind(node, next);
      case "anchor":
      case "word-boundary": {
        const holds = node.kind === "anchor" ? this.#sticky(printAnchor(node), "y") : this.#wordBoundary(node);
        return (at) => holds(at) && next(at);
      }
      case "previous-end":
        return (at) => at === this.#previousEnd && next(at);
      case "backreference":
        return this.#backreference(node, next);
    }
  }

  #group(index: number, body: RegexNode, next: Matcher, isContextFree: boolean): Matcher {
    const spans = this.#spans;
    let start = -1;
    const close: Matcher = (at) => {
      const oldStart = spans[2 * index];
      const oldEnd = spans[2 * index + 1];
      spans[2 * index] = start;
      spans[2 * index + 1] = at;
      if (next(at)) return true;
      spans[2 * index] = oldStart;
      spans[2 * index + 1] = oldEnd;
      return false;
    };
    const inner = this.#build(body, close, isContextFree);
    return (at) => {
      const outerStart = start;
      start = at;
      const matched = inner(at);
      start = outerStart;
      return matched;
    };
  }

  /** Where the node's first match from a position ends, or -1. */
  #firstEnd(node: RegexNode): (at: number) => number {
    let end = -1;
    const accept: Matcher = (at) => {
      end = at;
      return true;
    };
    const body = this.#build(node, accept, false);
    return (at) => (body(at) ? end : -1);
  }

  /** A repeat of single characters, which needs no recursion. */
  #run({ min, max, greedy }: RepeatNode, set: CharSet, next: Matcher): Matcher {
    return (start) => {
      let at = start;
      let count = 0;
      for (; ; count++) {
        if (!greedy && count >= min && next(at)) return true;
        const end = count < max ? this.#consume(set, at) : -1;
        if (end < 0) break;
        at = end;
      }
      for (; greedy && count >= min; count--) {
        if (next(at)) return true;
        at -= at - 2 >= start ? this.#widthAt(at - 2) : 1;
      }
      return false;
    };
  }

  #loop({ body, min, max, greedy }: RepeatNode, next: Matcher, isContextFree: boolean): Matcher {
    const deadEnds = isContextFree && max === Infinity ? new Set<number>() : undefined;
    if (deadEnds) this.#deadEnds.push(deadEnds);
    let rounds = 0;
    let roundStart = -1;

    const startRound = (at: number, done: number): boolean => {
      this.#step();
      const outerRounds = rounds;
      const outerStart = roundStart;
      rounds = done + 1;
      roundStart = at;
      const matched = round(at);
      rounds = outerRounds;
      roundStart = outerStart;
      return matched;
    };
    const proceed = (at: number, done: number): boolean => {
      if (done < min) return startRound(at, done);
      if (!greedy && next(at)) return true;
      if (done < max && !deadEnds?.has(at)) {
        if (startRound(at, done)) return true;
        deadEnds?.add(at);
      }
      return greedy && next(at);
    };
    // A round that matches nothing ends the loop.
    const endRound: Matcher = (at) => (at === roundStart ? next(at) : proceed(at, rounds));
    const round = this.#build(body, endRound, false);
    return (at) => proceed(at, 0);
  }

  /** Tries each start from the nearest to the furthest, matching forwards. */
  #lookbehind({ body, negated, reach, byCodePoint }: LookbehindNode, next: Matcher): Matcher {
    const shortest = shortestMatch(body);
    let target = -1;
    const inner = this.#build(body, (at) => at === target, false);
    const widthBefore = (at: number): number => (byCodePoint && at >= 2 ? this.#widthAt(at - 2) : 1);
    return (at) => {
      const furthest = ((at - reach) | 0) <= 0 ? Infinity : reach;
      let found = false;
      target = at;
      for (let start = at, back = 0; !found && start >= 0 && back <= furthest; start -= widthBefore(start), back++) {
        found = back >= shortest && inner(start);
      }
      return found !== negated && next(at);
    };
  }

  #sticky(source: string, flags: string): Matcher {
    const pattern = new RegExp(source, flags);
    return (at) => {
      pattern.lastIndex = at;
      return pattern.test(this.#text);
    };
  }

  #wordBoundary({ negated, unicode }: WordBoundaryNode): Matcher {
    const word = unicode ? `[${UNICODE_WORD}]` : "\\w|(?<=[\\p{L}\\p{Nd}]\\p{Mn}*)\\p{Mn}";
    const wordBefore = this.#sticky(`(?<=${word})`, "uy");
    const wordAfter = this.#sticky(word, "uy");
    return (at) => {
      const isWithinPair = at > 0 && this.#widthAt(at - 1) === 2;
      return (!isWithinPair && wordBefore(at) !== wordAfter(at)) !== negated;
    };
  }

  #backreference({ group, folding }: BackreferenceNode, next: Matcher): Matcher {
    const foldedAt = (at: number): number => foldCase(this.#text.codePointAt(at) ?? 0, folding);
    return (at) => {
      const start = this.#spans[2 * group] ?? -1;
      const length = this.#spans[2 * group + 1] - start;
      if (start < 0 || at + length > this.#text.length) return false;
      for (let i = 0; i < length; i += this.#widthAt(start + i)) {
        this.#step();
        if (foldedAt(start + i) !== foldedAt(at + i)) return false;
      }
      return next(at + length);
    };
  }
}
