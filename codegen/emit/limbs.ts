/** Code for wide integers as up to four digits of base 2^32, each in a double. Bigints cost ten times as much. */
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { ROUNDER } from "./words.js";

/** The lowest first. The last has the sign and all that is left; the others are unsigned and of 32 bits. */
export type Limbs = readonly Code[];

/** Four limbs hold this many decimal digits exactly. Each limb less holds ten fewer. */
export const LIMB_DIGITS = 44;
/** A limb times an integer of this many decimal digits is exact. */
export const FACTOR_DIGITS = 6;
/** `dividedLimbs` takes a divisor of this many decimal digits. */
export const DIVISOR_DIGITS = 12;

const BASE = 2 ** 32;

/** From exact digits that may be negative or too large, to the fewest limbs that hold `precision` decimal digits. */
export function carried(digits: readonly Code[], precision: number, body: Body): Limbs {
  const [lowest, next, ...others] = digits;
  if (precision <= LIMB_DIGITS - 30) return [body.const("limb", doubleOfLimbs(digits, body))];
  const sum = body.const("sum", lowest);
  const carry = body.const("carry", body.js`Math.floor(${sum} * ${1 / BASE})`);
  const limb = body.const("limb", body.js`${sum} - ${carry} * ${BASE}`);
  return [limb, ...carried([next ? body.js`${next} + ${carry}` : carry, ...others], precision - 10, body)];
}

/** `carried`, for digits that are limbs already. */
export function resized(limbs: Limbs, precision: number, body: Body): Limbs {
  if (limbs.length === 1 || precision <= LIMB_DIGITS - 30) return carried(limbs, precision, body);
  return [limbs[0], ...resized(limbs.slice(1), precision - 10, body)];
}

/** Digit by digit, and not carried. */
export function combined(a: readonly Code[], operator: "+" | "-", b: readonly Code[], body: Body): Code[] {
  return (a.length > b.length ? a : b).map((_, i) =>
    !b[i] ? a[i] : operator === "+" ? body.js`${a[i] ?? 0} + ${b[i]}` : body.js`${a[i] ?? 0} - ${b[i]}`,
  );
}

/** The digits of a product with an integer below 2^50. Each product's low half is exact, and tells its high half. */
function productDigits(limbs: Limbs, factor: Code, body: Body): Code[] {
  let high = body.js`0`;
  return limbs.map((limb, i) => {
    const product = body.js`${limb} * ${factor}`;
    const low = i < limbs.length - 1 ? body.const("low", body.js`Math.imul(${limb}, ${factor})`) : product;
    const digit = body.js`${low} + ${high}`;
    high = body.js`(${product} - ${low}) * ${1 / BASE} + ${ROUNDER} - ${ROUNDER}`;
    return digit;
  });
}

/** The digits, not carried. `limbs` are as many as the product needs, and `factor` has one or two. */
export function multipliedLimbs(limbs: Limbs, factor: Limbs, body: Body): Code[] {
  const [lower, upper] = factor.map((part) => productDigits(limbs, part, body));
  return upper ? combined(lower, "+", [body.js`0`, ...upper], body) : lower;
}

/**
 * Long division by an integer of up to `DIVISOR_DIGITS`, rounded down. The quotient's digits are not carried: each is
 * only an estimate, which the next makes up for.
 */
export function dividedLimbs(limbs: Limbs, divisor: Code, body: Body): [digits: Code[], remainder: Code] {
  // A digit times either part of the divisor is exact.
  const upper = body.const("upper", body.js`${divisor} + ${ROUNDER * 2 ** 22} - ${ROUNDER * 2 ** 22}`);
  const digits: Code[] = [];
  let rest = body.js`0`;
  for (const limb of limbs.toReversed()) {
    const estimate = body.js`(${rest} * ${BASE} + ${limb}) * (1 / ${divisor})`;
    const digit = body.const("digit", body.js`${estimate} + ${ROUNDER} - ${ROUNDER}`);
    const left = body.js`${rest} * ${BASE} - ${digit} * ${upper} + (${limb} - ${digit} * (${divisor} - ${upper}))`;
    rest = body.const("rest", left);
    digits.unshift(digit);
  }
  const isOver = body.const("isOver", body.js`${rest} * ${divisor} < 0`);
  digits[0] = body.js`${digits[0]} - ${isOver}`;
  return [digits, body.const("rest", body.js`${rest} + ${isOver} * ${divisor}`)];
}

/** A double that is close to the integer, and what that leaves out. */
export function twoDoublesOfLimbs(limbs: Limbs, body: Body): [sum: Code, error: Code] {
  let [sum, ...lower] = limbs.toReversed();
  let error = body.js`0`;
  for (const limb of lower) {
    const high = body.const("high", body.js`${sum} * ${BASE}`);
    sum = body.const("sum", body.js`${high} + ${limb}`);
    error = body.js`${error} * ${BASE} + (${high} - ${sum} + ${limb})`;
  }
  return [sum, error];
}

/** Close to the integer, and of its sign, even if the digits are not carried. */
export function doubleOfLimbs(digits: readonly Code[], body: Body): Code {
  return digits.reduceRight((high, digit) => body.js`${high} * ${BASE} + ${digit}`);
}
