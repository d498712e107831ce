/** The records of the arithmetic operators, which send each call to the family that owns its operand types. */
import { tryEval } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { CALENDAR_INTERVAL } from "../../types/data-type.js";
import { ANY, ANY_DAY_TIME, ANY_YEAR_MONTH, accepts, isNumeric, NUMERIC, oneOf } from "../../types/families.js";
import { datetimeArithmetic } from "../datetime/arithmetic.js";
import { type CallContext, defineFunction, type FunctionRecord, infix, type Signature } from "../define.js";
import { intervalArithmetic, intervalUnary } from "../intervals/arithmetic.js";
import {
  add,
  changeSign,
  divide,
  multiply,
  type Operator,
  positiveRemainder,
  quotient,
  remainder,
  sessionMode,
  subtract,
} from "./arithmetic.js";
import type { Operands } from "./operands.js";

type OperatorName = "+" | "-" | "*" | "/" | "div" | "%" | "pmod";

const ON_NUMBERS: Record<OperatorName, Operator> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  div: quotient,
  "%": remainder,
  pmod: positiveRemainder,
};

const INTERVAL = oneOf(ANY_DAY_TIME, ANY_YEAR_MONTH, CALENDAR_INTERVAL);

function areNumbers([left, right]: Operands): boolean {
  return isNumeric(left.type) && isNumeric(right.type);
}

/** Spark names the interval first, and a calendar interval's operator as a function. */
function labelScaling([left, right]: Operands, call: CallContext): void {
  const isSwapped = accepts(INTERVAL, right.type);
  const isCalendar = (isSwapped ? right : left).type.kind === "interval";
  call.relabel((args) => {
    const ordered = isSwapped ? args.toReversed() : args;
    if (!isCalendar) return infix(call.name)(ordered);
    return `${call.name === "*" ? "multiply" : "divide"}_interval(${ordered.join(", ")})`;
  });
}

function onDatetimes(name: OperatorName, [left, right]: Operands, call: CallContext): Expression | undefined {
  if (name === "%" || name === "pmod" || areNumbers([left, right])) return undefined;
  const isScaling = call.name === "*" || call.name === "/";
  if (isScaling && [left, right].some(({ type }) => accepts(INTERVAL, type))) labelScaling([left, right], call);
  const moved = name === "+" || name === "-" ? datetimeArithmetic(name, left, right, call) : undefined;
  return moved ?? intervalArithmetic(name, left, right, call);
}

/** The first signature is a special case of the second, which has to check the types as a pair. */
function binarySignatures(lower: (operands: Operands, call: CallContext) => Expression): Signature[] {
  return [NUMERIC, ANY].map((accepted) => ({
    args: [accepted, accepted],
    lower: ([left, right], call) => lower([left, right], call),
  }));
}

function operator(name: OperatorName): Signature[] {
  return binarySignatures(
    (operands, call) => onDatetimes(name, operands, call) ?? ON_NUMBERS[name](operands, sessionMode(call), call),
  );
}

/** On two numbers only the operator's own failure gives NULL. On other types, a failing operand does too. */
function tryOperator(name: OperatorName): Signature[] {
  return binarySignatures((operands, call) => {
    if (areNumbers(operands)) return ON_NUMBERS[name](operands, "try", call);
    // The session's mode still decides which types may meet.
    if (!call.ansi) onDatetimes(name, operands, call);
    return tryEval(onDatetimes(name, operands, { ...call, ansi: true }) ?? ON_NUMBERS[name](operands, "ansi", call));
  });
}

function signChange(change: "negative" | "abs"): Signature["lower"] {
  return ([value], call) => intervalUnary(change, value, call) ?? changeSign(change, value, call);
}

const SIGNED = oneOf(NUMERIC, INTERVAL);

export const operatorFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "+",
    doc: "Adds numbers or intervals, or moves a date or time forward.",
    examples: [["1.25 + 2", "3.25"]],
    signatures: operator("+"),
    label: infix("+"),
  }),
  defineFunction({
    name: "-",
    doc: "Subtracts numbers or intervals, moves a date or time back, or gives the interval between two of them.",
    examples: [["5 - 7", "-2"]],
    signatures: operator("-"),
    label: infix("-"),
  }),
  defineFunction({
    name: "*",
    doc: "Multiplies two numbers, or an interval by a number.",
    examples: [["1.5 * 1.5", "2.25"]],
    signatures: operator("*"),
    label: infix("*"),
  }),
  defineFunction({
    name: "/",
    doc: "Divides a number or an interval by a number. Integers are divided as DOUBLE.",
    examples: [
      ["7 / 2", "3.5"],
      ["1.0 / 3", "0.333333"],
    ],
    signatures: operator("/"),
    label: infix("/"),
  }),
  defineFunction({
    name: "div",
    doc: "Divides integers, decimals or intervals and drops the fraction, giving a BIGINT.",
    examples: [["-7 div 2", "-3"]],
    signatures: operator("div"),
    label: infix("div"),
  }),
  defineFunction({
    name: "%",
    aliases: ["mod"],
    doc: "The remainder of a division, with the sign of the dividend.",
    examples: [["-7 % 3", "-1"]],
    signatures: operator("%"),
    label: (args, calledAs) => (calledAs === "%" ? infix("%")(args) : `mod(${args.join(", ")})`),
  }),
  defineFunction({
    name: "pmod",
    doc: "The remainder of a division, which is never negative if the divisor is positive.",
    examples: [["pmod(-7, 3)", "2"]],
    signatures: operator("pmod"),
  }),
  defineFunction({
    name: "try_add",
    doc: "Like `+`, but gives NULL on overflow.",
    examples: [["try_add(2147483647, 1)", null]],
    folds: "late",
    signatures: tryOperator("+"),
  }),
  defineFunction({
    name: "try_subtract",
    doc: "Like `-`, but gives NULL on overflow.",
    examples: [["try_subtract(-2147483648, 1)", null]],
    folds: "late",
    signatures: tryOperator("-"),
  }),
  defineFunction({
    name: "try_multiply",
    doc: "Like `*`, but gives NULL on overflow.",
    examples: [["try_multiply(65536, 65536)", null]],
    folds: "late",
    signatures: tryOperator("*"),
  }),
  defineFunction({
    name: "try_divide",
    doc: "Like `/`, but gives NULL on overflow or if the divisor is zero.",
    examples: [["try_divide(1, 0)", null]],
    folds: "late",
    signatures: tryOperator("/"),
  }),
  defineFunction({
    name: "try_mod",
    doc: "Like `%`, but gives NULL if the divisor is zero.",
    examples: [["try_mod(1, 0)", null]],
    folds: "late",
    signatures: tryOperator("%"),
  }),
  defineFunction({
    name: "negative",
    doc: "A number or an interval with the opposite sign; also written `-x`.",
    examples: [["negative(1.5)", "-1.5"]],
    signatures: [{ args: [SIGNED], lower: signChange("negative") }],
    label: ([value], calledAs) => (calledAs === "negative" ? `negative(${value})` : `(- ${value})`),
  }),
  defineFunction({
    name: "positive",
    doc: "A number or an interval as it is; also written `+x`.",
    examples: [["positive(-2)", "-2"]],
    signatures: [{ args: [SIGNED], lower: ([value]) => value }],
    label: ([value]) => `(+ ${value})`,
  }),
  defineFunction({
    name: "abs",
    doc: "The magnitude of a number or an interval.",
    examples: [["abs(-1.5)", "1.5"]],
    signatures: [{ args: [oneOf(NUMERIC, ANY_DAY_TIME, ANY_YEAR_MONTH)], lower: signChange("abs") }],
  }),
];
