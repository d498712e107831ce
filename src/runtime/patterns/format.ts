/** Writes dates and times by a pattern. */
import { fail, quote } from "../../errors.js";
import { dayOf, dayOfYear, monthOf, quarterOf, weekday, yearOf } from "../datetime/calendar.js";
import { dateOfLocal, epochSecond, microOfSecond, secondOfDay } from "../datetime/micros.js";
import { toLocal, type Zone } from "../datetime/zone.js";
import { fieldWords, JULIAN_EPOCH } from "./names.js";
import { formatOffsetField } from "./offsets.js";
import { CLOCK_LETTERS, type FieldToken, type Pattern, ZONE_LETTERS } from "./pattern.js";
import { formatZoneField } from "./zone-names.js";

/** What a value has to show. A TIME has no date, and only a TIMESTAMP has a zone. */
interface Reading {
  readonly date: number | undefined;
  readonly second: number;
  readonly nano: number;
  readonly zone: Zone | undefined;
  readonly epochSecond: number;
}

/** A wall-clock reading. A zone field is an error unless it is in an optional section. */
export function formatLocal(local: bigint, pattern: Pattern): string {
  return write(readingOf(local, undefined, 0), pattern);
}

export function formatInstant(micros: bigint, pattern: Pattern, zone: Zone): string {
  return write(readingOf(toLocal(micros, zone), zone, epochSecond(micros)), pattern);
}

export function formatTimeOfDay(nanos: bigint, pattern: Pattern): string {
  const count = Number(nanos);
  const second = Math.floor(count / 1e9);
  return write({ date: undefined, second, nano: count % 1e9, zone: undefined, epochSecond: 0 }, pattern);
}

function readingOf(local: bigint, zone: Zone | undefined, epochSecond: number): Reading {
  return { date: dateOfLocal(local), second: secondOfDay(local), nano: microOfSecond(local) * 1000, zone, epochSecond };
}

function write(reading: Reading, pattern: Pattern): string {
  // For each open section, the text before it. A section is left out if the value lacks one of its fields.
  const outer: (string | undefined)[] = [];
  let text: string | undefined = "";
  for (const token of pattern.tokens) {
    let piece: string | undefined;
    if (token.kind === "open") {
      outer.push(text);
      text = "";
      continue;
    }
    if (token.kind === "text") piece = token.text;
    else if (token.kind === "field") piece = fieldText(reading, token, pattern.hasEra);
    else [piece, text] = [text ?? "", outer.pop()];
    text = text === undefined || piece === undefined ? undefined : text + piece;
  }
  return text ?? raiseMissingField(reading, pattern);
}

function fieldText(reading: Reading, { letter, count }: FieldToken, hasEra: boolean): string | undefined {
  const { date, zone } = reading;
  if (ZONE_LETTERS.includes(letter)) {
    if (!zone) return undefined;
    if ("Vvz".includes(letter)) return formatZoneField(zone, reading.epochSecond, letter, count);
    return formatOffsetField(zone.offsetAt(reading.epochSecond), letter, count);
  }
  if (letter === "S") return padded(reading.nano, 9).slice(0, count);
  if (CLOCK_LETTERS.includes(letter)) return spell(clockField(reading.second, letter), letter, count);
  if (date === undefined) return undefined;
  return letter === "y" ? yearText(yearOf(date), count, hasEra) : spell(dateField(date, letter), letter, count);
}

/** Fields that have words count from 1. */
function spell(value: number, letter: string, count: number): string {
  return fieldWords(letter, count)?.[value - 1] ?? padded(value, count);
}

function padded(value: number, width: number): string {
  return value < 0 ? `-${padded(-value, width)}` : `${value}`.padStart(width, "0");
}

function yearText(signedYear: number, count: number, hasEra: boolean): string {
  const year = hasEra && signedYear < 1 ? 1 - signedYear : signedYear;
  if (count === 2) return padded(Math.abs(year) % 100, 2);
  return count >= 4 && year >= 10 ** count ? `+${year}` : padded(year, count);
}

function dateField(date: number, letter: string): number {
  switch (letter) {
    case "M":
    case "L":
      return monthOf(date);
    case "d":
      return dayOf(date);
    case "D":
      return dayOfYear(date);
    case "E":
      return weekday(date) + 1;
    case "F":
      return Math.ceil(dayOf(date) / 7);
    case "G":
      return yearOf(date) < 1 ? 1 : 2;
    case "g":
      return date + JULIAN_EPOCH;
    default:
      return quarterOf(date);
  }
}

function clockField(second: number, letter: string): number {
  const hour = Math.floor(second / 3600);
  switch (letter) {
    case "H":
      return hour;
    case "m":
      return Math.floor(second / 60) % 60;
    case "s":
      return second % 60;
    case "k":
      return hour || 24;
    case "K":
      return hour % 12;
    case "h":
      return hour % 12 || 12;
    default:
      return hour < 12 ? 1 : 2;
  }
}

function raiseMissingField({ date }: Reading, { source }: Pattern): never {
  const lack = date === undefined ? "a TIME has no date or zone" : "the value has no zone";
  return fail("INVALID_PARAMETER_VALUE.PATTERN", `The pattern ${quote(source)} asks for too much: ${lack}.`);
}
