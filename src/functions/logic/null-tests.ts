/** Tests for NULL and NaN, which are never NULL themselves. */
import { fail } from "../../errors.js";
import { isNotANumber } from "../../runtime/compare.js";
import { and, booleanLiteral, coalesce, invoke, isNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BOOLEAN, DOUBLE, FLOAT, typeSQL } from "../../types/data-type.js";
import { ANY, oneOf } from "../../types/families.js";
import { defineFunction, type FunctionRecord, TOTAL } from "../define.js";
import { negate } from "./operands.js";

function lowerTruthValue([value]: readonly Expression[]): Expression {
  const { kind, type } = value;
  if (kind !== "literal" || type.kind === "boolean" || type.kind === "void") return value;
  return fail("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", `IS UNKNOWN takes a BOOLEAN, not ${typeSQL(type)}.`);
}

/** Spark does not compute a value that cannot be NULL just to test it. */
export function nullTest(value: Expression): Expression {
  return value.nullable ? isNull(value) : and([booleanLiteral(false), isNull(value)]);
}

export function isNaNTest(value: Expression): Expression {
  return invoke(isNotANumber, [value], BOOLEAN, TOTAL);
}

export const nullTests: readonly FunctionRecord[] = [
  defineFunction({
    name: "isnull",
    doc: "`x IS NULL`: whether the value is NULL.",
    examples: [["isnull(NULL)", "true"]],
    signatures: [{ args: [ANY], lower: ([value]) => nullTest(value) }],
    label: ([value]) => `(${value} IS NULL)`,
  }),
  defineFunction({
    name: "isnotnull",
    doc: "`x IS NOT NULL`: whether the value is not NULL.",
    examples: [["isnotnull('')", "true"]],
    signatures: [{ args: [ANY], lower: ([value]) => negate(nullTest(value)) }],
    label: ([value]) => `(${value} IS NOT NULL)`,
  }),
  defineFunction({
    name: "truth value",
    syntaxOnly: true,
    doc: "Not a function that can be called. `x IS UNKNOWN` is `x IS NULL`, except that a literal `x` must be a BOOLEAN or NULL.",
    examples: [["(1 = NULL) IS UNKNOWN", "true"]],
    signatures: [{ args: [ANY], lower: lowerTruthValue }],
    label: ([condition]) => condition,
  }),
  defineFunction({
    name: "isnan",
    doc: "Whether the value is NaN. False for NULL.",
    examples: [
      ["isnan(double('NaN'))", "true"],
      ["isnan(NULL)", "false"],
    ],
    signatures: [
      { args: [oneOf(DOUBLE, FLOAT)], lower: ([value]) => coalesce([isNaNTest(value), booleanLiteral(false)]) },
    ],
  }),
];
