/** Code for wide integers as four digits of base 2^32, each in a double. Bigints of this size cost ten times as much. */
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { ROUNDER } from "./words.js";

/** The lowest first. Three are unsigned and of 32 bits; the last has the sign and all that is left. */
export type Limbs = readonly Code[];

/** Up to this many decimal digits, the last limb is exact. */
export const LIMB_DIGITS = 44;
/** A limb times an integer of this many decimal digits is exact. */
export const FACTOR_DIGITS = 6;
/** `dividedLimbs` takes a divisor of this many decimal digits. */
export const DIVISOR_DIGITS = 12;

const BASE = 2 ** 32;

/** From up to four exact digits that may be negative or too large. */
export function carried(digits: readonly Code[], body: Body): Limbs {
  const limbs: Code[] = [];
  let rest = digits[0];
  for (let i = 1; i < 4; i++) {
    const sum = body.const("sum", rest);
    const carry = body.const("carry", body.js`Math.floor(${sum} * ${1 / BASE})`);
    limbs.push(body.const("limb", body.js`${sum} - ${carry} * ${BASE}`));
    rest = digits[i] ? body.js`${digits[i]} + ${carry}` : carry;
  }
  return [...limbs, body.const("limb", rest)];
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
