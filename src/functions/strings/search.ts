import { containsBinary, endsWithBinary, startsWithBinary } from "../../runtime/text/binary.js";
import {
  containsString,
  endsWithString,
  findInSet,
  locateOccurrence,
  locateString,
  startsWithString,
} from "../../runtime/text/search.js";
import { caseWhen, intLiteral, invoke, isNull, unlessNull } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { BOOLEAN, INT, STRING } from "../../types/data-type.js";
import { defineFunction, type FunctionRecord, reportedNullable, type Signature, signature, TOTAL } from "../define.js";
import { ONLY_BINARY } from "./shared.js";

function predicate(onStrings: (text: string, part: string) => boolean, onBinary: Helper): Signature[] {
  return [
    signature([STRING, STRING], BOOLEAN, onStrings, TOTAL),
    reportedNullable({
      args: [ONLY_BINARY, ONLY_BINARY],
      folds: "late",
      lower: (args) => invoke(onBinary, args, BOOLEAN, TOTAL),
    }),
  ];
}

/** As in Hive, a NULL start gives 0, whatever the strings are. */
function locate([part, text, start]: readonly Expression[]): Expression {
  const found = invoke(locateString, [part, text, start], INT, TOTAL);
  if (!start.nullable) return found;
  return { ...caseWhen([[isNull(start), intLiteral(0)]], found), nullable: part.nullable || text.nullable };
}

export const searchFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "contains",
    doc: "Whether the second string or binary value occurs in the first.",
    examples: [["contains('kernel', 'rn')", "true"]],
    signatures: predicate(containsString, containsBinary),
  }),
  defineFunction({
    name: "startswith",
    doc: "Whether the first string or binary value starts with the second.",
    examples: [["startswith('kernel', 'ker')", "true"]],
    signatures: predicate(startsWithString, startsWithBinary),
  }),
  defineFunction({
    name: "endswith",
    doc: "Whether the first string or binary value ends with the second.",
    examples: [["endswith('kernel', 'ker')", "false"]],
    signatures: predicate(endsWithString, endsWithBinary),
  }),
  defineFunction({
    name: "instr",
    doc: "The position of the second string in the first, counted from 1, or 0. It may be given a start, negative to search backwards, and the occurrence to find.",
    examples: [
      ["instr('banana', 'an')", "2"],
      ["instr('banana', 'a', -1, 2)", "4"],
    ],
    signatures: [
      {
        args: [STRING, STRING],
        lower: ([text, part]) => unlessNull([text], locate([part, text, intLiteral(1)])),
      },
      {
        args: [STRING, STRING, INT],
        optional: [[INT, intLiteral(1)]],
        lower: (args) => invoke(locateOccurrence, args, INT),
      },
    ],
  }),
  defineFunction({
    name: "locate",
    aliases: ["position"],
    doc: "The position of the first string in the second, at or after a start, counted from 1. It is 0 if there is none.",
    examples: [
      ["locate('an', 'banana', 3)", "4"],
      ["position('x' IN 'banana')", "0"],
    ],
    toleratesNull: true,
    signatures: [{ args: [STRING, STRING], optional: [[INT, intLiteral(1)]], lower: locate }],
  }),
  defineFunction({
    name: "find_in_set",
    doc: "The position of a string in a comma-separated list, counted from 1, or 0.",
    examples: [["find_in_set('b', 'ab,b,c')", "2"]],
    signatures: [signature([STRING, STRING], INT, findInSet, TOTAL)],
  }),
];
