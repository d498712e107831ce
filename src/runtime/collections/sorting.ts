/** Sorts are stable, and of two equal extremes the first wins. That shows where -0.0 meets 0.0. */
import { fail } from "../../errors.js";
import type { Value } from "../../types/values.js";
import type { Comparator } from "../ordering.js";
import type { List } from "./equality.js";

/** NULL counts as the least value. */
export function sortElements(array: List, ascending: boolean, compare: Comparator): List {
  return array.toSorted(ascending ? compare : (a, b) => compare(b, a));
}

export function sortNullsLast(array: List, compare: Comparator): List {
  return array.toSorted((a, b) => (a === null || b === null ? compare(b, a) : compare(a, b)));
}

export function sortByLambda(array: List, compare: (a: Value, b: Value) => number | null): List {
  return array.toSorted((a, b) => compare(a, b) ?? raiseNullOrder());
}

function raiseNullOrder(): never {
  const reason =
    "The lambda of array_sort gave NULL. It must give a negative INT, 0 or a positive INT for any two elements.";
  return fail("COMPARATOR_RETURNS_NULL", reason);
}

/** The greatest element if `sign` is 1, and the least if it is -1. */
export function extremeElement(array: List, sign: number, compare: Comparator): Value {
  let best: Value = null;
  for (const element of array) {
    if (element !== null && (best === null || sign * compare(element, best) > 0)) best = element;
  }
  return best;
}
