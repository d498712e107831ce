/** Functions that take a collation or a language. */
import { fail, quote, unsupported } from "../../errors.js";
import { splitSentences } from "../../runtime/text/sentences.js";
import { afterAll, asNullable, invoke, stringLiteral } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isFoldable } from "../../tree/facts.js";
import { arrayType, STRING } from "../../types/data-type.js";
import { type CallContext, defineFunction, type FunctionRecord } from "../define.js";

const DEFAULT_COLLATION = "SYSTEM.BUILTIN.UTF8_BINARY";

function checkName([, name]: readonly Expression[]): void {
  if (name.type.kind !== "string") fail("UNEXPECTED_INPUT_TYPE", "The name of a collation must be a STRING.");
  if (!isFoldable(name)) fail("NON_FOLDABLE_ARGUMENT", "The name of a collation must be a constant.");
}

function collate([text, nameArg]: readonly Expression[], call: CallContext): Expression {
  checkName([text, nameArg]);
  const name = call.constant(nameArg);
  if (typeof name !== "string") return fail("UNEXPECTED_INPUT_TYPE", "The name of a collation cannot be NULL.");
  if (["UTF8_BINARY", DEFAULT_COLLATION].includes(name.toUpperCase())) return text;
  return unsupported(`collations other than UTF8_BINARY, such as ${quote(name)}`);
}

/** Java has one set of rules for every language but Thai, for which it has a dictionary. */
function sentences([text, language, country]: readonly Expression[]): Expression {
  if (language.kind === "literal" && String(language.value).toLowerCase() === "th") unsupported("sentences in Thai");
  const split = invoke(splitSentences, [text], arrayType(arrayType(STRING, false), false));
  return asNullable(afterAll([text, language, country], split));
}

export const localeFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "collate",
    doc: "Marks a string with a collation. Only `UTF8_BINARY`, which every string has already, is supported.",
    examples: [["collate('a', 'UTF8_BINARY') = 'A'", "false"]],
    signatures: [{ args: [STRING, STRING], exact: true, checkFirst: checkName, lower: collate }],
  }),
  defineFunction({
    name: "collation",
    doc: "The name of a string's collation.",
    examples: [["collation('a')", DEFAULT_COLLATION]],
    folds: "late",
    signatures: [{ args: [STRING], exact: true, lower: () => stringLiteral(DEFAULT_COLLATION) }],
  }),
  defineFunction({
    name: "sentences",
    doc: "The words of each sentence in a text. A language and a country may follow.",
    examples: [["sentences('It works. Does it?')", "[[It, works], [Does, it]]"]],
    signatures: [
      {
        args: [STRING],
        optional: [
          [STRING, stringLiteral("")],
          [STRING, stringLiteral("")],
        ],
        lower: sentences,
      },
    ],
  }),
];
