/** BIGINT on int32 halves, at the same speed whatever the values. */
import * as bits from "../../src/runtime/numbers/bits.js";
import * as convert from "../../src/runtime/numbers/convert.js";
import * as longs from "../../src/runtime/numbers/longs.js";
import * as rounding from "../../src/runtime/numbers/rounding.js";
import { computed, type Halves, Operand, operandOf } from "../emit/operand.js";
import { completeHalves, doubleOfHalves } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import { type Code, identifier } from "../syntax/nodes.js";
import { areUnboxed, halvesUnless, nullIf, rejectOverflow, type Template, type Templates } from "./template.js";

type Operation = (a: Halves, b: Halves, body: Body) => Halves;

const add: Operation = ([aLow, aHigh], [bLow, bHigh], body) => {
  const low = body.const("low", body.js`${aLow} + ${bLow} | 0`);
  const carry = body.js`${low} >>> 0 < ${aLow} >>> 0 | 0`;
  return [low, body.const("high", body.js`${aHigh} + ${bHigh} + ${carry} | 0`)];
};

const subtract: Operation = ([aLow, aHigh], [bLow, bHigh], body) => {
  const low = body.const("low", body.js`${aLow} - ${bLow} | 0`);
  const borrow = body.js`${aLow} >>> 0 < ${bLow} >>> 0 | 0`;
  return [low, body.const("high", body.js`${aHigh} - ${bHigh} - ${borrow} | 0`)];
};

/** The low 64 bits of the product. */
const multiply: Operation = ([aLow, aHigh], [bLow, bHigh], body) => {
  const [low, carry] = completeHalves(
    body.js`Math.imul(${aLow}, ${bLow})`,
    body.js`(${aLow} >>> 0) * (${bLow} >>> 0)`,
    body,
  );
  return [low, body.const("high", body.js`${carry} + Math.imul(${aLow}, ${bHigh}) + Math.imul(${aHigh}, ${bLow}) | 0`)];
};

const sumOverflows = (body: Body, a: Code, b: Code, sum: Code): Code =>
  body.js`((${a} ^ ${sum}) & (${b} ^ ${sum})) < 0`;
const differenceOverflows = (body: Body, a: Code, b: Code, difference: Code): Code =>
  body.js`((${a} ^ ${b}) & (${a} ^ ${difference})) < 0`;

function onHalves(operation: Operation, overflows?: typeof sumOverflows): Template {
  return (args, site) => {
    if (!areUnboxed(args, site)) return undefined;
    const { body } = site;
    const [a, b] = args.map((arg) => arg.get("halves"));
    const result = operation(a, b, body);
    if (overflows) rejectOverflow(overflows(body, a[1], b[1], result[1]), site);
    return operandOf(body, "halves", result);
  };
}

function bitwise(formula: (body: Body, a: Code, b: Code) => Code): Template {
  return onHalves((a, b, body) => [
    body.const("low", formula(body, a[0], b[0])),
    body.const("high", formula(body, a[1], b[1])),
  ]);
}

export const checkedLongSum = onHalves(add, sumOverflows);
export const checkedLongDifference = onHalves(subtract, differenceOverflows);

const checkedProduct: Template = (args, site) => {
  if (!areUnboxed(args, site)) return undefined;
  const { body } = site;
  const [a, b] = args.map((arg) => arg.get("halves"));
  const approximate = body.const("product", body.js`(${doubleOfHalves(a, body)}) * (${doubleOfHalves(b, body)})`);
  const low = body.js`Math.imul(${a[0]}, ${b[0]})`;
  nullIf(body.js`Math.abs(${approximate}) > 9.2234e18`, site);
  return halvesUnless(
    body.js`Math.abs(${approximate}) > 9.2233e18`,
    () => completeHalves(low, approximate, body),
    site,
  );
};

export function widened(int: Code, body: Body): Operand {
  const halves = (): Halves => [int, body.const("high", body.js`${int} >> 31`)];
  return new Operand(body, { halves, small: () => int }, { alwaysSmall: true });
}

/** With a divisor below this, the high half times 2^32's remainder is small enough to divide by a reciprocal. */
const SMALL_DIVISOR = 2 ** 18;

function smallDivisor({ constant }: Operand): number | undefined {
  return typeof constant === "bigint" && constant > 0n && constant < SMALL_DIVISOR ? Number(constant) : undefined;
}

