/** Which constants fail the whole query, whether or not a row needs them. */
import type { Expression } from "../tree/expression.js";
import { isConstant } from "../tree/facts.js";
import { allExpressions, type Plan } from "../tree/plan.js";
import { countUses, operands } from "../tree/traverse.js";
import { isLiteral, type Rewritten } from "./rules.js";

/** Those of an optimized plan: all that stand outside any conditional branch. */
export function failingAtOnce(roots: readonly Expression[]): Set<Expression> {
  const isConditional = ({ kind, lazy }: Expression): boolean =>
    lazy || kind === "case" || kind === "coalesce" || kind === "try";
  const reached = [...countUses(roots, (node) => (isConditional(node) ? [] : node.args)).keys()];
  // Spark prepares a pattern or a zone only when a row needs it.
  return new Set([...roots, ...reached.filter(({ type }) => type.kind !== "opaque")].filter(({ lazy }) => !lazy));
}

/** Those that optimizing may lose. Spark folds before it drops dead operands, and lacks a lowering's branches. */
export function foldedBySpark(analyzed: Plan, rewritten: Rewritten): Expression[] {
  const isNull = (node: Expression): boolean => isLiteral(rewritten.get(node) ?? node, null);
  const settled = settledByWrittenNull(rewritten);
  const reached = (node: Expression): readonly Expression[] => {
    const result = rewritten.get(node);
    if (!result || settled.has(node)) return [];
    if (node.kind === "alias") return [node.target];
    // Their lowerings hold what is no argument: an implicit cast, or a lambda's body.
    if (node.kind === "call" && (isConnective(node.replacement) || node.replacement.kind === "loop")) {
      return [node.replacement];
    }
    if (node.kind === "loop") return node.args;
    if (isConnective(node)) {
      // A constant is evaluated from left to right, until an operand settles it.
      const last = node.args.findIndex((arg) => isLiteral(rewritten.get(arg) ?? arg, node.kind === "or"));
      return last >= 0 && isConstant(node) ? node.args.slice(0, last) : node.args;
    }
    if (!isConstant(node) || result.lazy) {
      return node.kind === "invoke" || (node.kind === "call" && !node.traits.conditional) ? node.args : [];
    }
    // A constant is evaluated as a whole, which takes in whatever precedes a NULL.
    if (!isNull(node)) return [];
    if (node.kind === "invoke") return node.args.slice(0, node.args.findIndex(isNull) + 1);
    return node.kind === "try" ? [] : operands(node).slice(0, 1);
  };
  return [...countUses(allExpressions(analyzed), reached).keys()]
    .flatMap((node) => rewritten.get(node) ?? [])
    .filter(({ lazy }) => !lazy);
}

function isConnective({ kind }: Expression): boolean {
  return kind === "and" || kind === "or";
}

/** Spark drops these before it folds anything, which is too early for a NULL that has to be computed. */
function settledByWrittenNull(rewritten: Rewritten): Set<Expression> {
  const settled = new Set<Expression>();
  const isSettled = (node: Expression): boolean => settled.has(node) || isLiteral(node, null);
  for (const [node, result] of rewritten) {
    if (!isLiteral(result, null)) continue;
    if (node.kind !== "call") {
      if (operands(node).some(isSettled)) settled.add(node);
    } else if (
      node.traits.conditional ? node.args.every(isSettled) : !node.traits.toleratesNull && node.args.some(isSettled)
    ) {
      settled.add(node);
    }
  }
  return settled;
}
