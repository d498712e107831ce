/** The numeric conversions of java.util.Formatter, in lower case and before padding with spaces. */
import { absUnscaled, divideHalfEven } from "../numbers/decimal.js";
import { type Digits, digitsOfDouble, fractionPart, groupDigits, roundDigits, wholePart } from "./digits.js";
import { refuseSpecifier, type Specifier } from "./printf-pattern.js";

/** Puts the sign around a magnitude, and any zeros between `radixMark` and the digits. */
function signed(isNegative: boolean, digits: string, flags: string, width: number, radixMark = ""): string {
  const inParentheses = isNegative && flags.includes("(");
  const sign = isNegative ? "-" : flags.replace(/[^+ ]/g, "");
  const before = (inParentheses ? "(" : sign) + radixMark;
  const after = inParentheses ? ")" : "";
  return before + (digits + after).padStart(flags.includes("0") ? width - before.length : 0, "0");
}

function grouped(whole: string, flags: string): string {
  return groupDigits(whole, flags.includes(",") ? 3 : 0);
}

/** Octal and hexadecimal show the two's complement in `bits` bits. */
export function printInteger(value: bigint | number, bits: number, specifier: Specifier): string {
  const { flags, width, conversion } = specifier;
  if (conversion === "d") {
    if (flags === "") return String(value);
    return signed(value < 0, grouped(String(absUnscaled(BigInt(value))), flags), flags, width);
  }
  if (/[+ (]/.test(flags)) refuseSpecifier(specifier.text, "cannot show a sign");
  const [radix, mark] = conversion === "o" ? [8, "0"] : [16, "0x"];
  const digits = BigInt.asUintN(bits, BigInt(value)).toString(radix);
  return signed(false, digits, flags, width, flags.includes("#") ? mark : "");
}

export function printDouble(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return "NaN";
  const { flags, width, precision, conversion } = specifier;
  const isNegative = value < 0 || Object.is(value, -0);
  const size = Math.abs(value);
  if (size === Number.POSITIVE_INFINITY) return signed(isNegative, "Infinity", flags, 0);
  if (conversion === "a") return signed(isNegative, hexadecimal(size, precision), flags, width, "0x");
  const layOut = conversion === "f" ? fixed : conversion === "e" ? scientific : general;
  return signed(isNegative, layOut(digitsOfDouble(size), precision ?? 6, flags), flags, width);
}

function fixed(exact: Digits, places: number, flags: string): string {
  const number = roundDigits(exact, exact.point + places, false);
  const mark = places > 0 || flags.includes("#") ? "." : "";
  return grouped(wholePart(number) || "0", flags) + mark + fractionPart(number).padEnd(places, "0");
}

function scientific(exact: Digits, places: number, flags: string): string {
  const { digits, point } = roundDigits(exact, places + 1, false);
  const exponent = digits === "" ? 0 : point - 1;
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${fixed({ digits, point: 1 }, places, flags)}e${exponent < 0 ? "-" : "+"}${power}`;
}

function general(exact: Digits, precision: number, flags: string): string {
  const count = Math.max(precision, 1);
  const number = roundDigits(exact, count, false);
  const point = number.digits === "" ? 1 : number.point;
  return point < -3 || point > count ? scientific(number, count - 1, flags) : fixed(number, count - point, flags);
}

export function bitsOfDouble(value: number): bigint {
  return new BigUint64Array(Float64Array.of(value).buffer)[0];
}

const FRACTION_NIBBLES = 13;

function hexadecimal(size: number, precision: number | undefined): string {
  const places = Math.max(precision ?? 0, 1);
  const rounds = precision !== undefined && places < FRACTION_NIBBLES;
  // Java normalizes a subnormal number only when it rounds.
  const shift = rounds && size < 2 ** -1022 ? 54 : 0;
  const unit = rounds ? 1n << BigInt(4 * (FRACTION_NIBBLES - places)) : 1n;
  const bits = divideHalfEven(bitsOfDouble(size * 2 ** shift), unit) * unit;
  const biased = Number(bits >> 52n);
  const fraction = BigInt.asUintN(52, bits).toString(16).padStart(FRACTION_NIBBLES, "0").replace(/0+$/, "");
  const exponent = size === 0 ? 0 : Math.max(biased, 1) - 1023 - shift;
  return `${biased === 0 ? 0 : 1}.${fraction.padEnd(places, "0")}p${exponent}`;
}
