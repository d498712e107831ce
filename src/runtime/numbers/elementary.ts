/** Elementary functions of doubles. The last digit of some is up to the host, as in Spark it is up to the JVM. */
import { doubleToLong } from "./convert.js";

export function squareRoot(x: number): number {
  return Math.sqrt(x);
}

export function exponential(x: number): number {
  // V8 answers Math.E here, where the algorithm that it shares with Java gives the next double.
  return x === 1 ? Math.E + 2 * Number.EPSILON : Math.exp(x);
}

export function exponentialMinusOne(x: number): number {
  return Math.expm1(x);
}

export function sine(x: number): number {
  return Math.sin(x);
}

export function cosine(x: number): number {
  return Math.cos(x);
}

export function tangent(x: number): number {
  return Math.tan(x);
}

export function cotangent(x: number): number {
  return 1 / Math.tan(x);
}

export function secant(x: number): number {
  return 1 / Math.cos(x);
}

export function cosecant(x: number): number {
  return 1 / Math.sin(x);
}

export function arcsine(x: number): number {
  return Math.asin(x);
}

export function arccosine(x: number): number {
  return Math.acos(x);
}

export function arctangent(x: number): number {
  return Math.atan(x);
}

export function hyperbolicSine(x: number): number {
  return Math.sinh(x);
}

export function hyperbolicCosine(x: number): number {
  return Math.abs(x) === 1 ? 0.5 * exponential(1) + 0.5 / exponential(1) : Math.cosh(x);
}

export function hyperbolicTangent(x: number): number {
  return Math.tanh(x);
}

export function inverseHyperbolicSine(x: number): number {
  return Math.asinh(x);
}

export function inverseHyperbolicCosine(x: number): number {
  return Math.acosh(x);
}

export function inverseHyperbolicTangent(x: number): number {
  return 0.5 * (Math.log1p(x) - Math.log1p(-x));
}

export function toDegrees(x: number): number {
  return x * (180 / Math.PI);
}

export function toRadians(x: number): number {
  return x * (Math.PI / 180);
}

export function commonLogarithm(x: number): number | null {
  return x <= 0 ? null : Math.log10(x);
}

export function binaryLogarithm(x: number): number | null {
  return x <= 0 ? null : Math.log(x) / Math.LN2;
}

export function logarithmOfOnePlus(x: number): number | null {
  return x <= -1 ? null : Math.log1p(x);
}

export function naturalLogarithm(x: number): number | null {
  return x <= 0 ? null : Math.log(x);
}

export function logarithm(base: number, x: number): number | null {
  return base <= 0 || x <= 0 ? null : Math.log(x) / Math.log(base);
}

/** Adding zero makes -0 positive. */
export function angleOfPoint(y: number, x: number): number {
  return Math.atan2(y + 0, x + 0);
}

export function signOfDouble(x: number): number {
  return Math.sign(x);
}

export function signOfLong(x: bigint): number {
  return Math.sign(Number(x));
}

/** 20! is the last that fits a BIGINT. */
export function factorial(n: number): bigint | null {
  if (n < 0 || n > 20) return null;
  // Every product on the way has so many factors of two that a double holds it exactly.
  let product = 1;
  for (let factor = 2; factor <= n; factor++) product *= factor;
  return BigInt(product);
}

export function widthBucket(value: number, from: number, to: number, buckets: bigint): bigint | null {
  if (buckets <= 0n || buckets === 0x7fffffffffffffffn) return null;
  if (Number.isNaN(value) || from === to || !Number.isFinite(from) || !Number.isFinite(to)) return null;
  if (from < to ? value < from : value > from) return 0n;
  if (from < to ? value >= to : value <= to) return buckets + 1n;
  const before = (Number(buckets) * (value - from)) / (to - from);
  return BigInt.asIntN(64, doubleToLong(before) + 1n);
}

export function widthBucketOfLongs(value: bigint, from: bigint, to: bigint, buckets: bigint): bigint | null {
  return widthBucket(Number(value), Number(from), Number(to), buckets);
}
