/**
 * An eager kernel avoids branches by evaluating what Spark would have skipped: later conditions, and the bytes under a
 * NULL. Its results are the same, but its errors may be false. So after any error the batch goes to the exact kernel.
 */
import type { Expression } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import { type OptimizedPlan, rowExpressions } from "../../src/tree/plan.js";
import { countUses, makesNull } from "../../src/tree/traverse.js";
import { zeroOf } from "../emit/operand.js";

/** Whether a row's results depend on the rows before it. */
export function keepsState(plan: OptimizedPlan): boolean {
  return plan.steps.some(({ kind }) => kind === "limit") || rowExpressions(plan).some((root) => factsOf(root).volatile);
}

/** Whether a batch can be evaluated twice, and further than Spark would, without anyone noticing. */
export function isRepeatable(plan: OptimizedPlan): boolean {
  const nodes = [...countUses(rowExpressions(plan)).keys()];
  return !keepsState(plan) && !nodes.some((node) => node.kind === "invoke" && node.callsUser);
}

export function isFixedWidth({ type }: Expression): boolean {
  return type.kind !== "string" && zeroOf(type) !== null;
}

/** Whether a node is NULL exactly if one of its leaves is, and works on fixed-width values alone. */
export function isStrict(node: Expression): boolean {
  if (node.kind === "literal") return node.value !== null;
  if (!isFixedWidth(node)) return false;
  if (node.kind === "stored") return node.scope === "execution";
  if (node.kind !== "invoke") return node.kind === "column";
  return !node.takesNull && !makesNull(node) && node.args.every(isStrict);
}
