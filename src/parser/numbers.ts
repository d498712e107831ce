/** The type and value of a numeric literal. */
import { fail, quote, type Span } from "../errors.js";
import { roundToFloat } from "../runtime/numbers/text.js";
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  TINYINT,
  typeSQL,
} from "../types/data-type.js";
import type { LiteralSyntax } from "./ast.js";
import { literal } from "./nodes.js";

const LARGEST_FLOAT = 3.4028234663852886e38;

/** `text` is a number token, perhaps after a minus sign. */
export function numberLiteral(text: string, span: Span): LiteralSyntax {
  const suffix = /(?:BD|[YSLFD])?$/.exec(text.slice(-2).toUpperCase())?.[0] ?? "";
  const digits = text.slice(0, text.length - suffix.length).toLowerCase();
  switch (suffix) {
    case "Y":
      return integerLiteral(digits, TINYINT, 8, span) ?? outOfRange(text, TINYINT, span);
    case "S":
      return integerLiteral(digits, SMALLINT, 16, span) ?? outOfRange(text, SMALLINT, span);
    case "L":
      return integerLiteral(digits, BIGINT, 64, span) ?? outOfRange(text, BIGINT, span);
    case "F":
      return floatingLiteral(digits, FLOAT, span);
    case "D":
      return floatingLiteral(digits, DOUBLE, span);
    case "BD":
      return decimalLiteral(digits, span);
  }
  if (digits.includes("e")) return floatingLiteral(digits, DOUBLE, span);
  if (digits.includes(".")) return decimalLiteral(digits, span);
  return (
    integerLiteral(digits, INT, 32, span) ?? integerLiteral(digits, BIGINT, 64, span) ?? decimalLiteral(digits, span)
  );
}

function integerLiteral(digits: string, type: DataType, bits: number, span: Span): LiteralSyntax | undefined {
  // Reading a bigint takes more than linear time, so rule out long ones first.
  if (Math.abs(Number(digits)) > 2 ** bits) return undefined;
  const value = BigInt(digits);
  if (BigInt.asIntN(bits, value) !== value) return undefined;
  return literal(type, bits === 64 ? value : Number(value), span);
}

function floatingLiteral(digits: string, type: DataType, span: Span): LiteralSyntax {
  const value = Number(digits);
  if (Math.abs(value) > (type === FLOAT ? LARGEST_FLOAT : Number.MAX_VALUE)) outOfRange(digits, type, span);
  return literal(type, type === FLOAT ? roundToFloat(digits) : value, span);
}

function decimalLiteral(digits: string, span: Span): LiteralSyntax {
  const [mantissa, exponent = "0"] = digits.split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const significant = (whole + fraction).replace(/^-?0*/, "") || "0";
  const writtenScale = fraction.length - Number(exponent);
  const scale = Math.max(writtenScale, 0);
  const zeros = scale - writtenScale;
  const precision = Math.max(significant.length + zeros, scale);
  if (!(precision <= MAX_PRECISION)) {
    const reason = `The number ${quote(digits)} has more than the ${MAX_PRECISION} digits that a DECIMAL holds.`;
    fail("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", reason, span);
  }
  const magnitude = BigInt(significant + "0".repeat(zeros));
  return literal(decimalType(precision, scale), digits.startsWith("-") ? -magnitude : magnitude, span);
}

function outOfRange(text: string, type: DataType, span: Span): never {
  return fail("INVALID_NUMERIC_LITERAL_RANGE", `The number ${quote(text)} does not fit in ${typeSQL(type)}.`, span);
}
