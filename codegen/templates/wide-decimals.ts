/** Unscaled decimals that may be too large for a double, as limbs. Their speed does not depend on their values. */
import * as decimal from "../../src/runtime/numbers/decimal.js";
import type { Expression } from "../../src/tree/expression.js";
import { MAX_PRECISION } from "../../src/types/data-type.js";
import type { Site } from "../emit/invoke.js";
import { carried, dividedLimbs, doubleOfLimbs, FACTOR_DIGITS, LIMB_DIGITS, type Limbs } from "../emit/limbs.js";
import { type Operand, operandOf, primitiveOperand } from "../emit/operand.js";
import { ROUNDER } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { reject, type Template, type Templates } from "./template.js";

function isWithin({ type }: Expression, digits: number): boolean {
  return type.kind !== "decimal" || type.precision <= digits;
}

/** Whether some argument is limbs and nothing cheaper, and the others mostly become limbs without a bigint. */
export function areWide(args: readonly Operand[], { node }: Site): boolean {
  return (
    args.some((arg) => arg.has("limbs") && !arg.has("small")) &&
    args.every((arg) => arg.has("limbs", "halves", "small")) &&
    [node, ...node.args].every((each) => isWithin(each, LIMB_DIGITS))
  );
}

/** The digits of the difference, not carried. */
export function difference(a: Operand, b: Operand, body: Body): Code[] {
  return a.get("limbs").map((limb, i) => body.js`${limb} - ${b.get("limbs")[i]}`);
}

function sum(a: Operand, b: Operand, body: Body): Code[] {
  return a.get("limbs").map((limb, i) => body.js`${limb} + ${b.get("limbs")[i]}`);
}

function additive(digits: typeof sum): Template {
  return ([a, b], site) =>
    areWide([a, b], site) ? operandOf(site.body, "limbs", carried(digits(a, b, site.body), site.body)) : undefined;
}

const multiply: Template = (args, site) => {
  const { body, node } = site;
  const at = node.args.findIndex((arg) => arg.type.kind === "decimal" && isWithin(arg, FACTOR_DIGITS));
  if (at < 0 || !areWide(args, site)) return undefined;
  // Even a short value's `small` is NaN if it was rounded from a large one.
  const short = args[at];
  const factor = short.alwaysSmall ? short.get("small") : body.const("factor", doubleOfLimbs(short.get("limbs"), body));
  const products = args[1 - at].get("limbs").map((limb) => body.js`${limb} * ${factor}`);
  return operandOf(body, "limbs", carried(products, body));
};

/** By a power of ten. */
const divideHalfUp: Template = ([value, { constant }], site) => {
  if (!/^10+$/.test(`${constant}`) || !areWide([value], site)) return undefined;
  const { body } = site;
  const [lowest, ...others] = sum(value, primitiveOperand(body, (constant as bigint) / 2n), body);
  // One less moves a negative tie away from zero.
  let limbs: Limbs = carried([body.js`${lowest} - (${value.get("limbs")[3]} < 0)`, ...others], body);
  for (let zeros = `${constant}`.length - 1; zeros > 0; zeros -= FACTOR_DIGITS) {
    limbs = dividedLimbs(limbs, 10 ** Math.min(zeros, FACTOR_DIGITS), body);
  }
  return operandOf(body, "limbs", limbs);
};

/** Twice the largest unit that negation rounds to, so that a remainder by it also tells which neighbour is even. */
const TAIL = 2n * 10n ** BigInt(MAX_PRECISION - decimal.NEGATION_DIGITS);

/** Negation, which rounds to `NEGATION_DIGITS`. With `onlyNegative` it is `abs`. */
function negating(onlyNegative: boolean): Template {
  return ([value], site) => {
    if (!areWide([value], site)) return undefined;
    const { body } = site;
    const limbs = value.get("limbs");
    const sign = body.const("sign", body.js`${limbs[3]} < 0 ? -1 : 1`);
    const magnitude = operandOf(
      body,
      "limbs",
      limbs.map((limb) => body.const("digit", body.js`${limb} * ${sign}`)),
    );
    let unit = body.js`1`;
    for (let digits = decimal.NEGATION_DIGITS; digits < MAX_PRECISION; digits++) {
      const excess = difference(magnitude, primitiveOperand(body, decimal.powerOfTen(digits)), body);
      unit = body.const("unit", body.js`${doubleOfLimbs(excess, body)} < 0 ? ${unit} : ${unit} * 10`);
    }
    // Far smaller, and with the same remainder.
    const tail = body.const(
      "tail",
      limbs
        .map((limb, i) => body.js`${limb} * ${Number((1n << BigInt(32 * i)) % TAIL)}`)
        .reduce((all, part) => body.js`${all} + ${part}`),
    );
    const dropped = body.js`${tail} - (${tail} / ${unit} + ${ROUNDER} - ${ROUNDER}) * ${unit}`;
    const [lowest, ...others] = onlyNegative ? magnitude.get("limbs") : limbs.map((limb) => body.js`0 - ${limb}`);
    const correction = onlyNegative ? body.js`${sign} < 0 ? ${dropped} : 0` : dropped;
    return operandOf(body, "limbs", carried([body.js`${lowest} + ${correction}`, ...others], body));
  };
}

const withinBound: Template = ([value, { constant }], site) => {
  if (typeof constant !== "bigint" || !areWide([value], site)) return undefined;
  const { body } = site;
  reject(body.js`Math.abs(${doubleOfLimbs(value.get("limbs"), body)}) >= ${Number(constant) * (1 - 2 ** -40)}`, site);
  return value;
};

export const wideDecimalTemplates: Templates = [
  [decimal.addUnscaled, additive(sum)],
  [decimal.subtractUnscaled, additive(difference)],
  [decimal.multiplyUnscaled, multiply],
  [decimal.divideHalfUp, divideHalfUp],
  [decimal.negateWideUnscaled, negating(false)],
  [decimal.absWideUnscaled, negating(true)],
  [decimal.withinBound, withinBound],
];
