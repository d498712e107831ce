/** Rewrites that gnista would not need, but by which Spark's optimizer changes an answer or an error. */
import {
  addInts,
  addIntsExact,
  multiplyInts,
  multiplyIntsExact,
  tryAddInts,
  tryMultiplyInts,
} from "../runtime/numbers/ints.js";
import {
  addLongs,
  addLongsExact,
  multiplyLongs,
  multiplyLongsExact,
  tryAddLongs,
  tryMultiplyLongs,
} from "../runtime/numbers/longs.js";
import { lowerCase, upperCase } from "../runtime/text/letter-case.js";
import type { Expression, Helper } from "../tree/expression.js";
import { factsOf } from "../tree/facts.js";
import { withArgs } from "../tree/traverse.js";
import type { Finish } from "./rules.js";

const CASE_CONVERSIONS: readonly Helper[] = [upperCase, lowerCase];

/** The helpers of each associative operator. Overflow goes unnoticed in the first. */
const ASSOCIATIVE: readonly (readonly Helper[])[] = [
  [addInts, addIntsExact, tryAddInts],
  [addLongs, addLongsExact, tryAddLongs],
  [multiplyInts, multiplyIntsExact, tryMultiplyInts],
  [multiplyLongs, multiplyLongsExact, tryMultiplyLongs],
];

/** A longer chain is regrouped in parts, so that the work stays linear. */
const MAX_TERMS = 16;

function invokes(node: Expression, helpers: readonly Helper[]): boolean {
  return node.kind === "invoke" && helpers.includes(node.helper);
}

/** `lower(upper(s))` is `lower(s)`, even for `ß`. */
export function skipInnerCaseConversion(node: Expression): Expression {
  const [text] = node.args;
  return invokes(node, CASE_CONVERSIONS) && invokes(text, CASE_CONVERSIONS) ? withArgs(node, text.args) : node;
}

/** `a + 1 + b + 2` is `a + b + 3`, which overflows for other values, and in the mode of the outermost operator. */
export function gatherLiterals(node: Expression, finish: Finish): Expression {
  const helpers = ASSOCIATIVE.find((each) => invokes(node, each));
  if (!helpers || factsOf(node).volatile) return node;
  const terms = [...node.args];
  let canOverflow = false;
  for (let i = 0; i < terms.length && terms.length < MAX_TERMS; ) {
    canOverflow ||= invokes(terms[i], helpers.slice(1));
    if (invokes(terms[i], helpers)) terms.splice(i, 1, ...terms[i].args);
    else i++;
  }
  const groups = [false, true].map((isLiteral) => terms.filter(({ kind }) => (kind === "literal") === isLiteral));
  if (!canOverflow || groups.some(({ length }) => length === 0)) return node;
  return withArgs(
    node,
    groups.map((group) => group.reduce((left, right) => finish(withArgs(node, [left, right])))),
  );
}
