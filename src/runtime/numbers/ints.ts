/** Arithmetic on INT. TINYINT and SMALLINT use it too, and then narrow the result. */
import { fail } from "../../errors.js";

export function raiseOverflow(operation: string, typeName: string): never {
  return fail("ARITHMETIC_OVERFLOW", `${operation} overflows ${typeName}.`);
}

export function addInts(a: number, b: number): number {
  return (a + b) | 0;
}

export function subtractInts(a: number, b: number): number {
  return (a - b) | 0;
}

export function multiplyInts(a: number, b: number): number {
  return Math.imul(a, b);
}

export function negateInt(value: number): number {
  return -value | 0;
}

export function absInt(value: number): number {
  return Math.abs(value) | 0;
}

export function addIntsExact(a: number, b: number): number {
  return tryAddInts(a, b) ?? raiseOverflow(`${a} + ${b}`, "INT");
}

export function subtractIntsExact(a: number, b: number): number {
  return trySubtractInts(a, b) ?? raiseOverflow(`${a} - ${b}`, "INT");
}

export function multiplyIntsExact(a: number, b: number): number {
  return tryMultiplyInts(a, b) ?? raiseOverflow(`${a} * ${b}`, "INT");
}

export function negateIntExact(value: number): number {
  return value === -0x80000000 ? raiseOverflow(`Negating ${value}`, "INT") : -value | 0;
}

export function absIntExact(value: number): number {
  return value < 0 ? negateIntExact(value) : value;
}

export function tryAddInts(a: number, b: number): number | null {
  const sum = (a + b) | 0;
  return sum === a + b ? sum : null;
}

export function trySubtractInts(a: number, b: number): number | null {
  const difference = (a - b) | 0;
  return difference === a - b ? difference : null;
}

export function tryMultiplyInts(a: number, b: number): number | null {
  const product = Math.imul(a, b);
  return product === a * b ? product : null;
}

export function remainderInts(a: number, b: number): number | null {
  return b === 0 ? null : (a % b) | 0;
}

export function pmodInts(a: number, b: number): number | null {
  if (b === 0) return null;
  const rest = (a % b) | 0;
  return rest < 0 ? (((rest + b) | 0) % b) | 0 : rest;
}

/** Keeps the low `bits` bits, as a signed integer. */
export function wrapToBits(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

export function withinBits(value: number, bits: number): number | null {
  return wrapToBits(value, bits) === value ? value : null;
}

function integerTypeName(bits: number): string {
  if (bits <= 16) return bits === 8 ? "TINYINT" : "SMALLINT";
  return bits === 32 ? "INT" : "BIGINT";
}

export function raiseNarrowOverflow(value: number, bits: number): never {
  return raiseOverflow(`The result, ${value},`, integerTypeName(bits));
}

/** Spark has a class of its own for `+`, `-` and `*` on the narrow types. */
export function raiseNarrowBinaryOverflow(value: number, bits: number): never {
  return fail("BINARY_ARITHMETIC_OVERFLOW", `The result, ${value}, overflows ${integerTypeName(bits)}.`);
}
