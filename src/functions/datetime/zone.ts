/** How lowerings name zones, and move between instants and wall clocks. */
import { findZone, resolveZone, toLocal } from "../../runtime/datetime/zone.js";
import type { Session } from "../../session.js";
import { invoke, prepared, stringLiteral } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { type DataType, TIMESTAMP_NTZ } from "../../types/data-type.js";
import { TOTAL } from "../define.js";

/** The `Zone` that a STRING expression names. */
export function namedZone(id: Expression): Expression {
  return prepared(resolveZone, id);
}

export function sessionZone(session: Session): Expression {
  return namedZone(stringLiteral(session.timeZone));
}

/** The zone in which to do a timestamp's calendar arithmetic. A TIMESTAMP_NTZ has no transitions. */
export function zoneFor(type: DataType, session: Session): Expression {
  return type.kind === "timestamp_ntz" ? namedZone(stringLiteral("UTC")) : sessionZone(session);
}

/** The session's offset, if it never changes. */
export function fixedOffset(session: Session): number | undefined {
  const zone = findZone(session.timeZone);
  return zone?.isFixed ? zone.fixedOffset : undefined;
}

/** A timestamp of either kind as a wall-clock reading. It is for helpers to read: it may not fit a TIMESTAMP_NTZ. */
export function wallClock(timestamp: Expression, session: Session): Expression {
  if (timestamp.type.kind === "timestamp_ntz" || fixedOffset(session) === 0) return timestamp;
  return invoke(toLocal, [timestamp, sessionZone(session)], TIMESTAMP_NTZ, TOTAL);
}
