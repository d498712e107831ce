/** Puts a call's lowering in its place, and keeps from it what Spark's optimizer would not have found out. */
import { booleanLiteral, caseWhen, isNull } from "../tree/build.js";
import type { Call, Expression } from "../tree/expression.js";
import { factsOf, isConstant } from "../tree/facts.js";
import { countUses } from "../tree/traverse.js";
import { isLiteral, type Rewritten } from "./rules.js";

/** `lowered` is the call's replacement, optimized already. */
export function replaceCall(call: Call, lowered: Expression, rewritten: Rewritten): Expression {
  const { withItself, folds, toleratesNull, conditional } = call.traits;
  if (withItself !== undefined && comparesWithItself(call, rewritten)) return booleanLiteral(withItself);
  const isUnfolded = folds === "never";
  if (isLiteral(lowered, null) && (isUnfolded || toleratesNull)) {
    const args = call.args.flatMap((arg) => rewritten.get(arg) ?? []);
    const evaluated = args.slice(0, args.findIndex((arg) => isLiteral(arg, null)) + 1);
    const tests = [...evaluated, lowered].map((arg) => [isNull(arg), lowered] as const);
    return { ...caseWhen(tests, lowered), lazy: isUnfolded || !isConstant(call) };
  }
  const waitsForRow = isUnfolded
    ? isConstant(lowered)
    : conditional && !isConstant(call) && hasFailingConstant(lowered);
  return waitsForRow ? { ...lowered, lazy: true } : lowered;
}

/** Spark computes neither side then, provided that the result cannot be NULL. */
function comparesWithItself(call: Call, rewritten: Rewritten): boolean {
  const [left, right] = call.args.map((arg) => rewritten.get(arg));
  return left !== undefined && left === right && !call.nullable && !isConstant(left) && !factsOf(left).volatile;
}

/** For what is left of a conditional whose other branches are gone. Constants that succeed are literals by now. */
function hasFailingConstant(node: Expression): boolean {
  if (node.kind !== "invoke" || node.effect !== "pure") return false;
  const parts = countUses([node], (each) => (each.kind === "invoke" && factsOf(each).canFail ? each.args : []));
  return [...parts.keys()].some((each) => factsOf(each).canFail && isConstant(each));
}
