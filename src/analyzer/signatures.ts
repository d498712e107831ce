/** Chooses a function's signature, and fits the arguments to it. */
import { fail } from "../errors.js";
import type { CallContext, FunctionRecord, Signature } from "../functions/define.js";
import { nearestNames } from "../suggest.js";
import { literal } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { implicitType } from "../types/coercion.js";
import { type DataType, typeSQL } from "../types/data-type.js";
import { type Accepted, acceptedSQL, accepts, isNested } from "../types/families.js";

export function parameterAt({ args, optional = [], rest }: Signature, position: number): Accepted {
  return args[position] ?? optional[position - args.length]?.[0] ?? rest;
}

function maximumArity({ args, optional = [], rest }: Signature): number {
  return rest ? Number.POSITIVE_INFINITY : args.length + optional.length;
}

/** The signatures that take this many arguments. */
export function signaturesFor(record: FunctionRecord, name: string, count: number): readonly Signature[] {
  const fitting = record.signatures.filter((each) => count >= each.args.length && count <= maximumArity(each));
  if (fitting.length > 0) return fitting;
  const arities = record.signatures.map((each) => {
    const [least, most] = [each.args.length, maximumArity(each)];
    return each.rest ? `at least ${least}` : least === most ? `${least}` : `${least} to ${most}`;
  });
  const expected = [...new Set(arities)].join(" or ");
  const noun = /(^|least )1$/.test(expected) ? "argument" : "arguments";
  return fail("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", `${name} takes ${expected} ${noun}, but was given ${count}.`);
}

function fittedType(signature: Signature, position: number, type: DataType, ansi: boolean): DataType | undefined {
  const accepted = parameterAt(signature, position);
  if (accepts(accepted, type)) return type;
  return signature.exact && type.kind !== "void" ? undefined : implicitType(type, accepted, ansi);
}

export function chooseSignature(
  candidates: readonly Signature[],
  args: readonly Expression[],
  call: CallContext,
): Signature {
  const direct = candidates.find((each) => args.every(({ type }, i) => accepts(parameterAt(each, i), type)));
  if (direct) return direct;
  const misfits = candidates.map((each) => args.findIndex(({ type }, i) => !fittedType(each, i, type, call.ansi)));
  if (misfits.includes(-1)) return candidates[misfits.indexOf(-1)];

  for (const each of candidates) each.checkFirst?.(args, call);
  const position = Math.max(...misfits);
  const closest = candidates.filter((_, i) => misfits[i] === position);
  const expected = [...new Set(closest.map((each) => acceptedSQL(parameterAt(each, position))))].join(" or ");
  return fail(
    "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
    `Argument ${position + 1} of ${call.name} must be ${expected}, but is ${typeSQL(args[position].type)}.`,
  );
}

export function castArguments(signature: Signature, args: readonly Expression[], call: CallContext): Expression[] {
  return args.map((arg, i) => {
    const type = fittedType(signature, i, arg.type, call.ansi) ?? arg.type;
    if (type === arg.type) return arg;
    // Where Spark has no implicit casts it puts a NULL in place of a VOID argument, even of `raise_error`.
    const isReplaced = arg.type.kind === "void" && (signature.exact ? type.kind !== "boolean" : isNested(type));
    return isReplaced ? literal(null, type) : call.cast(arg, type);
  });
}

/** The defaults of the optional parameters that follow the first `count`. */
export function defaultsAfter({ args, optional = [] }: Signature, count: number): Expression[] {
  const defaults: Expression[] = [];
  for (const [, value] of optional.slice(count - args.length)) {
    if (!value) break;
    defaults.push(value);
  }
  return defaults;
}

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
    const position = names.indexOf(name);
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
