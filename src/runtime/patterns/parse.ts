/** Reads dates and times by a pattern. Fields that are left out are those of 1970-01-01 00:00. */
import { fail, quote } from "../../errors.js";
import { dayOf, dayOfYear, epochDay, isLeapYear, isValidDate, monthOf, yearOf } from "../datetime/calendar.js";
import { checkedMicros, joinLocal, MICROS_PER_SECOND } from "../datetime/micros.js";
import { toInstant, type Zone } from "../datetime/zone.js";
import { JULIAN_EPOCH } from "./names.js";
import type { Pattern } from "./pattern.js";
import { type Fields, scanFields } from "./scan.js";

const LAST_YEAR = 999_999_999;
const LARGEST_OFFSET = 18 * 3600;

/** The wall-clock reading in the text, whatever zone it names. */
export function parseLocal(text: string, pattern: Pattern): bigint | null {
  const fields = scanFields(text, pattern);
  const local = fields && resolveLocal(fields, pattern);
  return local === null ? null : checkedMicros(local);
}

/** `zone` applies unless the text has a zone or, failing that, an offset. */
export function parseInstant(text: string, pattern: Pattern, zone: Zone): bigint | null {
  const fields = scanFields(text, pattern);
  const local = fields && resolveLocal(fields, pattern);
  if (fields === null || local === null) return null;
  if (fields.zone || fields.X === undefined) return toInstant(local, fields.zone ?? zone);
  return Math.abs(fields.X) > LARGEST_OFFSET ? null : checkedMicros(local - BigInt(fields.X) * MICROS_PER_SECOND);
}

export function parseTimeOfDay(text: string, pattern: Pattern): bigint | null {
  const fields = scanFields(text, pattern);
  if (fields === null || (hasWholeDate(fields) && resolveDate(fields, pattern) === null)) return null;
  const second = resolveSecond(fields);
  return second === null ? null : BigInt(second * 1e9 + (fields.S ?? 0));
}

export function raiseUnparsedTimestamp(text: string, pattern: Pattern): never {
  const advice = "Use try_to_timestamp or try_to_date to get NULL instead.";
  return fail("CANNOT_PARSE_TIMESTAMP", `${mismatch(text, pattern)} ${advice}`);
}

export function raiseUnparsedTime(text: string, pattern?: Pattern): never {
  const reason = pattern ? mismatch(text, pattern) : `${quote(text)} is not a time such as '14:30:00.5'.`;
  return fail("CANNOT_PARSE_TIME", `${reason} Use try_to_time to get NULL instead.`);
}

function mismatch(text: string, pattern: Pattern): string {
  const problem = scanFields(text, pattern)
    ? "has a field that is out of range or at odds with another, by"
    : "does not match";
  return `${quote(text)} ${problem} the pattern ${quote(pattern.source)}.`;
}

function resolveLocal(fields: Fields, pattern: Pattern): bigint | null {
  const date = resolveDate(fields, pattern);
  const second = resolveSecond(fields);
  if (date === null || second === null) return null;
  // Java checks the offset here only if it can make an instant of the fields.
  if (Math.abs(fields.X ?? 0) > LARGEST_OFFSET && hasWholeDate(fields) && fields.H !== undefined) return null;
  return joinLocal(date, second, Math.floor((fields.S ?? 0) / 1000));
}

function hasWholeDate({ y, M, d, D, g }: Fields): boolean {
  if (g !== undefined) return true;
  return y !== undefined && (D !== undefined || (M !== undefined && d !== undefined));
}

function resolveDate({ G, y, M, d, D, g }: Fields, { hasEra }: Pattern): number | null {
  if (y !== undefined && !isWithin(y, hasEra ? 1 : -LAST_YEAR, LAST_YEAR)) return null;
  // A year of an era says nothing if the era was optional and is missing.
  const stated = !hasEra || y === undefined ? y : G === undefined ? undefined : G === 1 ? 1 - y : y;
  const year = stated ?? 1970;
  if (g === undefined && D === undefined) {
    return isValidDate(year, M ?? 1, d ?? 1) ? epochDay(year, M ?? 1, d ?? 1) : null;
  }
  if (g === undefined && !isWithin(D, 1, isLeapYear(year) ? 366 : 365)) return null;
  const date = g === undefined ? epochDay(year, 1, 1) + (D ?? 1) - 1 : g - JULIAN_EPOCH;
  // A date beyond 32 bits has no fields to compare, and overflows as a timestamp.
  if ((date | 0) !== date) return Math.abs(date) > LAST_YEAR * 365.2425 ? null : date;
  if (g !== undefined && !agree(G, yearOf(date) < 1 ? 1 : 2)) return null;
  const isConsistent = agree(stated, yearOf(date)) && agree(M, monthOf(date)) && agree(d, dayOf(date));
  return isConsistent && agree(D, dayOfYear(date)) ? date : null;
}

/** The second of the day. */
function resolveSecond(fields: Fields): number | null {
  const hour = resolveHour(fields);
  const { m = 0, s = 0 } = fields;
  return hour !== null && isWithin(m, 0, 59) && isWithin(s, 0, 59) ? hour * 3600 + m * 60 + s : null;
}

function resolveHour({ a, H, k, K, h, m, s, S }: Fields): number | null {
  if (!isWithin(H, 0, 23) || !isWithin(k, 1, 24) || !isWithin(h, 1, 12)) return null;
  const ofDay = k === undefined ? H : k % 24;
  const ofHalf = h === undefined ? K : h % 12;
  if (!agree(H, ofDay) || !agree(K, ofHalf)) return null;
  const noon = a === undefined ? undefined : (a - 1) * 12;
  if (ofDay === undefined) return isWithin(K, 0, 11) ? (ofHalf ?? 0) + (noon ?? 0) : null;
  // Java compares one half of a 12-hour time with the hour only if no field is skipped on the way to the smallest.
  const skipsField = (m === undefined && s !== undefined) || (s === undefined && S !== undefined);
  if (skipsField && (ofHalf === undefined || noon === undefined)) return ofDay;
  return agree(ofHalf, ofDay % 12) && agree(noon, ofDay - (ofDay % 12)) ? ofDay : null;
}

function isWithin(field: number | undefined, least: number, most: number): boolean {
  return field === undefined || (field >= least && field <= most);
}

function agree(field: number | undefined, value: number | undefined): boolean {
  return field === undefined || field === value;
}
