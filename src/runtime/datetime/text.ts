/** Dates, times and timestamps as CAST writes and reads them. */

import { trimBlanks } from "../text/blanks.js";
import { dayOf, epochDay, isValidDate, monthOf, yearOf } from "./calendar.js";
import { dateOfLocal, fitsMicros, joinLocal, microOfSecond, SECONDS_PER_DAY, secondOfDay } from "./micros.js";
import { dateOfInstant, findZone, toInstantOrNull, toLocal, type Zone } from "./zone.js";

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

function formatYear(year: number): string {
  if (year > 9999) return `+${year}`;
  if (year >= 1000) return `${year}`;
  return (year < 0 ? "-" : "") + String(Math.abs(year)).padStart(4, "0");
}

export function formatDate(date: number): string {
  return `${formatYear(yearOf(date))}-${twoDigits(monthOf(date))}-${twoDigits(dayOf(date))}`;
}

function formatClock(second: number, nano: number): string {
  const clock = `${twoDigits((second / 3600) | 0)}:${twoDigits(((second / 60) | 0) % 60)}:${twoDigits(second % 60)}`;
  if (nano === 0) return clock;
  // The leading 1 keeps the fraction's zeros.
  let fraction = 1e9 + nano;
  while (fraction % 10 === 0) fraction /= 10;
  return `${clock}.${String(fraction).slice(1)}`;
}

export function formatTime(time: bigint): string {
  const nanos = Number(time);
  const second = Math.floor(nanos / 1e9);
  return formatClock(second, nanos - second * 1e9);
}

export function formatTimestampNTZ(local: bigint): string {
  return `${formatDate(dateOfLocal(local))} ${formatClock(secondOfDay(local), microOfSecond(local) * 1000)}`;
}

export function formatTimestamp(micros: bigint, zone: Zone): string {
  return formatTimestampNTZ(toLocal(micros, zone));
}

const DATE_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]|$)|$)|$)/;
const TIMESTAMP_TEXT = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
/** A zone can only follow the seconds. */
const CLOCK_TEXT = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?([^\d.].*)?)?)?$/s;

const HYPHEN = 0x2d;
const COLON = 0x3a;

/** A time of day as written, with the zone that followed it. */
interface Clock {
  readonly second: number;
  readonly nano: number;
  readonly zone: Zone | undefined;
}

const MIDNIGHT: Clock = { second: 0, nano: 0, zone: undefined };

/** Negative, even after adding thousands, unless there are two digits at `at`. */
function digitPair(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 0x30;
  const ones = text.charCodeAt(at + 1) - 0x30;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -100_000;
}

function dateOrNull(year: number, month: number, day: number): number | null {
  return isValidDate(year, month, day) ? epochDay(year, month, day) : null;
}

