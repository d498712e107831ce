/** The kernel that `row` executes: one object in and one out, with no columns between. */
import type { ColumnRef } from "../../src/tree/expression.js";
import { type OptimizedPlan, rowExpressions } from "../../src/tree/plan.js";
import type { Field } from "../../src/types/data-type.js";
import { propertyReader } from "../../src/values/names.js";
import { Emitter, type Environment, type Held } from "../emit/emitter.js";
import { operandOf } from "../emit/operand.js";
import { Body } from "../syntax/body.js";
import { type Code, objectCode } from "../syntax/nodes.js";
import { Unit } from "../syntax/unit.js";
import { heldConstant } from "./constants.js";
import { emitSteps } from "./steps.js";

/** The rare queries that this excludes take the way of a table of one row. */
export function hasRowKernel({ inlineRows, steps, outputs, source }: OptimizedPlan): boolean {
  const areDistinct = (names: readonly string[]): boolean => new Set(names).size === names.length;
  return (
    !inlineRows &&
    steps.every(({ kind }) => kind !== "limit") &&
    areDistinct(outputs.map(({ name }) => name)) &&
    areDistinct(source.map(({ name }) => name.toLowerCase()))
  );
}

/** The unit gives a function of the codecs' methods, by source column and by output, which gives the kernel. */
export function rowUnit(plan: OptimizedPlan): Unit {
  const unit = new Unit();
  const body = new Body(unit);
  const converters = new Body(unit);
  const decoded = new Map<number, Code>();
  const columns = new Map<ColumnRef, Held>();
  const environment: Environment = {
    unboxed: false,
    textAsBytes: false,
    column: (node) => columns.get(node) as Held,
    constant: (node) => heldConstant(node, body, false),
  };
  const emitter = new Emitter(body, rowExpressions(plan), environment);

  const statements = body.capture(() => {
    for (const input of plan.inputs) {
      if (!decoded.has(input.index))
        decoded.set(input.index, decodeProperty(plan.source[input.index], input.index, body, converters));
      const whole = decoded.get(input.index) as Code;
      const value = input.path.reduce(
        (struct, field) => body.const("field", body.js`${struct} && ${struct}[${field}]`),
        whole,
      );
      const isNull = input.nullable ? () => body.js`${value} === null` : undefined;
      columns.set(input, { isNull, operand: operandOf(body, "value", value) });
    }
    emitter.inScope([], () => {
      emitSteps(plan.steps, () => ({ type: "ReturnStatement" }), emitter);
      const values = plan.outputs.map(({ value }) => emitter.boxed(value));
      const entries = plan.outputs.map(({ name }, i) => {
        const encoder = converters.const("encode", body.js`encoders[${i}]`);
        return [name, body.js`${encoder}(${values[i]})`] as const;
      });
      body.emit`return ${objectCode(entries)};`;
    });
  });
  unit.statements.push(
    ...unit.statementsOf`return function (decoders, encoders) {
      ${converters.prologue.all};
      return function evaluateRow(input, constants) {
        ${body.prologue.all};
        try { ${statements}; } catch (error) { throw ${emitter.failure(body.js`0`)}; }
      };
    };`,
  );
  return unit;
}

/** The value of a source column in the object `input`. */
export function decodeProperty({ name, nullable }: Field, index: number, body: Body, converters: Body): Code {
  const decoder = converters.const("decode", body.js`decoders[${index}]`);
  const search = body.js`${converters.const("read", body.js`${propertyReader}(${name})`)}(input)`;
  const direct = name in Object.prototype ? undefined : body.const("given", body.js`input[${name}]`);
  const given = direct ? body.js`${direct} !== undefined ? ${direct} : ${search}` : search;
  const value = body.const("value", body.js`${decoder}(${given})`);
  // The caller finds the proper error, by reading the input the general way.
  if (!nullable) body.emit`if (${value} === null) throw new TypeError();`;
  return value;
}
