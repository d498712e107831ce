/**
 * Code for 64-bit integers without bigint arithmetic, which V8 makes fast only as long as no value has left 64 bits.
 * The low half comes from wrapping int32 arithmetic, and the high half from a double that is merely close.
 */
import { joinSeconds } from "../../src/runtime/kernel/words.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import type { Day, Halves } from "./operand.js";

/** Adding this to a double below 2^51 rounds it to an integer, which the low bits of the sum then hold. */
export const ROUNDER = 1.5 * 2 ** 52;
const ROUNDER_HIGH = 0x43380000;

/** Eight bytes with several views: `Number(bigint)` and `BigInt(number)` would call out of optimized code. */
function scratchCell(body: Body): { whole: Code; words: Code } {
  const whole = body.unit.declare(scratchCell, "cell", () => body.js`new BigInt64Array(1)`);
  return { whole, words: body.unit.declare(whole, "cellWords", () => body.js`new Int32Array(${whole}.buffer)`) };
}

export function halvesOfValue(value: Code, body: Body): Halves {
  const { whole, words } = scratchCell(body);
  body.emit`${whole}[0] = ${value};`;
  return [body.const("low", body.js`${words}[0]`), body.const("high", body.js`${words}[1]`)];
}

export function valueOfHalves([low, high]: Halves, body: Body): Code {
  const { whole, words } = scratchCell(body);
  body.emit`${words}[0] = ${low}; ${words}[1] = ${high};`;
  return body.const("long", body.js`${whole}[0]`);
}

/** The nearest double. */
export function doubleOfHalves([low, high]: Halves, body: Body): Code {
  return body.js`${high} * 4294967296 + (${low} >>> 0)`;
}

/** The halves of an integer, from its low half and a double that is within 2^30 of it. */
export function completeHalves(lowCode: Code, approximate: Code, body: Body): Halves {
  const low = body.const("low", lowCode);
  // The extra 2^32 makes truncation round down, and then drops out.
  return [low, body.const("high", body.js`(${approximate} - (${low} >>> 0)) * ${2 ** -32} + ${2 ** 32 + 0.5} | 0`)];
}

/** For an integer below 2^51. */
export function halvesOfDouble(double: Code, body: Body): Halves {
  const { whole, words } = scratchCell(body);
  const view = body.unit.declare(words, "cellDouble", () => body.js`new Float64Array(${whole}.buffer)`);
  body.emit`${view}[0] = ${double} + ${ROUNDER};`;
  return [body.const("low", body.js`${words}[0]`), body.const("high", body.js`${words}[1] - ${ROUNDER_HIGH} | 0`)];
}

export function secondsOfHalves([low, high]: Halves, body: Body): Code {
  // 2^32 is 4294 million and 967,296. The sum is small, and odd, so the product's rounding cannot reach another second.
  // Halving keeps V8 from trying int32s, which would cost two conversions now and a recompilation in 2038.
  return body.const(
    "seconds",
    body.js`${high} / 2 * 8588 + Math.floor((${high} * 967296 + ((${low} | 1) >>> 0)) * 1e-6)`,
  );
}

export function dayOfSeconds(seconds: Code, body: Body): Day {
  // Half a second from a whole one, no rounding can reach another day. The extra 2^32 makes truncation round down.
  const date = body.const("date", body.js`${seconds} * ${1 / 86_400} + ${2 ** 32 + 0.5 / 86_400} | 0`);
  return [date, body.const("second", body.js`(${seconds} | 0) - Math.imul(${date}, 86400) | 0`)];
}

/** An integer from 0 to `most` divided by a constant, by one multiplication in 32 bits if some factor is exact. */
export function quotientOf(dividend: Code, divisor: number, most: number, body: Body): Code {
  for (let shift = 8; shift < 32; shift++) {
    const factor = Math.ceil(2 ** shift / divisor);
    const isExact = (factor * divisor - 2 ** shift) * most < 2 ** shift && factor * most < 2 ** 32;
    if (isExact) return body.js`Math.imul(${dividend}, ${factor}) >>> ${shift}`;
  }
  return body.js`(${dividend} >>> 0) / ${divisor} >>> 0`;
}

export function microOf([low]: Halves, seconds: Code, body: Body): Code {
  return body.const("micro", body.js`${low} - Math.imul(${seconds}, 1e6) | 0`);
}

export function halvesOfSeconds(seconds: Code, micro: Code, body: Body): Halves {
  return completeHalves(body.js`Math.imul(${seconds}, 1e6) + ${micro} | 0`, body.js`${seconds} * 1e6`, body);
}

export function valueOfSeconds(seconds: Code, micro: Code, body: Body): Code {
  return body.const("micros", body.js`${joinSeconds}(${seconds}, ${micro})`);
}
