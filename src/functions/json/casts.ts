import { fromVariant, toVariant } from "../../runtime/variant/convert.js";
import type { Session } from "../../session.js";
import { booleanLiteral, data, invoke } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { type CastMode, nullableThroughout } from "../../types/casting.js";
import { type DataType, VARIANT } from "../../types/data-type.js";
import { sessionZone } from "../datetime/zone.js";

/** For a pair that `canCast` allows. A variant that does not fit is an error with ANSI off too. */
export function variantCast(value: Expression, to: DataType, session: Session, mode: CastMode): Expression | undefined {
  if (to.kind === "variant") return asVariant(value, session);
  return value.type.kind === "variant" ? variantAs(value, to, session, mode === "try") : undefined;
}

export function asVariant(value: Expression, session: Session): Expression {
  if (value.type.kind === "variant") return value;
  return invoke(toVariant, [value, data(value.type), data(session.limits)], VARIANT);
}

export function variantAs(variant: Expression, to: DataType, session: Session, tries: boolean): Expression {
  if (to.kind === "variant") return variant;
  const args = [variant, data(to), sessionZone(session), booleanLiteral(tries)];
  return invoke(fromVariant, args, nullableThroughout(to), { returnsNull: true });
}
