import {
  concatStrings,
  concatWithSeparator,
  joinPresentStrings,
  overlayString,
  padStringEnd,
  padStringStart,
  quoteString,
  raiseNoSuchChoice,
  repeatString,
} from "../../runtime/text/assemble.js";
import { concatBinaries, overlayBinary, padBinaryEnd, padBinaryStart } from "../../runtime/text/binary.js";
import { latin1Character } from "../../runtime/text/characters.js";
import {
  afterAll,
  asNullable,
  caseWhen,
  intLiteral,
  invoke,
  literal,
  stringLiteral,
  unlessNull,
} from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { arrayType, BIGINT, BINARY, INT, STRING } from "../../types/data-type.js";
import { ANY_ARRAY, oneOf } from "../../types/families.js";
import { concatArrays } from "../collections/concat.js";
import {
  type CallContext,
  defineFunction,
  type FunctionRecord,
  reportedNullable,
  type Signature,
  signature,
  sizeLimit,
  TOTAL,
} from "../define.js";
import { raiseNoCommonType } from "../logic/operands.js";
import { isBinary, ONLY_BINARY, STRING_OR_BINARY } from "./shared.js";

function isArray({ type }: Expression): boolean {
  return type.kind === "array";
}

/** Binary values stay binary only if there is no string among them. */
function withOneType(args: readonly Expression[], call: CallContext): readonly Expression[] {
  return args.every(isBinary) ? args : args.map((arg) => call.cast(arg, STRING));
}

function concat(args: readonly Expression[], call: CallContext): Expression {
  if (args.length === 0) return stringLiteral("");
  if (args.every(isArray)) return concatArrays(args, call);
  if (args.some(isArray)) return raiseNoCommonType(args, call);
  if (args.every(isBinary)) return invoke(concatBinaries, [sizeLimit(call), ...args], BINARY);
  return invoke(concatStrings, withOneType(args, call), STRING, TOTAL);
}

function concatSeparated([separator, ...args]: readonly Expression[], call: CallContext): Expression {
  const parts = args.map((arg) =>
    isArray(arg) ? invoke(joinPresentStrings, [arg, separator, sizeLimit(call)], STRING, { returnsNull: true }) : arg,
  );
  const joined = unlessNull(
    [separator],
    invoke(concatWithSeparator, [separator, ...parts], STRING, { takesNull: true }),
  );
  return separator.nullable ? afterAll([separator, ...args], joined) : joined;
}

function elt([index, ...args]: readonly Expression[], call: CallContext): Expression {
  const values = withOneType(args, call);
  const branches = values.map((value, i) => [call.apply("=", index, intLiteral(i + 1)), value] as const);
  const missing = call.ansi ? invoke(raiseNoSuchChoice, [index, intLiteral(values.length)], values[0].type) : undefined;
  return asNullable(caseWhen(branches, missing));
}

function overlay(args: readonly Expression[], call: CallContext): Expression {
  const [text, replacement] = args;
  if (isBinary(text) !== isBinary(replacement)) return raiseNoCommonType([text, replacement], call);
  if (isBinary(text)) return invoke(overlayBinary, [...args, sizeLimit(call)], BINARY);
  return invoke(overlayString, args, STRING);
}

function padding(onStrings: Helper, onBinary: Helper): Signature[] {
  return [
    {
      args: [ONLY_BINARY, INT],
      optional: [[ONLY_BINARY, literal(new Uint8Array(1), BINARY)]],
      folds: "late",
      lower: (args, call) => invoke(onBinary, [...args, sizeLimit(call)], BINARY),
    },
    {
      args: [STRING, INT],
      optional: [[STRING, stringLiteral(" ")]],
      lower: (args, call) => invoke(onStrings, [...args, sizeLimit(call)], STRING),
    },
  ];
}

function repeat(args: readonly Expression[], call: CallContext): Expression {
  return invoke(repeatString, [...args, sizeLimit(call)], STRING);
}

export const assembleFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "concat",
    doc: "Joins strings, binary values or arrays, as `||` does. The result is NULL if any of them is.",
    examples: [
      ["concat('row ', 7)", "row 7"],
      ["'a' || NULL", null],
    ],
    toleratesNull: true,
    signatures: [{ args: [], rest: oneOf(STRING, BINARY, ANY_ARRAY), lower: concat }],
  }),
  defineFunction({
    name: "concat_ws",
    doc: "Joins strings and arrays of strings with the separator given first, and leaves out NULLs.",
    examples: [["concat_ws('-', 'a', NULL, 'b')", "a-b"]],
    signatures: [{ args: [STRING], rest: oneOf(STRING, arrayType(STRING)), lower: concatSeparated }],
  }),
  defineFunction({
    name: "elt",
    doc: "The nth of the strings or binary values that follow. If there is none, it fails in ANSI mode and is otherwise NULL.",
    examples: [["elt(2, 'low', 'high')", "high"]],
    folds: "never",
    signatures: [{ args: [INT, STRING_OR_BINARY], rest: STRING_OR_BINARY, lower: elt }],
  }),
  defineFunction({
    name: "overlay",
    doc: "Puts a replacement at a position in a string or binary value, in place of its own length or the length given.",
    examples: [
      ["overlay('kernel' PLACING 'nn' FROM 3)", "kennel"],
      ["overlay('kernel' PLACING '-' FROM 4 FOR 0)", "ker-nel"],
    ],
    signatures: [
      { args: [STRING_OR_BINARY, STRING_OR_BINARY, INT], optional: [[INT, intLiteral(-1)]], lower: overlay },
    ],
  }),
  defineFunction({
    name: "lpad",
    doc: "Pads a string or binary value at the start to a length, with spaces or zero bytes by default. A longer one is cut.",
    examples: [["lpad('42', 5, '0')", "00042"]],
    signatures: padding(padStringStart, padBinaryStart),
  }),
  defineFunction({
    name: "rpad",
    doc: "Pads a string or binary value at the end to a length, with spaces or zero bytes by default. A longer one is cut.",
    examples: [["rpad('42', 5, '.-')", "42.-."]],
    signatures: padding(padStringEnd, padBinaryEnd),
  }),
  defineFunction({
    name: "repeat",
    doc: "A string repeated a number of times.",
    examples: [["repeat('ab', 3)", "ababab"]],
    signatures: [{ args: [STRING, INT], lower: repeat }],
  }),
  defineFunction({
    name: "space",
    doc: "A string of so many spaces.",
    examples: [["space(2)", "  "]],
    signatures: [{ args: [INT], lower: ([count], call) => repeat([stringLiteral(" "), count], call) }],
  }),
  defineFunction({
    name: "chr",
    aliases: ["char"],
    doc: "The Latin-1 character with a code, taken modulo 256. A negative code gives an empty string.",
    examples: [["chr(65)", "A"]],
    signatures: [signature([BIGINT], STRING, latin1Character, TOTAL)],
  }),
  defineFunction({
    name: "quote",
    doc: "A string in single quotes, with a backslash before each single quote in it.",
    examples: [['quote("it\'s")', "'it\\'s'"]],
    signatures: [reportedNullable(signature([STRING], STRING, quoteString))],
  }),
];
