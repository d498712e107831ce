/** The arithmetic operators on decimals, with Spark's result types. */

import { wrapToLong } from "../../runtime/numbers/convert.js";
import * as runtime from "../../runtime/numbers/decimal.js";
import { type InvokeOptions, invoke } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { BIGINT, type DecimalType, decimalType, MAX_PRECISION } from "../../types/data-type.js";
import { TOTAL } from "../define.js";
import { decimalTypeOf, toDecimalType, wholeDigits, withScale } from "./decimal.js";
import type { Operands } from "./operands.js";

const LEAST_KEPT_SCALE = 6;

/** A type that is too wide gives up fractional digits to keep the whole ones, but keeps at least six. */
function adjusted(exact: DecimalType): DecimalType {
  if (exact.precision <= MAX_PRECISION) return exact;
  const scale = Math.max(MAX_PRECISION - wholeDigits(exact), Math.min(exact.scale, LEAST_KEPT_SCALE));
  return decimalType(MAX_PRECISION, scale);
}

function aligned([left, right]: Operands): Operands {
  const scale = Math.max(decimalTypeOf(left).scale, decimalTypeOf(right).scale);
  return [withScale(left, scale), withScale(right, scale)];
}

/** `helper` adds or subtracts. */
export function decimalSum(helper: Helper, operands: Operands, ansi: boolean): Expression {
  const args = aligned(operands);
  const [a, b] = args.map(decimalTypeOf);
  const exact = decimalType(Math.max(a.precision, b.precision) + 1, a.scale);
  return toDecimalType(invoke(helper, args, exact, TOTAL), adjusted(exact), !ansi);
}

export function decimalProduct(operands: Operands, ansi: boolean): Expression {
  const [a, b] = operands.map(decimalTypeOf);
  const exact = decimalType(a.precision + b.precision + 1, a.scale + b.scale);
  return toDecimalType(invoke(runtime.multiplyUnscaled, operands, exact, TOTAL), adjusted(exact), !ansi);
}

/** `onZero` says what a zero divisor does. */
export function decimalRatio([left, right]: Operands, ansi: boolean, onZero: InvokeOptions): Expression {
  const [a, b] = [left, right].map(decimalTypeOf);
  const whole = wholeDigits(a) + b.scale;
  const idealScale = Math.max(LEAST_KEPT_SCALE, a.scale + b.precision + 1);
  const type = adjusted(decimalType(whole + idealScale, idealScale));
  const args = [withScale(left, type.scale + b.scale), right];
  const exact = decimalType(whole + type.scale, type.scale);
  const ratio =
    right.kind === "literal" && right.value !== null && right.value !== 0n
      ? invoke(runtime.divideHalfUp, args, exact, TOTAL)
      : invoke(runtime.divideUnscaled, args, exact, onZero);
  return toDecimalType(ratio, type, !ansi);
}

/** The operands of a division with a whole quotient, at one scale. */
function wholeDivisionOperands(operands: Operands): Operands {
  const [left, right] = aligned(operands);
  if (quotientDigits(operands) <= runtime.QUOTIENT_DIGITS) return [left, right];
  return [invoke(runtime.checkQuotientDigits, [left, right], left.type), right];
}

function quotientDigits([left, right]: Operands): number {
  return Math.max(wholeDigits(decimalTypeOf(left)) + decimalTypeOf(right).scale, 1);
}

/** A quotient beyond BIGINT wraps around, even in ANSI mode. */
export function decimalQuotient(operands: Operands, ansi: boolean, onZero: InvokeOptions): Expression {
  const digits = quotientDigits(operands);
  const quotient = invoke(runtime.quotientUnscaled, wholeDivisionOperands(operands), decimalType(digits, 0), onZero);
  const bounded = toDecimalType(quotient, decimalType(Math.min(digits, MAX_PRECISION), 0), !ansi);
  return invoke(wrapToLong, [bounded], BIGINT, TOTAL);
}

function remainderType(args: Operands): DecimalType {
  const [a, b] = args.map(decimalTypeOf);
  return decimalType(Math.min(a.precision, b.precision), a.scale);
}

export function decimalRemainder(operands: Operands, onZero: InvokeOptions): Expression {
  const args = wholeDivisionOperands(operands);
  return invoke(runtime.remainderUnscaled, args, remainderType(args), onZero);
}

/** The result can be nearly as large as the divisor, though Spark types it as a remainder. */
export function decimalPmod(operands: Operands, ansi: boolean, onZero: InvokeOptions): Expression {
  const args = wholeDivisionOperands(operands);
  return toDecimalType(invoke(runtime.pmodUnscaled, args, args[1].type, onZero), remainderType(args), !ansi);
}

/** `wide` stands in for `exact` where the type has more digits than Spark's negation keeps. */
export function decimalSignChange(exact: Helper, wide: Helper, value: Expression): Expression {
  const type = decimalTypeOf(value);
  if (type.precision <= runtime.NEGATION_DIGITS) return invoke(exact, [value], type, TOTAL);
  const rounded = invoke(wide, [value], decimalType(type.precision + 1, type.scale), TOTAL);
  return toDecimalType(rounded, type, false);
}
