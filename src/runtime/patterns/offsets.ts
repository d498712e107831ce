/** Offsets from UTC, in seconds, as the letters X, x, Z and O spell them. */
import type { Cursor } from "./cursor.js";

/** What follows the sign, by the count of `X`. Each other style but `O` is one of these, with its own text for zero. */
const DIGITS = [
  /([01]\d|2[0-3])([0-5]\d)?/y,
  /([01]\d|2[0-3])([0-5]\d)/y,
  /([01]\d|2[0-3]):([0-5]\d)/y,
  /([01]\d|2[0-3])([0-5]\d)([0-5]\d)?/y,
  /([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?/y,
];
const NUMERIC_ZEROS = ["+00", "+0000", "+00:00", "+0000", "+00:00"];
const SHORT_GMT_DIGITS = /(\d\d?)(?::(\d\d)(?::(\d\d))?)?/y;
const FULL_GMT_DIGITS = /(\d\d):(\d\d)(?::(\d\d))?/y;

function isAfterGmt(letter: string, count: number): boolean {
  return letter === "O" || (letter === "Z" && count === 4);
}

/** The count of `X` that has the same digits. */
function styleOf(letter: string, count: number): number {
  return letter === "Z" && count < 4 ? 2 : count;
}

function zeroOf(letter: string, count: number): string {
  return letter === "X" || (letter === "Z" && count === 5) ? "Z" : NUMERIC_ZEROS[styleOf(letter, count) - 1];
}

export function formatOffsetField(offset: number, letter: string, count: number): string {
  const size = Math.abs(offset);
  const sign = offset < 0 ? "-" : "+";
  const afterGmt = isAfterGmt(letter, count);
  const style = afterGmt ? 5 : styleOf(letter, count);
  const fields = [Math.floor(size / 3600), Math.floor(size / 60) % 60, style > 3 ? size % 60 : 0];
  if (fields.every((field) => field === 0)) return afterGmt ? "GMT" : zeroOf(letter, count);

  const fewest = count === 1 && letter !== "Z" ? 1 : 2;
  while (fields.length > fewest && fields.at(-1) === 0) fields.pop();
  const digits = fields.map((field) => `${field}`.padStart(2, "0")).join(style === 3 || style === 5 ? ":" : "");
  if (!afterGmt) return sign + digits;
  return `GMT${sign}${count === 1 ? digits.replace(/^0/, "") : digits}`;
}

/** NaN if no such offset comes next. It may be beyond the 18 hours that a zone can have. */
export function readOffsetField(cursor: Cursor, letter: string, count: number): number {
  if (!isAfterGmt(letter, count)) {
    return cursor.take(zeroOf(letter, count))
      ? 0
      : readDigits(cursor, cursor.takeSign(), DIGITS[styleOf(letter, count) - 1]);
  }
  if (!cursor.take("GMT")) return Number.NaN;
  const sign = cursor.takeSign();
  return sign === 0 ? 0 : readDigits(cursor, sign, count === 1 ? SHORT_GMT_DIGITS : FULL_GMT_DIGITS);
}

function readDigits(cursor: Cursor, sign: number, digits: RegExp): number {
  const match = sign === 0 ? null : cursor.takeMatch(digits);
  if (!match) return Number.NaN;
  const [, hours, minutes = 0, seconds = 0] = match;
  return (sign * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))) | 0;
}
