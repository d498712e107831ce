import { fail, GnistaError } from "../../errors.js";
import { compileLike, type LikePattern, matchesLike } from "../../runtime/regex/like.js";
import { lowerCase } from "../../runtime/text/letter-case.js";
import { invoke, prepared, stringLiteral } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BOOLEAN, STRING } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, type Signature, TOTAL } from "../define.js";

const DEFAULT_ESCAPE = "\\";

function escapeCharacterOf(arg: Expression | undefined, call: CallContext): string {
  if (arg === undefined) return DEFAULT_ESCAPE;
  const value = arg.kind === "literal" ? arg.value : null;
  if (typeof value === "string" && value.length === 1) return value;
  return fail("INVALID_ESCAPE_CHAR", `The escape of ${call.name} must be a string literal of one character.`);
}

/** A faulty pattern is an error only for a row that reaches it. */
function constantPattern(pattern: Expression, escapeCharacter: string): LikePattern | undefined {
  if (pattern.kind !== "literal" || typeof pattern.value !== "string") return undefined;
  try {
    return compileLike(pattern.value, escapeCharacter);
  } catch (error) {
    if (error instanceof GnistaError) return undefined;
    throw error;
  }
}

/** The plain search that a pattern amounts to, if it is one piece of text with `%` at most at its ends. */
function plainSearch({ segments }: LikePattern): readonly [name: string, part: string] | undefined {
  if (segments.some((runs) => runs.length > 1)) return undefined;
  const parts = segments.map(([run]) => run);
  if (parts.length === 1) return ["=", parts[0]];
  if (parts.length === 2 && parts[1] === "") return ["startswith", parts[0]];
  if (parts.length === 2 && parts[0] === "") return ["endswith", parts[1]];
  return parts.length === 3 && parts[0] === "" && parts[2] === "" ? ["contains", parts[1]] : undefined;
}

function like(text: Expression, pattern: Expression, escapeCharacter: string, call: CallContext): Expression {
  const known = constantPattern(pattern, escapeCharacter);
  const search = known && plainSearch(known);
  if (search) return call.apply(search[0], text, stringLiteral(search[1]));
  const compiled = prepared(compileLike, pattern, stringLiteral(escapeCharacter));
  return invoke(matchesLike, [text, compiled], BOOLEAN, TOTAL);
}

function lowered(text: Expression, call: CallContext): Expression {
  const isKnown = text.kind === "literal" && typeof text.value === "string";
  return isKnown ? stringLiteral(lowerCase(text.value)) : call.apply("lower", text);
}

function likeSignature(normalize: (text: Expression, call: CallContext) => Expression): Signature {
  return {
    args: [STRING, STRING],
    optional: [[ANY]],
    checkFirst: ([, , escapeArg], call) => escapeCharacterOf(escapeArg, call),
    lower: ([text, pattern, escapeArg], call) =>
      like(normalize(text, call), normalize(pattern, call), escapeCharacterOf(escapeArg, call), call),
  };
}

export const likeFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "like",
    doc: "Whether a whole string matches a pattern in which `_` is any character and `%` any run of them. A backslash, or the `ESCAPE` character, makes them literal.",
    examples: [
      ["'kernel' LIKE 'k_r%'", "true"],
      ["'100' LIKE '10#%' ESCAPE '#'", "false"],
    ],
    signatures: [likeSignature((text) => text)],
    label: ([text, pattern, escapeCharacter = DEFAULT_ESCAPE]) =>
      `${text} LIKE ${pattern}${escapeCharacter === DEFAULT_ESCAPE ? "" : ` ESCAPE '${escapeCharacter}'`}`,
  }),
  defineFunction({
    name: "ilike",
    doc: "LIKE, with the string and the pattern in lower case.",
    examples: [["'Kernel' ILIKE 'kER%'", "true"]],
    folds: "late",
    signatures: [likeSignature(lowered)],
    label: ([text, pattern]) => `ilike(${text}, ${pattern})`,
  }),
];
