/**
 * Unscaled decimals as doubles. A result that may no longer be exact becomes NaN, which spreads to all that is
 * computed from it; only what finally takes the value then goes back and does the whole sum in limbs or bigints.
 */
import { unscaledOf } from "../../src/runtime/kernel/words.js";
import { decimalToDouble } from "../../src/runtime/numbers/convert.js";
import * as decimal from "../../src/runtime/numbers/decimal.js";
import type { Helper } from "../../src/tree/expression.js";
import { SMALL_DIGITS } from "../emit/columns.js";
import type { Site } from "../emit/invoke.js";
import { computed, exactOperand, keepSmall, largeOf, Operand, smallOr } from "../emit/operand.js";
import { Slot } from "../emit/slot.js";
import { ROUNDER } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import { nullIf, type Template, type Templates } from "./template.js";
import { wideDecimalTemplates } from "./wide-decimals.js";
import { wideDivisionTemplates } from "./wide-division.js";

type Formula = (body: Body, a: Code, b: Code) => Code;

function areSmall(args: readonly Operand[], { unboxed }: Site): boolean {
  const isSmall = (arg: Operand): boolean =>
    arg.constant === undefined ? arg.has("small") || (arg.has("halves") && !arg.has("seconds")) : arg.alwaysSmall;
  return unboxed && args.every(isSmall);
}

/** The same call on limbs, for the branch where a `small` is NaN. */
function onLimbs(args: readonly Operand[], site: Site): Operand | undefined {
  return ON_LIMBS.get(site.node.helper)?.(args.map(largeOf), site);
}

function arithmetic(formula: Formula, canGrow: boolean): Template {
  return (args, site) => {
    if (!areSmall(args, site)) return undefined;
    const { body, node } = site;
    const [a, b] = args.map((arg) => arg.get("small"));
    const staysSmall = !canGrow || (node.type.kind === "decimal" && node.type.precision <= SMALL_DIGITS);
    const small = staysSmall ? body.const("small", formula(body, a, b)) : keepSmall(formula(body, a, b), body);
    if (staysSmall && args.every((arg) => arg.alwaysSmall)) return exactOperand(small, body);
    const value = (): Code => body.const("unscaled", body.js`${node.helper}(${args.map((arg) => largeOf(arg).value)})`);
    // This runs late, and maybe twice, so it must not fail. A divisor of zero has been refused by then.
    const callHelper = (): Operand => new Operand(body, { value });
    return new Operand(body, {
      small: () => small,
      large: () => onLimbs(args, { ...site, callHelper }) ?? callHelper(),
    });
  };
}

/** For a divisor that is a positive literal, as a power of ten is. */
function rounding(formula: (body: Body, dividend: Code, divisor: number) => Code): Template {
  return (args, site) => {
    const divisor = args[1].constant;
    if (typeof divisor !== "bigint" || divisor <= 0n) return undefined;
    return arithmetic((body, dividend) => formula(body, dividend, Number(divisor)), false)(args, site);
  };
}

/** The reciprocal is a little too large, which moves a tie away from zero and no other quotient as far as a tie. */
function halfUpBy(body: Body, a: Code, b: number): Code {
  if (b % 2 === 1) return halfUp(body, a, literalCode(b));
  return body.js`${a} * ${(1 + 2 ** -51) / b} + ${ROUNDER} - ${ROUNDER}`;
}

function halfUp(body: Body, a: Code, b: Code): Code {
  return body.js`Math.trunc((${a} + (${a} < 0 === ${b} < 0 ? 1 : -1) * Math.trunc(${b} / 2)) / ${b})`;
}

const divide: Template = (args, site) => {
  if (!areSmall(args, site)) return undefined;
  const { body, callHelper } = site;
  const divisor = args[1].get("small");
  body.if(body.js`${divisor} === 0 || ${divisor} !== ${divisor}`, callHelper);
  return arithmetic(halfUp, false)(args, site);
};

const withinBound: Template = ([value, bound], site) => {
  if (!areSmall([value], site) || typeof bound.constant !== "bigint") return undefined;
  const { body, node, callHelper } = site;
  const small = value.get("small");
  // A large value comes this way, and is kept, so that a chain of checks does not go back to its start each time.
  const large = new Slot(body, body.block, node.type, true);
  body.if(body.js`!(Math.abs(${small}) < ${Number(bound.constant)})`, () => {
    nullIf(body.js`${small} === ${small}`, site);
    large.assign(onLimbs([value, bound], site) ?? callHelper());
  });
  return value.alwaysSmall ? value : smallOr(small, () => large.read(), body);
};

/** Both are exact in a double, so their quotient is rounded correctly. */
const toDouble: Template = ([value, scale], site) => {
  if (!areSmall([value], site) || typeof scale.constant !== "number" || scale.constant > 22) return undefined;
  const { body } = site;
  const result = body.let("double", body.js`${value.get("small")} / ${Number(`1e${scale.constant}`)} + 0`);
  if (!value.alwaysSmall)
    body.if(body.js`${result} !== ${result}`, () => {
      body.emit`${result} = ${(onLimbs([value, scale], site) ?? site.callHelper()).value};`;
    });
  return computed(body, result);
};

const ON_DOUBLES = new Map<Helper, Template>([
  [decimal.addUnscaled, arithmetic((body, a, b) => body.js`${a} + ${b}`, true)],
  [decimal.subtractUnscaled, arithmetic((body, a, b) => body.js`${a} - ${b}`, true)],
  [decimal.multiplyUnscaled, arithmetic((body, a, b) => body.js`${a} * ${b}`, true)],
  [decimal.negateUnscaled, arithmetic((body, a) => body.js`0 - ${a}`, false)],
  [decimal.absUnscaled, arithmetic((body, a) => body.js`Math.abs(${a})`, false)],
  [decimal.divideHalfUp, rounding(halfUpBy)],
  [decimal.divideFloor, rounding((body, a, b) => body.js`Math.floor(${a} / ${b})`)],
  [decimal.divideCeiling, rounding((body, a, b) => body.js`Math.ceil(${a} / ${b})`)],
  [decimal.divideUnscaled, divide],
  [decimal.withinBound, withinBound],
  [decimalToDouble, toDouble],
  [unscaledOf, ([{ value }], { body }) => exactOperand(value, body)],
]);

const ON_LIMBS = new Map([...wideDecimalTemplates, ...wideDivisionTemplates]);

export const decimalTemplates: Templates = [...new Set([...ON_DOUBLES.keys(), ...ON_LIMBS.keys()])].map((helper) => [
  helper,
  (args, site) => ON_DOUBLES.get(helper)?.(args, site) ?? ON_LIMBS.get(helper)?.(args, site),
]);
