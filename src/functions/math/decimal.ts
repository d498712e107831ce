/**
 * Decimal operations as trees of primitives on unscaled integers. The precision of every node bounds its magnitude, and
 * may pass 38 on the way, so that a kernel can tell from the types alone when doubles are exact.
 */

import { raiseOutOfBound } from "../../runtime/numbers/convert.js";
import { divideHalfUp, multiplyUnscaled, powerOfTen, withinBound } from "../../runtime/numbers/decimal.js";
import { intLiteral, invoke, literal } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { type DecimalType, decimalType } from "../../types/data-type.js";
import { nullOrError, TOTAL } from "../define.js";

export function decimalTypeOf({ type }: Expression): DecimalType {
  if (type.kind !== "decimal") throw new TypeError(`Expected a decimal, not ${type}`);
  return type;
}

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

export function powerOfTenLiteral(exponent: number): Expression {
  return literal(powerOfTen(exponent), decimalType(exponent + 1, 0));
}

/** The unscaled value times 10^`exponent`, read as `type`. */
export function shifted(value: Expression, exponent: number, type: DecimalType): Expression {
  if (value.kind === "literal" && typeof value.value === "bigint") {
    return literal(value.value * powerOfTen(exponent), type);
  }
  return invoke(multiplyUnscaled, [value, powerOfTenLiteral(exponent)], type, TOTAL);
}

/** The same number at a scale that is no smaller. */
export function withScale(value: Expression, scale: number): Expression {
  const from = decimalTypeOf(value);
  return scale === from.scale
    ? value
    : shifted(value, scale - from.scale, decimalType(wholeDigits(from) + scale, scale));
}

/** Converts a decimal to another decimal type, rounding half up. It checks for overflow only where that can happen. */
export function toDecimalType(value: Expression, to: DecimalType, nullOnOverflow: boolean): Expression {
  const from = decimalTypeOf(value);
  if (from.precision === to.precision && from.scale === to.scale) return value;
  const rounds = to.scale < from.scale;
  // Rounding can carry into one more digit: 9.99 becomes 10.0.
  const precision = wholeDigits(from) + to.scale + (rounds ? 1 : 0);
  const fits = precision <= to.precision;
  const type = fits ? to : decimalType(precision, to.scale);
  if (!fits && to.scale === from.scale) return checked(value, to, nullOnOverflow);
  const rescaled = rounds
    ? invoke(divideHalfUp, [value, powerOfTenLiteral(from.scale - to.scale)], type, TOTAL)
    : shifted(value, to.scale - from.scale, type);
  return fits ? rescaled : checked(rescaled, to, nullOnOverflow);
}

function checked(value: Expression, to: DecimalType, nullOnOverflow: boolean): Expression {
  return invoke(
    withinBound,
    [value, powerOfTenLiteral(to.precision), intLiteral(to.scale)],
    to,
    nullOrError(raiseOutOfBound, !nullOnOverflow),
  );
}
