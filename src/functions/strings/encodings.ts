import { fail, quote } from "../../errors.js";
import {
  base32ToBinary,
  base64ToBinary,
  binaryToBase32,
  binaryToBase64,
  raiseMalformedBinary,
  strictBase64ToBinary,
} from "../../runtime/text/base-encodings.js";
import { decodeText, encodeText } from "../../runtime/text/charsets.js";
import { isValidUtf8, makeValidUtf8, raiseInvalidUtf8, validUtf8OrNull } from "../../runtime/text/validity.js";
import { asNullable, coalesce, invoke, literal, stringLiteral, tryEval } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { BINARY, BOOLEAN, type DataType, STRING } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import {
  type CallContext,
  constantArgument,
  defineFunction,
  type FunctionRecord,
  nullOrError,
  reportedNullable,
  type Signature,
  signature,
  sizeLimit,
  TOTAL,
} from "../define.js";

function growing(args: readonly DataType[], returns: DataType, helper: Helper): Signature {
  return { args, lower: (values, call) => invoke(helper, [...values, sizeLimit(call)], returns) };
}

/** Oracle's DECODE: a CASE in which NULL equals NULL. */
function choose([value, ...rest]: readonly Expression[], call: CallContext): Expression {
  const args = rest.map((arg, i) => (i % 2 === 0 && i + 1 < rest.length ? call.apply("<=>", value, arg) : arg));
  return call.apply("when", ...args, ...(rest.length % 2 === 0 ? [literal(null, STRING)] : []));
}

function binaryFormat(format: Expression | undefined, call: CallContext): string | null {
  const value = format === undefined ? "hex" : constantArgument(format, "format", call);
  return typeof value === "string" ? value.toLowerCase() : null;
}

/** NULL where the text is malformed, and undefined for an unknown format. */
function readBinary(text: Expression, format: string, call: CallContext): Expression | undefined {
  if (format === "hex") return call.apply("unhex", text);
  if (format === "base64") return invoke(strictBase64ToBinary, [text], BINARY, { returnsNull: true });
  return format === "utf-8" || format === "utf8" ? call.apply("encode", text, stringLiteral("utf-8")) : undefined;
}

function toBinary([text, formatArg]: readonly Expression[], call: CallContext): Expression {
  const format = binaryFormat(formatArg, call);
  if (format === null) return literal(null, BINARY);
  const bytes =
    readBinary(text, format, call) ??
    fail("DATATYPE_MISMATCH.INVALID_ARG_VALUE", `to_binary reads hex, base64 or utf-8, not ${quote(format)}.`);
  const checked = coalesce([bytes, invoke(raiseMalformedBinary, [text, stringLiteral(format)], BINARY)]);
  return format === "base64" ? checked : asNullable(checked);
}

function tryToBinary([text, formatArg]: readonly Expression[], call: CallContext): Expression {
  const format = binaryFormat(formatArg, call);
  return tryEval((format === null ? undefined : readBinary(text, format, call)) ?? literal(null, BINARY));
}

export const encodingFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "base64",
    doc: "A binary value in Base64, in lines of 76 characters.",
    examples: [["base64('gnista')", "Z25pc3Rh"]],
    signatures: [growing([BINARY], STRING, binaryToBase64)],
  }),
  defineFunction({
    name: "unbase64",
    doc: "The bytes that Base64 text stands for. Characters outside the alphabet are skipped.",
    examples: [["CAST(unbase64('Z25pc3Rh') AS STRING)", "gnista"]],
    signatures: [signature([STRING], BINARY, base64ToBinary, nullOrError(raiseMalformedBinary))],
  }),
  defineFunction({
    name: "to_base32",
    doc: "A binary value in Base32.",
    examples: [["to_base32('a')", "ME======"]],
    signatures: [growing([BINARY], STRING, binaryToBase32)],
  }),
  defineFunction({
    name: "from_base32",
    doc: "The bytes that Base32 text stands for. Characters outside the alphabet are skipped.",
    examples: [["CAST(from_base32('ME======') AS STRING)", "a"]],
    signatures: [signature([STRING], BINARY, base32ToBinary)],
  }),
  defineFunction({
    name: "encode",
    doc: "A string's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.",
    examples: [["hex(encode('é', 'UTF-16LE'))", "E900"]],
    folds: "late",
    signatures: [reportedNullable(growing([STRING, STRING], BINARY, encodeText))],
  }),
  defineFunction({
    name: "decode",
    doc: "With two arguments, reads bytes in a character set that `encode` knows. With more, compares the first to each search value and gives the result after it, or a last default.",
    examples: [
      ["decode(X'E9', 'ISO-8859-1')", "é"],
      ["decode(2, 1, 'one', 2, 'two', 'many')", "two"],
    ],
    folds: "late",
    signatures: [
      reportedNullable(signature([BINARY, STRING], STRING, decodeText)),
      { args: [ANY, ANY, ANY], rest: ANY, conditional: true, lower: choose },
    ],
  }),
  defineFunction({
    name: "to_binary",
    doc: "The bytes that a string stands for in a format: `hex` (the default), `base64` or `utf-8`.",
    examples: [["CAST(to_binary('6869') AS STRING)", "hi"]],
    folds: "late",
    signatures: [{ args: [STRING], optional: [[STRING]], lower: toBinary }],
  }),
  defineFunction({
    name: "try_to_binary",
    doc: "`to_binary`, but NULL for a malformed string or an unknown format.",
    examples: [["try_to_binary('a!', 'base64')", null]],
    folds: "late",
    signatures: [{ args: [STRING], optional: [[STRING]], lower: tryToBinary }],
  }),
  defineFunction({
    name: "is_valid_utf8",
    doc: "Whether a string's bytes are valid UTF-8.",
    examples: [["is_valid_utf8(X'61FF')", "false"]],
    folds: "late",
    signatures: [reportedNullable(signature([STRING], BOOLEAN, isValidUtf8, TOTAL))],
  }),
  defineFunction({
    name: "make_valid_utf8",
    doc: "A string with U+FFFD in place of each sequence that is not valid UTF-8.",
    examples: [["make_valid_utf8(X'61FF')", "a\ufffd"]],
    folds: "late",
    signatures: [reportedNullable(signature([STRING], STRING, makeValidUtf8, TOTAL))],
  }),
  defineFunction({
    name: "validate_utf8",
    doc: "The string itself. It fails if the bytes are not valid UTF-8.",
    examples: [["validate_utf8(X'61')", "a"]],
    folds: "late",
    signatures: [reportedNullable(signature([STRING], STRING, validUtf8OrNull, nullOrError(raiseInvalidUtf8)))],
  }),
  defineFunction({
    name: "try_validate_utf8",
    doc: "The string itself, or NULL if its bytes are not valid UTF-8.",
    examples: [["try_validate_utf8(X'61FF')", null]],
    folds: "late",
    signatures: [signature([STRING], STRING, validUtf8OrNull, { returnsNull: true, total: true })],
  }),
];
