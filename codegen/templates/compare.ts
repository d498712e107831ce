/** Comparisons. Each is one expression without branches, so that `select` can use it. */
import * as compare from "../../src/runtime/compare.js";
import type { Helper } from "../../src/tree/expression.js";
import type { Site } from "../emit/invoke.js";
import { bitOperand, computed, isLong, largeOf, type Operand } from "../emit/operand.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import { machineWord, type Template, type Templates } from "./template.js";
import { areWide, difference } from "./wide-decimals.js";

type Operator = "===" | "<" | "<=" | ">" | ">=";

const MIRRORED = { "===": "===", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

export function binary(left: Code, operator: Operator, right: Code): Code {
  return { type: "BinaryExpression", left, operator, right };
}

/** Compares pairs, the first members before the second. */
function lexical([a1, a2]: readonly Code[], operator: Operator, [b1, b2]: readonly Code[], { body }: Site): Operand {
  const tie = body.js`${a1} === ${b1} & ${binary(a2, operator, b2)}`;
  if (operator === "===") return bitOperand(body, tie);
  return bitOperand(body, body.js`${binary(a1, operator.startsWith("<") ? "<" : ">", b1)} | ${tie}`);
}

function compareLongs(a: Operand, operator: Operator, b: Operand, site: Site): Operand {
  const { body } = site;
  if ([a, b].some((each) => !each.has("halves") && each.has("seconds"))) {
    return lexical([a.get("seconds"), a.get("micro")], operator, [b.get("seconds"), b.get("micro")], site);
  }
  if ([a, b].every((each) => (each.has("value") && !each.has("small")) || each.invariant)) {
    return computed(body, binary(machineWord(a, body), operator, machineWord(b, body)), "test");
  }
  const [left, right] = [a, b].map((each) => {
    const [low, high] = each.get("halves");
    return [high, body.js`${low} >>> 0`];
  });
  return lexical(left, operator, right, site);
}

function compareLarge(a: Operand, operator: Operator, b: Operand, site: Site): Code {
  if (!areWide([a, b], site)) return binary(a.value, operator, b.value);
  return binary(difference(a.get("limbs"), b.get("limbs"), site.body), operator, literalCode(0));
}

function compareDecimals(a: Operand, operator: Operator, b: Operand, site: Site): Operand {
  const { body } = site;
  const [x, y] = [a.get("small"), b.get("small")];
  const result = body.let("result", binary(x, operator, y));
  const unsure = [a, b].filter(({ alwaysSmall }) => !alwaysSmall).map((each) => each.get("small"));
  if (unsure.length > 0) {
    const isLarge = unsure.map((small) => body.js`${small} !== ${small}`).reduce((p, q) => body.js`${p} || ${q}`);
    body.if(isLarge, () => body.emit`${result} = ${compareLarge(largeOf(a), operator, largeOf(b), site)};`);
  }
  return computed(body, result);
}

function plain(operator: Operator): Template {
  return ([a, b], site) => {
    const types = site.node.args.map(({ type }) => type);
    if (site.unboxed && types.every(isLong)) return compareLongs(a, operator, b, site);
    if (site.unboxed && a.has("small") && b.has("small")) return compareDecimals(a, operator, b, site);
    return computed(site.body, compareLarge(a, operator, b, site), "test");
  };
}

/** In Spark, NaN equals itself and is above every other value. */
function doubles(given: Operator): Template {
  return (args, { body }) => {
    const isMirrored = args[0].constant !== undefined;
    const [a, b] = isMirrored ? args.toReversed() : args;
    const operator = isMirrored ? MIRRORED[given] : given;
    const [x, y] = [a.value, b.value];
    if (typeof b.constant === "number" && !Number.isNaN(b.constant)) {
      const opposite = operator === ">" ? "<=" : operator === ">=" ? "<" : undefined;
      return computed(body, opposite ? body.js`!${binary(x, opposite, y)}` : binary(x, operator, y), "test");
    }
    const [less, more] = operator.startsWith("<") ? [x, y] : [y, x];
    const withNaN =
      operator === "==="
        ? body.js`${x} !== ${x} & ${y} !== ${y}`
        : operator.endsWith("=")
          ? body.js`${more} !== ${more}`
          : body.js`${more} !== ${more} & ${less} === ${less}`;
    return bitOperand(body, body.js`${binary(x, operator, y)} | ${withNaN}`);
  };
}

const OPERATORS: readonly (readonly [Operator, plain: Helper, doubles: Helper])[] = [
  ["===", compare.equalTo, compare.equalDoubles],
  ["<", compare.lessThan, compare.lessThanDoubles],
  ["<=", compare.lessOrEqual, compare.lessOrEqualDoubles],
  [">", compare.greaterThan, compare.greaterThanDoubles],
  [">=", compare.greaterOrEqual, compare.greaterOrEqualDoubles],
];

export const comparisonTemplates: Templates = [
  [compare.not, ([a], { body }) => computed(body, body.js`!${a.value}`, "test")],
  ...OPERATORS.flatMap(
    ([operator, onPlain, onDoubles]): Templates => [
      [onPlain, plain(operator)],
      [onDoubles, doubles(operator)],
    ],
  ),
];
