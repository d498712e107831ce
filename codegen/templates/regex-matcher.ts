/**
 * A simple regular expression as a function over UTF-8 bytes. Each node's code contains the code of all that follows
 * it, so failing to match is just falling out of a block, and a capture is just the variable that held a position.
 */
import { characterSizeIn, memberSizeIn } from "../../src/runtime/kernel/text-search.js";
import { childrenOf, type RegexNode, type RepeatNode, type SetNode, someNode } from "../../src/runtime/regex/ast.js";
import { type CharSet, hasCodePoint, intersection } from "../../src/runtime/regex/char-set.js";
import { Body } from "../syntax/body.js";
import { type Code, leaveLoop } from "../syntax/nodes.js";
import type { Unit } from "../syntax/unit.js";
import { skipMembers, skipOthers } from "./byte-scans.js";

/** What the function returns for a character that it leaves to the helper. Otherwise 1 is a match and 0 none. */
export const UNDECIDED = -1;

/** Alternatives each get a copy of what follows them, so the code could grow exponentially. */
const MOST_PATHS = 16;
const MOST_NODES = 48;

/** Writes the code for the rest of the pattern, given the position so far and the wanted group's bounds. */
type Rest = (at: Code, captured: readonly Code[] | undefined) => void;

function countPaths(node: RegexNode): number {
  if (node.kind === "alternation") return node.options.reduce((sum, option) => sum + countPaths(option), 0);
  if (node.kind === "repeat" && node.body.kind !== "set") return countPaths(node.body) + 1;
  return childrenOf(node).reduce((product, child) => product * countPaths(child), 1);
}

function countNodes(node: RegexNode): number {
  return childrenOf(node).reduce((sum, child) => sum + countNodes(child), 1);
}

function isBeyondReach(node: RegexNode): boolean {
  if (node.kind === "repeat") return node.body.kind !== "set" && !(node.min === 0 && node.max === 1);
  if (node.kind === "anchor") return node.at === "line-start" || node.at === "line-end";
  return node.kind !== "set" && node.kind !== "sequence" && node.kind !== "alternation" && node.kind !== "group";
}

export function canMatchBytes(tree: RegexNode): boolean {
  return !someNode(tree, isBeyondReach) && countNodes(tree) <= MOST_NODES && countPaths(tree) <= MOST_PATHS;
}

function isAscii(set: CharSet): boolean {
  return set.every(([, last]) => last < 0x80);
}

/** The set that a match of the node must begin with, if that is plain to see. */
function firstSet(node: RegexNode | undefined): CharSet | undefined {
  if (node?.kind === "set") return node.set;
  if (node?.kind === "sequence") return firstSet(node.items[0]);
  return node?.kind === "group" || (node?.kind === "repeat" && node.min > 0) ? firstSet(node.body) : undefined;
}

function isAnchored(node: RegexNode | undefined): boolean {
  if (node?.kind === "sequence") return isAnchored(node.items[0]);
  return node?.kind === "group" ? isAnchored(node.body) : node?.kind === "anchor" && node.at === "start";
}

/** A function of `(text, start, end)` that finds the first match, and writes the group's bounds into `bounds`. */
export function matcherFunction(tree: RegexNode, group: number, bounds: Code | undefined, unit: Unit): Code {
  const body = new Body(unit);
  const [text, bytes, start, end, from] = ["text", "bytes", "start", "end", "from"].map((hint) => unit.name(hint));
  const writer = new MatcherWriter(body, text, bytes, start, end, group);
  const attempt = body.capture(() =>
    writer.match(tree, from, undefined, undefined, (at, captured) => {
      const [first, last] = group === 0 ? [from, at] : (captured ?? [start, start]);
      if (bounds) body.emit`${bounds}[0] = ${first}; ${bounds}[1] = ${last};`;
      body.emit`return 1;`;
    }),
  );
  const isWide = someNode(tree, (node) => node.kind === "set" && !isAscii(node.set));
  const advance = body.capture(() => {
    if (isAnchored(tree)) body.emit`return 0;`;
    else if (!isWide) body.emit`${from}++;`;
    else {
      const size = body.const("size", body.js`${from} < ${end} ? ${characterSizeIn}(${bytes}, ${from}, ${end}) : 1`);
      body.emit`if (${size} < 0) return ${UNDECIDED}; ${from} += ${size};`;
    }
  });
  const first = firstSet(tree);
  const skip = body.capture(() => {
    if (!first || !isAscii(first) || isAnchored(tree)) return;
    if (first.length === 1) skipOthers(text, from, end, first[0], body);
    else body.emit`while (${from} < ${end} && !(${writer.isMember(first, body.js`${bytes}[${from}]`)})) ${from}++;`;
  });
  return body.js`function (${text}, ${start}, last) {
    const ${bytes} = ${text}.bytes, ${end} = last | 0;
    for (let ${from} = ${start} | 0; ${from} <= ${end}; ) { ${skip}; ${attempt}; ${advance}; }
    return 0;
  }`;
}

class MatcherWriter {
  readonly #body: Body;
  readonly #text: Code;
  readonly #bytes: Code;
  readonly #start: Code;
  readonly #end: Code;
  readonly #group: number;

  constructor(body: Body, text: Code, bytes: Code, start: Code, end: Code, group: number) {
    this.#body = body;
    this.#text = text;
    this.#bytes = bytes;
    this.#start = start;
    this.#end = end;
    this.#group = group;
  }

