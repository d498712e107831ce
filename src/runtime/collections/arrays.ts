/** Builds arrays from other arrays. */
import { fail } from "../../errors.js";
import type { Value } from "../../types/values.js";
import { checkArrayLength, checkValueSize, weightOf } from "../size.js";
import { joinStrings } from "../text/assemble.js";
import { raiseIndexOfZero } from "./access.js";
import { isSameValue, type List } from "./equality.js";

export function reverseElements(array: List): List {
  return array.toReversed();
}

export function removeElement(array: List, value: Value): List {
  return array.filter((element) => !isSameValue(element, value));
}

export function sliceArray(array: List, start: number, length: number): List {
  if (start === 0) fail("INVALID_PARAMETER_VALUE.START", "slice cannot start at 0: the first element is at 1.");
  if (length < 0) fail("INVALID_PARAMETER_VALUE.LENGTH", `slice needs a length of 0 or more, but was given ${length}.`);
  const from = start > 0 ? start - 1 : array.length + start;
  return from < 0 ? [] : array.slice(from, from + length);
}

/** A position beyond either end is reached by padding with NULLs. */
export function insertElement(
  array: List | null,
  position: number | null,
  value: Value,
  limit: number,
  functionName: string,
): List | null {
  if (array === null || position === null) return null;
  if (position === 0) raiseIndexOfZero();
  const length = Math.max(array.length + 1, Math.abs(position));
  checkArrayLength(length, limit, functionName);
  const index = position > 0 ? position - 1 : length + position;
  if (length === array.length + 1) return array.toSpliced(index, 0, value);
  const padding = new Array<Value>(length - array.length - 1).fill(null);
  return position > 0 ? [...array, ...padding, value] : [value, ...padding, ...array];
}

export function repeatElement(value: Value, count: number | null, limit: number): List | null {
  if (count === null) return null;
  if (count <= 0) return [];
  checkArrayLength(count, limit, "array_repeat");
  // The copies share memory here, but not in a column.
  checkValueSize(count * weightOf(value), limit, "array_repeat");
  return new Array<Value>(count).fill(value);
}

/** NULL if any of the arrays is. */
export function flattenArrays(arrays: readonly (List | null)[], limit: number, functionName: string): List | null {
  if (!allPresent(arrays)) return null;
  const length = arrays.reduce((sum, array) => sum + array.length, 0);
  checkArrayLength(length, limit, functionName);
  const elements: Value[] = [];
  for (const array of arrays) for (const element of array) elements.push(element);
  return elements;
}

/** A struct for each position of the longest array. NULL if any of the arrays is. */
export function zipArrays(arrays: readonly (List | null)[]): List | null {
  if (!allPresent(arrays)) return null;
  const length = arrays.reduce((longest, array) => Math.max(longest, array.length), 0);
  const structs: List[] = [];
  for (let i = 0; i < length; i++) structs.push(arrays.map((array) => (i < array.length ? array[i] : null)));
  return structs;
}

export function allPresent<Item>(items: readonly (Item | null)[]): items is readonly Item[] {
  return !items.includes(null);
}

/** NULL elements are left out, unless there is a replacement for them. */
export function joinElements(
  array: readonly (string | null)[],
  limit: number,
  separator: string,
  replacement?: string,
): string {
  const parts =
    replacement === undefined ? array.filter((part) => part !== null) : array.map((part) => part ?? replacement);
  return joinStrings(parts, separator, limit, "array_join");
}
