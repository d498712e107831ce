/** Reads the usual spelling of a value straight from bytes. NaN leaves any other to the full parser. */

import { epochDay, isValidDate } from "../../runtime/datetime/calendar.js";
import { clockSecond } from "../../runtime/datetime/text.js";
import { COLON, MINUS, ZERO } from "../../runtime/json/lexical.js";
import type { DataType } from "../../types/data-type.js";
import { LETTER_T, POINT, SPACE } from "../bytes.js";
import type { DecimalMark } from "./numbers.js";

/** Integers of this many digits are exact doubles. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

const DATE_LENGTH = "yyyy-mm-dd".length;
const CLOCK_LENGTH = "hh:mm:ss".length;

export type Scanner = (start: number, end: number) => number;

/** Its results are in the type's own units, and a TIMESTAMP's are on the wall clock. */
export function scannerFor(type: DataType, bytes: Uint8Array, decimal: DecimalMark | undefined): Scanner | undefined {
  const mark = decimal?.charCodeAt(0) ?? -1;
  switch (type.kind) {
    case "int":
      return (start, end) => below(scanNumber(bytes, start, end, -1, 0), 2 ** 31);
    case "bigint":
      return (start, end) => scanNumber(bytes, start, end, -1, 0);
    case "double":
      return (start, end) => scanNumber(bytes, start, end, mark, -1);
    case "decimal": {
      const [bound, scale] = [10 ** type.precision, type.scale];
      return (start, end) => below(scanNumber(bytes, start, end, mark, scale), bound);
    }
    case "date":
      return (start, end) => (end - start === DATE_LENGTH ? scanDate(bytes, start) : Number.NaN);
    case "time":
      return type.precision < 6 ? undefined : (start, end) => scanClock(bytes, start, end) * 1000;
    case "timestamp":
    case "timestamp_ntz":
      return (start, end) => below(scanLocal(bytes, start, end), 2 ** 52);
    default:
      return undefined;
  }
}

function below(value: number, bound: number): number {
  return Math.abs(value) < bound ? value : Number.NaN;
}

function scanLocal(bytes: Uint8Array, start: number, end: number): number {
  const gap = start + DATE_LENGTH;
  if (gap >= end || (bytes[gap] !== SPACE && bytes[gap] !== LETTER_T)) return Number.NaN;
  return scanDate(bytes, start) * 86_400e6 + scanClock(bytes, gap + 1, end);
}

/** The number times 10^`scale`, if that is a small integer; or the number itself, if `scale` is -1. */
function scanNumber(bytes: Uint8Array, start: number, end: number, mark: number, scale: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (first >= end || end - first > EXACT_DIGITS) return Number.NaN;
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
  return below(digits * POWERS_OF_TEN[scale - fraction], 1e15);
}

/** Negative, even after adding thousands, unless there are two digits at `at`. */
function digitPair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -100_000;
}

/** The epoch day of the `yyyy-mm-dd` at `at`. */
function scanDate(bytes: Uint8Array, at: number): number {
  if (bytes[at + 4] !== MINUS || bytes[at + 7] !== MINUS) return Number.NaN;
  const year = digitPair(bytes, at) * 100 + digitPair(bytes, at + 2);
  const month = digitPair(bytes, at + 5);
  const day = digitPair(bytes, at + 8);
  return year >= 0 && isValidDate(year, month, day) ? epochDay(year, month, day) : Number.NaN;
}

/** The microsecond of the day of `hh:mm:ss[.ffffff]`. */
function scanClock(bytes: Uint8Array, start: number, end: number): number {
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
