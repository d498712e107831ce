/** Spark's implicit casts: what an argument becomes to fit a parameter, and what type several values share. */

import {
  decimalFor,
  forcesNullable,
  hasDate,
  holdsExactly,
  identicalType,
  isAnsiInterval,
  isAtomic,
  numericRank,
  partsAgree,
  partsOf,
  sameFieldNames,
  sameShape,
} from "./casting.js";
import {
  arrayType,
  BIGINT,
  DAY_TIME_UNITS,
  type DataType,
  type DecimalType,
  DOUBLE,
  dayTimeType,
  decimalType,
  type Field,
  MAX_PRECISION,
  mapType,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
  yearMonthType,
} from "./data-type.js";
import { type Accepted, accepts, isFloating, isIntegral, isNumeric, type TypeFamily } from "./families.js";

/** The type that an argument is cast to so that the parameter takes it; its own if it needs no cast. */
export function implicitType(from: DataType, accepted: Accepted, ansi: boolean): DataType | undefined {
  if (accepts(accepted, from)) return from;
  if (accepted.kind === "choice") {
    return accepted.options.map((option) => implicitType(from, option, ansi)).find((type) => type !== undefined);
  }
  if (accepted.kind === "family") return implicitMember(from, accepted);
  const fits = ansi
    ? (from.kind === "string" && isAtomic(accepted)) || isAssignable(from, accepted)
    : isLenient(from, accepted);
  return fits ? accepted : undefined;
}

function implicitMember(from: DataType, { fallback }: TypeFamily): DataType | undefined {
  if (from.kind === "void") return fallback;
  switch (fallback?.kind) {
    case "double":
      return from.kind === "string" ? fallback : undefined;
    case "decimal":
      if (from.kind === "string") return fallback;
      return isNumeric(from) ? decimalFor(from) : undefined;
    case "timestamp":
      return from.kind === "string" || from.kind === "time" || hasDate(from) ? fallback : undefined;
    default:
      return undefined;
  }
}

function hasTimeOfDay({ kind }: DataType): boolean {
  return kind === "time" || kind === "timestamp" || kind === "timestamp_ntz";
}

/** ANSI's rule for storing a value in a column, which Spark also applies to arguments. */
function isAssignable(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || identicalType(from, to)) return true;
  if (to.kind === "string") return isAtomic(from) || from.kind === "interval";
  if ((isNumeric(from) && isNumeric(to)) || (hasDate(from) && hasDate(to))) return true;
  if (from.kind === "time" || to.kind === "time") return hasTimeOfDay(from) && hasTimeOfDay(to);
  return partsAgree(from, to, (a, b) => (b.nullable || !a.nullable) && isAssignable(a.type, b.type));
}

/** The implicit casts with ANSI off. */
function isLenient(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || accepts(to, from)) return true;
  if (to.kind === "string") return isAtomic(from);
  if (from.kind === "string") return isNumeric(to) || hasDate(to) || to.kind === "time" || to.kind === "binary";
  if ((isNumeric(from) && isNumeric(to)) || (hasDate(from) && hasDate(to))) return true;
  if (from.kind === "time") return hasTimeOfDay(to);
  return (
    from.kind !== "struct" &&
    partsAgree(
      from,
      to,
      (a, b) => (b.nullable || !(a.nullable || forcesNullable(a.type, b.type))) && isLenient(a.type, b.type),
    )
  );
}

type Widen = (a: DataType, b: DataType) => DataType | undefined;

/** The type that values share in `coalesce`, `array` or the branches of a CASE. VOID if there are none. */
export function widerType(types: readonly DataType[], ansi: boolean): DataType | undefined {
  const widen: Widen = (a, b) =>
    widerScalar(a, b, ansi) ?? withDecimal(a, b) ?? withString(a, b, ansi) ?? widerNested(a, b, widen);
  // Without ANSI a string unites types that have nothing else in common, wherever it stands.
  return widenAll(
    ansi ? types : [...types.filter(holdsStrings), ...types.filter((type) => !holdsStrings(type))],
    widen,
  );
}

/** As `widerType`, but a string goes only with strings: for `greatest` and the rows of VALUES. */
export function widerTypeWithoutStrings(types: readonly DataType[], ansi: boolean): DataType | undefined {
  const widen: Widen = (a, b) => widerScalar(a, b, ansi) ?? withDecimal(a, b) ?? widerNested(a, b, widen);
  return widenAll(types, widen);
}

