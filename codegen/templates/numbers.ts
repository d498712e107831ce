/** INT and DOUBLE. A call that V8 does not inline would put each double on the heap. */
import * as doubles from "../../src/runtime/numbers/doubles.js";
import * as ints from "../../src/runtime/numbers/ints.js";
import { computed } from "../emit/operand.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { reject, type Template, type Templates } from "./template.js";

type Formula = (body: Body, a: Code, b: Code) => Code;

function inline(formula: Formula): Template {
  return ([a, b], { body }) => computed(body, formula(body, a.value, b?.value));
}

function checked(formula: Formula, overflows: (body: Body, a: Code, b: Code, result: Code) => Code): Template {
  return ([a, b], site) => {
    const result = computed(site.body, formula(site.body, a.value, b.value));
    reject(overflows(site.body, a.value, b.value, result.value), site);
    return result;
  };
}

function dividing(formula: Formula): Template {
  return ([a, b], site) => {
    if (!b.constant) reject(site.body.js`${b.value} === 0`, site);
    return computed(site.body, formula(site.body, a.value, b.value));
  };
}

export const sumOverflows = (body: Body, a: Code, b: Code, sum: Code): Code =>
  body.js`((${a} ^ ${sum}) & (${b} ^ ${sum})) < 0`;
export const differenceOverflows = (body: Body, a: Code, b: Code, difference: Code): Code =>
  body.js`((${a} ^ ${b}) & (${a} ^ ${difference})) < 0`;

const sum: Formula = (body, a, b) => body.js`${a} + ${b} | 0`;
const difference: Formula = (body, a, b) => body.js`${a} - ${b} | 0`;
const product: Formula = (body, a, b) => body.js`Math.imul(${a}, ${b})`;
const checkedSum = checked(sum, sumOverflows);
const checkedDifference = checked(difference, differenceOverflows);
const checkedProduct = checked(product, (body, a, b, result) => body.js`${a} * ${b} !== ${result}`);

/** Those that have no branch. */
export const arithmeticTemplates: Templates = [
  [ints.addInts, inline(sum)],
  [ints.subtractInts, inline(difference)],
  [ints.multiplyInts, inline(product)],
  [doubles.addDoubles, inline((body, a, b) => body.js`${a} + ${b}`)],
  [doubles.subtractDoubles, inline((body, a, b) => body.js`${a} - ${b}`)],
  [doubles.multiplyDoubles, inline((body, a, b) => body.js`${a} * ${b}`)],
  [doubles.negateDouble, inline((body, a) => body.js`-${a}`)],
  [doubles.absDouble, inline((body, a) => body.js`Math.abs(${a})`)],
  [doubles.addFloats, inline((body, a, b) => body.js`Math.fround(${a} + ${b})`)],
  [doubles.subtractFloats, inline((body, a, b) => body.js`Math.fround(${a} - ${b})`)],
  [doubles.multiplyFloats, inline((body, a, b) => body.js`Math.fround(${a} * ${b})`)],
];

export const checkedArithmeticTemplates: Templates = [
  [ints.addIntsExact, checkedSum],
  [ints.tryAddInts, checkedSum],
  [ints.subtractIntsExact, checkedDifference],
  [ints.trySubtractInts, checkedDifference],
  [ints.multiplyIntsExact, checkedProduct],
  [ints.tryMultiplyInts, checkedProduct],
  [ints.remainderInts, dividing((body, a, b) => body.js`${a} % ${b} | 0`)],
  [doubles.divideDoubles, dividing((body, a, b) => body.js`${a} / ${b}`)],
];
