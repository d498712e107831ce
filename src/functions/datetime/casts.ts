/** Casts to and from dates, times and timestamps. The caller has checked that Spark allows the pair. */
import * as errors from "../../runtime/datetime/cast-errors.js";
import * as epoch from "../../runtime/datetime/epoch.js";
import { makeInstant } from "../../runtime/datetime/make.js";
import { dateOfLocal, localOfDate, makeTimestampNTZ, timeOfLocal } from "../../runtime/datetime/micros.js";
import * as text from "../../runtime/datetime/text.js";
import { secondsOfTime, truncateTime } from "../../runtime/datetime/time.js";
import { startOfDay, toCheckedLocal, toInstant } from "../../runtime/datetime/zone.js";
import { identity, intToLong } from "../../runtime/numbers/convert.js";
import { changePrecision } from "../../runtime/numbers/decimal.js";
import type { Session } from "../../session.js";
import { afterAll, coalesce, type InvokeOptions, intLiteral, invoke, literal } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { isConstant } from "../../tree/facts.js";
import { type CastMode, integralBits } from "../../types/casting.js";
import { BIGINT, type DataType, STRING, type TimeType } from "../../types/data-type.js";
import { isFloating, isIntegral, isNumeric } from "../../types/families.js";
import { nullOrError, TOTAL } from "../define.js";
import { currentDate } from "./clock.js";
import { isDatetime, MAX_TIME_PRECISION, timeStep } from "./common.js";
import { readSpecialWord, readTimeToday, specialValue } from "./special.js";
import { fixedOffset, sessionZone, wallClock } from "./zone.js";

interface Cast {
  readonly value: Expression;
  readonly to: DataType;
  readonly session: Session;
  readonly mode: CastMode;
}

export function datetimeCast(
  value: Expression,
  to: DataType,
  session: Session,
  mode: CastMode,
): Expression | undefined {
  const cast = { value, to, session, mode };
  if (!isDatetime(value.type)) {
    if (value.type.kind === "string") return isDatetime(to) ? fromText(cast) : undefined;
    return to.kind === "timestamp" ? fromSeconds(cast) : undefined;
  }
  if (to.kind === "string") return toText(cast);
  if (isDatetime(to)) return betweenDatetimes(cast);
  return isNumeric(to) || to.kind === "boolean" ? toSeconds(cast) : undefined;
}

/** For a helper that gives null where ANSI mode has an error. */
function failing({ mode }: Cast, raise: Helper): InvokeOptions {
  return nullOrError(raise, mode === "ansi");
}

function toText({ value, session }: Cast): Expression {
  if (value.type.kind === "date") return invoke(text.formatDate, [value], STRING);
  if (value.type.kind === "time") return invoke(text.formatTime, [value], STRING);
  if (value.type.kind === "timestamp_ntz") return invoke(text.formatTimestampNTZ, [value], STRING);
  return invoke(text.formatTimestamp, [value, sessionZone(session)], STRING);
}

function fromText(cast: Cast): Expression {
  const { value, to, session } = cast;
  if (to.kind === "time") {
    return withPrecision(invoke(text.parseTime, [value], to, failing(cast, errors.raiseInvalidTimeText)), to);
  }
  const options = failing(cast, to.kind === "date" ? errors.raiseInvalidDateText : errors.raiseInvalidTimestampText);
  if (value.kind === "literal") {
    const special = typeof value.value === "string" ? specialValue(value.value, to, session) : undefined;
    return special ?? parseFullText(cast, options);
  }
  // The readings exclude one another, so the usual one goes first and only the last raises the error.
  const readings = [(given: InvokeOptions) => parseFullText(cast, given)];
  if (to.kind === "timestamp") readings.push((given) => readTimeToday(value, session, given));
  if (isConstant(value)) readings.push((given) => readSpecialWord(value, to, session, given));
  const attempts = readings.map((read, i) => read(i === readings.length - 1 ? options : { returnsNull: true }));
  return attempts.length === 1 ? attempts[0] : coalesce(attempts);
}

