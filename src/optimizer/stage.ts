/** Decides when each node is computed: once per execution, in a `let` step, or where it is needed. */
import type { Expression } from "../tree/expression.js";
import { factsOf, isConstant } from "../tree/facts.js";
import { allExpressions, type Constant, type Plan, type Step } from "../tree/plan.js";
import { stored } from "../tree/stored.js";
import { countUses, foldUp, withArgs } from "../tree/traverse.js";
import { failingAtOnce } from "./fold-constants.js";

/** Deeper nodes are cut into steps, so that no later phase recurses far. */
const MAX_DEPTH = 40;
/** A kernel repeats a shared node's code in each branch that needs it, which could double at every level. */
const MAX_SHARED_SIZE = 48;

export interface Staged extends Plan {
  readonly constants: readonly Constant[];
}

/** Slots hold a failure back until they are read, so computing a node early never changes which errors are raised. */
export function stage(plan: Plan): Staged {
  const uses = countUses(allExpressions(plan));
  const urgent = failingAtOnce(allExpressions(plan));
  const constants: Constant[] = [];
  const steps: Step[] = [];
  const hoisted = new Map<Expression, Expression>();
  const staged = new Map<Expression, Expression>();
  let nextSlot = plan.steps.reduce((next, step) => (step.kind === "filter" ? next : Math.max(next, step.slot + 1)), 0);

  function hoist(node: Expression): Expression {
    if (!hoisted.has(node)) {
      const deferred = factsOf(node).canFail && !urgent.has(node);
      const slot = constants.push({ value: node, deferred }) - 1;
      hoisted.set(node, { ...stored("execution", slot, node), canFail: deferred });
    }
    return hoisted.get(node) as Expression;
  }

  function hoistIfConstant(node: Expression): Expression {
    const stays = node.kind === "literal" || node.kind === "stored" || node.kind === "closure";
    return stays || !isConstant(node) ? node : hoist(node);
  }

  function place(original: Expression, args: Expression[]): Expression {
    const node = withArgs(original, isConstant(original) ? args : args.map(hoistIfConstant));
    if (urgent.has(original)) urgent.add(node);
    const { depth, size, free } = factsOf(node);
    const isLarge = depth > MAX_DEPTH || (size > MAX_SHARED_SIZE && uses.get(original) !== 1);
    if (!isLarge || free.length > 0 || node.kind === "closure") return node;
    if (isConstant(node)) return hoist(node);
    steps.push({ kind: "let", slot: nextSlot, value: node });
    return stored("row", nextSlot++, node);
  }

  const rewrite = (root: Expression): Expression => hoistIfConstant(foldUp(root, place, staged));
  const inlineRows = plan.inlineRows && hoist(foldUp(plan.inlineRows, place, staged));
  for (const step of plan.steps) {
    const value = rewrite(step.value);
    steps.push({ ...step, value });
  }
  const outputs = plan.outputs.map((output) => ({ ...output, value: rewrite(output.value) }));
  return { source: plan.source, inlineRows, constants, steps, outputs };
}
