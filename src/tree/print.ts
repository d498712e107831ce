/** Plans as indented trees, for `explain()`. */
import { nameSQL } from "../types/data-type.js";
import type { Expression, Literal } from "./expression.js";
import { allExpressions, constantExpressions, type OptimizedPlan, type Plan } from "./plan.js";
import { countUses } from "./traverse.js";

/** Beyond this, lines are not indented further, or a deep chain would take quadratic space. */
const MAX_INDENT = 40;

export function printPlan(plan: Plan | OptimizedPlan, showLiteral: (literal: Literal) => string): string {
  const constants = "constants" in plan ? constantExpressions(plan) : [];
  const uses = countUses([...constants, ...allExpressions(plan)], children);
  const numbers = new Map<Expression, number>();
  const lines: string[] = [];

  /** A shared node is printed once, with a number that later mentions give. */
  function print(heading: string, root: Expression): void {
    lines.push(heading);
    const pending: [Expression, number][] = [[root, 1]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, depth] = next;
      const indent = "  ".repeat(Math.min(depth, MAX_INDENT));
      if (numbers.has(node)) {
        lines.push(`${indent}#${numbers.get(node)}`);
        continue;
      }
      const below = children(node);
      const isShared = below.length > 0 && uses.get(node) !== 1;
      if (isShared) numbers.set(node, numbers.size + 1);
      const text = node.kind === "literal" ? showLiteral(node) : describe(node);
      lines.push(`${indent}${isShared ? `#${numbers.size} = ` : ""}${text}: ${node.type}${node.nullable ? "?" : ""}`);
      for (const child of below.toReversed()) pending.push([child, depth + 1]);
    }
  }

  const columns = plan.source.map(({ name, type }) => `${nameSQL(name)}: ${type}`).join(", ");
  lines.push(`${plan.inlineRows ? "Values" : "Scan"} (${columns})`);
  for (const [slot, constant] of constants.entries()) print(`Once per execution: constant ${slot}`, constant);
  for (const step of plan.steps) {
    print(step.kind === "let" ? `Let ${step.slot}` : step.kind === "filter" ? "Filter" : "Limit", step.value);
  }
  for (const output of plan.outputs) print(`Output ${nameSQL(output.name)}`, output.value);
  return lines.join("\n");
}

function children(node: Expression): readonly Expression[] {
  return node.kind === "alias" ? [node.target] : node.args;
}

function describe(node: Exclude<Expression, Literal>): string {
  switch (node.kind) {
    case "column":
      return `Column ${nameSQL(node.name)}`;
    case "parameter":
      return `Parameter :${node.name}`;
    case "call":
      return `Call ${node.name}`;
    case "alias":
      return `Alias ${nameSQL(node.name)}`;
    case "invoke":
      return `StaticInvoke ${node.helper.name}`;
    case "fallback":
      return `Fallback ${node.name}`;
    case "variable":
      return `Variable ${node.name}`;
    case "loop":
      return `Loop ${node.mode}`;
    case "stored":
      return `${node.scope === "row" ? "Let" : "Constant"} ${node.slot}`;
    default:
      return node.kind.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());
  }
}
