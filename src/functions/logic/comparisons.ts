import { fail } from "../../errors.js";
import { divideFloor, powerOfTen } from "../../runtime/numbers/decimal.js";
import { and, booleanLiteral, caseWhen, coalesce, isNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isConstant } from "../../tree/facts.js";
import { decimalFor } from "../../types/casting.js";
import { comparisonType } from "../../types/coercion.js";
import { DATE, type DataType, decimalType, typeSQL } from "../../types/data-type.js";
import { ANY, isIntegral, isNumeric } from "../../types/families.js";
import { isTimestamp } from "../datetime/common.js";
import {
  type CallContext,
  defineFunction,
  type Example,
  type FunctionRecord,
  infix,
  type Signature,
} from "../define.js";
import { type Comparison, compare, requireOrderable } from "./operands.js";

/** Beside a decimal, an integer literal counts only the digits that it has, which leaves more for the fraction. */
function operandType(operand: Expression, other: Expression): DataType {
  if (operand.kind !== "literal" || operand.value === null) return operand.type;
  if (!isIntegral(operand.type) || other.type.kind !== "decimal") return operand.type;
  return decimalType(`${operand.value}`.replace("-", "").length, 0);
}

/** Spark orders an integer against a decimal literal exactly, even if that takes more than 38 digits. */
function exactType(integer: Expression, { kind, type }: Expression): DataType | undefined {
  if (!isIntegral(integer.type) || kind !== "literal" || type.kind !== "decimal") return undefined;
  return decimalType(Math.max(decimalFor(integer.type).precision + type.scale, type.precision), type.scale);
}

/** With ANSI off, a boolean may be tested for equality with a number, as 0 or 1. */
function numberBesideBoolean(a: DataType, b: DataType): DataType | undefined {
  const other = a.kind === "boolean" ? b : b.kind === "boolean" ? a : undefined;
  return other && isNumeric(other) ? other : undefined;
}

/** Spark reads `b = 1` as `b` and `b = 0` as `NOT b`, and names the column so. */
function labelTruthTest(args: readonly Expression[], call: CallContext): void {
  const position = args.findIndex(({ type }, i) => type.kind === "boolean" && args[1 - i].kind === "literal");
  if (position < 0 || call.name === "equal_null") return;
  call.relabel((labels) => {
    const subject = labels[position];
    const test = [`(NOT ${subject})`, subject][Number(labels[1 - position])];
    return test && call.name === "<=>" ? `((${subject} IS NOT NULL) AND ${test})` : test;
  });
}

function comparable(comparison: Comparison, [left, right]: readonly Expression[], call: CallContext): Expression[] {
  const type =
    (comparison === "=" ? undefined : (exactType(left, right) ?? exactType(right, left))) ??
    comparisonType(operandType(left, right), operandType(right, left), call.ansi) ??
    (comparison === "=" && !call.ansi ? numberBesideBoolean(left.type, right.type) : undefined) ??
    fail(
      "DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES",
      `${typeSQL(left.type)} cannot be compared with ${typeSQL(right.type)}. Cast one side to the type of the other.`,
    );
  requireOrderable(type, call);
  if (isNumeric(type)) labelTruthTest([left, right], call);
  // Beside a string, Spark takes anything VOID for a NULL, and does not compute it.
  return [left, right].map((side, position) =>
    side.type.kind === "void" && type.kind === "string" ? call.nullFor(position, type) : call.cast(side, type),
  );
}

/**
 * Spark puts an integer in the place of a decimal literal that bounds one, so `a > 1.5` is named `(a > 1)`.
 * A bound beyond BIGINT settles the comparison, even for NULL: that answer is returned.
 */
