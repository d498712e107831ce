/** Casts among numbers and booleans, and between those and strings or bytes. */
import { equalTo, not } from "../../runtime/compare.js";
import * as convert from "../../runtime/numbers/convert.js";
import * as fromString from "../../runtime/numbers/from-string.js";
import * as text from "../../runtime/numbers/text.js";
import { booleanLiteral, data, intLiteral, invoke, literal } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { isConstant } from "../../tree/facts.js";
import { lowering } from "../../tree/traverse.js";
import { type CastMode, decimalFor, integralBits, numericRank } from "../../types/casting.js";
import { BIGINT, type DataType, type DecimalType, DOUBLE, decimalType, INT, STRING } from "../../types/data-type.js";
import { isFloating, isIntegral } from "../../types/families.js";
import { nullOrError, TOTAL } from "../define.js";
import { powerOfTenLiteral, toDecimalType, wholeDigits } from "../math/decimal.js";

/** A conversion that cannot fail. */
export function converted(helper: Helper, value: Expression, to: DataType, ...more: Expression[]): Expression {
  return invoke(helper, [value, ...more], to, TOTAL);
}

/** A conversion whose helper gives null for a value that does not fit. */
function attempted(helper: Helper, args: Expression[], to: DataType, mode: CastMode, raise: Helper): Expression {
  return invoke(helper, args, to, nullOrError(raise, mode === "ansi"));
}

/** The largest value of an integral type. BIGINT's helpers know theirs. */
function maxLiteral(integral: DataType): Expression {
  return intLiteral(integral.kind === "bigint" ? 0 : 2 ** (integralBits(integral) - 1) - 1);
}

function isBigInt({ kind }: DataType): boolean {
  return kind === "bigint" || kind === "decimal";
}

/** From a number or a boolean to another type that Spark allows for it, other than a time or an interval. */
export function numberCast(value: Expression, to: DataType, mode: CastMode): Expression {
  const from = value.type;
  if (to.kind === "string") return numberToString(value, mode);
  if (to.kind === "boolean")
    return isBigInt(from)
      ? converted(not, converted(equalTo, value, to, literal(0n, from)), to)
      : converted(convert.numberToBoolean, value, to);
  if (to.kind === "decimal") return toDecimal(value, to, mode);
  if (to.kind === "binary")
    return converted(convert.longToBytes, toLong(value, BIGINT), to, intLiteral(integralBits(from) / 8));
  if (from.kind === "boolean")
    return to.kind === "bigint" ? toLong(value, to) : converted(convert.booleanToInt, value, to);
  return isFloating(to) ? toFloating(value, to) : toIntegral(value, to, mode);
}

function numberToString(value: Expression, mode: CastMode): Expression {
  const from = value.type;
  if (from.kind === "decimal") {
    const format = mode === "legacy" && from.scale > 6 ? text.formatDecimalScientific : text.formatDecimal;
    return converted(format, value, STRING, intLiteral(from.scale));
  }
  if (isFloating(from)) return converted(from.kind === "float" ? text.formatFloat : text.formatDouble, value, STRING);
  return converted(text.formatPrimitive, value, STRING);
}

/** A boolean or an integer as a bigint. */
function toLong(value: Expression, to: DataType): Expression {
  if (value.type.kind === "bigint") return to.kind === "bigint" ? value : converted(convert.identity, value, to);
  const int = value.type.kind === "boolean" ? converted(convert.booleanToInt, value, INT) : value;
  return converted(convert.intToLong, int, to);
}

function toDecimal(value: Expression, to: DecimalType, mode: CastMode): Expression {
  if (isFloating(value.type)) {
    const helper = mode === "ansi" ? convert.doubleToDecimalChecked : convert.doubleToDecimal;
    return invoke(helper, [value, intLiteral(to.precision), intLiteral(to.scale)], to, { returnsNull: true });
  }
  const decimal = value.type.kind === "decimal" ? value : toLong(value, decimalFor(value.type));
  return toDecimalType(decimal, to, mode !== "ansi");
}

