/** Builds maps and takes them apart. An entry is a struct of key and value. */
import { fail, quote } from "../../errors.js";
import { type DataType, STRING } from "../../types/data-type.js";
import { isFloating } from "../../types/families.js";
import type { MapValue, Value } from "../../types/values.js";
import { resolveZone } from "../datetime/zone.js";
import type { CompiledRegex } from "../regex/compile.js";
import { regexpSplit } from "../regex/match.js";
import { formatValue } from "../text/format-value.js";
import { indexedMapItem, indexMap } from "./access.js";
import { allPresent, flattenArrays } from "./arrays.js";
import { identityOf, type List, withPositiveZeros } from "./equality.js";
import { arrayUnion } from "./sets.js";

/** For keys that are known to be distinct and not NULL. */
export function mapOf(keys: List, values: List): MapValue {
  return { keys, values };
}

/** As `mapOf`, for where the values have to be computed first. */
export function mapOfValues(values: List, keys: List): MapValue {
  return { keys, values };
}

/** A cast does not look for keys that it has made equal. If TRY_CAST has made one NULL, so is the map. */
export function castMapOf(keys: List, values: List): MapValue | null {
  return keys.includes(null) ? null : { keys, values };
}

export function mapKeys(map: MapValue): List {
  return map.keys;
}

export function mapValues(map: MapValue): List {
  return map.values;
}

export function mapEntries({ keys, values }: MapValue): List {
  return keys.map((key, i) => [key, values[i]]);
}

export function checkedKeys(keys: List, keyType: DataType): List {
  const seen = new Set<Value>();
  for (const key of keys) {
    if (key === null) fail("NULL_MAP_KEY", "A map's key cannot be NULL.");
    if (seen.size === seen.add(identityOf(key)).size) raiseDuplicateKey(key, keyType);
  }
  return keys;
}

function raiseDuplicateKey(key: Value, type: DataType): never {
  return fail("DUPLICATED_MAP_KEY", `The map has the key ${quote(formatValue(key, type, resolveZone("UTC")))} twice.`);
}

export function mapFromArrays(keys: List, values: List, keyType: DataType): MapValue {
  if (keys.length !== values.length) {
    fail("MAP_KEY_VALUE_DIFF_SIZES", `A map cannot be made of ${keys.length} keys and ${values.length} values.`);
  }
  return { keys: checkedKeys(keys, keyType), values };
}

/** Where Spark adds entries one by one, a key of -0.0 becomes 0.0. */
function collectedMap(keys: List, values: List, keyType: DataType): MapValue {
  return mapFromArrays(isFloating(keyType) ? withPositiveZeros(keys) : keys, values, keyType);
}

/** For entries whose keys are known to be distinct and not NULL. */
export function mapOfEntries(entries: readonly List[]): MapValue {
  return { keys: entries.map((entry) => entry[0]), values: entries.map((entry) => entry[1]) };
}

/** NULL if any entry is. */
export function mapFromEntries(entries: readonly (List | null)[], keyType: DataType): MapValue | null {
  if (!allPresent(entries)) return null;
  const { keys, values } = mapOfEntries(entries);
  return collectedMap(keys, values, keyType);
}

/** NULL if any of the maps is. */
export function concatMaps(maps: readonly (MapValue | null)[], keyType: DataType, limit: number): MapValue | null {
  if (!allPresent(maps)) return null;
  const joined = (part: (map: MapValue) => List): List => flattenArrays(maps.map(part), limit, "map_concat") as List;
  return collectedMap(joined(mapKeys), joined(mapValues), keyType);
}

/** A struct for each key of either map: the key, and its value in each. */
export function zipMaps(left: MapValue, right: MapValue, keyType: DataType): List {
  const [leftIndex, rightIndex] = [indexMap(left), indexMap(right)];
  const keys = arrayUnion(left.keys, right.keys);
  return (isFloating(keyType) ? withPositiveZeros(keys) : keys).map((key) => [
    key,
    indexedMapItem(leftIndex, key),
    indexedMapItem(rightIndex, key),
  ]);
}

export function splitIntoMap(text: string, betweenEntries: CompiledRegex, afterKey: CompiledRegex): MapValue {
  const entries = regexpSplit(text, betweenEntries, -1).map((entry) => regexpSplit(entry, afterKey, 2));
  const keys = entries.map((entry) => entry[0]);
  return { keys: checkedKeys(keys, STRING), values: entries.map((entry) => entry[1] ?? null) };
}
