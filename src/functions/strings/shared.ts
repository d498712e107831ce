import { fail } from "../../errors.js";
import { asNullable, literal } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BINARY, DOUBLE, INT, STRING } from "../../types/data-type.js";
import { family, oneOf } from "../../types/families.js";
import type { Value } from "../../types/values.js";
import type { CallContext, Signature } from "../define.js";

export const TOTAL = { total: true } as const;

/** Any other type that can be cast becomes a STRING. */
export const STRING_OR_BINARY = oneOf(STRING, BINARY);

/** BINARY, with nothing cast to it: for overloads that apply only if the arguments are binary already. */
export const ONLY_BINARY = family("BINARY", ({ kind }) => kind === "binary");

export function isBinary({ type }: Expression): boolean {
  return type.kind === "binary";
}

/** Spark calls the result nullable even if no argument is. */
export function reportedNullable(signature: Signature): Signature {
  return { ...signature, lower: (args, call) => asNullable(signature.lower(args, call)) };
}

/** `limits.valueSize`, as an argument for a helper. */
export function sizeLimit({ limits }: CallContext): Expression {
  return literal(limits.valueSize, limits.valueSize === (limits.valueSize | 0) ? INT : DOUBLE);
}

/** The value of an argument that Spark requires to be foldable. */
export function constantArgument(arg: Expression, name: string, call: CallContext): Value {
  if (call.isFoldable(arg)) return call.constant(arg);
  return fail("DATATYPE_MISMATCH.NON_FOLDABLE_INPUT", `The ${name} of ${call.name} must be a constant.`);
}
