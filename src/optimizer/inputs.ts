import { makeTimestampNTZ } from "../runtime/datetime/micros.js";
import type { ColumnRef, Expression } from "../tree/expression.js";
import { type Plan, rowExpressions } from "../tree/plan.js";
import { countUses } from "../tree/traverse.js";
import { type Schema, timeType } from "../types/data-type.js";

/** The columns that a plan reads, and the types that it needs them in. */
export function planInputs(plan: Plan): { inputs: ColumnRef[]; source: Schema } {
  const uses = countUses(rowExpressions(plan));
  const inputs = [...uses.keys()].filter((node) => node.kind === "column");
  const source = [...plan.source];
  // Arrow's nanoseconds would have to be scanned, and maybe copied, to make them a TIME(6).
  for (const input of inputs) {
    const isFineTime = input.type.kind === "time" && input.type.precision >= 6 && input.path.length === 0;
    if (isFineTime && !plan.inlineRows && isReadToTheMicrosecond(input, uses)) {
      source[input.index] = { ...source[input.index], type: timeType(9) };
    }
  }
  return { inputs, source };
}

function isReadToTheMicrosecond(time: Expression, uses: ReadonlyMap<Expression, number>): boolean {
  const readers = [...uses.keys()].filter(
    (node) => node.kind === "invoke" && node.helper === makeTimestampNTZ && node.args[1] === time,
  );
  return readers.length === uses.get(time);
}
