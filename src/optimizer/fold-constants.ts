import { GnistaError, placed } from "../errors.js";
import { evaluateConstant } from "../interpreter/constant.js";
import type { Execution } from "../runtime/execution.js";
import { Failure } from "../runtime/failure.js";
import { literal } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { factsOf, isConstant } from "../tree/facts.js";
import { allExpressions, type Plan } from "../tree/plan.js";
import { failingAtOnce, foldedBySpark } from "./early-failures.js";
import type { Rewritten } from "./rules.js";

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
  raiseUnconditionalFailures(analyzed: Plan, optimized: Plan, rewritten: Rewritten): void {
    if (this.#failures.size === 0) return;
    for (const node of [...foldedBySpark(analyzed, rewritten), ...failingAtOnce(allExpressions(optimized))]) {
      const error = this.#failures.get(node);
      if (error) throw new Failure(error, error.span);
    }
  }
}
