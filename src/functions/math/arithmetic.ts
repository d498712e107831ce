/** The arithmetic operators on numbers. */
import * as decimals from "../../runtime/numbers/decimal.js";
import { isZeroDivisor, raiseDivideByZero, raiseRemainderByZero } from "../../runtime/numbers/division.js";
import * as doubles from "../../runtime/numbers/doubles.js";
import * as ints from "../../runtime/numbers/ints.js";
import * as longs from "../../runtime/numbers/longs.js";
import {
  asNullable,
  caseWhen,
  type InvokeOptions,
  intLiteral,
  invoke,
  isNull,
  literal,
  or,
  unlessNull,
} from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { factsOf } from "../../tree/facts.js";
import { integralBits } from "../../types/casting.js";
import { BIGINT, BOOLEAN, type DataType, DOUBLE, INT } from "../../types/data-type.js";
import { family, isIntegral, isNumeric, NUMERIC } from "../../types/families.js";
import { type CallContext, nullOrError, TOTAL } from "../define.js";
import * as decimal from "./decimal-arithmetic.js";
import { numericOperands, type Operands } from "./operands.js";

/** What overflow does: wrap around, raise an error, or give NULL. */
export type Mode = "legacy" | "ansi" | "try";

export type Operator = (operands: Operands, mode: Mode, call: CallContext) => Expression;

export function sessionMode({ ansi }: CallContext): Mode {
  return ansi ? "ansi" : "legacy";
}

/** The helpers of an operator that is defined for all operands. */
interface RingOperation {
  readonly int: Record<Mode, Helper>;
  readonly bigint: Record<Mode, Helper>;
  readonly float: Helper;
  readonly double: Helper;
  readonly decimal: (operands: Operands, ansi: boolean) => Expression;
}

function ringOperator(operation: RingOperation): Operator {
  return (operands, mode, call) => {
    const result = ringResult(operation, numericOperands(operands, call, NUMERIC), mode);
    return mode === "try" || (mode === "legacy" && result.type.kind === "decimal") ? asNullable(result) : result;
  };
}

function ringResult(operation: RingOperation, args: Operands, mode: Mode): Expression {
  const { type } = args[0];
  switch (type.kind) {
    case "decimal":
      return operation.decimal(args, mode === "ansi");
    case "float":
    case "double":
      return invoke(operation[type.kind], args, type, TOTAL);
    case "int":
    case "bigint":
      return invoke(operation[type.kind][mode], args, type, { total: mode !== "ansi", returnsNull: mode === "try" });
    default: {
      const wide = invoke(operation.int.legacy, args, INT, TOTAL);
      return narrowed(wide, type, mode, ints.raiseNarrowBinaryOverflow);
    }
  }
}

/** Brings a result that was computed in a wider type back to INT or a narrower one. */
export function narrowed(wide: Expression, type: DataType, mode: Mode, raise: Helper): Expression {
  const args = [wide, intLiteral(integralBits(type))];
  if (mode === "legacy") return invoke(ints.wrapToBits, args, type, TOTAL);
  return invoke(ints.withinBits, args, type, nullOrError(raise, mode === "ansi"));
}

export const add: Operator = ringOperator({
  int: { legacy: ints.addInts, ansi: ints.addIntsExact, try: ints.tryAddInts },
  bigint: { legacy: longs.addLongs, ansi: longs.addLongsExact, try: longs.tryAddLongs },
  float: doubles.addFloats,
  double: doubles.addDoubles,
  decimal: (operands, ansi) => decimal.decimalSum(decimals.addUnscaled, operands, ansi),
});

export const subtract: Operator = ringOperator({
  int: { legacy: ints.subtractInts, ansi: ints.subtractIntsExact, try: ints.trySubtractInts },
  bigint: { legacy: longs.subtractLongs, ansi: longs.subtractLongsExact, try: longs.trySubtractLongs },
  float: doubles.subtractFloats,
  double: doubles.subtractDoubles,
  decimal: (operands, ansi) => decimal.decimalSum(decimals.subtractUnscaled, operands, ansi),
});

export const multiply: Operator = ringOperator({
  int: { legacy: ints.multiplyInts, ansi: ints.multiplyIntsExact, try: ints.tryMultiplyInts },
  bigint: { legacy: longs.multiplyLongs, ansi: longs.multiplyLongsExact, try: longs.tryMultiplyLongs },
  float: doubles.multiplyFloats,
  double: doubles.multiplyDoubles,
  decimal: decimal.decimalProduct,
});

function onZero(mode: Mode, raise: Helper): InvokeOptions {
  return { ...nullOrError(raise, mode === "ansi"), total: mode !== "ansi" };
}

