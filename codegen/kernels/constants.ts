/** Per-execution constants: the function that computes them, and how kernels read them. */
import { Failure } from "../../src/runtime/failure.js";
import type { Stored } from "../../src/tree/expression.js";
import { constantExpressions, type OptimizedPlan } from "../../src/tree/plan.js";
import { isFloating } from "../../src/types/families.js";
import { Emitter, type Environment, type Held } from "../emit/emitter.js";
import { isLong, keepSmall, type Makers, Operand, zeroOf } from "../emit/operand.js";
import { halvesOfValue } from "../emit/words.js";
import { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { Unit } from "../syntax/unit.js";

export function prepareUnit(plan: OptimizedPlan): Unit {
  const body = new Body(new Unit());
  const environment: Environment = {
    unboxed: false,
    textAsBytes: false,
    column() {
      throw new TypeError("A constant reads no column");
    },
    constant: (node) => heldConstant(node, body, false),
  };
  const emitter = new Emitter(body, constantExpressions(plan), environment);
  body.emit`const constants = [];`;
  for (const [slot, { value, deferred }] of plan.constants.entries()) {
    const attempt = body.capture(() =>
      emitter.inScope([], () => body.emit`constants[${slot}] = ${emitter.boxed(value)};`),
    );
    if (deferred) body.emit`try { ${attempt}; } catch (error) { constants[${slot}] = ${emitter.failure()}; }`;
    else body.emit`try { ${attempt}; } catch (error) { throw ${emitter.failure()}; }`;
  }
  body.unit.statements.push(
    ...body.unit.statementsOf`return function prepare(execution) { ${body.prologue.all}; return constants; };`,
  );
  return body.unit;
}

/** Reads a constant before the loop. With `unboxed`, its other forms are made there too. */
export function heldConstant(node: Stored, body: Body, unboxed: boolean): Held {
  const key = constantKeys.get(node) ?? {};
  constantKeys.set(node, key);
  return body.hoisted(key, (): Held => {
    const held = body.const("stored", body.js`constants[${node.slot}]`);
    const failure = node.canFail
      ? body.const("failure", body.js`${held} instanceof ${body.unit.bind(Failure, "Failure")} ? ${held} : null`)
      : undefined;
    const isNull = node.nullable ? body.const("isNull", body.js`${held} === null`) : undefined;
    // The forms are made whether or not a row needs them, so they need something valid to start from.
    const zero = zeroOf(node.type);
    const present = failure ? body.js`${failure} === null ? ${held} : null` : held;
    const value = zero === null || !(failure || isNull) ? held : body.const("stored", body.js`${present} ?? ${zero}`);
    const operand = new Operand(body, unboxed ? formsOf(node, value, body) : { value: () => value }, {
      invariant: true,
    });
    return { failure, isNull: isNull && (() => isNull), operand };
  });
}

const constantKeys = new WeakMap<Stored, object>();

function formsOf({ type }: Stored, value: Code, body: Body): Makers {
  if (type.kind === "decimal") return { value: () => value, small: () => keepSmall(body.js`Number(${value})`, body) };
  if (isFloating(type)) return { value: () => body.const("stored", body.js`+${value}`) };
  if (!isLong(type)) return { value: () => value };
  return { value: () => value, halves: () => halvesOfValue(value, body) };
}
