import { fail } from "../errors.js";
import type { FunctionRecord } from "../functions/define.js";
import { nearestNames } from "../suggest.js";
import type { Expression } from "../tree/expression.js";
import { sameName } from "../types/data-type.js";

/** Puts `name => value` arguments in their positions, and defaults in the gaps between them. */
export function arrangeNamed<Argument>(
  record: FunctionRecord,
  given: readonly (readonly [name: string | undefined, argument: Argument])[],
  fromDefault: (value: Expression) => Argument,
): Argument[] {
  const signature = record.signatures.findLast((each) => each.names);
  const names = signature?.names;
  if (!signature || !names) fail("NAMED_PARAMETERS_NOT_SUPPORTED", `${record.name} does not take named arguments.`);
  const positional = given.findIndex(([name]) => name !== undefined);
  const arranged = given.slice(0, positional).map(([, argument]): Argument | undefined => argument);
  for (const [name, argument] of given.slice(positional)) {
    if (name === undefined) fail("UNEXPECTED_POSITIONAL_ARGUMENT", "A positional argument follows a named one.");
    const position = names.findIndex((each) => sameName(each, name));
    if (position < 0) {
      const hint = nearestNames(name, names)[0] ?? names.join(", ");
      fail("UNRECOGNIZED_PARAMETER_NAME", `${record.name} has no parameter named ${name}. Did you mean ${hint}?`);
    }
    if (arranged[position]) {
      const kind = position < positional ? "BOTH_POSITIONAL_AND_NAMED" : "DOUBLE_NAMED_ARGUMENT_REFERENCE";
      fail(`DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.${kind}`, `The parameter ${name} of ${record.name} is given twice.`);
    }
    arranged[position] = argument;
  }
  return Array.from({ length: Math.max(arranged.length, signature.args.length) }, (_, position) => {
    const value = signature.optional?.[position - signature.args.length]?.[1];
    return (
      arranged[position] ??
      (value && fromDefault(value)) ??
      fail("REQUIRED_PARAMETER_NOT_FOUND", `${record.name} needs a value for its parameter ${names[position]}.`)
    );
  });
}
