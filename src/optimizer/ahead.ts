/** Spark computes the operand of BETWEEN or `nullif` before the select item, so it fails even where it is not needed. */
import { afterAll } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { factsOf, isConstant } from "../tree/facts.js";
import type { Plan } from "../tree/plan.js";
import { countUses } from "../tree/traverse.js";
import type { Rewritten } from "./rules.js";

export function computeAhead(analyzed: Plan, optimized: Plan, rewritten: Rewritten): Plan {
  const operands = new Map<Expression, Expression>();
  for (const node of rewritten.keys()) {
    const operand =
      node.kind === "call" && node.traits.ahead && rewritten.get(node.traits.ahead === "call" ? node : node.args[0]);
    if (operand && factsOf(operand).canFail && !isConstant(operand)) operands.set(node, operand);
  }
  if (operands.size === 0) return optimized;

  const outputs = optimized.outputs.map((output, i) => {
    const remaining = countUses([output.value]);
    const leading = countUses([output.value], ({ kind, args }) => (kind === "try" ? [] : args.slice(0, 1)));
    const early = [...countUses([analyzed.outputs[i].value], outsideBranches).keys()].flatMap((node) => {
      const operand = operands.get(node);
      // Spark puts it back if the rewrite has lost its second use.
      const fewestUses = node.kind === "call" && node.traits.ahead === "call" ? 1 : 2;
      return operand && (remaining.get(operand) ?? 0) >= fewestUses && !leading.has(operand) ? [operand] : [];
    });
    return { ...output, value: afterAll(early, output.value) };
  });
  return { ...optimized, outputs };
}

function outsideBranches(node: Expression): readonly Expression[] {
  if (node.kind === "alias") return [node.target];
  return node.kind === "call" && node.traits.conditional ? node.args.slice(0, 1) : node.args;
}
