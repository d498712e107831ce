/** Limbs divided by a short decimal or a round literal. One long division serves every rounding, and the remainders. */
import { decimalToDouble, EXACT_POWERS } from "../../src/runtime/numbers/convert.js";
import * as decimal from "../../src/runtime/numbers/decimal.js";
import type { Site } from "../emit/invoke.js";
import { DIVISOR_DIGITS, dividedLimbs, doubleOfLimbs, resized, twoDoublesOfLimbs } from "../emit/limbs.js";
import { computed, exactOperand, type Operand } from "../emit/operand.js";
import type { Body } from "../syntax/body.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import { reject, type Template, type Templates } from "./template.js";
import { areWide, digitsOf, limbsOperand } from "./wide-decimals.js";

interface Division {
  /** Of the quotient, rounded down. */
  readonly digits: Code[];
  /** What that leaves, with the divisor's sign. */
  readonly remainder: Code;
  readonly divisor: Code;
  readonly isNegative: Code;
}

/** A longer literal is taken in factors of this size. */
const ROUND_FACTOR = 10 ** (DIVISOR_DIGITS - 1);

/** Where the divisor has several factors, `remainder` and `divisor` tell only how to round. */
function divided([value, by]: readonly Operand[], site: Site, mayFactor: boolean): Division | undefined {
  const { body, node } = site;
  let last = by.constant as bigint | undefined;
  let factors = 0;
  // The last factor stays even, so that a fraction in its remainder makes no tie.
  for (; mayFactor && last && last > 0n && last % BigInt(10 * ROUND_FACTOR) === 0n; factors++)
    last /= BigInt(ROUND_FACTOR);
  const fits = last ? Math.abs(Number(last)) < 10 ** DIVISOR_DIGITS : digitsOf(node.args[1]) <= DIVISOR_DIGITS;
  if (!fits || !areWide([value], site)) return undefined;

  // Not `small`, which is NaN even for a short value if that was rounded from a large one.
  const divisor = last ? literalCode(Number(last)) : body.const("divisor", doubleOfLimbs(by.get("limbs"), body));
  if (!last) reject(body.js`${divisor} === 0`, site);
  let limbs = resized(value.get("limbs"), digitsOf(node.args[0]), body);
  const isNegative = body.js`${limbs.at(-1)} < 0 ^ ${divisor} < 0`;
  let dropped: Code | undefined;
  while (factors-- > 0) {
    const [digits, rest] = dividedLimbs(limbs, literalCode(ROUND_FACTOR), body);
    limbs = digits;
    dropped = dropped ? body.js`${dropped} + ${rest}` : rest;
  }
  const [digits, rest] = dividedLimbs(limbs, divisor, body);
  return { digits, divisor, isNegative, remainder: dropped ? body.js`${rest} + (${dropped} > 0) / 4` : rest };
}

/** `goesUp` gives 0 or 1, from the fraction that rounding down has left. */
function quotient(goesUp: (fraction: Code, division: Division, body: Body) => Code): Template {
  return (args, site) => {
    const division = divided(args, site, true);
    if (!division) return undefined;
    const { body } = site;
    const { digits, remainder, divisor } = division;
    const step = goesUp(body.const("fraction", body.js`${remainder} / ${divisor}`), division, body);
    return limbsOperand(digits.with(0, body.js`${digits[0]} + ${step}`), site);
  };
}

const halfUp = quotient(
  (fraction, { isNegative }, body) => body.js`${fraction} > 0.5 | ${fraction} === 0.5 & ~${isNegative}`,
);

const halfEven = quotient(
  (fraction, { digits }, body) => body.js`${fraction} > 0.5 | ${fraction} === 0.5 & ${digits[0]}`,
);

/** `%` takes the dividend's sign. So does `pmod`, unless the divisor is positive. */
function remainder(isPmod: boolean): Template {
  return (args, site) => {
    const division = divided(args, site, false);
    if (!division) return undefined;
    const { body } = site;
    const { remainder: rest, divisor, isNegative } = division;
    const turns = isPmod ? body.js`${isNegative} & ${divisor} < 0` : isNegative;
    return exactOperand(body.const("small", body.js`${rest} - (${rest} !== 0 & ${turns}) * ${divisor}`), body);
  };
}

/** A quotient and its correction tell the nearest double, unless they come too close to a tie. */
const toDouble: Template = ([value, { constant }], site) => {
  const unit = EXACT_POWERS[constant as number];
  if (!unit || !areWide([value], site)) return undefined;
  const { body } = site;
  const [sum, error] = twoDoublesOfLimbs(resized(value.get("limbs"), digitsOf(site.node.args[0]), body), body);
  // A float times either part of the unit is exact.
  const near = body.const("near", body.js`Math.fround(${sum} / ${unit})`);
  const left = body.js`${sum} - ${near} * ${Math.fround(unit)} - ${near} * ${unit - Math.fround(unit)} + ${error}`;
  const rest = body.const("rest", body.js`${left} / ${unit}`);
  const [low, high] = [-1, 1].map((side) => body.js`${near} + (${rest} + ${near} * ${side * 2 ** -70})`);
  const result = body.let("double", low);
  body.if(body.js`${result} !== ${high}`, () => body.emit`${result} = ${site.callHelper().value};`);
  return computed(body, result);
};

export const wideDivisionTemplates: Templates = [
  [decimal.divideFloor, quotient((_, __, body) => body.js`0`)],
  [decimal.divideCeiling, quotient((fraction, _, body) => body.js`${fraction} > 0`)],
  [decimal.quotientUnscaled, quotient((fraction, { isNegative }, body) => body.js`${fraction} > 0 & ${isNegative}`)],
  [decimal.divideHalfUp, halfUp],
  [decimal.divideUnscaled, halfUp],
  [decimal.divideHalfEven, halfEven],
  [decimal.remainderUnscaled, remainder(false)],
  [decimal.pmodUnscaled, remainder(true)],
  [decimalToDouble, toDouble],
];
