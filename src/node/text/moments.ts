/** Dates and times as people write them. */
import { epochDay, isValidDate } from "../../runtime/datetime/calendar.js";
import { clockSecond } from "../../runtime/datetime/text.js";
import { fieldWords } from "../../runtime/patterns/names.js";
import { DATE, type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ, timeType } from "../../types/data-type.js";

export type DateOrder = "dmy" | "mdy";

/** A date, a time of day, or both. */
export interface Moment {
  readonly date?: number;
  readonly second?: number;
  /** The digits after the second's point. */
  readonly fraction?: string;
  /** Seconds ahead of UTC. */
  readonly offset?: number;
}

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/]|\. ?)(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[ /-]?([a-z]{3,9})\.?,?[ /-]?(\d{4}|\d\d)(?!\d)/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})(?!\d)/i;
const BEFORE_CLOCK = /^(?:T|,?\s+(?:at )?)/;
const CLOCK =
  /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)?(?:\s?([ap])\.?m\.?)?\s?(Z|UTC|GMT|([+-])(\d\d)(?::?([0-5]\d))?)?$/i;
/** As in POSIX, two digits are a year from 1969 to 2068. */
const CENTURY_PIVOT = 69;

export function readMoment(written: string, order: DateOrder): Moment | null {
  const text = written[0] > "9" ? written.replace(WEEKDAY, "") : written;
  const found = findDate(text, order);
  if (!found) {
    const clock = readClock(text);
    return clock?.offset === undefined ? clock : null;
  }
  const [matched, yearText, month, day] = found;
  const given = Number(yearText);
  const year = yearText.length > 2 ? given : given + (given < CENTURY_PIVOT ? 2000 : 1900);
  if (!isValidDate(year, month, day)) return null;
  const date = epochDay(year, month, day);
  if (matched.length === text.length) return { date };
  const rest = text.slice(matched.length);
  const clock = BEFORE_CLOCK.test(rest) ? readClock(rest.replace(BEFORE_CLOCK, "")) : null;
  return clock && { date, second: clock.second, fraction: clock.fraction, offset: clock.offset };
}

/** Whether the text starts with a day and a month in digits, in either order. */
export function dependsOnOrder(text: string): boolean {
  return YEAR_LAST.test(text);
}

function findDate(text: string, order: DateOrder): [matched: string, year: string, month: number, day: number] | null {
  let match = YEAR_FIRST.exec(text);
  if (match) return [match[0], match[1], Number(match[3]), Number(match[4])];
  match = YEAR_LAST.exec(text);
  if (match) {
    const [matched, first, separator, second, year] = match;
    // 1.2.10 is a version, and 20-04-15 a bank's code.
    if (year.length === 2 && separator !== "/" && (separator === "-" || matched.length < 8)) return null;
    const [month, day] = order === "dmy" ? [second, first] : [first, second];
    return [matched, year, Number(month), Number(day)];
  }
  match = DAY_THEN_NAME.exec(text);
  if (match) return [match[0], match[3], monthNamed(match[2]), Number(match[1])];
  match = NAME_THEN_DAY.exec(text);
  return match && [match[0], match[3], monthNamed(match[1]), Number(match[2])];
}

/** From 1, or 0 for no month. */
function monthNamed(word: string): number {
  const start = word.toLowerCase();
  return (fieldWords("M", 4) ?? []).findIndex((name) => name.toLowerCase().startsWith(start)) + 1;
}

function readClock(text: string): Moment | null {
  const match = CLOCK.exec(text);
  if (!match) return null;
  const [, hours, minutes, seconds = 0, fraction = "", half, zone, sign, zoneHours = 0, zoneMinutes = 0] = match;
  let hour = Number(hours);
  if (half ? hour < 1 || hour > 12 : minutes === undefined) return null;
  if (half) hour = (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const second = clockSecond(hour, Number(minutes ?? 0), Number(seconds));
  const distance = Number(zoneHours) * 3600 + Number(zoneMinutes) * 60;
  if (second < 0 || distance > 18 * 3600) return null;
  return { second, fraction, offset: zone === undefined ? undefined : sign === "-" ? -distance : distance };
}

export function momentType(moments: readonly Moment[]): DataType {
  const dated = moments.filter(({ date }) => date !== undefined).length;
  if (dated === 0) return timeType(moments.some(({ fraction = "" }) => fraction.length > 6) ? 9 : 6);
  if (dated < moments.length) return STRING;
  if (moments.some(({ offset }) => offset !== undefined)) return TIMESTAMP;
  return moments.some(({ second }) => second !== undefined) ? TIMESTAMP_NTZ : DATE;
}
