import { fail } from "../../errors.js";
import type { MapValue, Value } from "../../types/values.js";

/** `array[index]`, counted from 0. */
export function arrayItem(array: readonly Value[], index: number): Value {
  return index >= 0 && index < array.length ? array[index] : null;
}

export function arrayItemExact(array: readonly Value[], index: number): Value {
  if (index >= 0 && index < array.length) return array[index];
  return fail(
    "INVALID_ARRAY_INDEX",
    `The index ${index} is outside an array of ${array.length}. get() would give NULL.`,
  );
}

export function mapItem(map: MapValue, key: Value, compare: (a: Value, b: Value) => number): Value {
  const { keys } = map;
  for (let i = 0; i < keys.length; i++) if (compare(keys[i], key) === 0) return map.values[i];
  return null;
}
