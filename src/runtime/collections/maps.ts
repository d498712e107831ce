import { fail } from "../../errors.js";
import type { MapValue, Value } from "../../types/values.js";

/** `map(k1, v1, k2, v2, …)`. */
export function mapOf(compare: (a: Value, b: Value) => number, ...entries: Value[]): MapValue {
  const keys = entries.filter((_, i) => i % 2 === 0);
  if (keys.includes(null)) fail("NULL_MAP_KEY", "A map's key cannot be NULL.");
  const sorted = keys.toSorted(compare);
  if (sorted.some((key, i) => i > 0 && compare(sorted[i - 1], key) === 0)) {
    fail("DUPLICATED_MAP_KEY", "A map cannot have the same key twice.");
  }
  return { keys, values: entries.filter((_, i) => i % 2 === 1) };
}

export function mapKeys(map: MapValue): readonly Value[] {
  return map.keys;
}

export function mapValues(map: MapValue): readonly Value[] {
  return map.values;
}

/** A cast does not look for keys that it has made equal. If TRY_CAST has made one NULL, so is the map. */
export function castMapOf(keys: readonly Value[], values: readonly Value[]): MapValue | null {
  return keys.includes(null) ? null : { keys, values };
}
