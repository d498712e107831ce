/** Brings operands to one type, and compares them. */
import { fail } from "../../errors.js";
import * as runtime from "../../runtime/compare.js";
import { comparatorFor } from "../../runtime/ordering.js";
import { data, intLiteral, invoke, prepared } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { isOrderable, widerType } from "../../types/coercion.js";
import { BOOLEAN, type DataType, INT, typeSQL } from "../../types/data-type.js";
import { isFloating, isNested } from "../../types/families.js";
import { type CallContext, TOTAL } from "../define.js";

export type Comparison = "=" | "<" | "<=" | ">" | ">=";

const HELPERS: Readonly<Record<Comparison, readonly [plain: Helper, doubles: Helper, strings: Helper]>> = {
  "=": [runtime.equalTo, runtime.equalDoubles, runtime.equalStrings],
  "<": [runtime.lessThan, runtime.lessThanDoubles, runtime.lessThanStrings],
  "<=": [runtime.lessOrEqual, runtime.lessOrEqualDoubles, runtime.lessOrEqualStrings],
  ">": [runtime.greaterThan, runtime.greaterThanDoubles, runtime.greaterThanStrings],
  ">=": [runtime.greaterOrEqual, runtime.greaterOrEqualDoubles, runtime.greaterOrEqualStrings],
};

/** Whether values of this type are objects, which only a comparator can compare. */
export function needsComparator(type: DataType): boolean {
  return isNested(type) || type.kind === "binary";
}

/** Compares two values that have one orderable type already. */
export function compare(comparison: Comparison, left: Expression, right: Expression): Expression {
  const { type } = left;
  if (needsComparator(type)) {
    const order = invoke(runtime.compareWith, [left, right, prepared(comparatorFor, data(type))], INT);
    return compare(comparison, order, intLiteral(0));
  }
  const [plain, doubles, strings] = HELPERS[comparison];
  const helper = isFloating(type) ? doubles : type.kind === "string" ? strings : plain;
  return invoke(helper, [left, right], BOOLEAN, TOTAL);
}

export function negate(condition: Expression): Expression {
  return invoke(runtime.not, [condition], BOOLEAN, TOTAL);
}

export function requireOrderable(type: DataType, call: CallContext): void {
  if (isOrderable(type)) return;
  fail("DATATYPE_MISMATCH.INVALID_ORDERING_TYPE", `\`${call.name}\` cannot compare values of type ${typeSQL(type)}.`);
}

export function raiseNoCommonType(values: readonly Expression[], call: CallContext): never {
  const names = [...new Set(values.map(({ type }) => typeSQL(type)))].join(", ");
  return fail("DATATYPE_MISMATCH.DATA_DIFF_TYPES", `The values of \`${call.name}\` have no type in common: ${names}.`);
}

/** The values, cast to the type that they share. */
export function unified(values: readonly Expression[], call: CallContext, widen = widerType): Expression[] {
  const types = values.map(({ type }) => type);
  const common = widen(types, call.ansi) ?? raiseNoCommonType(values, call);
  return values.map((value) => call.cast(value, common));
}

/** The two sides of a balanced tree over the items. */
export function halves<Item>(items: readonly Item[]): Item[][] {
  const middle = Math.ceil(items.length / 2);
  return [items.slice(0, middle), items.slice(middle)];
}
