/** A Java regular expression, ready to run: on JavaScript's engine wherever that gives the same answers. */
import { fail, quote } from "../../errors.js";
import { memoize } from "../cache.js";
import { asJavaString } from "../text/validity.js";
import { type ParsedRegex, type RegexNode, someNode } from "./ast.js";
import { backtrackingSearch, type Match, type Search } from "./backtrack.js";
import { involvesSurrogates } from "./char-set.js";
import { parseRegex } from "./parse.js";
import { isPortable, unportableCharacters } from "./portability.js";
import { printRegex } from "./print.js";

/** The pattern as JavaScript runs it. */
export interface NativeRegex {
  readonly first: RegExp;
  readonly global: RegExp;
  /** JavaScript's number for each group. */
  readonly slots: readonly number[];
  /** A text in which this finds something is left to the backtracker. */
  readonly unportable: RegExp | undefined;
  readonly search: Search;
}

export interface CompiledRegex extends ParsedRegex {
  readonly source: string;
  /** The one text that the pattern matches, if it is that simple and not empty. */
  readonly literal: string | undefined;
  readonly native: NativeRegex | undefined;
  readonly backtrack: Search;
}

const compiled = memoize((source: string): CompiledRegex => {
  const parsed = parseRegex(source);
  let backtrack: Search | undefined;
  return {
    ...parsed,
    source,
    literal: literalText(parsed.tree),
    native: isPortable(parsed.tree) ? translate(parsed.tree, source) : undefined,
    backtrack: (text, from, previousEnd) => {
      backtrack ??= backtrackingSearch(parsed);
      return backtrack(text, from, previousEnd);
    },
  };
});

export function compileRegex(pattern: string): CompiledRegex {
  return compiled(asJavaString(pattern));
}

function literalText(tree: RegexNode): string | undefined {
  let text = "";
  for (const item of tree.kind === "sequence" ? tree.items : [tree]) {
    if (item.kind !== "set" || item.set.length !== 1 || involvesSurrogates(item.set)) return undefined;
    const [[first, last]] = item.set;
    if (first !== last) return undefined;
    text += String.fromCharCode(first);
  }
  return text || undefined;
}

function translate(tree: RegexNode, pattern: string): NativeRegex {
  const { source, slots } = printRegex(tree);
  const flags = someNode(tree, (node) => node.kind === "set" && involvesSurrogates(node.set)) ? "u" : "";
  try {
    const global = new RegExp(source, `${flags}g`);
    const search = nativeSearch(global, slots);
    return { first: new RegExp(source, flags), global, slots, unportable: unportableCharacters(tree), search };
  } catch (error) {
    return raiseFromEngine(error, pattern);
  }
}

function nativeSearch(pattern: RegExp, slots: readonly number[]): Search {
  const isRenumbered = slots.some((slot, group) => slot !== group);
  return (text, from) => {
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    if (match && isRenumbered) {
      // No slot comes before its group, so nothing is overwritten before it is read.
      for (const [group, slot] of slots.entries()) match[group] = match[slot];
    }
    return match as Match | null;
  };
}

/** The JavaScript form of the pattern, if that is right for this text. */
export function nativeFor({ native }: CompiledRegex, text: string): NativeRegex | undefined {
  return native?.unportable?.test(text) ? undefined : native;
}

/** Engines report a pattern that is too large, or a match that is too deep, as these errors. */
export function raiseFromEngine(error: unknown, source: string): never {
  const isExhausted = error instanceof Error && /^(?:Range|Syntax|Internal)Error$/.test(error.name);
  if (!isExhausted) throw error;
  return fail("LIMIT_EXCEEDED", `The regular expression ${quote(source)} is too large or too deep.`);
}

/** Visits the matches from left to right, until `visit` returns false. After an empty one, Java moves on one code unit. */
export function forEachMatch(regex: CompiledRegex, text: string, visit: (match: Match) => unknown): void {
  const search = nativeFor(regex, text)?.search ?? regex.backtrack;
  try {
    for (let from = 0, end = 0; from <= text.length; ) {
      const match = search(text, from, end);
      if (match === null || visit(match) === false) return;
      end = match.index + match[0].length;
      from = end === match.index ? end + 1 : end;
    }
  } catch (error) {
    raiseFromEngine(error, regex.source);
  }
}
