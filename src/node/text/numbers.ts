/** Numbers as people write them. */
import { BIGINT, type DataType, DOUBLE, decimalType, INT, MAX_PRECISION, STRING } from "../../types/data-type.js";

export type DecimalMark = "." | ",";

const PLAIN = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const NON_FINITE = /^(?:nan|[+-]?inf(?:inity)?)$/i;
/** As in (12.50) and 12.50-. Bare digits are left alone, since (1) is likelier a footnote. */
const LEDGER_NEGATIVE = /^(?:\((\d+[.,][\d.,]+)\)|(\d+[.,][\d.,]+)-)$/;
/** Thousands, or lakhs and crores, before each mark. */
const GROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^[+-]?[1-9](?:\d{0,2}([,'’ \u00a0\u2009\u202f])\d{3}(?:\1\d{3})*|\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([.'’ \u00a0\u2009\u202f])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};

/** The number as SQL spells it, or null if the text is none. */
export function plainNumber(written: string, mark: DecimalMark): string | null {
  if (mark === "." && PLAIN.test(written)) return written;
  const text = written.replace(/[−\uff0b-\uff19]/g, asciiTwin).replace(LEDGER_NEGATIVE, "-$1$2");
  const pointed = mark === "." ? text : text.includes(".") ? "" : text.replace(",", ".");
  if (PLAIN.test(pointed)) return pointed;
  if (GROUPED[mark].test(text)) return text.replace(/[^\d+-]/g, (character) => (character === mark ? "." : ""));
  return NON_FINITE.test(text) ? text : null;
}

/** For the typographic minus, and the full-width digits and marks. */
function asciiTwin(character: string): string {
  return character === "−" ? "-" : character.normalize("NFKC");
}

/** A postal code, an account or a phone number, which would lose something as a number. */
export function isCode(number: string): boolean {
  return /^(?:[+-]?0\d|\+\d{7,}$)/.test(number);
}

const MONEY_SCALE = 2;
const NARROW_PRECISION = 18;

/** The type that keeps the digits of these plain numbers. `isAll` says that there are no others. */
export function numberType(numbers: readonly string[], isAll: boolean): DataType {
  let whole = 0;
  let scale = 0;
  let leastScale = Number.POSITIVE_INFINITY;
  for (const number of numbers) {
    if (isCode(number)) return STRING;
    if (/[a-z]/i.test(number)) return numbers.some((each) => isCode(each) || isBeyondDouble(each)) ? STRING : DOUBLE;
    const point = number.indexOf(".");
    const fraction = point < 0 ? 0 : number.length - point - 1;
    whole = Math.max(whole, (point < 0 ? number.length : point) - (number[0] < "." ? 1 : 0));
    scale = Math.max(scale, fraction);
    leastScale = Math.min(leastScale, fraction);
  }
  if (scale === 0) return integerType(numbers, whole, isAll);
  const isPadded = scale > 1 && leastScale === scale && numbers.some((number) => number.endsWith("0"));
  const isExact = scale === MONEY_SCALE || isPadded || (whole + scale > 15 && !numbers.every(survivesDouble));
  if (!isExact) return DOUBLE;
  if (whole + scale > MAX_PRECISION) return STRING;
  return decimalType(whole + scale <= NARROW_PRECISION ? NARROW_PRECISION : MAX_PRECISION, scale);
}

function integerType(numbers: readonly string[], digits: number, isAll: boolean): DataType {
  const fits = (bits: number): boolean => numbers.every((n) => BigInt.asIntN(bits, BigInt(n)) === BigInt(n));
  // Where the sample comes near the end of INT, the rest may well pass it.
  if (digits < 9 || (isAll && digits <= 10 && fits(32))) return INT;
  if (digits < 19 || (digits === 19 && fits(64))) return BIGINT;
  return digits <= MAX_PRECISION ? decimalType(MAX_PRECISION, 0) : STRING;
}

/**
 * Whether a double would be another number altogether: an infinity or zero for a hash such as 12e45678, or the
 * neighbour of a long integer. The last digits of a fraction do not count, since programs print doubles with too many.
 */
export function isBeyondDouble(number: string): boolean {
  const size = Math.abs(Number(number));
  if (size === 0) return /^[^e]*[1-9]/i.test(number);
  if (size === Number.POSITIVE_INFINITY) return !NON_FINITE.test(number);
  if (!(size >= 2 ** 53) || /[.e]/i.test(number)) return false;
  const digits = number.replace(/\D/g, "");
  return String(BigInt(size)) !== digits && !spellsDigits(size.toExponential(), digits);
}

function spellsDigits(exponential: string, digits: string): boolean {
  return exponential.replace(/\.|e.*/g, "").padEnd(digits.length, "0") === digits;
}

function survivesDouble(number: string): boolean {
  const digits = number.replace(/\D/g, "").replace(/^0+/, "");
  if (digits.length <= 15) return true;
  if (digits.length > 17) return false;
  const size = Math.abs(Number(number));
  return [size.toExponential(), size.toExponential(digits.length - 1)].some((text) => spellsDigits(text, digits));
}
