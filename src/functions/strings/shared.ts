import { asNullable, literal } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BINARY, DOUBLE, INT, STRING } from "../../types/data-type.js";
import { family, oneOf } from "../../types/families.js";
import type { CallContext, Signature } from "../define.js";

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
