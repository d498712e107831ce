import type { MapValue, Value } from "../types/values.js";

export function structPart(struct: readonly Value[], position: number): Value {
  return struct[position];
}

export function structOfParts(...fields: Value[]): readonly Value[] {
  return fields;
}

export function keyParts(map: MapValue): readonly Value[] {
  return map.keys;
}

export function valueParts(map: MapValue): readonly Value[] {
  return map.values;
}

/** A cast does not look for keys that it has made equal. If TRY_CAST has made one NULL, so is the map. */
export function mapOfParts(keys: readonly Value[], values: readonly Value[]): MapValue | null {
  return keys.includes(null) ? null : { keys, values };
}
