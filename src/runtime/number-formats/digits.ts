/** Numbers as strings of decimal digits, which the formats round and lay out. */
import { highWord } from "../numbers/power.js";

/** The magnitude 0.`digits` × 10^`point`. The digits have no zeros at either end, and zero has none at all. */
export interface Digits {
  readonly digits: string;
  readonly point: number;
}

const ZERO: Digits = { digits: "", point: 0 };

/** `digits` has no leading zeros, unless it is zero. */
function trimmed(digits: string, point: number): Digits {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return end === 0 ? ZERO : { digits: digits.slice(0, end), point };
}

export function digitsOfUnscaled(size: bigint, scale: number): Digits {
  const digits = String(size);
  return trimmed(digits, digits.length - scale);
}

/** The shortest digits that identify a finite double, unless a `count` is given. */
export function digitsOfDouble(size: number, count?: number): Digits {
  // Java prints at least two digits, which tells only among the smallest numbers.
  const text = size.toExponential(count === undefined ? (size < 1e-322 ? 1 : undefined) : count - 1);
  const mark = text.indexOf("e");
  return trimmed(text[0] + text.slice(2, mark), Number(text.slice(mark + 1)) + 1);
}

/**
 * The digits that DecimalFormat starts from. For large numbers they are not always the shortest: below 2^63 it rounds
 * off only digits far beneath the double's precision, and above, it refuses digits that are halfway to a neighbour.
 */
export function cautiousDigitsOfDouble(size: number): Digits {
  if (size < 2 ** 53) return digitsOfDouble(size);
  const exact = BigInt(size);
  const twos = (highWord(size) >> 20) - 1023;
  if (twos < 63) {
    const all = digitsOfUnscaled(exact, 0);
    return roundDigits(all, all.point - (String(2 ** Math.max(twos - 54, 0)).length - 1), false);
  }
  const margin = 1n << BigInt(twos - (exact === 1n << BigInt(twos) ? 54 : 53));
  for (let unit = 10n ** BigInt(String(exact).length - 2); ; unit /= 10n) {
    const rest = exact % unit;
    if (rest < margin || unit - rest < margin)
      return digitsOfUnscaled(exact - rest + (rest * 2n > unit ? unit : 0n), 0);
  }
}

/** Whether keeping `count` digits drops exactly half a unit. */
export function isTie({ digits }: Digits, count: number): boolean {
  return digits.length === count + 1 && digits[count] === "5";
}

/** Keeps `count` digits, which may be none or fewer. */
export function roundDigits(number: Digits, count: number, halfEven: boolean): Digits {
  const { digits, point } = number;
  if (count >= digits.length) return number;
  if (count < 0) return ZERO;
  const goesUp = halfEven && isTie(number, count) ? Number(digits[count - 1]) % 2 === 1 : digits[count] >= "5";
  if (!goesUp) return trimmed(digits.slice(0, count), point);
  let last = count - 1;
  while (digits[last] === "9") last--;
  if (last < 0) return { digits: "1", point: point + 1 };
  return { digits: digits.slice(0, last) + (Number(digits[last]) + 1), point };
}

/** Empty for a number below 1. */
export function wholePart({ digits, point }: Digits): string {
  return point > 0 ? digits.slice(0, point).padEnd(point, "0") : "";
}

export function fractionPart({ digits, point }: Digits): string {
  return point >= 0 ? digits.slice(point) : "0".repeat(-point) + digits;
}

export function groupDigits(whole: string, groupSize: number): string {
  if (groupSize === 0) return whole;
  let text = whole.slice(0, whole.length % groupSize || groupSize);
  for (let at = text.length; at < whole.length; at += groupSize) text += `,${whole.slice(at, at + groupSize)}`;
  return text;
}