/** Spark evaluates a divisor first, and skips the dividend if that settles the result. Only errors can tell. */
function divisorFirst([left, right]: Operands, mode: Mode, result: Expression): Expression {
  const isUsable = right.kind === "literal" && right.value !== null && !isZeroDivisor(right.value as number | bigint);
  if (isUsable || (isHarmless(left) && isHarmless(right))) return asNullable(result);
  if (mode === "ansi" || isHarmless(left)) return asNullable(unlessNull([right], result));
  const settled = or([isNull(right), invoke(isZeroDivisor, [right], BOOLEAN, TOTAL)]);
  return caseWhen([[settled, literal(null, result.type)]], result);
}

function isHarmless(node: Expression): boolean {
  const { canFail, volatile } = factsOf(node);
  return !canFail && !volatile;
}

export const divide: Operator = ([left, right], mode, call) => {
  // An untyped NULL is a DOUBLE dividend even for a decimal divisor.
  const dividend = left.type.kind === "void" && isNumeric(right.type) ? call.cast(left, DOUBLE) : left;
  const args = numericOperands([dividend, right], call, NUMERIC, () => DOUBLE);
  const options = onZero(mode, raiseDivideByZero);
  const ratio =
    args[0].type.kind === "decimal"
      ? decimal.decimalRatio(args, mode === "ansi", options)
      : invoke(doubles.divideDoubles, args, DOUBLE, options);
  return divisorFirst(args, mode, ratio);
};

const EXACT_NUMERIC = family("INTEGRAL or DECIMAL", (type) => isIntegral(type) || type.kind === "decimal", BIGINT);

export const quotient: Operator = (operands, mode, call) => {
  const args = numericOperands(operands, call, EXACT_NUMERIC, (type) => (isIntegral(type) ? BIGINT : type));
  const options = onZero(mode, raiseDivideByZero);
  const result =
    args[0].type.kind === "decimal"
      ? decimal.decimalQuotient(args, mode === "ansi", options)
      : invoke(mode === "ansi" ? longs.quotientLongsExact : longs.quotientLongs, args, BIGINT, options);
  return divisorFirst(args, mode, result);
};

/** The helpers of a remainder, which cannot overflow. Those for INT serve the narrower types too. */
interface RemainderOperation {
  readonly int: Helper;
  readonly bigint: Helper;
  readonly float: Helper;
  readonly double: Helper;
  readonly decimal: (operands: Operands, ansi: boolean, onZero: InvokeOptions) => Expression;
}

function remainderOperator(operation: RemainderOperation): Operator {
  return (operands, mode, call) => {
    const args = numericOperands(operands, call, NUMERIC);
    const options = onZero(mode, raiseRemainderByZero);
    const { type } = args[0];
    if (type.kind === "decimal") return divisorFirst(args, mode, operation.decimal(args, mode === "ansi", options));
    const kind = type.kind === "bigint" || type.kind === "float" || type.kind === "double" ? type.kind : "int";
    return divisorFirst(args, mode, invoke(operation[kind], args, type, options));
  };
}

export const remainder: Operator = remainderOperator({
  int: ints.remainderInts,
  bigint: longs.remainderLongs,
  float: doubles.remainderDoubles,
  double: doubles.remainderDoubles,
  decimal: (operands, _ansi, options) => decimal.decimalRemainder(operands, options),
});

export const positiveRemainder: Operator = remainderOperator({
  int: ints.pmodInts,
  bigint: longs.pmodLongs,
  float: doubles.pmodFloats,
  double: doubles.pmodDoubles,
  decimal: decimal.decimalPmod,
});

const SIGN_CHANGES = {
  negative: {
    int: { legacy: ints.negateInt, ansi: ints.negateIntExact },
    bigint: { legacy: longs.negateLong, ansi: longs.negateLongExact },
    double: doubles.negateDouble,
    decimal: decimals.negateUnscaled,
    wideDecimal: decimals.negateWideUnscaled,
  },
  abs: {
    int: { legacy: ints.absInt, ansi: ints.absIntExact },
    bigint: { legacy: longs.absLong, ansi: longs.absLongExact },
    double: doubles.absDouble,
    decimal: decimals.absUnscaled,
    wideDecimal: decimals.absWideUnscaled,
  },
};

export function changeSign(change: keyof typeof SIGN_CHANGES, value: Expression, call: CallContext): Expression {
  const helpers = SIGN_CHANGES[change];
  const { type } = value;
  switch (type.kind) {
    case "decimal":
      return decimal.decimalSignChange(helpers.decimal, helpers.wideDecimal, value);
    case "float":
    case "double":
      return invoke(helpers.double, [value], type, TOTAL);
    case "int":
    case "bigint":
      return invoke(helpers[type.kind][call.ansi ? "ansi" : "legacy"], [value], type, { total: !call.ansi });
    default: {
      const wide = invoke(helpers.int.legacy, [value], INT, TOTAL);
      return narrowed(wide, type, sessionMode(call), ints.raiseNarrowOverflow);
    }
  }
}
