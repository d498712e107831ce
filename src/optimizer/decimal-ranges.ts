/** Spark gives every sum another digit. Counting what the operands can really reach spares kernels most checks. */
import {
  absUnscaled,
  addUnscaled,
  digitCount,
  multiplyUnscaled,
  powerOfTen,
  subtractUnscaled,
  withinBound,
} from "../runtime/numbers/decimal.js";
import type { Expression } from "../tree/expression.js";
import { decimalType } from "../types/data-type.js";

const reaches = new WeakMap<Expression, bigint>();

/** The largest magnitude of the unscaled value. */
function reachOf(node: Expression): bigint {
  if (node.kind === "literal" && typeof node.value === "bigint") return absUnscaled(node.value);
  // A BIGINT stands for itself as a decimal.
  return reaches.get(node) ?? powerOfTen(node.type.kind === "decimal" ? node.type.precision : 19) - 1n;
}

/** Lowers the precision of a sum or product to the digits that it needs, and drops a check that cannot fail. */
export function narrowDecimals(node: Expression): Expression {
  if (node.kind !== "invoke" || node.type.kind !== "decimal") return node;
  const { helper, args, type } = node;
  if (helper === withinBound) return reachOf(args[0]) < reachOf(args[1]) ? args[0] : node;
  const combine = helper === subtractUnscaled ? addUnscaled : helper;
  if (combine !== addUnscaled && combine !== multiplyUnscaled) return node;
  const reach = (combine as typeof addUnscaled)(reachOf(args[0]), reachOf(args[1]));
  const precision = Math.max(digitCount(reach), type.scale);
  if (precision > type.precision) return node;
  const narrowed = { ...node, type: decimalType(precision, type.scale) };
  reaches.set(narrowed, reach);
  return narrowed;
}
