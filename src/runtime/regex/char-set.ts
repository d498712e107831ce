import { memoize } from "../cache.js";
import { codePointOf } from "../text/characters.js";

export type CharRange = readonly [first: number, last: number];

/** A set of code points, as ranges in ascending order that neither overlap nor touch. */
export type CharSet = readonly CharRange[];

export const LAST_CODE_POINT = 0x10ffff;
export const EVERYTHING: CharSet = [[0, LAST_CODE_POINT]];

/** From characters and ranges, written as in a class: `a-z_`. */
export function charSet(members: string): CharSet {
  const ranges = Array.from(members.matchAll(/(.)(?:-(.))?/gsu), ([, first, last = first]): CharRange => {
    return [codePointOf(first), codePointOf(last)];
  });
  return union(ranges);
}

/** The ranges may come in any order. */
export function union(...sets: (readonly CharRange[])[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  const gaps: CharRange[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return complement(union(complement(a), complement(b)));
}

export function hasCodePoint(set: CharSet, point: number): boolean {
  let low = 0;
  let high = set.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (point < set[middle][0]) high = middle - 1;
    else if (point > set[middle][1]) low = middle + 1;
    else return true;
  }
  return false;
}

/** Whether a member takes more than one UTF-16 code unit, or is part of a character that does. */
export function involvesSurrogates(set: CharSet): boolean {
  return set.some(([first, last]) => last > 0xffff || (first <= 0xdfff && last >= 0xd800));
}

/** The members of a JavaScript class such as `\p{L}\p{Nd}`. Asking the host about them saves shipping Unicode's tables. */
export const unicodeSet: (members: string) => CharSet = memoize((members) => {
  const run = new RegExp(`[${members}]+`, "gu");
  const ranges: CharRange[] = "\ud800".search(run) === 0 ? [[0xd800, 0xdfff]] : [];
  const stretches: CharRange[] = [
    [0, 0xd7ff],
    [0xe000, 0xffff],
    [0x10000, LAST_CODE_POINT],
  ];
  for (const [first, last] of stretches) {
    const width = first > 0xffff ? 2 : 1;
    for (const match of spellOut(first, last).matchAll(run)) {
      const start = first + match.index / width;
      ranges.push([start, start + match[0].length / width - 1]);
    }
  }
  return union(ranges);
});

function spellOut(first: number, last: number): string {
  const units = new Uint16Array(2 * (last - first + 1));
  let length = 0;
  for (let point = first; point <= last; point++) {
    if (point > 0xffff) units[length++] = 0xd7c0 + (point >> 10);
    units[length++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
  }
  return new TextDecoder("utf-16le").decode(units.subarray(0, length));
}
