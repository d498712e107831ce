/** Unscaled decimals that may be too large for a double, as limbs. Their speed does not depend on their values. */
import { intToLong, wrapToLong } from "../../src/runtime/numbers/convert.js";
import * as decimal from "../../src/runtime/numbers/decimal.js";
import type { Expression } from "../../src/tree/expression.js";
import { MAX_PRECISION } from "../../src/types/data-type.js";
import type { Site } from "../emit/invoke.js";
import { carried, doubleOfLimbs, FACTOR_DIGITS, LIMB_DIGITS } from "../emit/limbs.js";
import { type Operand, operandOf, primitiveOperand } from "../emit/operand.js";
import { ROUNDER } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { reject, type Template, type Templates } from "./template.js";

export function isShort(node: Expression, digits: number): boolean {
  const isInt = node.kind === "invoke" && node.helper === intToLong;
  return node.type.kind === "decimal" ? node.type.precision <= digits : isInt && digits >= 10;
}

/** Whether some argument is limbs and nothing cheaper, and the others mostly become limbs without a bigint. */
export function areWide(args: readonly Operand[], { node }: Site): boolean {
  return (
    args.some((arg) => arg.has("limbs") && !arg.has("small")) &&
    args.every((arg) => arg.has("limbs", "halves", "small")) &&
    [node, ...node.args].every((each) => each.type.kind !== "decimal" || isShort(each, LIMB_DIGITS))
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

/** For a value whose type is short. Its `small` is NaN even so if it was rounded from a large one. */
export function exactDouble(short: Operand, body: Body): Code {
  return short.alwaysSmall ? short.get("small") : body.const("short", doubleOfLimbs(short.get("limbs"), body));
}

const multiply: Template = (args, site) => {
  const { body, node } = site;
  const at = node.args.findIndex((arg) => isShort(arg, FACTOR_DIGITS));
  if (at < 0 || !areWide(args, site)) return undefined;
  const factor = exactDouble(args[at], body);
  const products = args[1 - at].get("limbs").map((limb) => body.js`${limb} * ${factor}`);
  return operandOf(body, "limbs", carried(products, body));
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

const lowHalves: Template = ([value], site) => {
  if (!areWide([value], site)) return undefined;
  const [low, high] = value.get("limbs").map((limb) => site.body.js`${limb} | 0`);
  return operandOf(site.body, "halves", [low, high]);
};

export const wideDecimalTemplates: Templates = [
  [decimal.addUnscaled, additive(sum)],
  [decimal.subtractUnscaled, additive(difference)],
  [decimal.multiplyUnscaled, multiply],
  [decimal.negateWideUnscaled, negating(false)],
  [decimal.absWideUnscaled, negating(true)],
  [decimal.withinBound, withinBound],
  [wrapToLong, lowHalves],
];