function withWholeBound(
  comparison: Comparison,
  args: readonly Expression[],
  call: CallContext,
): Expression | undefined {
  const position = args.findIndex((arg, i) => exactType(args[1 - i], arg));
  const bound = args[position];
  if (bound?.kind !== "literal" || bound.type.kind !== "decimal" || typeof bound.value !== "bigint") return undefined;
  const one = powerOfTen(bound.type.scale);
  const floor = divideFloor(bound.value, one);
  const isUpperBound = comparison.startsWith("<") === (position === 1);
  const roundsUp = isUpperBound !== comparison.endsWith("=") && floor * one !== bound.value;
  const whole = roundsUp ? floor + 1n : floor;
  const settled = BigInt.asIntN(64, whole) === whole ? undefined : isUpperBound === whole > 0n;
  call.relabel((labels) => String(settled ?? infix(comparison)(labels.with(position, String(whole)))));
  return settled === undefined ? undefined : booleanLiteral(settled);
}

/** Spark compares a date with a constant timestamp by days, so a date beyond the range of timestamps does not fail. */
function byDays(comparison: Comparison, args: readonly Expression[], call: CallContext): Expression | undefined {
  const position = args.findIndex((arg, i) => isTimestamp(arg.type) && args[1 - i].type.kind === "date");
  const [bound, date] = [args[position], args[1 - position]];
  if (!bound || !isConstant(bound) || isConstant(date)) return undefined;
  const day = call.cast(bound, DATE);
  const [left, right] = args.with(position, day);
  const [first, second] = args.with(1 - position, call.cast(day, bound.type));
  return caseWhen([[compare("=", left, right), compare(comparison, first, second)]], compare(comparison, left, right));
}

function operator(name: Comparison, doc: string, examples: Example[], aliases?: string[]): FunctionRecord {
  const lower: Signature["lower"] = (args, call) => {
    const [left, right] = comparable(name, args, call);
    const settled = name === "=" ? undefined : withWholeBound(name, args, call);
    return settled ?? byDays(name, args, call) ?? compare(name, left, right);
  };
  return defineFunction({
    name,
    aliases,
    doc,
    examples,
    withItself: name.endsWith("="),
    signatures: [{ args: [ANY, ANY], lower }],
    label: infix(name),
  });
}

const nullSafeEquality: Signature = {
  args: [ANY, ANY],
  withItself: true,
  lower: (args, call) => {
    const [left, right] = comparable("=", args, call);
    return coalesce([byDays("=", args, call) ?? compare("=", left, right), and([isNull(left), isNull(right)])]);
  },
};

export const comparisons: readonly FunctionRecord[] = [
  operator(
    "=",
    "Whether two values are equal. NaN equals NaN, and a NULL within an array or a struct equals NULL. `!=` and `<>` are the opposite.",
    [
      ["2 = 2.0", "true"],
      ["1 = NULL", null],
    ],
    ["=="],
  ),
  operator("<", "Whether the left value is less. Strings are ordered by their UTF-8 bytes.", [["'Z' < 'a'", "true"]]),
  operator("<=", "Whether the left value is less or equal.", [["array(1, 2) <= array(1)", "false"]]),
  operator(">", "Whether the left value is greater. NaN is greater than any other number.", [
    ["double('NaN') > double('Infinity')", "true"],
  ]),
  operator(">=", "Whether the left value is greater or equal.", [["DATE '2024-03-01' >= '2024-02-29'", "true"]]),
  defineFunction({
    name: "<=>",
    doc: "Equality that is never NULL: two NULLs are equal, and NULL differs from any value. Also written `IS NOT DISTINCT FROM`.",
    examples: [
      ["NULL <=> NULL", "true"],
      ["1 <=> NULL", "false"],
    ],
    signatures: [nullSafeEquality],
    label: infix("<=>"),
  }),
  defineFunction({
    name: "equal_null",
    doc: "The same as `a <=> b`.",
    examples: [["equal_null(NULL, NULL)", "true"]],
    folds: "late",
    signatures: [nullSafeEquality],
  }),
  defineFunction({
    name: "between",
    doc: "`x BETWEEN low AND high`: whether the value lies within the bounds, which are included.",
    examples: [["3 BETWEEN 1 AND 3", "true"]],
    folds: "late",
    ahead: "argument",
    signatures: [
      {
        args: [ANY, ANY, ANY],
        lower: ([value, low, high], call) => and([call.apply(">=", value, low), call.apply("<=", value, high)]),
      },
    ],
  }),
];
