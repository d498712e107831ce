import type { Execution } from "../runtime/execution.js";
import type { Expression } from "../tree/expression.js";
import type { OptimizedPlan, Plan } from "../tree/plan.js";
import { foldUp, withArgs } from "../tree/traverse.js";
import { computeAhead } from "./ahead.js";
import { replaceCall } from "./calls.js";
import { narrowDecimals } from "./decimal-ranges.js";
import { ConstantFolder } from "./fold-constants.js";
import { planInputs } from "./inputs.js";
import { gatherLiterals, skipInnerCaseConversion } from "./rewrites.js";
import {
  type Finish,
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

const RULES: readonly Rule[] = [
  removeIdentities,
  pushDownFields,
  simplifyNulls,
  simplifyConditionals,
  simplifyConnectives,
  skipInnerCaseConversion,
  gatherLiterals,
  narrowDecimals,
];

export function optimize(analyzed: Plan, execution: Execution): OptimizedPlan {
  const folder = new ConstantFolder(execution);
  const sharer = new Sharer();
  const rewritten = new Map<Expression, Expression>();
  const finish: Finish = (node) => sharer.share(folder.fold(node));
  // One pass from the leaves up. Each rule leaves a node that the earlier ones have no more to say about.
  const visit = (node: Expression, args: Expression[]): Expression => {
    // An alias gives way to its target, which collapses all projections into one.
    if (node.kind === "alias") return args[0];
    const simple =
      node.kind === "call"
        ? replaceCall(node, args[0], rewritten)
        : RULES.reduce((current, rule) => rule(current, finish), withArgs(node, args));
    return simple === args[0] ? simple : finish(simple);
  };
  const simplified = mapExpressions(analyzed, (root) => foldUp(root, visit, rewritten));
  const pruned = pruneUnusedLets(pruneEmptyPlan(collapseFilters(computeAhead(analyzed, simplified, rewritten))));
  folder.raiseUnconditionalFailures(pruneUnusedLets(analyzed), pruned, rewritten);
  const staged = stage(pruned);
  return { ...staged, ...planInputs(staged) };
}

function mapExpressions(plan: Plan, rewrite: (root: Expression) => Expression): Plan {
  return {
    source: plan.source,
    inlineRows: plan.inlineRows && rewrite(plan.inlineRows),
    steps: plan.steps.map((step) => ({ ...step, value: rewrite(step.value) })),
    outputs: plan.outputs.map((output) => ({ ...output, value: rewrite(output.value) })),
  };
}
