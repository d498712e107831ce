/** Estimates of the code that templates write, by which kernels stay within what V8 optimizes and inlines. */
import { makeTimestampNTZ } from "../../src/runtime/datetime/micros.js";
import { addUnscaled } from "../../src/runtime/numbers/decimal.js";
import type { Expression, Helper } from "../../src/tree/expression.js";
import { foldUp } from "../../src/tree/traverse.js";
import { SMALL_DIGITS } from "../emit/columns.js";
import { isLong } from "../emit/operand.js";
import { formatTemplates } from "./format.js";
import { TEMPLATES } from "./index.js";
import { parseTemplates } from "./parse.js";
import { regexTemplates } from "./regex.js";
import { digitsOf } from "./wide-decimals.js";
import { zoneTemplates } from "./zones.js";

const CALLING = new Set(zoneTemplates.map(([helper]) => helper));

/** These spell a pattern out. */
const LENGTHY = new Map([...formatTemplates, ...parseTemplates, ...regexTemplates]);

const withLimbs = new WeakMap<Expression, boolean>();

/** What is computed from a long decimal, or from a BIGINT as a decimal, has code for limbs. */
function hasLimbs(root: Expression): boolean {
  const visit = ({ kind, type, args }: Expression, below: boolean[]): boolean =>
    type.kind === "decimal" &&
    (kind === "column"
      ? type.precision > SMALL_DIGITS
      : args.some((arg, i) => below[i] || (arg.type.kind === "bigint" && arg.kind !== "literal")));
  return root.type.kind === "decimal" && foldUp(root, visit, withLimbs);
}

/** V8 does not optimize a function with many more of these. */
export const MOST_LIMB_CALLS = 16;

/** A node's own code for limbs, if a division of 40 digits takes 1. */
function limbCalls(node: Expression): number {
  if (node.kind !== "invoke") return 0;
  const digits = [node, ...node.args].filter(hasLimbs).reduce((most, each) => Math.max(most, digitsOf(each)), 0);
  return (digits / 40) ** 2 / (node.helper === addUnscaled ? 3 : 1);
}

export function countLimbCalls(nodes: readonly Expression[]): number {
  return nodes.reduce((sum, node) => sum + limbCalls(node), 0);
}

/** Roughly how much code a node takes, apart from its arguments, if an addition takes 1. */
export function codeSize(node: Expression): number {
  if (node.kind !== "invoke") return 1;
  return 40 * limbCalls(node) || (LENGTHY.has(node.helper) ? 26 : isLong(node.type) ? 5 : 1);
}

/**
 * Roughly how much of V8's inlining budget the nodes take in a narrow kernel, in short helpers. Loops are unrolled less
 * as it grows, so calls on limbs count too, beyond the few that any loop has room for.
 */
export function inliningCost(nodes: readonly Expression[]): number {
  const costOf = (helper: Helper): number =>
    helper === makeTimestampNTZ ? 1 : CALLING.has(helper) || !TEMPLATES.has(helper) ? 2 : 0;
  const forLimbs = countLimbCalls(nodes) > 5 ? 3 : 0;
  return nodes.reduce((sum, node) => sum + (node.kind === "invoke" ? costOf(node.helper) : 0), forLimbs);
}
