/** Primitives on unscaled decimals. The scales live in the types, so lowerings work them out and these never see them. */
import { fail } from "../../errors.js";

const POWERS_OF_TEN: bigint[] = [1n];
const LARGEST_KEPT_POWER = 128;

/** `exponent` is not negative. */
export function powerOfTen(exponent: number): bigint {
  if (exponent > LARGEST_KEPT_POWER) return 10n ** BigInt(exponent);
  while (POWERS_OF_TEN.length <= exponent) POWERS_OF_TEN.push(POWERS_OF_TEN[POWERS_OF_TEN.length - 1] * 10n);
  return POWERS_OF_TEN[exponent];
}

export function addUnscaled(a: bigint, b: bigint): bigint {
  return a + b;
}

export function subtractUnscaled(a: bigint, b: bigint): bigint {
  return a - b;
}

export function multiplyUnscaled(a: bigint, b: bigint): bigint {
  return a * b;
}

export function negateUnscaled(value: bigint): bigint {
  return -value;
}

export function absUnscaled(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Spark negates with Scala's default precision, which keeps 34 significant digits. */
export const NEGATION_DIGITS = 34;

export function negateWideUnscaled(value: bigint): bigint {
  const magnitude = absUnscaled(value);
  let dropped = 0;
  while (magnitude >= powerOfTen(NEGATION_DIGITS + dropped)) dropped++;
  if (dropped === 0) return -value;
  // The last digit that is kept decides a tie, and short numbers are quicker to round.
  const tail = value % powerOfTen(dropped + 1);
  return tail - divideHalfEven(tail, powerOfTen(dropped)) * powerOfTen(dropped) - value;
}

export function absWideUnscaled(value: bigint): bigint {
  return value < 0n ? negateWideUnscaled(value) : value;
}

export function digitCount(value: bigint): number {
  return String(absUnscaled(value)).length;
}

/** The nearest integer to `a / b`, with ties away from zero. `b` is not zero. */
export function divideHalfUp(a: bigint, b: bigint): bigint {
  const half = b / 2n;
  return (a < 0n === b < 0n ? a + half : a - half) / b;
}

/** The nearest integer to `a / b`, with ties to the even one. `b` is positive. */
export function divideHalfEven(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  const twiceRest = absUnscaled(a % b) * 2n;
  if (twiceRest < b || (twiceRest === b && quotient % 2n === 0n)) return quotient;
  return a < 0n ? quotient - 1n : quotient + 1n;
}

/** `b` is positive. */
export function divideFloor(a: bigint, b: bigint): bigint {
  return a < 0n ? (a - b + 1n) / b : a / b;
}

/** `b` is positive. */
export function divideCeiling(a: bigint, b: bigint): bigint {
  return a > 0n ? (a + b - 1n) / b : a / b;
}

/** `divideHalfUp` for a divisor that may be zero, which gives null. */
export function divideUnscaled(a: bigint, b: bigint): bigint | null {
  return b === 0n ? null : divideHalfUp(a, b);
}

/** Rounds towards zero. */
export function quotientUnscaled(a: bigint, b: bigint): bigint | null {
  return b === 0n ? null : a / b;
}

/** Spark finds a remainder through the whole quotient, which may have this many significant digits. */
export const QUOTIENT_DIGITS = 39;

/** The dividend `a`, if Spark can work out the whole quotient. */
export function checkQuotientDigits(a: bigint, b: bigint): bigint {
  const quotient = b === 0n ? 0n : a / b;
  if (withinBound(quotient, powerOfTen(QUOTIENT_DIGITS)) !== null) return a;
  if (quotient % powerOfTen(digitCount(quotient) - QUOTIENT_DIGITS) === 0n) return a;
  return fail("ARITHMETIC_OVERFLOW", `The whole quotient, ${quotient}, has more than ${QUOTIENT_DIGITS} digits.`);
}

export function remainderUnscaled(a: bigint, b: bigint): bigint | null {
  return b === 0n ? null : a % b;
}

export function pmodUnscaled(a: bigint, b: bigint): bigint | null {
  if (b === 0n) return null;
  const rest = a % b;
  return rest < 0n ? (rest + b) % b : rest;
}

/** The value, or null unless its magnitude is below `bound`. Lowerings pass the scale too, for `raiseOutOfBound`. */
export function withinBound(value: bigint, bound: bigint): bigint | null {
  return value < bound && value > -bound ? value : null;
}

/** The value at another scale, rounded half up, or null if it then has more than `precision` digits. */
export function changePrecision(unscaled: bigint, fromScale: number, precision: number, scale: number): bigint | null {
  const rescaled =
    scale >= fromScale
      ? unscaled * powerOfTen(scale - fromScale)
      : divideHalfUp(unscaled, powerOfTen(fromScale - scale));
  return withinBound(rescaled, powerOfTen(precision));
}
