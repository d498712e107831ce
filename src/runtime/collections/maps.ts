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