  /** Whether a byte is an ASCII member of the set. */
  isMember(set: CharSet, byte: Code): Code {
    const body = this.#body;
    if (set.length === 1 && isAscii(set)) {
      const [[first, last]] = set;
      return first === last ? body.js`${byte} === ${first}` : body.js`${byte} - ${first} >>> 0 <= ${last - first}`;
    }
    const flags = Array.from({ length: 0x80 }, (_, point) => (hasCodePoint(set, point) ? 1 : 0)).join("");
    const table = body.unit.declare(
      `set ${flags}`,
      "members",
      () => body.js`Uint8Array.from(${flags}.padEnd(256, "0"))`,
    );
    return body.js`${table}[${byte}] === 1`;
  }

  /** `next` is the set that must match after the node, if one is known. */
  match(node: RegexNode, at: Code, captured: readonly Code[] | undefined, next: CharSet | undefined, rest: Rest): void {
    const body = this.#body;
    if (node.kind === "set") {
      const size = this.#memberSize(node, at);
      const after = (): void => rest(body.const("at", body.js`${at} + ${isAscii(node.set) ? 1 : size}`), captured);
      body.if(isAscii(node.set) ? size : body.js`${size} > 0`, after);
    } else if (node.kind === "sequence") {
      const from = (i: number, position: Code, bounds: readonly Code[] | undefined): void => {
        if (i === node.items.length) rest(position, bounds);
        else {
          const following = i + 1 < node.items.length ? firstSet(node.items[i + 1]) : next;
          this.match(node.items[i], position, bounds, following, (to, found) => from(i + 1, to, found));
        }
      };
      from(0, at, captured);
    } else if (node.kind === "alternation") {
      for (const option of node.options) this.match(option, at, captured, next, rest);
    } else if (node.kind === "group") {
      this.match(node.body, at, captured, next, (to, found) => rest(to, node.index === this.#group ? [at, to] : found));
    } else if (node.kind === "anchor") {
      body.if(this.#isAt(node.at, node.unixLines, at), () => rest(at, captured));
    } else if (node.kind === "repeat" && node.body.kind === "set") {
      this.#repeat(node, node.body, at, next, (to) => rest(to, captured));
    } else if (node.kind === "repeat") {
      if (!node.greedy) rest(at, captured);
      this.match(node.body, at, captured, next, rest);
      if (node.greedy) rest(at, captured);
    }
  }

  #isAt(place: string, unixLines: boolean, at: Code): Code {
    const body = this.#body;
    if (place === "start") return body.js`${at} === ${this.#start}`;
    if (place === "final-line-end") {
      // A line terminator has at most three bytes, and starts with one of these.
      const byte = body.js`${this.#bytes}[${at}]`;
      const mayEndLine = unixLines
        ? body.js`${byte} === 10`
        : body.js`${byte} <= 13 || ${byte} === 0xc2 || ${byte} === 0xe2`;
      body.emit`if (${at} < ${this.#end} && ${this.#end} - ${at} <= 3 && (${mayEndLine})) return ${UNDECIDED};`;
    }
    return body.js`${at} === ${this.#end}`;
  }

  /** For an ASCII set, whether a member stands at the position; for another, its size, or 0. */
  #memberSize({ set }: SetNode, at: Code): Code {
    const body = this.#body;
    const byte = body.js`${this.#bytes}[${at}]`;
    if (isAscii(set)) return body.js`${at} < ${this.#end} && ${this.isMember(set, byte)}`;
    const wide = body.js`${memberSizeIn}(${this.#bytes}, ${at}, ${this.#end}, ${body.unit.bind(set, "set")})`;
    const size = body.const(
      "size",
      body.js`${at} >= ${this.#end} ? 0 : ${this.isMember(set, byte)} ? 1 : ${byte} < 128 ? 0 : ${wide}`,
    );
    body.emit`if (${size} < 0) return ${UNDECIDED};`;
    return size;
  }

  #repeat(
    { min, max, greedy }: RepeatNode,
    member: SetNode,
    from: Code,
    next: CharSet | undefined,
    rest: (at: Code) => void,
  ): void {
    const body = this.#body;
    const isNarrow = isAscii(member.set);
    const at = body.let("at", from);
    const count = isNarrow ? body.js`${at} - ${from}` : body.let("taken", 0);
    const takeOne = (): void => {
      if (Number.isFinite(max)) body.exitIf(body.js`${count} >= ${max}`, leaveLoop);
      const size = this.#memberSize(member, at);
      body.exitIf(isNarrow ? body.js`!(${size})` : body.js`${size} === 0`, leaveLoop);
      if (isNarrow) body.emit`${at}++;`;
      else body.emit`${at} += ${size}; ${count}++;`;
    };
    const tryRest = (): void => body.if(body.js`${count} >= ${min}`, () => rest(at));
    if (!greedy) {
      body.emit`for (;;) { ${body.capture(tryRest)}; ${body.capture(takeOne)}; }`;
      return;
    }
    if (isNarrow && member.set.length === 1 && !Number.isFinite(max))
      skipMembers(this.#text, at, this.#end, member.set[0], body);
    body.emit`for (;;) { ${body.capture(takeOne)}; }`;
    // Giving a member back cannot help if what follows takes none.
    if (min === max || (next && intersection(next, member.set).length === 0)) {
      tryRest();
      return;
    }
    const giveBack = isNarrow
      ? body.unit.statementsOf`${at}--;`
      : body.unit.statementsOf`${count}--; while (--${at} > ${from} && (${this.#bytes}[${at}] & 0xc0) === 0x80);`;
    body.emit`while (${count} >= ${min}) { ${body.capture(() => rest(at))}; ${giveBack}; }`;
  }
}
