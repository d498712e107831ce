/** Rules over a plan's steps. */
import type { RowWindow } from "../runtime/rows.js";
import { booleanLiteral } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import type { Plan, Step } from "../tree/plan.js";
import { countUses } from "../tree/traverse.js";

/** One filter for each distinct conjunct, in order, so that the first that is not true drops the row. */
export function collapseFilters(plan: Plan): Plan {
  const seen = new Set<Expression>();
  const steps = plan.steps.flatMap((step): Step[] => {
    if (step.kind !== "filter") return [step];
    const conjuncts = step.value.kind === "and" ? step.value.args : [step.value];
    return conjuncts
      .filter((value) => !(value.kind === "literal" && value.value === true) && !seen.has(value) && seen.add(value))
      .map((value) => ({ kind: "filter", value }));
  });
  return { ...plan, steps };
}

/** If no row can pass, none is evaluated. */
export function pruneEmptyPlan(plan: Plan): Plan {
  const blocker = plan.steps.find(({ kind, value }) => {
    if (value.kind !== "literal" || kind === "let") return false;
    return kind === "filter" || (value.value as RowWindow).end === 0;
  });
  if (!blocker) return plan;
  const first: Step = blocker.kind === "limit" ? blocker : { kind: "filter", value: booleanLiteral(false) };
  // The outputs still mention the slots of these steps.
  return { ...plan, steps: [first, ...plan.steps.filter(({ kind }) => kind === "let")] };
}

export function pruneUnusedLets(plan: Plan): Plan {
  if (!plan.steps.some(({ kind }) => kind === "let")) return plan;
  const read = new Set<number>();
  const noteReads = (roots: readonly Expression[]): void => {
    for (const node of countUses(roots).keys()) if (node.kind === "stored") read.add(node.slot);
  };
  noteReads(plan.outputs.map(({ value }) => value));
  const steps = plan.steps.toReversed().filter((step) => {
    const isKept = step.kind !== "let" || read.has(step.slot);
    if (isKept) noteReads([step.value]);
    return isKept;
  });
  return { ...plan, steps: steps.reverse() };
}
