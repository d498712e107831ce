/** How the operands of a binary operator on numbers come to have one type. */
import { fail } from "../../errors.js";
import { digitCount } from "../../runtime/numbers/decimal.js";
import { asNullable, literal } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { decimalFor } from "../../types/casting.js";
import { widerType } from "../../types/coercion.js";
import { BIGINT, type DataType, DOUBLE, decimalType, sameType, typeSQL } from "../../types/data-type.js";
import { acceptedSQL, isIntegral, isNumeric, type TypeFamily } from "../../types/families.js";
import type { CallContext } from "../define.js";

export type Operands = readonly [left: Expression, right: Expression];

/**
 * Two numbers of one kind. Decimals keep their own precision and scale. `promote` has the last word on the type of
 * operands that are not decimals, for an operator that works on wider types only.
 */
export function numericOperands(
  [left, right]: Operands,
  call: CallContext,
  accepted: TypeFamily,
  promote: (type: DataType) => DataType = (type) => type,
): Operands {
  if (left.type.kind === "void" && right.type.kind === "void" && call.name !== "/") {
    const type = accepted.fallback ?? DOUBLE;
    return [call.nullFor(0, type), call.nullFor(1, type)];
  }
  const a = readAsNumber(left, right.type, call, accepted);
  const b = readAsNumber(right, left.type, call, accepted);
  const common = isNumeric(a.type) && isNumeric(b.type) ? widerType([a.type, b.type], call.ansi) : undefined;
  const type = common && (common.kind === "decimal" ? common : promote(common));
  if (!type || !accepted.includes(type)) {
    return fail(
      `DATATYPE_MISMATCH.${sameType(a.type, b.type) ? "BINARY_OP_WRONG_TYPE" : "BINARY_OP_DIFF_TYPES"}`,
      `${call.name} needs ${acceptedSQL(accepted)} operands, not ${typeSQL(left.type)} and ${typeSQL(right.type)}.`,
    );
  }
  if (type.kind === "decimal") return [asDecimal(a, call), asDecimal(b, call)];
  return [call.cast(a, type), call.cast(b, type)];
}

/** A string or an untyped NULL takes its type from the other operand. */
function readAsNumber(value: Expression, other: DataType, call: CallContext, accepted: TypeFamily): Expression {
  if (value.type.kind === "string") {
    if (!call.ansi) return call.cast(value, DOUBLE);
    return isNumeric(other) ? call.cast(value, isIntegral(other) ? BIGINT : DOUBLE) : value;
  }
  if (value.type.kind !== "void") return value;
  return call.cast(value, isNumeric(other) ? other : (accepted.fallback ?? DOUBLE));
}

/** An integer literal gets just the digits that it needs, so that it costs the result no precision. TINYINT does not. */
function asDecimal(value: Expression, call: CallContext): Expression {
  if (!isIntegral(value.type)) return value;
  if (value.kind !== "literal" || value.value === null || value.type.kind === "tinyint") {
    return call.cast(value, decimalFor(value.type));
  }
  const unscaled = BigInt(value.value as number | bigint);
  // Spark casts it, and reports that as nullable.
  return asNullable(literal(unscaled, decimalType(digitCount(unscaled), 0)));
}
