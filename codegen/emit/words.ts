/**
 * Code for 64-bit integers without bigint arithmetic, which V8 makes fast only as long as no value has left 64 bits.
 * The low half comes from wrapping int32 arithmetic, and the high half from a double that is merely close.
 */
import { joinSeconds } from "../../src/runtime/kernel/words.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import type { Halves } from "./operand.js";

/** Eight bytes with two views: `Number(bigint)` and `BigInt(number)` would call out of optimized code. */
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
  return [low, body.const("high", body.js`Math.floor((${approximate} - (${low} >>> 0)) * ${2 ** -32} + 0.5) | 0`)];
}

/** For an integer that the double holds exactly. */
export function halvesOfDouble(double: Code, body: Body): Halves {
  return [
    body.const("low", body.js`${double} | 0`),
    body.const("high", body.js`Math.floor(${double} * ${2 ** -32}) | 0`),
  ];
}

export function secondsOfHalves([low, high]: Halves, body: Body): Code {
  // 2^32 is 4294 million and 967,296, which keeps the sum small enough that the product rounds to the right second.
  return body.const(
    "seconds",
    body.js`${high} * 4294.0 + Math.floor((${high} * 967296 + (${low} >>> 0) + 0.5) * 1e-6)`,
  );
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
