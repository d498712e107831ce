/** Decides when each node is computed: once per execution, ahead in a row or a lambda's turn, or where it is needed. */
import { fail } from "../errors.js";
import { currentExecution } from "../runtime/execution.js";
import { fallback, invoke } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { boundVariables, factsOf, isConstant } from "../tree/facts.js";
import { allExpressions, type Constant, type LetStep, type Plan, type Step } from "../tree/plan.js";
import { stored } from "../tree/stored.js";
import { countUses, foldUp, withArgs } from "../tree/traverse.js";
import { OPAQUE } from "../types/data-type.js";
import { failingAtOnce } from "./early-failures.js";

/** Deeper nodes are cut into `let`s, so that no later phase recurses far. */
const MAX_DEPTH = 40;
/** A kernel repeats a shared node's code in each branch that needs it, which could double at every level. */
const MAX_SHARED_SIZE = 48;
/** The same for a node that cannot be computed ahead. */
const MAX_VOLATILE_SIZE = 5000;

export interface Staged extends Plan {
  readonly constants: readonly Constant[];
}

export function stage(plan: Plan): Staged {
  const stager = new Stager(plan);
  const inlineRows = plan.inlineRows && stager.hoist(stager.rewrite(plan.inlineRows));
  for (const step of plan.steps) {
    const value = stager.hoistIfConstant(stager.rewrite(step.value));
    stager.steps.push({ ...step, value });
  }
  const outputs = plan.outputs.map((output) => ({
    ...output,
    value: stager.hoistIfConstant(stager.rewrite(output.value)),
  }));
  return { source: plan.source, inlineRows, constants: stager.constants, steps: stager.steps, outputs };
}

/** Slots hold a failure back until they are read, so computing a node early never changes which errors are raised. */
class Stager {
  readonly constants: Constant[] = [];
  readonly steps: Step[] = [];
  readonly #uses: ReadonlyMap<Expression, number>;
  readonly #urgent: Set<Expression>;
  /** The nodes that a step or an output evaluates before anything else, and so for every row that reaches it. */
  readonly #leading: ReadonlyMap<Expression, number>;
  readonly #hoisted = new Map<Expression, Expression>();
  readonly #rewritten = new Map<Expression, Expression>();
  /** Those that read variables, and wait for the lambda that binds them. */
  #lambdaLets: LetStep[] = [];
  #nextSlot: number;

  constructor(plan: Plan) {
    const roots = allExpressions(plan);
    this.#uses = countUses(roots);
    this.#urgent = failingAtOnce(roots);
    this.#leading = countUses(roots, ({ kind, args }) => (kind === "closure" ? [] : args.slice(0, 1)));
    this.#nextSlot = plan.steps.reduce(
      (next, step) => (step.kind === "filter" ? next : Math.max(next, step.slot + 1)),
      0,
    );
  }

  rewrite(root: Expression): Expression {
    return foldUp(root, (node, args) => this.#place(node, args), this.#rewritten);
  }

  hoist(node: Expression): Expression {
    if (!this.#hoisted.has(node)) {
      const deferred = factsOf(node).canFail && !this.#urgent.has(node);
      const slot = this.constants.push({ value: node, deferred }) - 1;
      this.#hoisted.set(node, { ...stored("execution", slot, node), canFail: deferred });
    }
    return this.#hoisted.get(node) as Expression;
  }

  hoistIfConstant(node: Expression): Expression {
    const stays = node.kind === "literal" || node.kind === "stored" || node.kind === "closure";
    return stays || !isConstant(node) ? node : this.hoist(node);
  }

  #place(original: Expression, given: Expression[]): Expression {
    const staysInKernel = !isConstant(original) || original.kind === "closure";
    const args = staysInKernel ? given.map((arg) => this.hoistIfConstant(arg)) : given;
    const node = this.#withLambdaLets(withArgs(original, args));
    if (this.#urgent.has(original)) this.#urgent.add(node);
    if (node.kind === "fallback" && staysInKernel) {
      const execution = this.hoist(fallback("execution", currentExecution, [], OPAQUE));
      return { ...invoke(node.helper, [execution, ...args], node.type, { takesNull: true }), span: node.span };
    }

    const { depth, size, free, volatile } = factsOf(node);
    const isShared = this.#uses.get(original) !== 1;
    const isLarge = depth > MAX_DEPTH || (isShared && size > MAX_SHARED_SIZE);
    if (!isLarge || node.kind === "closure") return node;
    if (volatile && !this.#leading.has(original)) {
      if (!isShared || size <= MAX_VOLATILE_SIZE) return node;
      fail("LIMIT_EXCEEDED", "A random value lies too deep in conditions. Give it a name in a subquery.", node.span);
    }
    if (isConstant(node)) return this.hoist(node);
    const slot = this.#nextSlot++;
    (free.length > 0 ? this.#lambdaLets : this.steps).push({ kind: "let", slot, value: node });
    return stored("row", slot, node);
  }

  /** Puts the `let`s that read a lambda's variables at the top of its body. */
  #withLambdaLets(node: Expression): Expression {
    const bound = boundVariables(node);
    const lets =
      bound.length === 0
        ? []
        : this.#lambdaLets.filter(({ value }) => factsOf(value).free.some((each) => bound.includes(each)));
    if (lets.length === 0) return node;
    this.#lambdaLets = this.#lambdaLets.filter((each) => !lets.includes(each));
    const position = node.kind === "loop" ? 1 : 0;
    const body = node.args[position];
    const args = [...lets.map(({ value }) => value), body];
    const block: Expression = {
      kind: "block",
      type: body.type,
      nullable: body.nullable,
      args,
      slots: lets.map(({ slot }) => slot),
    };
    return withArgs(node, node.args.with(position, block));
  }
}
