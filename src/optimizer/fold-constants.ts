import { GnistaError, placed } from "../errors.js";
import { evaluateConstant } from "../interpreter/constant.js";
import type { Execution } from "../runtime/execution.js";
import { Failure } from "../runtime/failure.js";
import { literal } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { factsOf, isConstant } from "../tree/facts.js";
import { allExpressions, type Plan } from "../tree/plan.js";
import { countUses } from "../tree/traverse.js";
import { isLiteral } from "./rules.js";

/** Evaluates what depends on neither row nor execution. A node that fails is kept, for a row to run into. */
export class ConstantFolder {
  readonly #execution: Execution;
  readonly #failures = new Map<Expression, GnistaError>();

  constructor(execution: Execution) {
    this.#execution = execution;
  }

  fold(given: Expression): Expression {
    if (given.kind === "literal" || given.kind === "closure" || !isConstant(given) || factsOf(given).readsExecution) {
      return given;
    }
    // What Spark leaves for a row keeps it from folding the constants around it, too.
    const node = !given.lazy && given.args.some(({ lazy }) => lazy) ? { ...given, lazy: true } : given;
    const inherited =
      node.kind === "invoke" ? node.args.map((arg) => this.#failures.get(arg)).find(Boolean) : undefined;
    if (inherited) {
      this.#failures.set(node, inherited);
      return node;
    }
    try {
      const { type, lazy } = node;
      const folded = { ...literal(evaluateConstant(node, this.#execution), type), lazy };
      // Spark cannot see this NULL coming, so it must not make the operands around it go unevaluated.
      if (lazy && folded.value === null) return node;
      return type.kind === "opaque" || type.kind === "variant" ? { ...folded, origin: node } : folded;
    } catch (error) {
      if (!(error instanceof GnistaError)) throw error;
      this.#failures.set(node, placed(error, { span: node.span }));
      return node;
    }
  }

  /** As in Spark, a constant that fails outside any conditional branch fails the whole query, now. */
  raiseUnconditionalFailures(analyzed: Plan, optimized: Plan, rewritten: ReadonlyMap<Expression, Expression>): void {
    if (this.#failures.size === 0) return;
    // Spark folds before it drops dead operands, and it does not have the branches that a lowering makes.
    const unconditionalArguments = (node: Expression): readonly Expression[] => {
      const result = rewritten.get(node);
      if (!result || isLiteral(result, null) || (isConstant(node) && !result.lazy)) return [];
      if (node.kind === "alias") return [node.target];
      return node.kind === "invoke" || (node.kind === "call" && !node.conditional) ? node.args : [];
    };
    const written = [...countUses(allExpressions(analyzed), unconditionalArguments).keys()]
      .flatMap((node) => rewritten.get(node) ?? [])
      .filter(({ lazy }) => !lazy);
    for (const node of [...written, ...failingAtOnce(allExpressions(optimized))]) {
      const error = this.#failures.get(node);
      if (error) throw new Failure(error, error.span);
    }
  }
}

/** The nodes that fail the query if they are constant and fail, whether or not a row needs them. */
export function failingAtOnce(roots: readonly Expression[]): Set<Expression> {
  const isConditional = ({ kind, lazy }: Expression): boolean =>
    lazy || kind === "case" || kind === "coalesce" || kind === "try";
  const reached = [...countUses(roots, (node) => (isConditional(node) ? [] : node.args)).keys()];
  // Spark prepares a pattern or a zone only when a row needs it.
  return new Set([...roots, ...reached.filter(({ type }) => type.kind !== "opaque")].filter(({ lazy }) => !lazy));
}
