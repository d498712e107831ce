/** Arrays as sets. Results keep the order in which elements first appear, and each takes linear time. */
import type { Value } from "../../types/values.js";
import { identityOf, type List } from "./equality.js";

function identitiesOf(array: List): Set<Value> {
  const identities = new Set<Value>();
  for (const element of array) identities.add(identityOf(element));
  return identities;
}

/** The elements that are not in `seen`, each of which is added to it. */
function unseenElements(array: List, seen: Set<Value>): List {
  return array.filter((element) => seen.size < seen.add(identityOf(element)).size);
}

export function distinctElements(array: List): List {
  return unseenElements(array, new Set());
}

export function arrayUnion(left: List, right: List): List {
  return distinctElements(left.concat(right));
}

export function arrayExcept(left: List, right: List): List {
  return unseenElements(left, identitiesOf(right));
}

export function arrayIntersect(left: List, right: List): List {
  const wanted = identitiesOf(right);
  return left.filter((element) => wanted.delete(identityOf(element)));
}

/** NULL if no element is shared, but a NULL might stand for one. */
export function arraysOverlap(left: List, right: List): boolean | null {
  if (left.length === 0 || right.length === 0) return false;
  const identities = identitiesOf(right);
  if (left.some((element) => element !== null && identities.has(identityOf(element)))) return true;
  return identities.has(null) || left.includes(null) ? null : false;
}
