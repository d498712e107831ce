/** Arrays of FLOAT as vectors. Sums are doubles, rounded at the end. A NULL element makes the result NULL. */
import { fail } from "../../errors.js";
import { formatFloat } from "../numbers/text.js";
import { allPresent } from "./arrays.js";

type Vector = readonly number[];
type Elements = readonly (number | null)[];

function checkDimensions(a: Elements, b: Elements): void {
  if (a.length === b.length) return;
  fail("VECTOR_DIMENSION_MISMATCH", `The vectors differ in length: ${a.length} and ${b.length} elements.`);
}

function checkDegree(degree: number): void {
  if (degree === 1 || degree === 2 || degree === Number.POSITIVE_INFINITY) return;
  fail("INVALID_VECTOR_NORM_DEGREE", `A norm's degree must be 1, 2 or infinity, but is ${formatFloat(degree)}.`);
}

function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function norm(vector: Vector, degree: number): number {
  if (degree === 2) return Math.sqrt(dot(vector, vector));
  if (degree === 1) return vector.reduce((sum, element) => sum + Math.abs(element), 0);
  return vector.reduce((greatest, element) => Math.max(greatest, Math.abs(element)), 0);
}

export function vectorInnerProduct(a: Elements, b: Elements): number | null {
  checkDimensions(a, b);
  return allPresent(a) && allPresent(b) ? Math.fround(dot(a, b)) : null;
}

export function vectorCosineSimilarity(a: Elements, b: Elements): number | null {
  checkDimensions(a, b);
  if (!allPresent(a) || !allPresent(b)) return null;
  const lengths = Math.sqrt(dot(a, a) * dot(b, b));
  return lengths === 0 ? null : Math.fround(dot(a, b) / lengths);
}

export function vectorDistance(a: Elements, b: Elements): number | null {
  checkDimensions(a, b);
  if (!allPresent(a) || !allPresent(b)) return null;
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return Math.fround(Math.sqrt(sum));
}

export function vectorNorm(vector: Elements, degree: number): number | null {
  checkDegree(degree);
  return allPresent(vector) ? Math.fround(norm(vector, degree)) : null;
}

export function vectorNormalize(vector: Elements, degree: number): Vector | null {
  checkDegree(degree);
  if (!allPresent(vector)) return null;
  const length = norm(vector, degree);
  return length === 0 && vector.length > 0 ? null : vector.map((element) => Math.fround(element / length));
}
