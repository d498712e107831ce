/** Reads the patterns of Java's DecimalFormat, such as `#,##0.00;(#)`, for `format_number`. */
import { fail, quote } from "../../errors.js";
import { memoize } from "../cache.js";

type Affixes = readonly [prefix: string, suffix: string];

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** 100 for a percentage, 1000 for per mille. */
  readonly multiplier: number;
  readonly minWhole: number;
  /** Counts in scientific notation only. */
  readonly maxWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** 0 for no grouping. */
  readonly groupSize: number;
  readonly alwaysShowsPoint: boolean;
  /** 0 unless the notation is scientific. */
  readonly minExponent: number;
}

/** One side of the semicolon. */
interface Part {
  prefix: string;
  /** The characters `#0,.`, wherever they stood. */
  number: string;
  suffix: string;
  minExponent: number;
  multiplier: number;
}

type Refuse = (problem: string) => never;

const NUMBER = /([#0,.]+)(E0*)?/y;

/** Reads from `start`, and tells where the next part begins. */
function readPart(text: string, start: number, refuse: Refuse): [part: Part, end: number] {
  const part: Part = { prefix: "", number: "", suffix: "", minExponent: 0, multiplier: 1 };
  let isQuoted = false;
  for (let at = start; at < text.length; at++) {
    let shown = text[at];
    const isDoubled = text[at + 1] === shown;
    NUMBER.lastIndex = at;
    const number = isQuoted ? null : NUMBER.exec(text);
    if (number) {
      part.number += number[1];
      if (number[2] && start === 0) {
        if (part.minExponent > 0 || number[2] === "E" || !/[#0]/.test(part.number)) refuse("has a malformed exponent");
        part.minExponent = number[2].length - 1;
      }
      at += number[0].length - 1;
      continue;
    }
    if (shown === "'") {
      if (isDoubled) at++;
      else [isQuoted, shown] = [!isQuoted, ""];
    } else if (!isQuoted && shown === ";") {
      if (start > 0 || part.number === "") refuse("has a misplaced semicolon");
      return [part, at + 1];
    } else if (!isQuoted && shown === "¤") {
      shown = isDoubled ? "USD" : "$";
      if (isDoubled) at++;
    } else if (!isQuoted && (shown === "%" || shown === "‰")) {
      if (part.multiplier !== 1) refuse("has more than one percent or per mille sign");
      part.multiplier = shown === "%" ? 100 : 1000;
    }
    part[part.number === "" ? "prefix" : "suffix"] += shown;
  }
  if (isQuoted) refuse("has an unclosed quote");
  return [part, text.length];
}

function readPattern(text: string): DecimalPattern {
  const refuse: Refuse = (problem) => fail("INVALID_FORMAT", `The number pattern ${quote(text)} ${problem}.`);
  const [part, end] = readPart(text, 0, refuse);
  const [other] = end < text.length ? readPart(text, end, refuse) : [part];
  const hasOwnNegative = other.prefix !== part.prefix || other.suffix !== part.suffix;

  const [grouped, ...fractions] = part.number.split(".");
  if (fractions.length > 1) refuse("has more than one point");
  const hasPoint = fractions.length === 1;
  const whole = grouped.replaceAll(",", "");
  const fraction = fractions[0] ?? "";
  if (grouped.endsWith(",") || fraction.includes(",")) refuse("has a misplaced grouping separator");
  if (whole.includes("0#") || fraction.includes("#0")) refuse("has # between a 0 and the point");

  let minWhole = whole.replaceAll("#", "").length;
  let minFraction = fraction.replaceAll("#", "").length;
  // With a point and no 0, the place next to the point is always shown.
  if (hasPoint && minWhole + minFraction === 0) {
    if (whole !== "") minWhole = 1;
    else if (fraction !== "") minFraction = 1;
  }
  return {
    positive: [part.prefix, part.suffix],
    negative: hasOwnNegative ? [other.prefix, other.suffix] : [`-${part.prefix}`, part.suffix],
    multiplier: part.multiplier,
    minWhole,
    maxWhole: whole.length,
    minFraction,
    maxFraction: fraction.length,
    groupSize: grouped.includes(",") ? grouped.length - grouped.lastIndexOf(",") - 1 : 0,
    alwaysShowsPoint: hasPoint && (whole === "" || fraction === ""),
    minExponent: part.minExponent,
  };
}

const cachedPattern = memoize(readPattern);

export function compileDecimalPattern(text: string): DecimalPattern {
  return cachedPattern(text || "#,##0");
}

/** Thousands separators and a fixed number of places, or null if that is negative. */
export function patternWithPlaces(places: number): DecimalPattern | null {
  return places < 0 ? null : { ...compileDecimalPattern(""), minFraction: places, maxFraction: places };
}
