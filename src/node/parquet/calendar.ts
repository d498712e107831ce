/**
 * Spark before 3.0, and later versions in their legacy mode, count days before October 1582 in the Julian calendar.
 * Reading gives each such value the same year, month and day in the Gregorian calendar, as Spark does.
 */

import { epochDay } from "../../runtime/datetime/calendar.js";
import { MICROS_PER_DAY } from "../../runtime/datetime/micros.js";
import { resolveZone, toInstant, type Zone } from "../../runtime/datetime/zone.js";
import { divideFloor } from "../../runtime/numbers/decimal.js";
import type { Column, FixedColumn } from "../../table/column.js";
import type { Storage } from "./storage.js";

export interface LegacyCalendar {
  readonly datetimes: boolean;
  readonly int96: boolean;
  /** The writer's zone. */
  readonly timeZone: string;
}

/** 1582-10-15. */
const FIRST_GREGORIAN_DAY = -141_427;
/** 1900-01-01, before which Java's old calendar ignores a zone's history. */
const FIRST_ZONE_RULES = -2_208_988_800_000_000n;
/** 1 March of the year 0 in the Julian calendar. */
const JULIAN_ORIGIN = -719_470;

export function legacyCalendar(metadata: ReadonlyMap<string, string>, sessionZone: string): LegacyCalendar {
  const [major, minor] = metadata.get("org.apache.spark.version")?.split(".").map(Number) ?? [];
  return {
    datetimes: major < 3 || metadata.has("org.apache.spark.legacyDateTime"),
    int96: major < 3 || (major === 3 && minor === 0) || metadata.has("org.apache.spark.legacyINT96"),
    timeZone: metadata.get("org.apache.spark.timeZone") ?? sessionZone,
  };
}

/** For a column without NULLs. */
export function rebase(column: Column, { type, physical }: Storage, calendar: LegacyCalendar): Column {
  if (!(physical === "INT96" ? calendar.int96 : calendar.datetimes)) return column;
  const fixed = column as FixedColumn;
  if (type.kind === "date") return { ...fixed, values: (fixed.values as Int32Array).map(rebaseDay) };
  if (type.kind !== "timestamp") return column;
  const instants = fixed.values as BigInt64Array;
  if (instants.every((micros) => micros >= FIRST_ZONE_RULES)) return column;
  const zone = resolveZone(calendar.timeZone);
  const offset = standardOffset(zone);
  return {
    ...fixed,
    values: instants.map((micros) => (micros < FIRST_ZONE_RULES ? rebaseLocal(micros + offset, zone) : micros)),
  };
}

function rebaseDay(day: number): number {
  if (day >= FIRST_GREGORIAN_DAY) return day;
  // Years that start in March have their leap day last.
  const year = Math.floor((4 * (day - JULIAN_ORIGIN) + 3) / 1461);
  const dayOfYear = day - JULIAN_ORIGIN - Math.floor((1461 * year) / 4);
  return epochDay(year, 3, 1) + dayOfYear;
}

function rebaseLocal(local: bigint, zone: Zone): bigint {
  const day = Number(divideFloor(local, MICROS_PER_DAY));
  return toInstant(local + BigInt(rebaseDay(day) - day) * MICROS_PER_DAY, zone);
}

/** The old calendar applies the present winter time to all of early history. */
function standardOffset(zone: Zone): bigint {
  const offsets = [1, 7].map((month) => zone.offsetAt(86_400 * epochDay(2020, month, 1)));
  return BigInt(Math.min(...offsets)) * 1_000_000n;
}
