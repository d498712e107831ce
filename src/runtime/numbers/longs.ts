/** Arithmetic on BIGINT. */

import { LONG_MIN } from "./convert.js";
import { raiseOverflow } from "./ints.js";

export function withinLong(value: bigint): bigint | null {
  return BigInt.asIntN(64, value) === value ? value : null;
}

export function addLongs(a: bigint, b: bigint): bigint {
  return BigInt.asIntN(64, a + b);
}

export function subtractLongs(a: bigint, b: bigint): bigint {
  return BigInt.asIntN(64, a - b);
}

export function multiplyLongs(a: bigint, b: bigint): bigint {
  return BigInt.asIntN(64, a * b);
}

export function negateLong(value: bigint): bigint {
  return BigInt.asIntN(64, -value);
}

export function absLong(value: bigint): bigint {
  return value < 0n ? negateLong(value) : value;
}

export function addLongsExact(a: bigint, b: bigint): bigint {
  return tryAddLongs(a, b) ?? raiseOverflow(`${a} + ${b}`, "BIGINT");
}

export function subtractLongsExact(a: bigint, b: bigint): bigint {
  return trySubtractLongs(a, b) ?? raiseOverflow(`${a} - ${b}`, "BIGINT");
}

export function multiplyLongsExact(a: bigint, b: bigint): bigint {
  return tryMultiplyLongs(a, b) ?? raiseOverflow(`${a} * ${b}`, "BIGINT");
}

export function negateLongExact(value: bigint): bigint {
  return value === LONG_MIN ? raiseOverflow(`Negating ${value}`, "BIGINT") : -value;
}

export function absLongExact(value: bigint): bigint {
  return value < 0n ? negateLongExact(value) : value;
}

export function tryAddLongs(a: bigint, b: bigint): bigint | null {
  return withinLong(a + b);
}

export function trySubtractLongs(a: bigint, b: bigint): bigint | null {
  return withinLong(a - b);
}

export function tryMultiplyLongs(a: bigint, b: bigint): bigint | null {
  return withinLong(a * b);
}

export function quotientLongs(a: bigint, b: bigint): bigint | null {
  return b === 0n ? null : BigInt.asIntN(64, a / b);
}

export function quotientLongsExact(a: bigint, b: bigint): bigint | null {
  if (b === 0n) return null;
  return b === -1n && a === LONG_MIN ? raiseOverflow(`${a} div ${b}`, "BIGINT") : a / b;
}

export function remainderLongs(a: bigint, b: bigint): bigint | null {
  return b === 0n ? null : a % b;
}

export function pmodLongs(a: bigint, b: bigint): bigint | null {
  if (b === 0n) return null;
  const rest = a % b;
  return rest < 0n ? addLongs(rest, b) % b : rest;
}
