import { fail, quote } from "../../errors.js";
import { compileDecimalPattern, patternWithPlaces } from "../../runtime/number-formats/decimal-pattern.js";
import {
  formatDecimalByPattern,
  formatDoubleByPattern,
  formatLongByPattern,
} from "../../runtime/number-formats/format-number.js";
import {
  compileNumberMask,
  formatMasked,
  type NumberMask,
  parseMasked,
  raiseMaskMismatch,
} from "../../runtime/number-formats/number-mask.js";
import { asNullable, data, intLiteral, invoke, literal, prepared } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isFoldable } from "../../tree/facts.js";
import {
  BIGINT,
  BINARY,
  DATE,
  decimalType,
  INT,
  MAX_PRECISION,
  OPAQUE,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from "../../types/data-type.js";
import { ANY, ANY_DECIMAL, ANY_TIME, isFloating, NUMERIC, oneOf } from "../../types/families.js";
import {
  type CallContext,
  constantArgument,
  defineFunction,
  type FunctionRecord,
  nullOrError,
  type Signature,
  sizeLimit,
} from "../define.js";
import { decimalTypeOf } from "../math/decimal.js";

function formatNumber([value, format]: readonly Expression[], call: CallContext): Expression {
  const pattern =
    format.type.kind === "string"
      ? prepared(compileDecimalPattern, format)
      : invoke(patternWithPlaces, [format], OPAQUE, { returnsNull: true });
  if (value.type.kind === "decimal") {
    const args = [value, pattern, intLiteral(value.type.scale), sizeLimit(call)];
    return invoke(formatDecimalByPattern, args, STRING);
  }
  return isFloating(value.type)
    ? invoke(formatDoubleByPattern, [value, pattern], STRING)
    : invoke(formatLongByPattern, [call.cast(value, BIGINT), pattern], STRING);
}

function constantMask(format: Expression, call: CallContext): NumberMask | null {
  const text = constantArgument(format, "format", call);
  return typeof text === "string" ? compileNumberMask(text) : null;
}

function toNumber(raises: boolean): Signature {
  return {
    args: [STRING, STRING],
    lower: ([text, format], call) => {
      const mask = constantMask(format, call);
      if (mask === null) return literal(null, decimalType(10, 0));
      const precision = mask.wholeDigits + mask.scale;
      if (precision > MAX_PRECISION) {
        const reason = `The number format ${quote(mask.text)} has ${precision} digits, but a decimal holds ${MAX_PRECISION}.`;
        fail("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", reason);
      }
      const type = decimalType(precision, mask.scale);
      return invoke(parseMasked, [text, data(mask)], type, nullOrError(raiseMaskMismatch, raises));
    },
  };
}

function decimalToChar([value, format]: readonly Expression[], call: CallContext): Expression {
  const mask = constantMask(format, call);
  if (mask === null) return literal(null, STRING);
  return invoke(formatMasked, [value, intLiteral(decimalTypeOf(value).scale), data(mask)], STRING);
}

/** Spark names the column after the function that does the work. */
function delegate(call: CallContext, name: string, ...args: Expression[]): Expression {
  const shown = call.name === "to_varchar" && args[0].type.kind === "binary" ? call.name : name;
  call.relabel((labels) => `${shown}(${labels.slice(0, args.length).join(", ")})`);
  return call.apply(name, ...args);
}

function binaryToChar([value, format]: readonly Expression[], call: CallContext): Expression {
  if (format.type.kind !== "string" || !isFoldable(format)) {
    fail("NON_FOLDABLE_ARGUMENT", `The format of ${call.name} for a binary value must be a constant string.`);
  }
  const text = call.constant(format);
  const name = String(text).toLowerCase();
  if (name === "base64" || name === "hex") return delegate(call, name, value);
  if (name === "utf-8") return delegate(call, "decode", value, format);
  return fail(
    `INVALID_PARAMETER_VALUE.${text === null ? "NULL" : "BINARY_FORMAT"}`,
    `The format of a binary value must be 'base64', 'hex' or 'utf-8', not ${text === null ? "NULL" : quote(String(text))}.`,
  );
}

const DATETIME = oneOf(DATE, TIMESTAMP, TIMESTAMP_NTZ, ANY_TIME);

export const numberFormatFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "format_number",
    doc: "A number with thousands separators and so many decimal places, or by a pattern of Java's DecimalFormat. Ties go to the even digit.",
    examples: [
      ["format_number(1234567.891, 2)", "1,234,567.89"],
      ["format_number(0.256, '#.0%')", "25.6%"],
    ],
    signatures: [
      { args: [NUMERIC, oneOf(INT, STRING)], exact: true, lower: (args, call) => asNullable(formatNumber(args, call)) },
    ],
  }),
  defineFunction({
    name: "to_number",
    doc: "Reads a decimal by a constant format: `0` or `9` for a digit, `,` or `G`, `.` or `D`, `$`, and `S`, `MI` or `PR` for the sign.",
    examples: [["to_number('-$1,234.5', 'S$9,999.99')", "-1234.50"]],
    signatures: [toNumber(true)],
  }),
  defineFunction({
    name: "try_to_number",
    doc: "Like `to_number`, but gives NULL if the text does not match the format.",
    examples: [["try_to_number('1234', '999')", null]],
    signatures: [toNumber(false)],
  }),
  defineFunction({
    name: "to_char",
    aliases: ["to_varchar"],
    doc: "Formats a number by a format of `to_number`, a date or time as `date_format` does, or bytes as `'base64'`, `'hex'` or `'utf-8'`.",
    examples: [
      ["to_char(-1234.5, '9,999.99MI')", "1,234.50-"],
      ["to_char(X'6F6B', 'hex')", "6F6B"],
    ],
    signatures: [
      { args: [ANY_DECIMAL, STRING], lower: decimalToChar },
      { args: [DATETIME, ANY], exact: true, lower: (args, call) => delegate(call, "date_format", ...args) },
      { args: [BINARY, ANY], exact: true, lower: binaryToChar },
    ],
    label: (args) => `to_char(${args.join(", ")})`,
  }),
];
