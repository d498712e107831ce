import { GnistaError, placed } from "../errors.js";
import { evaluateConstant } from "../interpreter/constant.js";
import type { Execution } from "../runtime/execution.js";
import { Failure } from "../runtime/failure.js";
import { literal } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { factsOf, isConstant } from "../tree/facts.js";
import { allExpressions, type Plan } from "../tree/plan.js";
import { countUses } from "../tree/traverse.js";

/** Evaluates what depends on neither row nor execution. A node that fails is kept, for a row to run into. */
export class ConstantFolder {
  readonly #execution: Execution;
  readonly #failures = new Map<Expression, GnistaError>();

  constructor(execution: Execution) {
    this.#execution = execution;
  }

  fold(node: Expression): Expression {
    if (node.kind === "literal" || node.kind === "closure" || !isConstant(node) || factsOf(node).readsExecution) {
      return node;
    }
    const inherited =
      node.kind === "invoke" ? node.args.map((arg) => this.#failures.get(arg)).find(Boolean) : undefined;
    if (inherited) {
      const kept = node.args.some(({ lazy }) => lazy) ? { ...node, lazy: true } : node;
      this.#failures.set(kept, inherited);
      return kept;
    }
    try {
      const folded = literal(evaluateConstant(node, this.#execution), node.type);
      // Spark cannot see this NULL coming, so it must not make the operands around it go unevaluated.
      if (node.lazy && folded.value === null) return node;
      return node.type.kind === "opaque" || node.type.kind === "variant" ? { ...folded, origin: node } : folded;
    } catch (error) {
      if (!(error instanceof GnistaError)) throw error;
      this.#failures.set(node, placed(error, { span: node.span }));
      return node;
    }
  }

  /** As in Spark, a constant that fails outside any conditional branch fails the whole query, now. */
  raiseUnconditionalFailures(analyzed: Plan, optimized: Plan, rewritten: ReadonlyMap<Expression, Expression>): void {
    if (this.#failures.size === 0) return;
    const roots = allExpressions(optimized);
    // A branch that a lowering made, say to test for NULL, shelters no argument, since Spark has no such branch.
    const remaining = countUses(roots);
    const written = [...countUses(allExpressions(analyzed), unconditionalArguments).keys()]
      .flatMap((node) => rewritten.get(node) ?? [])
      .filter((node) => remaining.has(node) && !node.lazy);
    for (const node of [...failingAtOnce(roots), ...written]) {
      const error = this.#failures.get(node);
      if (error) throw new Failure(error, error.span);
    }
  }
}

/** The functions that are branches in Spark too. */
const CONDITIONAL = /^(when|if|ifnull|coalesce|nvl2?|nanvl|nullif(zero)?|zeroifnull|decode|assert_true|try_.*)$/;

function unconditionalArguments(node: Expression): readonly Expression[] {
  if (node.kind === "alias") return [node.target];
  if (node.kind === "call") return CONDITIONAL.test(node.name) ? [] : node.args;
  return node.kind === "invoke" ? node.args : [];
}

/** The nodes that fail the query if they are constant and fail, whether or not a row needs them. */
export function failingAtOnce(roots: readonly Expression[]): Set<Expression> {
  const isConditional = ({ kind, lazy }: Expression): boolean =>
    lazy || kind === "case" || kind === "coalesce" || kind === "try";
  const reached = [...countUses(roots, (node) => (isConditional(node) ? [] : node.args)).keys()];
  // Spark prepares a pattern or a zone only when a row needs it.
  return new Set([...roots, ...reached.filter(({ type }) => type.kind !== "opaque")].filter(({ lazy }) => !lazy));
}
