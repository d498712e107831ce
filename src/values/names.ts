/** Pairs the names of a schema with those of users' objects and tables. */
import { fail, quote } from "../errors.js";

/**
 * Reads a named value from users' objects: the exact key, or else one in another letter case. A class's getters
 * count, but what every object inherits, such as `constructor`, does not.
 */
export function propertyReader(name: string): (object: object) => unknown {
  const lower = name.toLowerCase();
  const inOtherCase = (object: object): unknown => {
    if (Object.hasOwn(object, name)) return undefined;
    for (const key in object) {
      if (key.length === name.length && key.toLowerCase() === lower) return object[key as keyof object];
    }
    return undefined;
  };
  if (name in Object.prototype) {
    return (object) => (Object.hasOwn(object, name) ? object[name as keyof object] : inOtherCase(object));
  }
  return (object) => {
    const value: unknown = object[name as keyof object];
    return value === undefined ? inOtherCase(object) : value;
  };
}

/** Where each field is among `names`, or -1. Exact matches come first, and repeated names pair up in order. */
export function matchNames(fields: readonly { readonly name: string }[], names: readonly string[]): number[] {
  const places = fields.map(({ name }, i) => (names[i] === name ? i : -1));
  if (!places.includes(-1)) return places;
  places.fill(-1);
  for (const fold of [String, (name: string): string => name.toLowerCase()]) {
    const taken = new Set(places);
    const free = new Map<string, number[]>();
    names.forEach((name, place) => {
      if (!taken.has(place)) free.set(fold(name), [...(free.get(fold(name)) ?? []), place]);
    });
    fields.forEach(({ name }, i) => {
      if (places[i] < 0) places[i] = free.get(fold(name))?.shift() ?? -1;
    });
  }
  return places;
}

/** An object with these keys, to copy and fill. In a copy `__proto__` is a key like any other. */
export function objectTemplate(names: readonly string[], what: string, advice: string): Record<string, unknown> {
  const template = Object.fromEntries(names.map((name) => [name, null]));
  if (Object.keys(template).length === names.length) return template;
  const repeated = names.find((name, i) => names.indexOf(name) < i) as string;
  return fail("COLUMN_ALREADY_EXISTS", `An object cannot hold two ${what} named ${quote(repeated)}. ${advice}`);
}
