/** Casts from STRING to integers and booleans, and the errors of casts from STRING. */
import { fail, quote } from "../../errors.js";
import { type DataType, decimalType, MAX_PRECISION, typeSQL } from "../../types/data-type.js";
import { trimBlanks } from "../text/blanks.js";
import { raiseDecimalTooNarrow, unscaledToLongChecked } from "./convert.js";
import { readDecimalDigits } from "./text.js";

/** The integer that the text spells, exact while it is safe, or NaN. With ANSI off, a fraction is cut off. */
function readInteger(padded: string, allowFraction: boolean): number {
  const text = trimBlanks(padded);
  const sign = text.charCodeAt(0);
  const start = sign === 0x2d || sign === 0x2b ? 1 : 0;
  if (start >= text.length) return NaN;
  let size = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    if (digit < 0 || digit > 9) {
      if (allowFraction && /^\.\d*$/.test(text.slice(i))) break;
      return NaN;
    }
    size = size * 10 + digit;
  }
  return sign === 0x2d ? 0 - size : size;
}

export function stringToInt(text: string, allowFraction: boolean, max: number): number | null {
  const value = readInteger(text, allowFraction);
  return value <= max && value >= -max - 1 ? value | 0 : null;
}

export function stringToLong(text: string, allowFraction: boolean): bigint | null {
  const value = readInteger(text, allowFraction);
  if (Number.isSafeInteger(value)) return BigInt(value);
  return Math.abs(value) < 1e19 ? unscaledToLongChecked(BigInt(trimBlanks(text).split(".")[0])) : null;
}

export function stringToBoolean(text: string): boolean | null {
  switch (trimBlanks(text).toLowerCase()) {
    case "true":
    case "t":
    case "yes":
    case "y":
    case "1":
      return true;
    case "false":
    case "f":
    case "no":
    case "n":
    case "0":
      return false;
    default:
      return null;
  }
}

/** The target type comes last, after whatever else the failed helper took. */
export function raiseMalformedString(text: string, ...rest: unknown[]): never {
  const type = typeSQL(rest[rest.length - 1] as DataType);
  return fail(
    "CAST_INVALID_INPUT",
    `The string ${quote(text)} is not a valid ${type}. Use try_cast to get NULL instead.`,
  );
}

export function raiseStringToDecimal(text: string, precision: number, scale: number): never {
  const number = readDecimalDigits(text);
  if (!number) return raiseMalformedString(text, decimalType(precision, scale));
  if (number.digits.length + number.exponent > MAX_PRECISION) {
    fail("NUMERIC_OUT_OF_SUPPORTED_RANGE", `${quote(text)} has more than the ${MAX_PRECISION} digits of a decimal.`);
  }
  return raiseDecimalTooNarrow(quote(text), precision, scale);
}
