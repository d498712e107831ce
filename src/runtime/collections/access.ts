/** Reads the size of a collection, or one of its elements. */
import { fail } from "../../errors.js";
import type { MapValue, Value } from "../../types/values.js";
import { identityOf, indexOfValue, type List } from "./equality.js";

export function arrayLength(array: List): number {
  return array.length;
}

/** `array[index]`, counted from 0. */
export function arrayItem(array: List, index: number): Value {
  return index >= 0 && index < array.length ? array[index] : null;
}

export function arrayItemExact(array: List, index: number): Value {
  return index >= 0 && index < array.length ? array[index] : raiseInvalidIndex(index, array.length);
}

/** `element_at`, which counts from 1, or back from -1. */
export function elementAt(array: List, position: number): Value {
  if (position === 0) raiseIndexOfZero();
  return arrayItem(array, position > 0 ? position - 1 : array.length + position);
}

export function elementAtExact(array: List, position: number): Value {
  if (Math.abs(position) > array.length) raiseInvalidPosition(position, array.length);
  return elementAt(array, position);
}

export function raiseIndexOfZero(): never {
  return fail("INVALID_INDEX_OF_ZERO", "There is no position 0: the first element is at 1, and the last at -1.");
}

function raiseInvalidIndex(index: number, length: number): never {
  return fail(
    "INVALID_ARRAY_INDEX",
    `The index ${index} is outside an array of ${length}. Use get() to get NULL instead.`,
  );
}

function raiseInvalidPosition(position: number, length: number): never {
  const reason = `The position ${position} is outside an array of ${length}. Use try_element_at to get NULL instead.`;
  return fail("INVALID_ARRAY_INDEX_IN_ELEMENT_AT", reason);
}

export function mapItem(map: MapValue, key: Value): Value {
  const index = indexOfValue(map.keys, key);
  return index < 0 ? null : map.values[index];
}

/** A map's values by the identity of their keys. If a cast has made two keys equal, the first counts. */
export function indexMap({ keys, values }: MapValue): ReadonlyMap<Value, Value> {
  const index = new Map<Value, Value>();
  for (let i = keys.length - 1; i >= 0; i--) index.set(identityOf(keys[i]), values[i]);
  return index;
}

export function indexedMapItem(index: ReadonlyMap<Value, Value>, key: Value): Value {
  return index.get(identityOf(key)) ?? null;
}

/** NULL if the value is not found, but a NULL element might stand for it. */
export function arrayContains(array: List, value: Value): boolean | null {
  return indexOfValue(array, value) >= 0 ? true : array.includes(null) ? null : false;
}

export function arrayPosition(array: List, value: Value): bigint {
  return BigInt(indexOfValue(array, value) + 1);
}
