import { fail, quote } from "../../errors.js";
import { reverseBinary } from "../../runtime/text/binary.js";
import { reverseString, stringLength } from "../../runtime/text/characters.js";
import { capitalizeWords, lowerCase, maskCharacters, upperCase } from "../../runtime/text/letter-case.js";
import { compileTranslation, replaceString, translateString } from "../../runtime/text/search.js";
import { asNullable, invoke, literal, prepared, stringLiteral } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BINARY, STRING, VOID } from "../../types/data-type.js";
import { ANY_ARRAY } from "../../types/families.js";
import { reverseArray } from "../collections/concat.js";
import {
  type CallContext,
  constantArgument,
  defineFunction,
  type FunctionRecord,
  signature,
  sizeLimit,
  TOTAL,
} from "../define.js";

const MASK_NAMES = ["upperChar", "lowerChar", "digitChar", "otherChar"];

function mask([text, ...args]: readonly Expression[], call: CallContext): Expression {
  const masks = args.map((arg, i) => {
    const value = constantArgument(arg, MASK_NAMES[i], call);
    if (value === null) return stringLiteral("");
    if (stringLength(String(value)) === 1) return stringLiteral(String(value));
    const reason = `The ${MASK_NAMES[i]} of mask must be one character or NULL, but is ${quote(String(value))}.`;
    return fail("DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE", reason);
  });
  return asNullable(invoke(maskCharacters, [text, ...masks], STRING, TOTAL));
}

export const transformFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "upper",
    aliases: ["ucase"],
    doc: "A string in upper case, by Unicode's rules for no particular language.",
    examples: [["upper('straße')", "STRASSE"]],
    signatures: [signature([STRING], STRING, upperCase, TOTAL)],
  }),
  defineFunction({
    name: "lower",
    aliases: ["lcase"],
    doc: "A string in lower case, by Unicode's rules for no particular language.",
    examples: [["lower('ÅSA')", "åsa"]],
    signatures: [signature([STRING], STRING, lowerCase, TOTAL)],
  }),
  defineFunction({
    name: "initcap",
    doc: "A string with each word's first letter in title case and the rest in lower case. Only spaces separate words.",
    examples: [["initcap('ANNE-MARIE de vries')", "Anne-marie De Vries"]],
    signatures: [signature([STRING], STRING, capitalizeWords, TOTAL)],
  }),
  defineFunction({
    name: "reverse",
    doc: "The characters of a string, the bytes of a binary value or the elements of an array, in reverse order.",
    examples: [["reverse('a😀b')", "b😀a"]],
    signatures: [
      signature([STRING], STRING, reverseString, TOTAL),
      signature([BINARY], BINARY, reverseBinary, TOTAL),
      { args: [ANY_ARRAY], lower: ([array]) => reverseArray(array) },
    ],
  }),
  defineFunction({
    name: "replace",
    doc: "Replaces every occurrence of one string with another, or removes it.",
    examples: [
      ["replace('a-b-c', '-', '+')", "a+b+c"],
      ["replace('a-b-c', '-')", "abc"],
    ],
    signatures: [
      {
        args: [STRING, STRING],
        optional: [[STRING, stringLiteral("")]],
        lower: (args, call) => invoke(replaceString, [...args, sizeLimit(call)], STRING),
      },
    ],
  }),
  defineFunction({
    name: "translate",
    doc: "Replaces each character found in the second string with the one at its position in the third, or removes it if there is none.",
    examples: [["translate('1,234.5', '.,', ',')", "1234,5"]],
    signatures: [
      {
        args: [STRING, STRING, STRING],
        lower: ([text, from, to]) => invoke(translateString, [text, prepared(compileTranslation, from, to)], STRING),
      },
    ],
  }),
  defineFunction({
    name: "mask",
    doc: "Hides upper-case letters, lower-case letters, digits and other characters behind a character for each kind. NULL keeps a kind as it is.",
    examples: [
      ["mask('Ab-12')", "Xx-nn"],
      ["mask('Ab-12', lowerChar => NULL, digitChar => '#')", "Xb-##"],
    ],
    signatures: [
      {
        args: [STRING],
        optional: [
          [STRING, stringLiteral("X")],
          [STRING, stringLiteral("x")],
          [STRING, stringLiteral("n")],
          [STRING, literal(null, VOID)],
        ],
        names: ["str", ...MASK_NAMES],
        exact: true,
        lower: mask,
      },
    ],
  }),
];
