import { binaryBitLength, binaryLength } from "../../runtime/text/binary.js";
import { firstCodePoint, stringBitLength, stringLength } from "../../runtime/text/characters.js";
import { passesLuhnCheck } from "../../runtime/text/luhn.js";
import {
  boundedLevenshteinDistance,
  jaroWinklerSimilarity,
  levenshteinDistance,
  soundexCode,
} from "../../runtime/text/similarity.js";
import { utf8Length } from "../../runtime/text/utf8.js";
import { BINARY, BOOLEAN, DOUBLE, INT, STRING } from "../../types/data-type.js";
import { defineFunction, type FunctionRecord, reportedNullable, signature, TOTAL } from "../define.js";

export const measureFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "length",
    aliases: ["len", "char_length", "character_length"],
    doc: "The number of characters (code points) in a string, or of bytes in a binary value.",
    examples: [
      ["length('a😀b')", "3"],
      ["length(X'0102')", "2"],
    ],
    signatures: [signature([STRING], INT, stringLength, TOTAL), signature([BINARY], INT, binaryLength, TOTAL)],
  }),
  defineFunction({
    name: "octet_length",
    doc: "The number of bytes in a binary value, or in a string as UTF-8.",
    examples: [["octet_length('né')", "3"]],
    signatures: [signature([STRING], INT, utf8Length, TOTAL), signature([BINARY], INT, binaryLength, TOTAL)],
  }),
  defineFunction({
    name: "bit_length",
    doc: "The number of bits in a binary value, or in a string as UTF-8.",
    examples: [["bit_length('né')", "24"]],
    signatures: [signature([STRING], INT, stringBitLength, TOTAL), signature([BINARY], INT, binaryBitLength, TOTAL)],
  }),
  defineFunction({
    name: "ascii",
    doc: "The code point of a string's first character, or 0 if it is empty.",
    examples: [["ascii('Ab')", "65"]],
    signatures: [signature([STRING], INT, firstCodePoint, TOTAL)],
  }),
  defineFunction({
    name: "levenshtein",
    doc: "How many insertions, deletions and substitutions turn one string into another. With a threshold, -1 if it takes more.",
    examples: [
      ["levenshtein('flaw', 'lawn')", "2"],
      ["levenshtein('flaw', 'lawn', 1)", "-1"],
    ],
    signatures: [
      signature([STRING, STRING], INT, levenshteinDistance),
      signature([STRING, STRING, INT], INT, boundedLevenshteinDistance),
    ],
  }),
  defineFunction({
    name: "jaro_winkler_similarity",
    doc: "How alike two strings are, from 0 to 1. A common prefix counts extra.",
    examples: [["jaro_winkler_similarity('martha', 'marhta')", "0.9611111111111111"]],
    folds: "late",
    signatures: [reportedNullable(signature([STRING, STRING], DOUBLE, jaroWinklerSimilarity))],
  }),
  defineFunction({
    name: "soundex",
    doc: "The Soundex code of a name. A string that does not start with an ASCII letter is returned as it is.",
    examples: [["soundex('Ashcraft')", "A261"]],
    signatures: [{ ...signature([STRING], STRING, soundexCode, TOTAL), exact: true }],
  }),
  defineFunction({
    name: "luhn_check",
    doc: "Whether a string of digits ends with the right Luhn check digit, as card numbers do.",
    examples: [["luhn_check('18')", "true"]],
    folds: "late",
    signatures: [reportedNullable(signature([STRING], BOOLEAN, passesLuhnCheck, TOTAL))],
  }),
];