/** The common type where no string and no new decimal type takes part: for operators and `array_contains`. */
export function tightestType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  return widerScalar(a, b, ansi) ?? widerNested(a, b, (x, y) => tightestType(x, y, ansi));
}

/** The type in which `=` and `<` compare two values. */
export function comparisonType(left: DataType, right: DataType, ansi: boolean): DataType | undefined {
  if (sameShape(left, right)) return tightestType(left, right, ansi) ?? left;
  if (left.kind !== "string" && right.kind !== "string")
    return withDecimal(left, right) ?? tightestType(left, right, ansi);
  const other = left.kind === "string" ? right : left;
  if (other.kind === "void") return STRING;
  if (ansi) return withString(left, right, true);
  if (other.kind === "decimal" && other.scale > 0) return DOUBLE;
  return isAtomic(other) && !isAnsiInterval(other) ? other : undefined;
}

/** Room for both; where 38 digits are too few, the fraction gives way. */
function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const whole = Math.max(a.precision - a.scale, b.precision - b.scale);
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - whole);
  return decimalType(whole + scale, scale);
}

/** Whether values of this type can be compared. */
export function isOrderable(type: DataType): boolean {
  if (type.kind === "map" || type.kind === "variant" || type.kind === "interval") return false;
  return partsOf(type).every((part) => isOrderable(part.type));
}

function widenAll(types: readonly DataType[], widen: Widen): DataType | undefined {
  let common: DataType | undefined = VOID;
  for (const type of types) common &&= widen(common, type);
  return common;
}

function holdsStrings(type: DataType): boolean {
  return type.kind === "array" ? holdsStrings(type.element) : type.kind === "string";
}

function widerScalar(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (b.kind === "void" || identicalType(a, b)) return a;
  if (a.kind === "void") return b;
  if (a.kind === "decimal" && isIntegral(b) && holdsExactly(a, b)) return a;
  if (b.kind === "decimal" && isIntegral(a) && holdsExactly(b, a)) return b;
  if (numericRank(a) >= 0 && numericRank(b) >= 0) {
    const wider = numericRank(a) > numericRank(b) ? a : b;
    // ANSI will not round an integer to a FLOAT.
    return ansi && wider.kind === "float" ? DOUBLE : wider;
  }
  if (hasDate(a) && hasDate(b)) return a.kind === "timestamp" || b.kind === "timestamp" ? TIMESTAMP : TIMESTAMP_NTZ;
  if (a.kind === "time" && b.kind === "time") return a.precision > b.precision ? a : b;
  if (a.kind === "year-month" && b.kind === "year-month") return yearMonthType();
  if (a.kind === "day-time" && b.kind === "day-time") {
    const units = DAY_TIME_UNITS.filter((unit) => [a.start, a.end, b.start, b.end].includes(unit));
    return dayTimeType(units[0], units[units.length - 1]);
  }
  return undefined;
}

function withDecimal(a: DataType, b: DataType): DataType | undefined {
  if ((a.kind !== "decimal" && b.kind !== "decimal") || !isNumeric(a) || !isNumeric(b)) return undefined;
  return isFloating(a) || isFloating(b) ? DOUBLE : widerDecimal(decimalFor(a), decimalFor(b));
}

/** With ANSI the string is read as the other type; without, the other value is written as a string. */
function withString(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (a.kind !== "string" && b.kind !== "string") return undefined;
  const other = a.kind === "string" ? b : a;
  if (!isAtomic(other)) return undefined;
  if (!ansi) return other.kind === "boolean" || other.kind === "binary" ? undefined : STRING;
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return isAnsiInterval(other) ? undefined : other;
}

function widerNested(a: DataType, b: DataType, widen: Widen): DataType | undefined {
  if (a.kind !== b.kind || !sameFieldNames(a, b)) return undefined;
  const others = partsOf(b);
  const parts: Omit<Field, "name">[] = [];
  for (const [i, left] of partsOf(a).entries()) {
    const right = others[i];
    const type = widen(left.type, right.type);
    if (!type) return undefined;
    const nullable = [left, right].some((part) => part.nullable || forcesNullable(part.type, type));
    parts.push({ type, nullable });
  }
  switch (a.kind) {
    case "array":
      return arrayType(parts[0].type, parts[0].nullable);
    case "map":
      return parts[0].nullable ? undefined : mapType(parts[0].type, parts[1].type, parts[1].nullable);
    case "struct":
      return structType(a.fields.map(({ name }, i) => ({ name, ...parts[i] })));
    default:
      return undefined;
  }
}