/** The usual `yyyy-MM-dd` at the start of a text of at least that length. Null leaves the text to the full grammar. */
function readPlainDate(text: string): number | null {
  if (text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return null;
  const year = digitPair(text, 0) * 100 + digitPair(text, 2);
  return year < 0 ? null : dateOrNull(year, digitPair(text, 5), digitPair(text, 8));
}

/** Likewise for a whole text of the form `yyyy-MM-dd HH:mm:ss[.ffffff]`. */
function readPlainLocal(text: string): bigint | null {
  if (text.length < 19 || text.length > 26 || (text[10] !== " " && text[10] !== "T")) return null;
  if (text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return null;
  if (text.length > 19 && text[19] !== ".") return null;
  let micro = 0;
  for (let at = 20; at < 26; at++) {
    const digit = at < text.length ? text.charCodeAt(at) - 0x30 : 0;
    if (digit >>> 0 > 9) return null;
    micro = micro * 10 + digit;
  }
  const date = readPlainDate(text);
  const second = clockSecond(digitPair(text, 11), digitPair(text, 14), digitPair(text, 17));
  return date === null || second < 0 ? null : joinLocal(date, second, micro);
}

/** The second of the day, or -1 if a field is out of range. */
export function clockSecond(hour: number, minute: number, second: number): number {
  return hour >>> 0 < 24 && minute >>> 0 < 60 && second >>> 0 < 60 ? hour * 3600 + minute * 60 + second : -1;
}

function readClock(text: string): Clock | null {
  const match = CLOCK_TEXT.exec(text);
  if (!match) return null;
  const [, hours, minutes = 0, seconds = 0, fraction = "", zoneId] = match;
  const second = clockSecond(Number(hours), Number(minutes), Number(seconds));
  const zone = zoneId === undefined ? undefined : findZone(trimBlanks(zoneId));
  if (second < 0 || zone === null) return null;
  return { second, nano: Number(fraction.slice(0, 9).padEnd(9, "0")), zone };
}

/** A time without a date has a colon, or a `T` as its very first character. */
function readLoneClock(text: string): Clock | null {
  const trimmed = trimBlanks(text);
  if (text[0] === "T") return readClock(trimmed.slice(1));
  return trimmed[1] === ":" || trimmed[2] === ":" ? readClock(trimmed) : null;
}

function localAt(date: number, { second, nano }: Clock): bigint {
  return joinLocal(date, second, (nano / 1000) | 0);
}

function readTimestamp(text: string): { readonly local: bigint; readonly zone: Zone | undefined } | null {
  const match = TIMESTAMP_TEXT.exec(trimBlanks(text));
  if (!match) return null;
  const [, year, month = 1, day = 1, rest] = match;
  const date = dateOrNull(Number(year), Number(month), Number(day));
  const clock = rest === undefined ? MIDNIGHT : readClock(rest);
  return date === null || clock === null ? null : { local: localAt(date, clock), zone: clock.zone };
}

/** Anything may follow a full date after a space or a `T`. */
export function parseDate(text: string): number | null {
  return (text.length === 10 ? readPlainDate(text) : null) ?? readAnyDate(text);
}

function readAnyDate(text: string): number | null {
  const match = DATE_TEXT.exec(trimBlanks(text));
  if (!match) return null;
  const [, year, month = 1, day = 1] = match;
  const date = dateOrNull(Number(year), Number(month), Number(day));
  return date !== null && (date | 0) === date ? date | 0 : null;
}

/** Keeps nine digits of the fraction. With AM or PM, the hour is from 1 to 12. */
export function parseTime(text: string): bigint | null {
  const suffix = /([ap])m *$/i.exec(text);
  const clock = readLoneClock(suffix ? text.slice(0, suffix.index) : text);
  if (clock === null || clock.zone !== undefined) return null;
  let { second } = clock;
  if (suffix) {
    if (second < 3600 || second >= 13 * 3600) return null;
    const halfDay = SECONDS_PER_DAY / 2;
    second = (second % halfDay) + (suffix[1].toLowerCase() === "p" ? halfDay : 0);
  }
  return BigInt(second * 1e9 + clock.nano);
}

/** A zone in the text must be valid, and is then ignored. */
export function parseTimestampNTZ(text: string): bigint | null {
  const plain = readPlainLocal(text);
  if (plain !== null) return plain;
  const parsed = readTimestamp(text);
  return parsed !== null && fitsMicros(parsed.local) ? parsed.local : null;
}

/** `zone` applies unless the text has its own. Text without a date needs the clock: see `parseTimeToday`. */
export function parseTimestamp(text: string, zone: Zone): bigint | null {
  const plain = readPlainLocal(text);
  if (plain !== null) return toInstantOrNull(plain, zone);
  const parsed = readTimestamp(text);
  return parsed && toInstantOrNull(parsed.local, parsed.zone ?? zone);
}

/** A time without a date, which CAST puts on the current date in the text's zone or else in `zone`. */
export function parseTimeToday(text: string, zone: Zone, now: bigint): bigint | null {
  const clock = readLoneClock(text);
  if (clock === null) return null;
  const ownZone = clock.zone ?? zone;
  return toInstantOrNull(localAt(dateOfInstant(now, ownZone), clock), ownZone);
}
