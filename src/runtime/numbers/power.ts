export function power(base: number, exponent: number): number {
  return base ** exponent;
}

export function hypotenuse(x: number, y: number): number {
  return Math.hypot(x, y);
}
