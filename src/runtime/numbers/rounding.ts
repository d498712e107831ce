/** Rounding of doubles. Spark rounds the shortest decimal text of a double, so 1.005 goes up though it is a little less. */

import { doubleToLong, EXACT_POWERS } from "./convert.js";
import { divideHalfEven, divideHalfUp, powerOfTen } from "./decimal.js";
import { raiseOverflow } from "./ints.js";
import { formatDouble } from "./text.js";

/** Below this, a tie has at most 15 digits, so the double nearest to it prints as the tie itself. */
const SHORT_UNITS = 1e14;

/** No double has a digit further than this from the point. */
const FURTHEST_DIGIT = 400;

export function roundDouble(value: number, scale: number): number {
  return roundToScale(value, scale, false);
}

export function roundDoubleHalfEven(value: number, scale: number): number {
  return roundToScale(value, scale, true);
}

export function roundFloat(value: number, scale: number): number {
  return Math.fround(roundToScale(value, scale, false));
}

export function roundFloatHalfEven(value: number, scale: number): number {
  return Math.fround(roundToScale(value, scale, true));
}

function roundToScale(value: number, scale: number, halfEven: boolean): number {
  if (scale < 0 || scale >= EXACT_POWERS.length) return roundDigits(value, scale, halfEven);
  const power = EXACT_POWERS[scale];
  const size = Math.abs(value);
  const units = Math.floor(size * power);
  // Doubles this large are more than a unit apart, so their shortest text ends before it.
  if (units > 2 ** 53) return value;
  const tie = (units + 0.5) / power;
  if (!(units < (size === tie ? SHORT_UNITS : 2 ** 51))) return roundDigits(value, scale, halfEven);
  const goesUp = halfEven && size === tie ? units % 2 === 1 : size >= tie;
  const rounded = (units + Number(goesUp)) / power;
  // Subtracting keeps a zero positive.
  return value < 0 ? 0 - rounded : rounded;
}

function roundDigits(value: number, scale: number, halfEven: boolean): number {
  if (!Number.isFinite(value)) return value;
  if (scale < -FURTHEST_DIGIT) return 0;
  const [unscaled, ownScale] = shortestDecimal(value);
  if (ownScale <= scale) return value + 0;
  const divide = halfEven ? divideHalfEven : divideHalfUp;
  return Number(`${divide(unscaled, powerOfTen(ownScale - scale))}e${-scale}`);
}

/** The digits that Java prints for a finite double. The scale may be negative. */
function shortestDecimal(value: number): [unscaled: bigint, scale: number] {
  const [mantissa, exponent = "0"] = formatDouble(value).split("E");
  const [whole, fraction] = mantissa.split(".");
  return [BigInt(whole + fraction), fraction.length - Number(exponent)];
}

/** The nearest whole number, with ties to the even one. */
export function nearestWhole(value: number): number {
  const rounded = Math.round(value);
  if (rounded - value !== 0.5 || rounded % 2 === 0) return rounded;
  return rounded - 1;
}

function exactLong(whole: number): bigint {
  return whole >= 2 ** 63 || whole < -(2 ** 63) ? raiseRoundingOverflow(whole) : doubleToLong(whole);
}

export function raiseRoundingOverflow(rounded: number | bigint): never {
  return raiseOverflow(`The rounded value, ${rounded},`, "BIGINT");
}

export function ceilDouble(value: number): bigint {
  return doubleToLong(Math.ceil(value));
}

export function ceilDoubleExact(value: number): bigint {
  return exactLong(Math.ceil(value));
}

export function floorDouble(value: number): bigint {
  return doubleToLong(Math.floor(value));
}

export function floorDoubleExact(value: number): bigint {
  return exactLong(Math.floor(value));
}
