import { absUnscaled } from "../numbers/decimal.js";
import { checkValueSize } from "../size.js";
import type { DecimalPattern } from "./decimal-pattern.js";
import {
  cautiousDigitsOfDouble,
  type Digits,
  digitsOfDouble,
  digitsOfUnscaled,
  fractionPart,
  groupDigits,
  isTie,
  roundDigits,
  wholePart,
} from "./digits.js";

/** Java shows no more places than this for anything but a decimal. */
const MOST_BINARY_PLACES = 340;

/** Enough digits of a double to tell on which side of an apparent tie it lies. */
const DECIDING_DIGITS = 60;

export function formatDoubleByPattern(value: number, pattern: DecimalPattern): string {
  if (Number.isNaN(value)) return "NaN";
  const [prefix, suffix] = value < 0 || Object.is(value, -0) ? pattern.negative : pattern.positive;
  const size = Math.abs(value) * pattern.multiplier;
  if (size === Number.POSITIVE_INFINITY) return `${prefix}∞${suffix}`;
  const short = cautiousDigitsOfDouble(size);
  const number = isTie(short, keptDigits(short, pattern)) ? digitsOfDouble(size, DECIDING_DIGITS) : short;
  return prefix + layOut(number, pattern, MOST_BINARY_PLACES) + suffix;
}

export function formatLongByPattern(value: bigint, pattern: DecimalPattern): string {
  return formatExact(value, 0, pattern, MOST_BINARY_PLACES);
}

export function formatDecimalByPattern(value: bigint, pattern: DecimalPattern, scale: number, limit: number): string {
  checkValueSize(pattern.minFraction, limit, "format_number");
  return formatExact(value, scale, pattern, limit);
}

function formatExact(value: bigint, scale: number, pattern: DecimalPattern, mostPlaces: number): string {
  const [prefix, suffix] = value < 0n ? pattern.negative : pattern.positive;
  const number = digitsOfUnscaled(absUnscaled(value) * BigInt(pattern.multiplier), scale);
  return prefix + layOut(number, pattern, mostPlaces) + suffix;
}

function keptDigits({ point }: Digits, { minExponent, maxWhole, maxFraction }: DecimalPattern): number {
  return (minExponent > 0 ? maxWhole : point) + maxFraction;
}

function layOut(exact: Digits, pattern: DecimalPattern, mostPlaces: number): string {
  const number = roundDigits(exact, keptDigits(exact, pattern), true);
  if (pattern.minExponent > 0) return layOutScientific(number, pattern);
  const whole = groupDigits(wholePart(number).padStart(pattern.minWhole, "0"), pattern.groupSize);
  const fraction = fractionPart(number).padEnd(Math.min(pattern.minFraction, mostPlaces), "0");
  if (fraction !== "") return `${whole}.${fraction}`;
  return (whole || "0") + (pattern.alwaysShowsPoint ? "." : "");
}

/** With optional whole places, as in `##0.0E0`, the exponent is a multiple of their number. */
function layOutScientific({ digits, point }: Digits, pattern: DecimalPattern): string {
  const { minWhole, maxWhole, minFraction } = pattern;
  const isEngineering = maxWhole > 1 && maxWhole > minWhole;
  const engineeringPlaces = digits === "" ? 1 : point - Math.floor((point - 1) / maxWhole) * maxWhole;
  const wholePlaces = isEngineering ? engineeringPlaces : minWhole;
  const exponent = digits === "" ? 0 : point - wholePlaces;
  const shown = digits.padEnd(Math.max(minWhole + minFraction, wholePlaces), "0");
  const mark = shown.length > wholePlaces || pattern.alwaysShowsPoint ? "." : "";
  const power = (exponent < 0 ? "-" : "") + String(Math.abs(exponent)).padStart(pattern.minExponent, "0");
  return `${shown.slice(0, wholePlaces)}${mark}${shown.slice(wholePlaces)}E${power}`;
}
