import type { Execution } from "../runtime/execution.js";
import type { Expression } from "../tree/expression.js";
import type { OptimizedPlan, Plan } from "../tree/plan.js";
import { foldUp, withArgs } from "../tree/traverse.js";
import { ConstantFolder } from "./fold-constants.js";
import { planInputs } from "./inputs.js";
import {
  pushDownFields,
  type Rule,
  removeIdentities,
  simplifyConditionals,
  simplifyConnectives,
  simplifyNulls,
} from "./rules.js";
import { Sharer } from "./share.js";
import { stage } from "./stage.js";
import { collapseFilters, pruneEmptyPlan, pruneUnusedLets } from "./steps.js";

export function optimize(analyzed: Plan, execution: Execution): OptimizedPlan {
  const folder = new ConstantFolder(execution);
  const sharer = new Sharer();
  const rewritten = new Map<Expression, Expression>();
  const simplified = applyRules(analyzed, rewritten, [
    removeIdentities,
    pushDownFields,
    simplifyNulls,
    simplifyConditionals,
    simplifyConnectives,
    (node) => folder.fold(node),
    (node) => sharer.share(node),
  ]);
  const pruned = pruneUnusedLets(pruneEmptyPlan(collapseFilters(simplified)));
  folder.raiseUnconditionalFailures(analyzed, pruned, rewritten);
  const staged = stage(pruned);
  return { ...staged, ...planInputs(staged) };
}

/** One pass from the leaves up. Each rule leaves a node that the earlier ones have no more to say about. */
function applyRules(plan: Plan, done: Map<Expression, Expression>, rules: readonly Rule[]): Plan {
  const visit = (node: Expression, args: Expression[]): Expression =>
    isReplaceable(node) ? args[0] : rules.reduce((current, rule) => rule(current), withArgs(node, args));
  const rewrite = (root: Expression): Expression => foldUp(root, visit, done);
  return {
    source: plan.source,
    inlineRows: plan.inlineRows && rewrite(plan.inlineRows),
    steps: plan.steps.map((step) => ({ ...step, value: rewrite(step.value) })),
    outputs: plan.outputs.map((output) => ({ ...output, value: rewrite(output.value) })),
  };
}

/** A call gives way to its lowering, and an alias to its target, which collapses all projections into one. */
function isReplaceable({ kind }: Expression): boolean {
  return kind === "call" || kind === "alias";
}
