/** Numbers to and from text, as CAST writes and reads them. */

import { trimControls } from "../text/blanks.js";
import { divideHalfUp, powerOfTen } from "./decimal.js";

/** Java's text: the shortest digits that identify the value, with an exponent outside 0.001 to 10^7. */
export function formatDouble(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (size === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (!Number.isFinite(value)) return `${value}`;
  const shortest = value.toExponential();
  // Java always shows two digits, and picks the nearest two: 4.9E-324, not 5.0E-324.
  const text = shortest.includes(".") ? shortest : value.toExponential(1);
  return text.replace(/e\+?/, "E");
}

export function formatFloat(value: number): string {
  return formatDouble(shortestFloat(value));
}

const SMALLEST_NORMAL_FLOAT = 2 ** -126;

/** The double that is spelled with the fewest digits that identify this float: 0.1 for 0.10000000149. */
function shortestFloat(value: number): number {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e7)) return value;
  if (value < 0) return -shortestFloat(-value);
  // Six digits always survive a trip through a normal float, so anything shorter shows up padded with zeros.
  for (let digits = value < SMALLEST_NORMAL_FLOAT ? 2 : 6; ; digits++) {
    const nearest = roundHalfEven(value, digits);
    if (roundToFloat(nearest) === value) return Number(nearest);
    // Floats lie twice as far apart above a power of two as below it.
    if (Number(nearest) < value && Number.isInteger(Math.log2(value))) {
      const above = stepLastDigit(nearest, 1);
      if (roundToFloat(above) === value) return Number(above);
    }
  }
}

function roundHalfEven(value: number, digits: number): string {
  const halfUp = value.toExponential(digits - 1);
  if (halfUp.charCodeAt(digits) % 2 === 0) return halfUp;
  const longer = value.toExponential(digits);
  return longer[digits + 1] === "5" && Number(longer) === value ? stepLastDigit(halfUp, -1) : halfUp;
}

function stepLastDigit(exponential: string, step: number): string {
  const [mantissa, exponent] = exponential.replace(".", "").split("e");
  return `${Number(mantissa) + step}e${Number(exponent) - mantissa.length + 1}`;
}

