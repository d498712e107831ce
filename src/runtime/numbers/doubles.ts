/** Arithmetic on DOUBLE and FLOAT. A double holds enough bits that rounding its result again gives the FLOAT answer. */

export function addDoubles(a: number, b: number): number {
  return a + b;
}

export function subtractDoubles(a: number, b: number): number {
  return a - b;
}

export function multiplyDoubles(a: number, b: number): number {
  return a * b;
}

export function divideDoubles(a: number, b: number): number | null {
  return b === 0 ? null : a / b;
}

export function remainderDoubles(a: number, b: number): number | null {
  return b === 0 ? null : a % b;
}

export function pmodDoubles(a: number, b: number): number | null {
  if (b === 0) return null;
  const rest = a % b;
  return rest < 0 ? (rest + b) % b : rest;
}

export function negateDouble(value: number): number {
  return -value;
}

export function absDouble(value: number): number {
  return Math.abs(value);
}

export function addFloats(a: number, b: number): number {
  return Math.fround(a + b);
}

export function subtractFloats(a: number, b: number): number {
  return Math.fround(a - b);
}

export function multiplyFloats(a: number, b: number): number {
  return Math.fround(a * b);
}

export function pmodFloats(a: number, b: number): number | null {
  if (b === 0) return null;
  const rest = a % b;
  return rest < 0 ? Math.fround(rest + b) % b : rest;
}
