/** Decides whether JavaScript's engine gives Java's answers for a pattern. Where it might not, backtrack.ts runs it. */
import { childrenOf, hasChoices, type RegexNode, type RepeatNode, shortestMatch, someNode } from "./ast.js";
import { type CharSet, intersection, union } from "./char-set.js";

/** A repeat with no more rounds than this cannot take exponential time. */
const FEW_ROUNDS = 4;
/** A lookbehind that reaches further than this has an unbounded quantifier. */
const LONGEST_BOUNDED_REACH = 2 ** 30;

interface Context {
  /** The whole pattern can match without this node. */
  readonly isOptional: boolean;
  /** The node is within a repeat that can have several rounds. */
  readonly isRepeated: boolean;
  /** What a group captures here differs: Java keeps it where JavaScript forgets it, or finds it from the other end. */
  readonly capturesDiffer: boolean;
}

export function isPortable(tree: RegexNode): boolean {
  const certainGroups = new Set<number>();

  function check(node: RegexNode, context: Context): boolean {
    const within = (changes: Partial<Context>): boolean =>
      childrenOf(node).every((child) => check(child, { ...context, ...changes }));
    const optional = { isOptional: true, capturesDiffer: context.capturesDiffer || context.isRepeated };
    switch (node.kind) {
      case "group":
        if (context.capturesDiffer || !within({})) return false;
        if (!context.isOptional) certainGroups.add(node.index);
        return true;
      case "alternation":
        return within(optional);
      case "repeat":
        // JavaScript rejects a round that matches nothing, where Java accepts it and stops.
        if (shortestMatch(node.body) === 0 || mayExplode(node)) return false;
        return within({ ...(node.min === 0 && optional), isRepeated: context.isRepeated || node.max > 1 });
      case "lookbehind":
        if (node.reach < 0 || node.reach > LONGEST_BOUNDED_REACH) return false;
        return !someNode(node.body, ({ kind }) => kind === "atomic") && within({ capturesDiffer: true });
      case "lookahead":
      case "atomic":
        return within({ capturesDiffer: true });
      case "backreference":
        // In JavaScript, a reference to a group that has not matched succeeds.
        return node.folding === "none" && certainGroups.has(node.group);
      case "word-boundary":
        return !node.unicode;
      case "previous-end":
        return false;
      default:
        return within({});
    }
  }

  return check(tree, { isOptional: false, isRepeated: false, capturesDiffer: false });
}

/** Finds the characters for which a portable pattern is not portable after all, if there are any. */
export function unportableCharacters(tree: RegexNode): RegExp | undefined {
  if (someNode(tree, ({ kind }) => kind === "word-boundary")) return /[\p{Mn}\u{10000}-\u{10ffff}]/u;
  // Java can get between the halves of a surrogate pair: after an empty match, and when it looks behind.
  const splitsPairs = shortestMatch(tree) === 0 || someNode(tree, ({ kind }) => kind === "lookbehind");
  return splitsPairs ? /[\ud800-\udfff]/ : undefined;
}

/**
 * Whether a repeat might divide a text into rounds in exponentially many ways, as `(a+)+` does. Java remembers where
 * such a loop has failed; JavaScript tries them all.
 */
function mayExplode({ body, max }: RepeatNode): boolean {
  if (max <= FEW_ROUNDS || !hasChoices(body)) return false;
  const round = withoutGroups(body);
  if (round.kind === "atomic") return false;
  if (round.kind === "alternation") return !hasDistinctOptions(round.options);
  return round.kind !== "sequence" || !hasSeparator(round.items.map(withoutGroups));
}

function withoutGroups(node: RegexNode): RegexNode {
  return node.kind === "group" ? withoutGroups(node.body) : node;
}

/** As in `(?:[^"]|"")*`: the first character decides the option, and the option decides the rest. */
function hasDistinctOptions(options: readonly RegexNode[]): boolean {
  let seen: CharSet = [];
  for (const option of options) {
    const first = option.kind === "sequence" ? option.items.at(0) : option;
    if (first?.kind !== "set" || hasChoices(option) || intersection(seen, first.set).length > 0) return false;
    seen = union(seen, first.set);
  }
  return true;
}

/** As in `(?:\w+\.)*`: a round has one run of varying length, and a character that cannot be part of that run. */
function hasSeparator(items: readonly RegexNode[]): boolean {
  const [run, ...others] = items.filter(hasChoices);
  if (others.length > 0 || run.kind !== "repeat" || run.body.kind !== "set") return false;
  const { set } = run.body;
  return items.some((item) => item.kind === "set" && intersection(item.set, set).length === 0);
}
