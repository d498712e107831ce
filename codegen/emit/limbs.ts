/** Code for wide integers as four digits of base 2^32, each in a double. Bigints of this size cost ten times as much. */
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";

/** The lowest first. Three are unsigned and of 32 bits; the last has the sign and all that is left. */
export type Limbs = readonly Code[];

/** Up to this many decimal digits, the last limb is exact. */
export const LIMB_DIGITS = 44;
/** A limb times an integer of this many decimal digits is exact. */
export const FACTOR_DIGITS = 6;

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

/** Long division by an integer of up to `FACTOR_DIGITS`, rounded down. */
export function dividedLimbs(limbs: Limbs, divisor: number, body: Body): Limbs {
  const quotient: Code[] = [];
  let rest: Code | undefined;
  for (const limb of limbs.toReversed()) {
    const part = rest ? body.const("part", body.js`${rest} * ${BASE} + ${limb}`) : limb;
    quotient.unshift(body.const("limb", body.js`Math.floor(${part} / ${divisor})`));
    rest = body.js`${part} - ${quotient[0]} * ${divisor}`;
  }
  return quotient;
}

/** Close to the integer, and of its sign, even if the digits are not carried. */
export function doubleOfLimbs(digits: readonly Code[], body: Body): Code {
  return digits.reduceRight((high, digit) => body.js`${high} * ${BASE} + ${digit}`);
}
