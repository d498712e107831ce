/** Conversions that go with parsing and formatting. */
import { MICROS_PER_SECOND } from "../datetime/micros.js";
import { toInstant, toLocal, type Zone } from "../datetime/zone.js";

/** The wall-clock reading after a round trip through the zone, which moves it forward if the clocks skipped it. */
export function skipGap(local: bigint, zone: Zone): bigint {
  return toLocal(toInstant(local, zone), zone);
}

/** Rounds towards zero, unlike unix_seconds. */
export function truncatedSeconds(micros: bigint): bigint {
  return micros / MICROS_PER_SECOND;
}

/** Wraps around on overflow, unlike timestamp_seconds. */
export function wrappedMicros(seconds: bigint): bigint {
  return BigInt.asIntN(64, seconds * MICROS_PER_SECOND);
}

/** For where Spark takes a TIMESTAMP for a TIMESTAMP_NTZ, or the reverse, without converting it. */
export function sameMicros(micros: bigint): bigint {
  return micros;
}
