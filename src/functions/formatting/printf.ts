import { fail } from "../../errors.js";
import { printFormatted } from "../../runtime/number-formats/printf.js";
import { compilePrintfPattern } from "../../runtime/number-formats/printf-pattern.js";
import { data, invoke, prepared, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { STRING } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, sizeLimit } from "../define.js";

function lower([pattern, ...values]: readonly Expression[], call: CallContext): Expression {
  if (pattern.kind === "literal" && String(pattern.value).includes("%0$")) {
    fail("INVALID_PARAMETER_VALUE.ZERO_INDEX", `${call.name} counts its arguments from %1$, so there is no %0$.`);
  }
  const fixed = [prepared(compilePrintfPattern, pattern), data(values.map(({ type }) => type))];
  const args = [...fixed, sizeLimit(call), ...values];
  return unlessNull(
    [pattern],
    invoke(printFormatted, args, STRING, { takesNull: true, returnsNull: pattern.nullable }),
  );
}

export const printfFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "format_string",
    aliases: ["printf"],
    doc: "Fills in a pattern as Java's `String.format` does. As in Spark, `%f` does not take a decimal: cast it to DOUBLE.",
    examples: [
      ["format_string('%s has %,d', 'Ada', 1234567)", "Ada has 1,234,567"],
      ["format_string('%07.2f', 3.14159D)", "0003.14"],
    ],
    signatures: [{ args: [STRING], rest: ANY, lower }],
  }),
];
