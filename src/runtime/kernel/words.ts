/** Conversions between the forms that kernels give to wide integers and the bigints that helpers take. */

const cell = new BigInt64Array(1);
const words = new Int32Array(cell.buffer);

/** Any microsecond of a second closer to 1970 than this fits in 64 bits. */
export const SAFE_SECONDS = 9_223_372_036_853;

export function joinSeconds(seconds: number, micro: number): bigint {
  if (Math.abs(seconds) >= SAFE_SECONDS) return BigInt(seconds) * 1_000_000n + BigInt(micro);
  const low = (Math.imul(seconds, 1e6) + micro) | 0;
  words[0] = low;
  words[1] = Math.floor((seconds * 1e6 - (low >>> 0)) * 2 ** -32 + 0.5);
  return cell[0];
}

/** Row `row` of a Decimal128 column, given as both of its views. */
export function readDecimal(quarters: Int32Array, halves: BigInt64Array, row: number): bigint {
  const sign = quarters[4 * row + 1] >> 31;
  const low = halves[2 * row];
  if (quarters[4 * row + 2] === sign && quarters[4 * row + 3] === sign) return low;
  return (halves[2 * row + 1] << 64n) | BigInt.asUintN(64, low);
}

export function writeDecimal(halves: BigInt64Array, row: number, unscaled: bigint): void {
  halves[2 * row] = unscaled;
  halves[2 * row + 1] = unscaled >> 64n;
}

/** Digits of base 2^32, the lowest first. The last has the sign and all that is left. */
export function splitLimbs(integer: bigint): number[] {
  return [0n, 32n, 64n, 96n].map((shift) =>
    Number(shift < 96n ? BigInt.asUintN(32, integer >> shift) : integer >> shift),
  );
}

export function joinLimbs(first: number, second: number, third: number, last: number): bigint {
  words[0] = first;
  words[1] = second;
  const sign = words[1] >> 31;
  if (last === sign && (third | 0) === sign) return cell[0];
  return (((BigInt(last) << 32n) | BigInt(third)) << 64n) | BigInt.asUintN(64, cell[0]);
}

/** For a decimal that a kernel has kept in a double. */
export function unscaledOf(whole: number): bigint {
  return BigInt(whole);
}
