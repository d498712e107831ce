/** Text whose meaning depends on the clock: `'now'`, `'today'` and the like, and a time without a date. */
import { specialDate, specialTimestamp, specialTimestampNTZ, specialWord } from "../../runtime/datetime/clock.js";
import { parseTimeToday } from "../../runtime/datetime/text.js";
import { resolveZone } from "../../runtime/datetime/zone.js";
import type { Session } from "../../session.js";
import { type InvokeOptions, invoke, literal, stringLiteral } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { type DataType, TIMESTAMP } from "../../types/data-type.js";
import { currentTimestamp } from "./clock.js";
import { sessionZone } from "./zone.js";

/** Reads a special word as a date or a timestamp of either kind. Other text gives null. */
export function readSpecialWord(text: Expression, to: DataType, session: Session, options?: InvokeOptions): Expression {
  const helper = to.kind === "date" ? specialDate : to.kind === "timestamp" ? specialTimestamp : specialTimestampNTZ;
  return invoke(helper, [text, sessionZone(session), currentTimestamp()], to, options);
}

/** Reads a time without a date as a TIMESTAMP. Other text gives null. */
export function readTimeToday(text: Expression, session: Session, options?: InvokeOptions): Expression {
  return invoke(parseTimeToday, [text, sessionZone(session), currentTimestamp()], TIMESTAMP, options);
}

/** The value of known text, if it is of either form. */
export function specialValue(text: string, to: DataType, session: Session): Expression | undefined {
  const word = specialWord(text);
  if (word === "epoch") return literal(to.kind === "date" ? 0 : 0n, to);
  if (word !== undefined) return readSpecialWord(stringLiteral(text), to, session);
  const isLoneTime = to.kind === "timestamp" && parseTimeToday(text, resolveZone("UTC"), 0n) !== null;
  return isLoneTime ? readTimeToday(stringLiteral(text), session) : undefined;
}
