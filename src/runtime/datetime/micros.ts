/**
 * Counts of microseconds since 1970, and the fields of a wall-clock reading ("local" microseconds).
 *
 * `Number(bigint)`, `BigInt(number)` and bigint division all leave optimized code, so values cross between the two
 * kinds of number through the 32-bit halves of a scratch cell.
 */
import { fail } from "../../errors.js";
import { divideFloor } from "../numbers/decimal.js";

export const SECONDS_PER_DAY = 86_400;
export const MICROS_PER_SECOND = 1_000_000n;
export const MICROS_PER_MINUTE = 60_000_000n;
export const MICROS_PER_HOUR = 3_600_000_000n;
export const MICROS_PER_DAY = 86_400_000_000n;
export const NANOS_PER_DAY = 86_400_000_000_000n;

/** Every time of day on a date closer to 1970 than this is a valid timestamp. */
const SAFE_DAYS = 106_751_991;
/** A wall-clock reading may lie some hours beyond 64 bits, and then wraps to a high half further out than this. */
const SAFE_HIGH_HALF = 0x7fff0000;

const cell = new BigInt64Array(1);
const halves = new Int32Array(cell.buffer);
const double = new Float64Array(cell.buffer);

/** An int32 as a bigint. */
export function widenInt(value: number): bigint {
  halves[0] = value;
  halves[1] = value >> 31;
  return cell[0];
}

/** Whole seconds, rounded down. */
export function epochSecond(micros: bigint): number {
  cell[0] = micros;
  const high = halves[1];
  if (high > SAFE_HIGH_HALF || high < -SAFE_HIGH_HALF) return Number(divideFloor(micros, MICROS_PER_SECOND));
  // 2^32 is 4294 million and 967,296, which keeps every term exact in a double.
  return high * 4294 + Math.floor((high * 967_296 + (halves[0] >>> 0)) / 1e6);
}

export function microOfSecond(micros: bigint): number {
  const second = epochSecond(micros);
  cell[0] = micros;
  // The difference is small, so the low 32 bits decide it.
  return (halves[0] - Math.imul(second, 1e6)) | 0;
}

export function dateOfLocal(local: bigint): number {
  return Math.floor(epochSecond(local) / SECONDS_PER_DAY) | 0;
}

export function secondOfDay(local: bigint): number {
  const second = epochSecond(local);
  return (second - Math.floor(second / SECONDS_PER_DAY) * SECONDS_PER_DAY) | 0;
}

export function hourOfLocal(local: bigint): number {
  return (secondOfDay(local) / 3600) | 0;
}

export function minuteOfLocal(local: bigint): number {
  return ((secondOfDay(local) / 60) | 0) % 60;
}

export function secondOfLocal(local: bigint): number {
  return secondOfDay(local) % 60;
}

/** The seconds with their fraction, as an unscaled DECIMAL(8,6). */
export function microOfMinute(local: bigint): bigint {
  return widenInt(secondOfLocal(local) * 1e6 + microOfSecond(local));
}

export function timeOfLocal(local: bigint): bigint {
  return (widenInt(secondOfDay(local)) * MICROS_PER_SECOND + widenInt(microOfSecond(local))) * 1000n;
}

/** Midnight at the start of a date. */
export function localOfDate(date: number): bigint {
  return date > -SAFE_DAYS && date < SAFE_DAYS ? widenInt(date) * MICROS_PER_DAY : distantLocal(date, 0n);
}

/** Shaped for V8 to inline as machine arithmetic: it is short, and no bigint merges from two branches. */
export function makeTimestampNTZ(date: number, time: bigint): bigint {
  // An overflow never gets to this store, so even after one V8 compiles no way back from the call.
  if (date <= -SAFE_DAYS || date >= SAFE_DAYS) cell[0] = distantLocal(date, time);
  else {
    // The low bits of this double are the date, and its high bits overflow out of the product.
    double[0] = date + 6_755_399_441_055_744;
    // The store wraps as `asIntN` would, after which V8 would check every typed array again.
    cell[0] = cell[0] * MICROS_PER_DAY + time / 1000n;
  }
  return cell[0];
}

function distantLocal(date: number, time: bigint): bigint {
  return checkedMicros(BigInt(date) * MICROS_PER_DAY + time / 1000n);
}

/** A wall-clock reading from its parts, which may lie beyond 64 bits. */
export function joinLocal(date: number, second: number, micro: number): bigint {
  if (date <= -SAFE_DAYS || date >= SAFE_DAYS) return joinDistantLocal(date, second, micro);
  return widenInt(date) * MICROS_PER_DAY + widenInt(second) * MICROS_PER_SECOND + widenInt(micro);
}

function joinDistantLocal(date: number, second: number, micro: number): bigint {
  return BigInt(date) * MICROS_PER_DAY + BigInt(second * 1e6 + micro);
}

export function addMicros(timestamp: bigint, micros: bigint): bigint {
  return checkedMicros(timestamp + micros);
}

export function subtractMicros(timestamp: bigint, micros: bigint): bigint {
  return checkedMicros(timestamp - micros);
}

export function fitsMicros(micros: bigint): boolean {
  return BigInt.asIntN(64, micros) === micros;
}

export function checkedMicros(micros: bigint): bigint {
  return fitsMicros(micros) ? micros : microsOverflow(micros);
}

function microsOverflow(micros: bigint): never {
  return fail(
    "ARITHMETIC_OVERFLOW",
    `The result, ${micros} microseconds, does not fit in the 64 bits of a timestamp or an interval.`,
  );
}
