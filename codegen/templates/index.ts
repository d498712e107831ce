import { makeTimestampNTZ } from "../../src/runtime/datetime/micros.js";
import { addUnscaled } from "../../src/runtime/numbers/decimal.js";
import type { Expression, Helper, StaticInvoke } from "../../src/tree/expression.js";
import { foldUp } from "../../src/tree/traverse.js";
import { SMALL_DIGITS } from "../emit/columns.js";
import { isLong } from "../emit/operand.js";
import { calendarTemplates } from "./calendar.js";
import { comparisonTemplates } from "./compare.js";
import { decimalTemplates } from "./decimals.js";
import { formatTemplates } from "./format.js";
import { longTemplates, wideningTemplates } from "./longs.js";
import { nestedTemplates } from "./nested.js";
import { arithmeticTemplates, checkedArithmeticTemplates } from "./numbers.js";
import { parseTemplates } from "./parse.js";
import { regexTemplates } from "./regex.js";
import type { Template } from "./template.js";
import { textTemplates } from "./text.js";
import { timeTemplates } from "./time.js";
import { zoneTemplates } from "./zones.js";

const BRANCHLESS = new Map([...comparisonTemplates, ...arithmeticTemplates, ...wideningTemplates]);

export const TEMPLATES: ReadonlyMap<Helper, Template> = new Map([
  ...BRANCHLESS,
  ...checkedArithmeticTemplates,
  ...longTemplates,
  ...decimalTemplates,
  ...timeTemplates,
  ...calendarTemplates,
  ...zoneTemplates,
  ...textTemplates,
  ...formatTemplates,
  ...parseTemplates,
  ...regexTemplates,
  ...nestedTemplates,
]);

export function templateFor(helper: Helper): Template | undefined {
  return TEMPLATES.get(helper);
}

export function isBranchless({ helper }: StaticInvoke): boolean {
  return BRANCHLESS.has(helper);
}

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
  return foldUp(root, visit, withLimbs);
}

/** Roughly how much code a node takes, apart from its arguments, if an addition takes 1. */
export function codeSize(node: Expression): number {
  if (node.kind !== "invoke") return 1;
  if (node.helper === addUnscaled) return hasLimbs(node) ? 8 : 1;
  if ([node, ...node.args].some(hasLimbs)) return 40;
  return LENGTHY.has(node.helper) ? 26 : isLong(node.type) ? 5 : 1;
}

/** Roughly how much of V8's inlining budget the nodes take in a narrow kernel, in short helpers. */
export function inliningCost(nodes: readonly Expression[]): number {
  const costOf = (helper: Helper): number =>
    helper === makeTimestampNTZ ? 1 : CALLING.has(helper) || !TEMPLATES.has(helper) ? 2 : 0;
  return nodes.reduce((sum, node) => sum + (node.kind === "invoke" ? costOf(node.helper) : 0), 0);
}
