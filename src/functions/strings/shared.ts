import type { Expression } from "../../tree/expression.js";
import { BINARY, STRING } from "../../types/data-type.js";
import { family, oneOf } from "../../types/families.js";

/** Any other type that can be cast becomes a STRING. */
export const STRING_OR_BINARY = oneOf(STRING, BINARY);

/** BINARY, with nothing cast to it: for overloads that apply only if the arguments are binary already. */
export const ONLY_BINARY = family("BINARY", ({ kind }) => kind === "binary");

export function isBinary({ type }: Expression): boolean {
  return type.kind === "binary";
}
