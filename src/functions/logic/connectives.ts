/** AND, OR and NOT. */
import { fail } from "../../errors.js";
import { and, or } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BOOLEAN, sameType, typeSQL } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { type CallContext, defineFunction, type Example, type FunctionRecord } from "../define.js";
import { halves, negate } from "./operands.js";

/** With ANSI on a string is read as a boolean, but only beside one, in the balanced tree that Spark parses a chain into. */
function asConditions(operands: readonly Expression[], call: CallContext, first = 0): Expression[] {
  const sides = halves(operands);
  const types = sides.map((side) => (side.length > 1 ? BOOLEAN : side[0].type));
  return sides.flatMap((side, i) => {
    const position = first + i * sides[0].length;
    if (side.length > 1) return asConditions(side, call, position);
    const [type, neighbour] = [types[i], types[1 - i]];
    if (type.kind === "void" && neighbour.kind === "void") return call.nullFor(position, BOOLEAN);
    const promoted = call.ansi && type.kind === "string" && neighbour.kind === "boolean";
    if (promoted || type.kind === "boolean" || type.kind === "void") return call.cast(side[0], BOOLEAN);
    return fail(
      `DATATYPE_MISMATCH.${sameType(type, neighbour) ? "BINARY_OP_WRONG_TYPE" : "BINARY_OP_DIFF_TYPES"}`,
      `${call.name.toUpperCase()} takes BOOLEAN operands, not ${typeSQL(type)}.`,
    );
  });
}

function balancedLabel(operands: readonly string[], keyword: string): string {
  if (operands.length === 1) return operands[0];
  const [left, right] = halves(operands).map((side) => balancedLabel(side, keyword));
  return `(${left} ${keyword} ${right})`;
}

function connective(
  name: string,
  combine: (conditions: readonly Expression[]) => Expression,
  doc: string,
  examples: Example[],
): FunctionRecord {
  return defineFunction({
    name,
    doc,
    examples,
    signatures: [
      { args: [BOOLEAN, BOOLEAN], rest: BOOLEAN, exact: true, lower: combine },
      { args: [ANY, ANY], rest: ANY, lower: (operands, call) => combine(asConditions(operands, call)) },
    ],
    label: (operands) => balancedLabel(operands, name.toUpperCase()),
  });
}

export const connectives: readonly FunctionRecord[] = [
  connective(
    "and",
    and,
    "`a AND b`: false if either side is false, and otherwise NULL if either is NULL. A false left side skips the right.",
    [
      ["NULL AND false", "false"],
      ["NULL AND true", null],
    ],
  ),
  connective(
    "or",
    or,
    "`a OR b`: true if either side is true, and otherwise NULL if either is NULL. A true left side skips the right.",
    [
      ["NULL OR true", "true"],
      ["NULL OR false", null],
    ],
  ),
  defineFunction({
    name: "not",
    aliases: ["!"],
    doc: "The opposite of a condition.",
    examples: [["NOT 1 > 2", "true"]],
    signatures: [{ args: [BOOLEAN], lower: ([condition]) => negate(condition) }],
    label: ([condition]) => `(NOT ${condition})`,
  }),
];
