import { sliceBinary } from "../../runtime/text/binary.js";
import { lastCharacters, substring, TO_THE_END } from "../../runtime/text/characters.js";
import { splitPart, substringIndex } from "../../runtime/text/search.js";
import {
  trimCharacters,
  trimLeadingCharacters,
  trimLeadingSpaces,
  trimSpaces,
  trimTrailingCharacters,
  trimTrailingSpaces,
} from "../../runtime/text/trim.js";
import { intLiteral, invoke } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { INT, STRING } from "../../types/data-type.js";
import { defineFunction, type FunctionRecord, reportedNullable, signature, TOTAL } from "../define.js";
import { isBinary, STRING_OR_BINARY } from "./shared.js";

function slice(args: readonly Expression[]): Expression {
  return invoke(isBinary(args[0]) ? sliceBinary : substring, args, args[0].type, TOTAL);
}

function right([text, count]: readonly Expression[]): Expression {
  const known = count.kind === "literal" ? Number(count.value) : 0;
  if (known > 0) return slice([text, intLiteral(-known), intLiteral(TO_THE_END)]);
  return invoke(lastCharacters, [text, count], STRING, TOTAL);
}

/** With two arguments, the characters to remove come first, as in `TRIM(BOTH characters FROM text)`. */
function trimming(
  side: string,
  spaces: (text: string) => string,
  characters: (text: string, unwanted: string) => string,
): Pick<FunctionRecord, "signatures" | "label"> {
  return {
    signatures: [
      signature([STRING], STRING, spaces, TOTAL),
      { args: [STRING, STRING], lower: ([unwanted, text]) => invoke(characters, [text, unwanted], STRING, TOTAL) },
    ],
    label: (args, name) => (args.length === 1 ? `${name}(${args[0]})` : `TRIM(${side} ${args[0]} FROM ${args[1]})`),
  };
}

export const sliceFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "substring",
    aliases: ["substr"],
    doc: "The part of a string or binary value from a position, up to a length. Positions count from 1, or from -1 at the end.",
    examples: [
      ["substring('kernel', 2, 3)", "ern"],
      ["substring('kernel', -3)", "nel"],
    ],
    signatures: [{ args: [STRING_OR_BINARY, INT], optional: [[INT, intLiteral(TO_THE_END)]], lower: slice }],
  }),
  defineFunction({
    name: "left",
    doc: "The first characters of a string, or the first bytes of a binary value.",
    examples: [["left('kernel', 4)", "kern"]],
    folds: "late",
    signatures: [{ args: [STRING_OR_BINARY, INT], lower: ([text, count]) => slice([text, intLiteral(1), count]) }],
  }),
  defineFunction({
    name: "right",
    doc: "The last characters of a string.",
    examples: [["right('kernel', 2)", "el"]],
    folds: "late",
    conditional: true,
    signatures: [reportedNullable({ args: [STRING, INT], lower: right })],
  }),
  defineFunction({
    name: "substring_index",
    doc: "What comes before the nth delimiter or, for a negative count, after the nth delimiter from the end.",
    examples: [
      ["substring_index('a/b/c', '/', 2)", "a/b"],
      ["substring_index('a/b/c', '/', -1)", "c"],
    ],
    signatures: [signature([STRING, STRING, INT], STRING, substringIndex, TOTAL)],
  }),
  defineFunction({
    name: "split_part",
    doc: "The nth part of a string that a delimiter divides, or an empty string. Parts count from 1, or from -1 at the end.",
    examples: [["split_part('a/b/c', '/', 2)", "b"]],
    folds: "late",
    signatures: [reportedNullable(signature([STRING, STRING, INT], STRING, splitPart))],
  }),
  defineFunction({
    name: "trim",
    doc: "Removes spaces, or the given characters, from both ends of a string. Tabs and line breaks are not spaces.",
    examples: [
      ["trim('  a b ')", "a b"],
      ["trim(BOTH '-+' FROM '+-a-b-')", "a-b"],
    ],
    ...trimming("BOTH", trimSpaces, trimCharacters),
  }),
  defineFunction({
    name: "ltrim",
    doc: "Removes spaces, or the characters given first, from the start of a string.",
    examples: [["ltrim('0', '00420')", "420"]],
    ...trimming("LEADING", trimLeadingSpaces, trimLeadingCharacters),
  }),
  defineFunction({
    name: "rtrim",
    doc: "Removes spaces, or the characters given first, from the end of a string.",
    examples: [["rtrim('0', '00420')", "0042"]],
    ...trimming("TRAILING", trimTrailingSpaces, trimTrailingCharacters),
  }),
  defineFunction({
    name: "btrim",
    doc: "Removes spaces, or the characters given second, from both ends of a string.",
    examples: [["btrim('00420', '0')", "42"]],
    folds: "late",
    toleratesNull: true,
    signatures: [
      signature([STRING], STRING, trimSpaces, TOTAL),
      signature([STRING, STRING], STRING, trimCharacters, TOTAL),
    ],
  }),
];