/** The integer that a FLOAT was cast from. Spark skips that cast on the way to DOUBLE, unless it has folded it. */
function roundedInteger(float: Expression): Expression | undefined {
  const made = lowering(float);
  const isCast =
    made.kind === "invoke" && [convert.longToFloat, convert.doubleToFloat].some((to) => to === made.helper);
  return isCast && isIntegral(made.args[0].type) && !isConstant(made) ? made.args[0] : undefined;
}

function toFloating(value: Expression, to: DataType): Expression {
  const from = value.type;
  const single = to.kind === "float";
  if (from.kind === "decimal") {
    return converted(single ? convert.decimalToFloat : convert.decimalToDouble, value, to, intLiteral(from.scale));
  }
  const integer = single ? undefined : roundedInteger(value);
  if (integer) return toFloating(integer, to);
  if (from.kind === "bigint") return converted(single ? convert.longToFloat : convert.longToDouble, value, to);
  return converted(single ? convert.doubleToFloat : convert.identity, value, to);
}

function toIntegral(value: Expression, to: DataType, mode: CastMode): Expression {
  const from = value.type;
  if (isIntegral(from) && numericRank(from) < numericRank(to)) {
    return converted(to.kind === "bigint" ? convert.intToLong : convert.identity, value, to);
  }
  // Spark's checked cast goes through a double, which shows only where there are too many digits for one.
  const isLongFraction = from.kind === "decimal" && from.precision > 15 && from.scale > 6;
  if (isLongFraction && mode !== "legacy" && to.kind !== "bigint") {
    const args = [toFloating(value, DOUBLE), maxLiteral(to), data(DOUBLE), data(to)];
    return attempted(convert.narrowNumber, args, to, mode, convert.raiseCastOverflow);
  }
  const whole = from.kind === "decimal" ? wholePart(value, from) : value;
  const alwaysFits = from.kind === "decimal" && wholeDigits(from) < Math.min(decimalFor(to).precision, 19);
  if (alwaysFits) return converted(to.kind === "bigint" ? convert.identity : convert.longToInt, whole, to);
  if (mode === "legacy") return wrapped(whole, to);
  const [fromBigInt, fromNumber] =
    to.kind === "bigint"
      ? [convert.unscaledToLongChecked, convert.doubleToLongChecked]
      : [convert.narrowLong, convert.narrowNumber];
  const args = [whole, maxLiteral(to), data(from), data(to)];
  return attempted(isBigInt(from) ? fromBigInt : fromNumber, args, to, mode, convert.raiseCastOverflow);
}

function wholePart(value: Expression, type: DecimalType): Expression {
  if (type.scale === 0) return value;
  const whole = decimalType(Math.max(wholeDigits(type), 1), 0);
  return converted(convert.truncateUnscaled, value, whole, powerOfTenLiteral(type.scale));
}

/** Java's narrowing: the low bits of an integer, and for a floating value, of the nearest INT or BIGINT. */
function wrapped(value: Expression, to: DataType): Expression {
  const from = value.type;
  if (to.kind === "bigint") return converted(isFloating(from) ? convert.doubleToLong : convert.wrapToLong, value, to);
  const toInt = isFloating(from) ? convert.doubleToInt : isBigInt(from) ? convert.longToInt : undefined;
  const int = toInt ? converted(toInt, value, INT) : value;
  return to.kind === "int" ? int : converted(to.kind === "smallint" ? convert.intToShort : convert.intToByte, int, to);
}

/** From a string to a number or a boolean. */
export function parsingCast(value: Expression, to: DataType, mode: CastMode): Expression {
  const parsed = (helper: Helper, ...options: Expression[]): Expression =>
    attempted(helper, [value, ...options, data(to)], to, mode, fromString.raiseMalformedString);
  switch (to.kind) {
    case "boolean":
      return parsed(fromString.stringToBoolean);
    case "float":
      return parsed(text.parseSingle);
    case "double":
      return parsed(text.parseDouble);
    case "decimal": {
      const args = [value, intLiteral(to.precision), intLiteral(to.scale)];
      return attempted(text.parseDecimal, args, to, mode, fromString.raiseStringToDecimal);
    }
    case "bigint":
      return parsed(fromString.stringToLong, booleanLiteral(mode === "legacy"));
    default:
      return parsed(fromString.stringToInt, booleanLiteral(mode === "legacy"), maxLiteral(to));
  }
}
