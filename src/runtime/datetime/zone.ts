/** Zones by id, and conversions between instants and wall-clock readings. */
import { fail, quote } from "../../errors.js";
import { memoize } from "../cache.js";
import {
  checkedMicros,
  dateOfLocal,
  epochSecond,
  fitsMicros,
  joinLocal,
  MICROS_PER_SECOND,
  widenInt,
} from "./micros.js";
import { parseZoneId } from "./zone-ids.js";
import type { Zone } from "./zone-rules.js";

export { Zone } from "./zone-rules.js";

/** Room for every region, since the zone may be a column. */
const cachedZone = memoize(parseZoneId, 1024);

export function findZone(id: string): Zone | null {
  return cachedZone(id);
}

export function resolveZone(id: string): Zone {
  return cachedZone(id) ?? invalidZone(id);
}

function invalidZone(id: string): never {
  return fail(
    "INVALID_TIMEZONE",
    `${quote(id)} is not a time zone. Give a region such as 'Europe/Paris', in that letter case, ` +
      "or an offset of at most 18 hours such as '+05:30'.",
  );
}

/** The wall clock at an instant. Within 18 hours of the ends of the range, the result may lie beyond 64 bits. */
export function toLocal(micros: bigint, zone: Zone): bigint {
  return micros + widenInt(zone.offsetAt(epochSecond(micros))) * MICROS_PER_SECOND;
}

/** `toLocal` for a result that is kept as a TIMESTAMP_NTZ. */
export function toCheckedLocal(micros: bigint, zone: Zone): bigint {
  return checkedMicros(toLocal(micros, zone));
}

/** The instant of a wall-clock reading. See `Zone.offsetOfLocal` for gaps and overlaps. */
export function toInstant(local: bigint, zone: Zone): bigint {
  return checkedMicros(uncheckedInstant(local, zone));
}

/** `toInstant`, or null where that overflows. */
export function toInstantOrNull(local: bigint, zone: Zone): bigint | null {
  const instant = uncheckedInstant(local, zone);
  return fitsMicros(instant) ? instant : null;
}

function uncheckedInstant(local: bigint, zone: Zone): bigint {
  // Far beyond 64 bits the offset is arbitrary, and the result is out of range with any.
  return local - widenInt(zone.offsetOfLocal(epochSecond(local))) * MICROS_PER_SECOND;
}

/**
 * The instant of an adjusted reading: a repeated one keeps `offset` if it can, as in Java's ZonedDateTime.
 * The result may lie beyond 64 bits.
 */
export function toInstantPreferring(local: bigint, zone: Zone, offset: number): bigint {
  if (zone.offsetAt(epochSecond(local) - offset) !== offset) return uncheckedInstant(local, zone);
  return local - widenInt(offset) * MICROS_PER_SECOND;
}

export function convertZone(local: bigint, from: Zone, to: Zone): bigint {
  return toCheckedLocal(uncheckedInstant(local, from), to);
}

export function dateOfInstant(micros: bigint, zone: Zone): number {
  return dateOfLocal(toLocal(micros, zone));
}

/** The first instant of a date. If midnight is skipped, that is the end of the gap, wherever the gap began. */
export function startOfDay(date: number, zone: Zone): bigint {
  const midnight = joinLocal(date, 0, 0);
  const instant = toInstant(midnight, zone);
  if (zone.isFixed) return instant;
  const second = epochSecond(instant);
  const skipped = second + zone.offsetAt(second) - epochSecond(midnight);
  return skipped === 0 ? instant : transitionBetween(second - skipped, second, zone);
}

function transitionBetween(earlier: number, later: number, zone: Zone): bigint {
  const after = zone.offsetAt(later);
  let [low, high] = [earlier, later];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (zone.offsetAt(middle) === after) high = middle;
    else low = middle;
  }
  return BigInt(high) * MICROS_PER_SECOND;
}