/** Plain digits, with as many after the point as the scale says. */
export function formatDecimal(unscaled: bigint, scale: number): string {
  if (scale === 0) return `${unscaled}`;
  const digits = `${unscaled < 0n ? -unscaled : unscaled}`.padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Java's BigDecimal text, which CAST gives with ANSI off: it has an exponent below 0.000001. */
export function formatDecimalScientific(unscaled: bigint, scale: number): string {
  if (scale <= 6) return formatDecimal(unscaled, scale);
  const digits = `${unscaled < 0n ? -unscaled : unscaled}`.length;
  const exponent = digits - 1 - scale;
  return exponent >= -6 ? formatDecimal(unscaled, scale) : `${formatDecimal(unscaled, digits - 1)}E${exponent}`;
}

const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const HEX_NUMBER = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i;

export function parseDouble(text: string): number | null {
  return PLAIN_NUMBER.test(text) ? Number(text) : parseUnusual(text, false);
}

/** As `parseDouble`, rounded once, to a FLOAT. */
export function parseSingle(text: string): number | null {
  return PLAIN_NUMBER.test(text) ? roundToFloat(text) : parseUnusual(text, true);
}

/** Padding, Java's suffixes and hexadecimal form, and the names of the values that have no digits. */
function parseUnusual(padded: string, single: boolean): number | null {
  const text = trimControls(padded);
  const digits = text.replace(/[fd]$/i, "");
  if (PLAIN_NUMBER.test(digits)) return single ? roundToFloat(digits) : Number(digits);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  if (/^nan$/i.test(text) || /^[+-]NaN$/.test(text)) return NaN;
  const hex = HEX_NUMBER.exec(text);
  if (!hex) return null;
  const [, sign, whole, fraction = "", exponent] = hex;
  const size = scaleBinary(BigInt(`0x${whole}${fraction}`), Number(exponent) - 4 * fraction.length, single);
  return sign === "-" ? -size : size;
}

/** `mantissa` × 2^`exponent`, rounded half to even. */
function scaleBinary(mantissa: bigint, exponent: number, single: boolean): number {
  const length = mantissa.toString(2).length;
  const lastBit = Math.max(exponent + length - (single ? 24 : 53), single ? -149 : -1074, exponent);
  if (mantissa === 0n || lastBit - exponent > length) return 0;
  if (exponent > 1024) return Infinity;
  const dropped = BigInt(lastBit - exponent);
  const kept = mantissa >> dropped;
  const excess = 2n * (mantissa - (kept << dropped)) - (1n << dropped);
  const roundsUp = excess > 0n || (excess === 0n && kept % 2n === 1n);
  const value = Number(roundsUp ? kept + 1n : kept) * 2 ** lastBit;
  return single ? Math.fround(value) : value;
}

/** The float nearest to a plain number. Going through a double errs only if that lands midway between two floats. */
export function roundToFloat(plain: string | bigint): number {
  const double = Number(plain);
  const float = Math.fround(double);
  if (float === double) return float;
  const bounded = Number.isFinite(float) ? float : Math.sign(float) * 2 ** 128;
  const other = 2 * double - bounded;
  if (Math.fround(other) !== other || Math.abs(double) >= 2 ** 128) return float;
  const { digits, exponent } = splitNumber(`${plain}`);
  const written = (BigInt(digits) << 150n) * 10n ** BigInt(Math.max(exponent, 0));
  const midway = BigInt(Math.abs(double) * 2 ** 150) * 10n ** BigInt(Math.max(-exponent, 0));
  if (written === midway) return float;
  return written > midway === Math.abs(other) > Math.abs(bounded) ? other : float;
}

/** A number whose size is `digits` × 10^`exponent`. The digits have no leading zeros. */
export interface DecimalDigits {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

function splitNumber(text: string): DecimalDigits {
  const mark = Math.max(text.indexOf("e"), text.indexOf("E"));
  const end = mark < 0 ? text.length : mark;
  const point = text.indexOf(".");
  const digits = point < 0 ? text.slice(0, end) : text.slice(0, point) + text.slice(point + 1, end);
  let start = 0;
  while (start < digits.length - 1 && digits.charCodeAt(start) <= 0x30) start++;
  const exponent = (mark < 0 ? 0 : Number(text.slice(mark + 1))) - (point < 0 ? 0 : end - point - 1);
  return { negative: text[0] === "-", digits: digits.slice(start), exponent };
}

/** Reads what Java's BigDecimal does, which includes the digits of other scripts. */
export function readDecimalDigits(text: string): DecimalDigits | null {
  let plain = text;
  if (!PLAIN_NUMBER.test(plain)) {
    plain = withAsciiDigits(trimControls(text));
    if (!PLAIN_NUMBER.test(plain)) return null;
  }
  const number = splitNumber(plain);
  return number.exponent > -(2 ** 31) && number.exponent <= 2 ** 31 ? number : null;
}

/** Every script's digits come in a run of ten, from zero. */
function asciiDigit(character: string): string {
  const code = character.charCodeAt(0);
  let run = 0;
  while (/\p{Nd}/u.test(String.fromCharCode(code - run))) run++;
  return run === 0 ? character : `${(run - 1) % 10}`;
}

/** The unscaled value, rounded half up; null if the text is no number or the number does not fit. */
export function parseDecimal(text: string, precision: number, scale: number): bigint | null {
  const number = readDecimalDigits(text);
  if (!number) return null;
  const { negative, digits, exponent } = number;
  if (digits === "0") return 0n;
  const whole = digits.length + exponent;
  if (whole > precision - scale) return null;
  const kept = whole + scale;
  if (kept < 0) return 0n;
  const size =
    kept >= digits.length
      ? BigInt(digits) * powerOfTen(kept - digits.length)
      : divideHalfUp(BigInt(digits.slice(0, kept + 1)), 10n);
  if (size >= powerOfTen(precision)) return null;
  return negative ? -size : size;
}

/** Integers and booleans, whose text is JavaScript's. */
export function formatPrimitive(value: number | bigint | boolean): string {
  return `${value}`;
}

/** Java reads the digits of any script. */
export function withAsciiDigits(text: string): string {
  return text.replace(/[\u0660-\uff19]/g, asciiDigit);
}
