/** Reads the patterns of java.util.Formatter. */
import { fail, quote } from "../../errors.js";
import { memoize } from "../cache.js";

export interface Specifier {
  readonly text: string;
  /** Which argument to show, counted from 0. */
  readonly position: number;
  readonly flags: string;
  /** 0 if there is none. */
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case; `t` stands for all dates and times. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
}

/** Literal text and specifiers, in order. */
export type PrintfPattern = readonly (string | Specifier)[];

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)([1-9]\d*)?(?:\.(\d+))?([tT][HIklMNLQpsSTzZaAbBCdehjmrRcDFyY]|[a-zA-Z%])/y;

/** The flags that each conversion takes, and a point if it takes a precision. */
const ALLOWED: ReadonlyMap<string, string> = new Map([
  ["b", "-<."],
  ["h", "-<."],
  ["s", "-<."],
  ["c", "-<"],
  ["d", "-<+ 0,("],
  ["o", "-<#+ 0("],
  ["x", "-<#+ 0("],
  ["e", "-<#+ 0(."],
  ["f", "-<#+ 0,(."],
  ["g", "-<+ 0,(."],
  ["a", "-<#+ 0."],
  ["t", "-<"],
  ["%", "-"],
  ["n", ""],
]);

export function refuseSpecifier(text: string, problem: string): never {
  return fail("INVALID_FORMAT", `The format specifier ${quote(text)} ${problem}.`);
}

function check({ text, flags, width, precision, conversion, isUpperCase }: Specifier): void {
  const allowed = ALLOWED.get(conversion);
  if (allowed === undefined || (isUpperCase && "dofn".includes(conversion)) || /%[^a-z]*t$/i.test(text)) {
    refuseSpecifier(text, "has an unknown conversion");
  }
  for (const flag of flags) {
    if (!allowed.includes(flag)) refuseSpecifier(text, `cannot take the flag '${flag}'`);
    if (flags.indexOf(flag) !== flags.lastIndexOf(flag)) refuseSpecifier(text, `repeats the flag '${flag}'`);
  }
  if (precision !== undefined && !allowed.includes(".")) refuseSpecifier(text, "cannot take a precision");
  if (width > 0 && conversion === "n") refuseSpecifier(text, "cannot take a width");
  if (width === 0 && /[-0]/.test(flags)) refuseSpecifier(text, "needs a width");
  if (Math.max(width, precision ?? 0) >= 2 ** 31) refuseSpecifier(text, "has too large a number");
  if (/\+.* | .*\+|-.*0|0.*-/.test(flags)) refuseSpecifier(text, "has conflicting flags");
}

function readPattern(pattern: string): PrintfPattern {
  const pieces: (string | Specifier)[] = [];
  let at = 0;
  let next = 0;
  let previous = -1;
  for (let start = pattern.indexOf("%"); start >= 0; start = pattern.indexOf("%", at)) {
    if (start > at) pieces.push(pattern.slice(at, start));
    SPECIFIER.lastIndex = start;
    const [text, index, flags, width, precision, letters] =
      SPECIFIER.exec(pattern) ?? refuseSpecifier(pattern.slice(start), "is malformed; write %% for a percent sign");
    at = start + text.length;
    const conversion = letters[0].toLowerCase();
    if (Number(index) === 0) refuseSpecifier(text, "names argument 0, but they are counted from 1");
    if (conversion !== "%" && conversion !== "n" && !flags.includes("<")) previous = index ? Number(index) - 1 : next++;
    const specifier: Specifier = {
      text,
      position: previous,
      flags,
      width: Number(width ?? 0),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      isUpperCase: conversion !== letters[0],
    };
    check(specifier);
    pieces.push(specifier);
  }
  if (at < pattern.length) pieces.push(pattern.slice(at));
  return pieces;
}

const cachedPattern = memoize(readPattern);

export function compilePrintfPattern(pattern: string): PrintfPattern {
  return cachedPattern(pattern);
}