function parseFullText({ value, to, session }: Cast, options: InvokeOptions): Expression {
  if (to.kind === "timestamp") return invoke(text.parseTimestamp, [value, sessionZone(session)], to, options);
  return invoke(to.kind === "date" ? text.parseDate : text.parseTimestampNTZ, [value], to, options);
}

function withPrecision(time: Expression, to: TimeType): Expression {
  return invoke(truncateTime, [time, timeStep(to.precision)], to, TOTAL);
}

function betweenDatetimes({ value, to, session, mode }: Cast): Expression | undefined {
  const from = value.type.kind;
  const zone = sessionZone(session);
  // Leaving the range of timestamps is an error even without ANSI.
  const overflowing = { catches: mode === "try" };
  if (to.kind === "time") {
    if (from === "date") return undefined;
    return withPrecision(from === "time" ? value : invoke(timeOfLocal, [wallClock(value, session)], to, TOTAL), to);
  }
  if (from === to.kind) return value;
  if (from === "time") {
    if (to.kind === "date") return undefined;
    const args = [currentDate(session), value];
    return to.kind === "timestamp" ? invoke(makeInstant, [...args, zone], to) : invoke(makeTimestampNTZ, args, to);
  }
  if (to.kind === "date") return invoke(dateOfLocal, [wallClock(value, session)], to, TOTAL);
  const isUtc = fixedOffset(session) === 0;
  if (from === "date") {
    if (isUtc || to.kind === "timestamp_ntz") return invoke(localOfDate, [value], to, overflowing);
    return invoke(startOfDay, [value, zone], to, overflowing);
  }
  if (isUtc) return invoke(identity, [value], to, TOTAL);
  return invoke(to.kind === "timestamp" ? toInstant : toCheckedLocal, [value, zone], to, overflowing);
}

function fromSeconds(cast: Cast): Expression | undefined {
  const { value, to, mode } = cast;
  const from = value.type;
  if (from.kind === "boolean") return invoke(epoch.booleanToTimestamp, [value], to, TOTAL);
  if (from.kind === "decimal") return invoke(epoch.decimalSecondsToTimestamp, [value, intLiteral(from.scale)], to);
  if (isIntegral(from)) {
    const seconds = from.kind === "bigint" ? value : invoke(intToLong, [value], BIGINT, TOTAL);
    return invoke(epoch.longSecondsToTimestamp, [seconds], to, TOTAL);
  }
  if (!isFloating(from)) return undefined;
  const helper = mode === "legacy" ? epoch.doubleSecondsToTimestamp : epoch.doubleSecondsToCheckedTimestamp;
  return invoke(helper, [value], to, failing(cast, errors.raiseInvalidDoubleSeconds));
}

function toSeconds(cast: Cast): Expression {
  const { value, to } = cast;
  // Without ANSI, Spark allows a date here and always gives NULL.
  if (value.type.kind === "date") return afterAll([value], literal(null, to));
  const isTime = value.type.kind === "time";
  if (to.kind === "decimal") {
    const digits = [intLiteral(to.precision), intLiteral(to.scale)];
    const nanos = [value, intLiteral(MAX_TIME_PRECISION)];
    if (isTime) return invoke(changePrecision, [...nanos, ...digits], to, failing(cast, errors.raiseTimeOutOfDecimal));
    return invoke(epoch.timestampToDecimal, [value, ...digits], to, failing(cast, errors.raiseTimestampOutOfDecimal));
  }
  if (to.kind === "boolean") return invoke(epoch.timestampToBoolean, [value], to, TOTAL);
  if (to.kind === "double") return invoke(epoch.timestampToDouble, [value], to, TOTAL);
  if (to.kind === "float") return invoke(epoch.timestampToFloat, [value], to, TOTAL);
  const seconds = invoke(isTime ? secondsOfTime : epoch.unixSeconds, [value], BIGINT, TOTAL);
  const bits = integralBits(to);
  if (bits === 64) return seconds;
  // A day's seconds always fit an INT.
  const options = isTime && bits === 32 ? TOTAL : failing(cast, errors.raiseSecondsOverflow);
  return invoke(epoch.narrowSeconds, [seconds, intLiteral(bits)], to, options);
}
