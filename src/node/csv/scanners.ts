/** Reads the usual spelling of a value straight from bytes. NaN leaves any other to the full parser. */
import { epochDay, isValidDate } from "../../runtime/datetime/calendar.js";
import { clockSecond } from "../../runtime/datetime/text.js";
import { COLON, MINUS, ZERO } from "../../runtime/json/lexical.js";

const POINT = 0x2e;
/** Integers of this many digits are exact doubles. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

export const DATE_LENGTH = "yyyy-mm-dd".length;
const CLOCK_LENGTH = "hh:mm:ss".length;

/** The number times 10^`scale`, if that is a small integer; or the number itself, if `scale` is -1. */
export function scanNumber(bytes: Uint8Array, start: number, end: number, mark: number, scale: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (first === end || end - first > EXACT_DIGITS) return Number.NaN;
  if (bytes[first] === ZERO && first + 1 < end && bytes[first + 1] !== mark) return Number.NaN;
  let digits = 0;
  let fraction = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === mark && fraction === 0 && at + 1 < end) fraction = end - at - 1;
    else return Number.NaN;
  }
  if (first > start) digits = -digits;
  if (scale < 0) return digits / POWERS_OF_TEN[fraction];
  if (fraction > scale || scale - fraction > EXACT_DIGITS) return Number.NaN;
  const unscaled = digits * POWERS_OF_TEN[scale - fraction];
  return Math.abs(unscaled) < 1e15 ? unscaled : Number.NaN;
}

/** Negative, even after adding thousands, unless there are two digits at `at`. */
function digitPair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -100_000;
}

/** The epoch day of the `yyyy-mm-dd` at `at`. */
export function scanDate(bytes: Uint8Array, at: number): number {
  if (bytes[at + 4] !== MINUS || bytes[at + 7] !== MINUS) return Number.NaN;
  const year = digitPair(bytes, at) * 100 + digitPair(bytes, at + 2);
  const month = digitPair(bytes, at + 5);
  const day = digitPair(bytes, at + 8);
  return year >= 0 && isValidDate(year, month, day) ? epochDay(year, month, day) : Number.NaN;
}

/** The microsecond of the day of `hh:mm:ss[.ffffff]`. */
export function scanClock(bytes: Uint8Array, start: number, end: number): number {
  const point = start + CLOCK_LENGTH;
  if (end < point || end > point + 7 || bytes[start + 2] !== COLON || bytes[start + 5] !== COLON) return Number.NaN;
  const second = clockSecond(digitPair(bytes, start), digitPair(bytes, start + 3), digitPair(bytes, start + 6));
  if (second < 0) return Number.NaN;
  if (end === point) return second * 1e6;
  if (bytes[point] !== POINT || end === point + 1) return Number.NaN;
  let fraction = 0;
  for (let at = point + 1; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return Number.NaN;
    fraction = fraction * 10 + digit;
  }
  return second * 1e6 + fraction * POWERS_OF_TEN[point + 7 - end];
}
