import { fail } from "../../errors.js";
import { caseWhen, coalesce, intLiteral, literal } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { widerTypeWithoutStrings } from "../../types/coercion.js";
import { BOOLEAN, DOUBLE, FLOAT, typeSQL, VOID } from "../../types/data-type.js";
import { ANY, oneOf } from "../../types/families.js";
import { type CallContext, defineFunction, type Example, type FunctionRecord } from "../define.js";
import { isNaNTest, nullTest } from "./null-tests.js";
import { compare, halves, negate, requireOrderable, unified } from "./operands.js";

function lowerCase(args: readonly Expression[], call: CallContext): Expression {
  const conditions = args.filter((_, i) => i % 2 === 0 && i < args.length - 1);
  const wrong = conditions.find(({ type }) => type.kind !== "boolean");
  if (wrong) {
    fail("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", `WHEN takes a BOOLEAN condition, not ${typeSQL(wrong.type)}.`);
  }
  const results = args.filter((_, i) => i % 2 === 1 || i === args.length - 1);
  const values = unified(results, call);
  const branches = conditions.map((condition, i) => [condition, values[i]] as const);
  // A literal TRUE is as good as ELSE, and Spark's nullability says so.
  const last = conditions.findIndex((condition) => condition.kind === "literal" && condition.value === true);
  if (last < 0) return caseWhen(branches, values[conditions.length]);
  return caseWhen(branches.slice(0, Math.max(last, 1)), values[last]);
}

function caseLabel(args: readonly string[]): string {
  const words = args.map((arg, i) => `${i % 2 === 1 ? "THEN" : i === args.length - 1 ? "ELSE" : "WHEN"} ${arg}`);
  return `CASE ${words.join(" ")} END`;
}

function lowerIf([condition, ...results]: readonly Expression[], call: CallContext): Expression {
  const [whenTrue, otherwise] = unified(results, call);
  return caseWhen([[condition, whenTrue]], otherwise);
}

function lowerCoalesce(args: readonly Expression[], call: CallContext): Expression {
  return coalesce(unified(args, call));
}

function lowerNullIf([value, other]: readonly Expression[], call: CallContext): Expression {
  return caseWhen([[call.apply("=", value, other), literal(null, value.type)]], value);
}

function lowerNanvl([value, replacement]: readonly Expression[], call: CallContext): Expression {
  const type = replacement.type.kind === "double" ? DOUBLE : value.type;
  const number = call.cast(value, type);
  return caseWhen([[isNaNTest(number), call.cast(replacement, type)]], number);
}

/** A knockout in pairs, so that a long list does not nest deeply. The earlier of two equal values wins. */
function winner(values: readonly Expression[], losesIf: "<" | ">"): Expression {
  if (values.length === 1) return values[0];
  const [first, second] = halves(values).map((side) => winner(side, losesIf));
  const upset = [compare(losesIf, first, second), second] as const;
  return first.nullable || second.nullable ? coalesce([caseWhen([upset]), first, second]) : caseWhen([upset], first);
}

function extreme(name: string, losesIf: "<" | ">", example: Example): FunctionRecord {
  const lower = (args: readonly Expression[], call: CallContext): Expression => {
    const values = unified(args, call, widerTypeWithoutStrings);
    requireOrderable(values[0].type, call);
    return winner(values, losesIf);
  };
  return defineFunction({
    name,
    doc: `The ${name} of the values that are not NULL.`,
    examples: [example],
    signatures: [{ args: [ANY, ANY], rest: ANY, lower }],
  });
}

export const conditionals: readonly FunctionRecord[] = [
  defineFunction({
    name: "when",
    doc: "`CASE WHEN c THEN a … ELSE b END`: the value of the first branch whose condition is true, or else the ELSE value or NULL.",
    examples: [["CASE WHEN 1 > 2 THEN 'a' WHEN 2 > 1 THEN 'b' END", "b"]],
    conditional: true,
    signatures: [{ args: [ANY, ANY], rest: ANY, lower: lowerCase }],
    label: caseLabel,
  }),
  defineFunction({
    name: "if",
    doc: "The second argument if the condition is true, and the third if it is false or NULL.",
    examples: [["if(NULL, 'a', 'b')", "b"]],
    conditional: true,
    signatures: [{ args: [BOOLEAN, ANY, ANY], exact: true, lower: lowerIf }],
    label: (args) => `(IF(${args.join(", ")}))`,
  }),
  defineFunction({
    name: "coalesce",
    doc: "The first value that is not NULL. Those after it are not computed.",
    examples: [["coalesce(NULL, 2, 3.5)", "2.0"]],
    conditional: true,
    signatures: [{ args: [ANY], rest: ANY, lower: lowerCoalesce }],
  }),
  defineFunction({
    name: "nvl",
    aliases: ["ifnull"],
    doc: "The first value, or the second if the first is NULL.",
    examples: [["nvl(NULL, 'none')", "none"]],
    folds: "late",
    conditional: true,
    signatures: [{ args: [ANY, ANY], lower: lowerCoalesce }],
  }),
  defineFunction({
    name: "nvl2",
    doc: "The second argument if the first is not NULL, and otherwise the third.",
    examples: [["nvl2(0, 'set', 'unset')", "set"]],
    folds: "late",
    conditional: true,
    signatures: [
      {
        args: [ANY, ANY, ANY],
        lower: ([value, ...results], call) => lowerIf([negate(nullTest(value)), ...results], call),
      },
    ],
  }),
  defineFunction({
    name: "nullif",
    doc: "NULL if the two values are equal, and otherwise the first.",
    examples: [["nullif('', '')", null]],
    folds: "late",
    conditional: true,
    ahead: "argument",
    signatures: [{ args: [ANY, ANY], lower: lowerNullIf }],
  }),
  defineFunction({
    name: "nullifzero",
    doc: "NULL if the value is zero, and otherwise the value.",
    examples: [["nullifzero(0.0)", null]],
    folds: "late",
    conditional: true,
    signatures: [{ args: [ANY], lower: ([value], call) => lowerNullIf([value, intLiteral(0)], call) }],
  }),
  defineFunction({
    name: "zeroifnull",
    doc: "Zero if the value is NULL, and otherwise the value.",
    examples: [["zeroifnull(NULL)", "0"]],
    folds: "late",
    conditional: true,
    signatures: [{ args: [ANY], lower: ([value], call) => lowerCoalesce([value, intLiteral(0)], call) }],
  }),
  defineFunction({
    name: "nanvl",
    doc: "The first value, or the second if the first is NaN.",
    examples: [["nanvl(double('NaN'), 0)", "0.0"]],
    conditional: true,
    signatures: [{ args: [oneOf(DOUBLE, FLOAT), oneOf(DOUBLE, FLOAT, VOID)], lower: lowerNanvl }],
  }),
  extreme("greatest", "<", ["greatest(1, NULL, 3, 2)", "3"]),
  extreme("least", ">", ["least('pear', 'apple', NULL)", "apple"]),
];
