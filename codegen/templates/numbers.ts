/** INT and DOUBLE. A call that V8 does not inline would put each double on the heap. */
import * as doubles from "../../src/runtime/numbers/doubles.js";
import * as ints from "../../src/runtime/numbers/ints.js";
import { computed } from "../emit/operand.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { reject, rejectOverflow, type Template, type Templates } from "./template.js";

type Formula = (body: Body, a: Code, b: Code) => Code;

function inline(formula: Formula): Template {
  return ([a, b], { body }) => computed(body, formula(body, a.value, b?.value));
}

/** V8 turns this test into the processor's overflow flag. */
function checked(exact: Formula): Template {
  return ([a, b], site) => {
    const { body } = site;
    const result = body.const("exact", exact(body, a.value, b.value));
    rejectOverflow(body.js`(${result} | 0) !== ${result}`, site);
    return computed(body, body.js`${result} | 0`);
  };
}

function dividing(formula: Formula): Template {
  return ([a, b], site) => {
    if (!b.constant) reject(site.body.js`${b.value} === 0`, site);
    return computed(site.body, formula(site.body, a.value, b.value));
  };
}

const sum: Formula = (body, a, b) => body.js`${a} + ${b}`;
const difference: Formula = (body, a, b) => body.js`${a} - ${b}`;
const product: Formula = (body, a, b) => body.js`${a} * ${b}`;
const [checkedSum, checkedDifference, checkedProduct] = [sum, difference, product].map(checked);

/** Those that have no branch. */
export const arithmeticTemplates: Templates = [
  [ints.addInts, inline((body, a, b) => body.js`${a} + ${b} | 0`)],
  [ints.subtractInts, inline((body, a, b) => body.js`${a} - ${b} | 0`)],
  [ints.multiplyInts, inline((body, a, b) => body.js`Math.imul(${a}, ${b})`)],
  [doubles.addDoubles, inline(sum)],
  [doubles.subtractDoubles, inline(difference)],
  [doubles.multiplyDoubles, inline(product)],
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
