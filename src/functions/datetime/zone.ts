import { resolveZone } from "../../runtime/datetime/zone.js";
import type { Session } from "../../session.js";
import { prepared, stringLiteral } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";

/** The `Zone` that a STRING expression names. */
export function namedZone(id: Expression): Expression {
  return prepared(resolveZone, id);
}

export function sessionZone(session: Session): Expression {
  return namedZone(stringLiteral(session.timeZone));
}
