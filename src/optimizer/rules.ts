/** Rules that look at one node, whose arguments are optimized already. They match literals, and never evaluate. */
import { identity } from "../runtime/numbers/convert.js";
import { fieldAt, listOf } from "../runtime/rows.js";
import { booleanLiteral, literal } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { factsOf } from "../tree/facts.js";
import { withArgs } from "../tree/traverse.js";
import type { Value } from "../types/values.js";

/** The optimized node for each analyzed one, from the leaves up. */
export type Rewritten = ReadonlyMap<Expression, Expression>;

/** Folds and shares a new node. The optimizer does so with what a rule returns, and a rule with the nodes under that. */
export type Finish = (node: Expression) => Expression;

export type Rule = (node: Expression, finish: Finish) => Expression;

export function isLiteral(node: Expression, value: Value): boolean {
  return node.kind === "literal" && node.value === value;
}

/** Casts that keep the representation cost nothing. */
export function removeIdentities(node: Expression): Expression {
  if (node.kind === "invoke" && node.helper === identity) return node.args[0];
  return node.kind === "loop" && node.mode === "map" && node.args[1] === node.element ? node.args[0] : node;
}

export function simplifyNulls(node: Expression): Expression {
  const { args } = node;
  switch (node.kind) {
    case "invoke":
      return !node.takesNull && args.some((arg) => isLiteral(arg, null)) ? literal(null, node.type) : node;
    case "loop":
      return isLiteral(args[0], null) ? literal(null, node.type) : node;
    case "is-null":
      // A lowering may count on a test to raise its argument's error.
      return args[0].nullable || factsOf(args[0]).canFail ? node : booleanLiteral(false);
    case "coalesce": {
      const candidates = args.filter((arg) => !isLiteral(arg, null));
      const last = candidates.findIndex((arg) => !arg.nullable);
      const kept = last < 0 ? candidates : candidates.slice(0, last + 1);
      return kept.length > 1 ? withArgs(node, kept) : (kept[0] ?? args[0]);
    }
    default:
      return node;
  }
}

/** Drops the branches of a CASE that a literal condition rules out. */
export function simplifyConditionals(node: Expression): Expression {
  if (node.kind !== "case") return node;
  const kept: Expression[] = [];
  let i = 0;
  for (; i < node.args.length - 1 && !isLiteral(node.args[i], true); i += 2) {
    if (!isNeverTrue(node.args[i])) kept.push(node.args[i], node.args[i + 1]);
  }
  const otherwise = node.args[Math.min(i + 1, node.args.length - 1)];
  // As in Spark, conditions that make no difference are not evaluated.
  const isMoot = kept.every((arg, at) => (at % 2 === 0 ? !factsOf(arg).volatile : arg === otherwise));
  return isMoot ? otherwise : withArgs(node, [...kept, otherwise]);
}

/** For a condition that is not the literal TRUE. */
function isNeverTrue(condition: Expression): boolean {
  if (condition.kind === "and") return condition.args.some((arg) => isLiteral(arg, null));
  return condition.kind === "literal";
}

/** Flattens AND and OR, and drops their literal operands. */
export function simplifyConnectives(node: Expression): Expression {
  if (node.kind !== "and" && node.kind !== "or") return node;
  const settling = node.kind === "or";
  const args = node.args.flatMap((arg) => (arg.kind === node.kind && arg.args.length < 16 ? arg.args : [arg]));
  if (args.some((arg) => isLiteral(arg, settling))) return booleanLiteral(settling);
  const kept = args.filter((arg) => !isLiteral(arg, !settling));
  return kept.length > 1 ? withArgs(node, kept) : (kept[0] ?? booleanLiteral(!settling));
}

/** A field of a struct column is read as a column of its own, and a struct is not built just to be taken apart. */
export function pushDownFields(node: Expression): Expression {
  if (node.kind !== "invoke" || node.helper !== fieldAt) return node;
  const [struct, position] = node.args;
  if (position.kind !== "literal") return node;
  const field = position.value as number;
  if (struct.kind === "invoke" && struct.helper === listOf) return struct.args[field];
  if (struct.kind !== "column" || struct.type.kind !== "struct") return node;
  const { name, type, nullable } = struct.type.fields[field];
  const path = [...struct.path, field];
  return { ...struct, name: `${struct.name}.${name}`, type, nullable: nullable || struct.nullable, path };
}
