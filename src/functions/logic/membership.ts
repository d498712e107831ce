import { isRecoverable } from "../../errors.js";
import { inSortedValues, inValueSet, makeValueSet } from "../../runtime/compare.js";
import { comparatorFor } from "../../runtime/ordering.js";
import { asNullable, data, invoke, literal, or, prepared } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { factsOf, isConstant } from "../../tree/facts.js";
import { sameShape } from "../../types/casting.js";
import { widerType } from "../../types/coercion.js";
import { arrayType, BOOLEAN, type DataType } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import type { Value } from "../../types/values.js";
import { type CallContext, defineFunction, type FunctionRecord } from "../define.js";
import { compare, needsComparator, requireOrderable, unified } from "./operands.js";

/** Up to this many items, comparing with each is faster than a look-up. */
const SHORT_LIST = 8;

/** Structs that differ only in the names of their fields can be compared as they are. */
function listType(types: readonly DataType[], ansi: boolean): DataType | undefined {
  return widerType(types, ansi) ?? (types.every((type) => sameShape(type, types[0])) ? types[0] : undefined);
}

function lowerIn(args: readonly Expression[], call: CallContext): Expression {
  const [value, ...items] = unified(args, call, listType);
  requireOrderable(value.type, call);
  const tests: Expression[] = [];
  const constants: Value[] = [];
  const testConstants = (): void => {
    if (constants.includes(null)) tests.push(literal(null, BOOLEAN));
    if (constants.length > 0) tests.push(lookUp(value, constants.splice(0)));
  };
  for (const item of items) {
    const constant = items.length > SHORT_LIST ? fixedValue(item, call) : undefined;
    if (constant !== undefined) {
      constants.push(constant);
      continue;
    }
    // An item that fails does so unless one before it matches.
    if (factsOf(item).canFail) testConstants();
    tests.push(compare("=", value, item));
  }
  testConstants();
  const result = tests.length === 1 ? tests[0] : or(tests);
  return items.some((item) => item.nullable) ? asNullable(result) : result;
}

function lookUp(value: Expression, constants: readonly Value[]): Expression {
  const { type } = value;
  const values = constants.filter((constant) => constant !== null);
  if (!needsComparator(type)) return invoke(inValueSet, [value, prepared(makeValueSet, data(values))], BOOLEAN);
  const sorted = literal(values.sort(comparatorFor(type)), arrayType(type, false));
  return invoke(inSortedValues, [value, sorted, prepared(comparatorFor, data(type))], BOOLEAN);
}

/** The item's value, if it is the same in every execution. One that fails is left for a row to reach. */
function fixedValue(item: Expression, call: CallContext): Value | undefined {
  if (item.kind === "literal") return item.value;
  if (!isConstant(item) || factsOf(item).readsExecution) return undefined;
  try {
    return call.constant(item);
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
}

export const membership: FunctionRecord = defineFunction({
  name: "in",
  doc: "`x IN (a, b, …)`: whether the value equals one of the items. NULL if it equals none and an item is NULL.",
  examples: [
    ["2 IN (1, 2, 3)", "true"],
    ["4 IN (1, NULL)", null],
  ],
  signatures: [{ args: [ANY, ANY], rest: ANY, lower: lowerIn }],
  label: ([value, ...items]) => `(${value} IN (${items.join(", ")}))`,
});
