/** What the divisions of all numeric types share. */
import { fail } from "../../errors.js";

export function isZeroDivisor(value: number | bigint): boolean {
  return value === 0 || value === 0n;
}

export function raiseDivideByZero(): never {
  return fail("DIVIDE_BY_ZERO", "The divisor is zero. try_divide gives NULL instead.");
}

export function raiseRemainderByZero(): never {
  return fail("REMAINDER_BY_ZERO", "The divisor of a remainder is zero. try_mod gives NULL instead.");
}
