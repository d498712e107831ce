/** Chooses a function's signature, and fits the arguments to it. */
import { fail } from "../errors.js";
import type { CallContext, FunctionRecord, Signature } from "../functions/define.js";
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
    const { exact, computesVoid = exact ? type.kind === "boolean" : !isNested(type) } = signature;
    return arg.type.kind === "void" && !computesVoid ? call.nullFor(i, type) : call.cast(arg, type);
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