/** From 0 up to the divisor, whatever the sign of the dividend. */
function floorRemainder([low, high]: Halves, divisor: number, body: Body): Code {
  const congruent = body.const("congruent", body.js`${high} * ${2 ** 32 % divisor} + (${low} >>> 0)`);
  return body.const("rest", body.js`${congruent} - Math.floor((${congruent} + 0.5) * ${1 / divisor}) * ${divisor} | 0`);
}

function signedRemainder(dividend: Halves, divisor: number, body: Body): Code {
  const rest = floorRemainder(dividend, divisor, body);
  return body.const("rest", body.js`${rest} - (${divisor} & (${dividend[1]} & -${rest}) >> 31) | 0`);
}

function dividing(result: (dividend: Halves, divisor: number, body: Body) => Operand): Template {
  return ([a, b], site) => {
    const divisor = smallDivisor(b);
    return divisor && areUnboxed([a], site) ? result(a.get("halves"), divisor, site.body) : undefined;
  };
}

/** Long division, with the halves as digits. */
const quotient = dividing(([low, high], divisor, body) => {
  const upper = body.const("high", body.js`Math.floor(${high} / ${divisor}) | 0`);
  const carried = body.const("carried", body.js`(${high} - ${upper} * ${divisor}) * 4294967296 + (${low} >>> 0)`);
  const lower = body.const("low", body.js`Math.floor(${carried} / ${divisor})`);
  // That rounds down, and SQL rounds towards zero.
  const correction = body.const("correction", body.js`${high} < 0 & ${lower} * ${divisor} !== ${carried}`);
  return operandOf(
    body,
    "halves",
    add([body.const("low", body.js`${lower} | 0`), upper], [correction, body.js`0`], body),
  );
});

function fromHalves(formula: (halves: Halves, body: Body) => Code): Template {
  return (args, site) =>
    areUnboxed(args, site) ? computed(site.body, formula(args[0].get("halves"), site.body)) : undefined;
}

const narrow: Template = ([a, max], site) => {
  if (!areUnboxed([a], site) || max.constant !== 0x7fffffff) return undefined;
  const [low, high] = a.get("halves");
  rejectOverflow(site.body.js`${high} !== ${low} >> 31`, site);
  return computed(site.body, low);
};

/** A double as a BIGINT, rounded by one of `Math`'s functions. */
function fromDouble(method: "floor" | "ceil" | "trunc"): Template {
  return ([{ value }], site) => {
    if (!site.unboxed) return undefined;
    const { body } = site;
    const whole = body.const("whole", body.js`Math.${identifier(method)}(${value})`);
    const fast = (): Halves => completeHalves(body.js`${whole} | 0`, whole, body);
    return halvesUnless(body.js`!(Math.abs(${whole}) < 9.2233e18)`, fast, site);
  };
}

export const wideningTemplates: Templates = [
  [convert.intToLong, ([a], { body, unboxed }) => (unboxed ? widened(a.value, body) : undefined)],
];

export const longTemplates: Templates = [
  [convert.longToInt, fromHalves(([low]) => low)],
  [convert.longToDouble, fromHalves(doubleOfHalves)],
  [convert.narrowLong, narrow],
  [convert.doubleToLong, fromDouble("trunc")],
  [convert.doubleToLongChecked, fromDouble("trunc")],
  [rounding.floorDouble, fromDouble("floor")],
  [rounding.floorDoubleExact, fromDouble("floor")],
  [rounding.ceilDouble, fromDouble("ceil")],
  [rounding.ceilDoubleExact, fromDouble("ceil")],
  [longs.addLongs, onHalves(add)],
  [longs.subtractLongs, onHalves(subtract)],
  [longs.multiplyLongs, onHalves(multiply)],
  [longs.addLongsExact, checkedLongSum],
  [longs.tryAddLongs, checkedLongSum],
  [longs.subtractLongsExact, checkedLongDifference],
  [longs.trySubtractLongs, checkedLongDifference],
  [longs.multiplyLongsExact, checkedProduct],
  [longs.tryMultiplyLongs, checkedProduct],
  [longs.remainderLongs, dividing((a, divisor, body) => widened(signedRemainder(a, divisor, body), body))],
  [longs.pmodLongs, dividing((a, divisor, body) => widened(floorRemainder(a, divisor, body), body))],
  [longs.quotientLongs, quotient],
  [longs.quotientLongsExact, quotient],
  [bits.andLongs, bitwise((body, a, b) => body.js`${a} & ${b}`)],
  [bits.orLongs, bitwise((body, a, b) => body.js`${a} | ${b}`)],
  [bits.xorLongs, bitwise((body, a, b) => body.js`${a} ^ ${b}`)],
];
