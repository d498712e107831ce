/** Unscaled decimals that may be too large for a double, as limbs. Their speed does not depend on their values. */
import { intToLong, wrapToLong } from "../../src/runtime/numbers/convert.js";
import * as decimal from "../../src/runtime/numbers/decimal.js";
import type { Expression } from "../../src/tree/expression.js";
import { MAX_PRECISION } from "../../src/types/data-type.js";
import type { Site } from "../emit/invoke.js";
import {
  carried,
  combined,
  doubleOfLimbs,
  FACTOR_DIGITS,
  LIMB_DIGITS,
  type Limbs,
  multipliedLimbs,
  resized,
} from "../emit/limbs.js";
import { fourLimbs, type Operand, operandOf, primitiveOperand } from "../emit/operand.js";
import { ROUNDER } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { nullIf, reject, type Template, type Templates } from "./template.js";

/** The most decimal digits that a decimal, or the integer that stands for one, may have. */
export function digitsOf(node: Expression): number {
  if (node.type.kind === "decimal") return node.type.precision;
  return node.kind === "invoke" && node.helper === intToLong ? 10 : 19;
}

/** Whether some argument is limbs and nothing cheaper, and the others mostly become limbs without a bigint. */
export function areWide(args: readonly Operand[], { node }: Site): boolean {
  return (
    args.some((arg) => arg.has("limbs") && !arg.has("small")) &&
    args.every((arg) => arg.has("limbs", "halves", "small")) &&
    [node, ...node.args].every((each) => digitsOf(each) <= LIMB_DIGITS)
  );
}

/** Close to the difference, and of its sign. */
export function difference(a: Limbs, b: Limbs, body: Body): Code {
  return doubleOfLimbs(combined(a, "-", b, body), body);
}

/** The result of the call, from digits that are not carried. */
export function limbsOperand(digits: readonly Code[], { body, node }: Site): Operand {
  return operandOf(body, "limbs", carried(digits, digitsOf(node), body));
}

function additive(operator: "+" | "-"): Template {
  return ([a, b], site) =>
    areWide([a, b], site)
      ? limbsOperand(combined(a.get("limbs"), operator, b.get("limbs"), site.body), site)
      : undefined;
}

const multiply: Template = (args, site) => {
  const { body, node } = site;
  const [left, right] = node.args.map(digitsOf);
  if (left + right > LIMB_DIGITS || !areWide(args, site)) return undefined;
  const digits = Math.min(left, right);
  const [factor, value] = left < right ? args : args.toReversed();
  const limbs = resized(value.get("limbs"), left + right, body);
  const parts = resized(factor.get("limbs"), digits, body);
  const product = digits > FACTOR_DIGITS ? multipliedLimbs(limbs, parts, body) : times(limbs, parts[0], body);
  return limbsOperand(product, site);
};

function times(limbs: Limbs, factor: Code, body: Body): Code[] {
  return limbs.map((limb) => body.const("digit", body.js`${limb} * ${factor}`));
}

/** Twice the largest unit that negation rounds to, so that a remainder by it also tells which neighbour is even. */
const TAIL = 2n * 10n ** BigInt(MAX_PRECISION - decimal.NEGATION_DIGITS);

/** Negation, which rounds to `NEGATION_DIGITS`. With `onlyNegative` it is `abs`. */
function negating(onlyNegative: boolean): Template {
  return ([value], site) => {
    if (!areWide([value], site)) return undefined;
    const { body, node } = site;
    const limbs = resized(value.get("limbs"), digitsOf(node), body);
    const sign = body.const("sign", body.js`${limbs.at(-1)} < 0 ? -1 : 1`);
    const magnitude = times(limbs, sign, body);
    const unrounded = onlyNegative ? magnitude : times(limbs, body.js`-1`, body);
    if (digitsOf(node) <= decimal.NEGATION_DIGITS) return limbsOperand(unrounded, site);
    let unit = body.js`1`;
    for (let digits = decimal.NEGATION_DIGITS; digits < MAX_PRECISION; digits++) {
      const excess = difference(magnitude, primitiveOperand(body, decimal.powerOfTen(digits)).get("limbs"), body);
      unit = body.const("unit", body.js`${excess} < 0 ? ${unit} : ${unit} * 10`);
    }
    // Far smaller, and with the same remainder.
    const tail = body.const(
      "tail",
      limbs
        .map((limb, i) => body.js`${limb} * ${Number((1n << BigInt(32 * i)) % TAIL)}`)
        .reduce((all, part) => body.js`${all} + ${part}`),
    );
    const dropped = body.js`${tail} - (${tail} / ${unit} + ${ROUNDER} - ${ROUNDER}) * ${unit}`;
    const correction = onlyNegative ? body.js`${sign} < 0 ? ${dropped} : 0` : dropped;
    return limbsOperand(combined(unrounded, "+", [correction], body), site);
  };
}

const withinBound: Template = ([value, { constant }], site) => {
  if (typeof constant !== "bigint" || !areWide([value], site)) return undefined;
  const { body } = site;
  const size = body.const("size", body.js`Math.abs(${doubleOfLimbs(value.get("limbs"), body)})`);
  nullIf(body.js`${size} > ${Number(constant) * (1 + 2 ** -40)}`, site);
  reject(body.js`${size} > ${Number(constant) * (1 - 2 ** -40)}`, site);
  return value;
};

const lowHalves: Template = ([value], site) => {
  if (!areWide([value], site)) return undefined;
  const [low, high] = fourLimbs(value, site.body).map((limb) => site.body.js`${limb} | 0`);
  return operandOf(site.body, "halves", [low, high]);
};

export const wideDecimalTemplates: Templates = [
  [decimal.addUnscaled, additive("+")],
  [decimal.subtractUnscaled, additive("-")],
  [decimal.multiplyUnscaled, multiply],
  [decimal.negateUnscaled, negating(false)],
  [decimal.absUnscaled, negating(true)],
  [decimal.negateWideUnscaled, negating(false)],
  [decimal.absWideUnscaled, negating(true)],
  [decimal.withinBound, withinBound],
  [wrapToLong, lowHalves],
];
