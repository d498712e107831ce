/** Which casts Spark allows, and which of them it counts as able to give NULL. */
import {
  arrayType,
  type DataType,
  type DayTimeType,
  type DecimalType,
  decimalType,
  mapType,
  sameName,
  sameType,
  structType,
  type YearMonthType,
} from "./data-type.js";
import { isFloating, isIntegral, isNested, isNumeric } from "./families.js";

/** What a value that does not fit becomes: an error, whatever Spark 3 made of it, or NULL. */
export type CastMode = "ansi" | "legacy" | "try";

/** From narrow to wide. */
const NUMERIC_ORDER: readonly string[] = ["tinyint", "smallint", "int", "bigint", "float", "double"];

/** The place of a type among the numbers other than decimals, or -1. */
export function numericRank({ kind }: DataType): number {
  return NUMERIC_ORDER.indexOf(kind);
}

/** A date or a timestamp of either kind. */
export function hasDate({ kind }: DataType): boolean {
  return kind === "date" || kind === "timestamp" || kind === "timestamp_ntz";
}

export function isAnsiInterval(type: DataType): type is YearMonthType | DayTimeType {
  return type.kind === "year-month" || type.kind === "day-time";
}

export function isInterval(type: DataType): boolean {
  return isAnsiInterval(type) || type.kind === "interval";
}

export function isAtomic(type: DataType): boolean {
  return !isNested(type) && type.kind !== "void" && type.kind !== "interval";
}

/** The decimal type that stands for a numeric type. */
export function decimalFor(type: DataType): DecimalType {
  switch (type.kind) {
    case "decimal":
      return type;
    case "boolean":
      return decimalType(1, 0);
    case "tinyint":
      return decimalType(3, 0);
    case "smallint":
      return decimalType(5, 0);
    case "int":
      return decimalType(10, 0);
    case "bigint":
      return decimalType(20, 0);
    case "float":
      return decimalType(14, 7);
    default:
      return decimalType(30, 15);
  }
}

/** Whether the decimal type holds every value of the other type exactly. */
export function holdsExactly(decimal: DecimalType, other: DataType): boolean {
  if (other.kind !== "decimal" && other.kind !== "boolean" && !isIntegral(other)) return false;
  const { precision, scale } = decimalFor(other);
  return decimal.scale >= scale && decimal.precision - decimal.scale >= precision - scale;
}

/** Equality in which nullability and the letter case of field names count. */
export function identicalType(a: DataType, b: DataType): boolean {
  if (a === b) return true;
  if (!isNested(a)) return sameType(a, b);
  return partsAgree(a, b, (x, y) => x.name === y.name && x.nullable === y.nullable && identicalType(x.type, y.type));
}

/** Equality in which neither nullability nor field names count: values of the two types look alike. */
export function sameShape(a: DataType, b: DataType): boolean {
  return sameType(a, b) || partsAgree(a, b, (from, to) => sameShape(from.type, to.type));
}

/** An element, key, value or field of a nested type. */
interface Part {
  readonly name?: string;
  readonly type: DataType;
  readonly nullable: boolean;
}

export function partsOf(type: DataType): readonly Part[] {
  switch (type.kind) {
    case "array":
      return [{ type: type.element, nullable: type.containsNull }];
    case "map":
      return [
        { type: type.key, nullable: false },
        { type: type.value, nullable: type.valueContainsNull },
      ];
    case "struct":
      return type.fields;
    default:
      return [];
  }
}

/** Whether both types nest in the same way, and each pair of their parts passes the test. */
export function partsAgree(a: DataType, b: DataType, test: (a: Part, b: Part) => boolean): boolean {
  if (a.kind !== b.kind || !isNested(a)) return false;
  const [left, right] = [partsOf(a), partsOf(b)];
  return left.length === right.length && left.every((part, i) => test(part, right[i]));
}

/** Whether two structs name their fields alike, in the same order. */
export function sameFieldNames(a: DataType, b: DataType): boolean {
  if (a.kind !== "struct" || b.kind !== "struct") return true;
  return a.fields.length === b.fields.length && a.fields.every((field, i) => sameName(field.name, b.fields[i].name));
}

/** Whether Spark reports CAST as nullable even when its input is not. It does so in either ANSI mode. */
export function forcesNullable(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || sameType(from, to)) return false;
  if (from.kind === "variant") return true;
  if (from.kind === "string") return to.kind !== "binary";
  if (to.kind === "string") return false;
  if (from.kind === "timestamp" && isIntegral(to)) return to.kind !== "bigint";
  if (from.kind === "time" && isIntegral(to)) return to.kind === "tinyint" || to.kind === "smallint";
  if (to.kind === "date") return from.kind !== "timestamp";
  if (from.kind === "date") return to.kind !== "timestamp";
  if (to.kind === "timestamp") return isFloating(from);
  if (to.kind === "decimal") {
    const gainsDigit = from.kind === "decimal" && to.precision - to.scale > from.precision - from.scale;
    return !gainsDigit && !holdsExactly(to, from);
  }
  return isIntegral(to) && (isFloating(from) || from.kind === "decimal");
}

/** Whether Spark counts a cast as one that cannot fail, so that TRY_CAST need not be nullable. */
export function isUpCast(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || identicalType(from, to)) return true;
  if (to.kind === "string") return !isNested(from);
  if (to.kind === "decimal") return isNumeric(from) && holdsExactly(to, from);
  if (numericRank(from) >= 0 && numericRank(to) > numericRank(from)) return true;
  if (hasDate(from) && hasDate(to)) return to.kind !== "date";
  if (from.kind === "timestamp" || to.kind === "timestamp") return from.kind === "bigint" || to.kind === "bigint";
  if (isAnsiInterval(from)) return from.kind === to.kind;
  return partsAgree(from, to, (a, b) => (b.nullable || !a.nullable) && isUpCast(a.type, b.type));
}

export function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === "void" || to.kind === "string") return true;
  if (from.kind === "variant") return fitsVariant(to, true);
  if (to.kind === "variant") return fitsVariant(from, false);
  if (!isNested(from)) return canCastScalar(from, to) || (mode === "legacy" && canCastWithoutAnsi(from, to));
  return partsAgree(from, to, (a, b) => {
    const mayBeNull = a.nullable || (mode !== "ansi" && forcesNullable(a.type, b.type));
    return (b.nullable || !mayBeNull) && canCast(a.type, b.type, mode);
  });
}

function canCastScalar(from: DataType, to: DataType): boolean {
  if (from.kind === to.kind) return true;
  if (from.kind === "string") return !isNested(to) && to.kind !== "void";
  const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === "decimal";
  if (isNumeric(from) || from.kind === "boolean") {
    if (isNumeric(to) || to.kind === "boolean") return true;
    return to.kind === "timestamp" ? isNumeric(from) : isAnsiInterval(to) && isExact(from);
  }
  if (from.kind === "time" && hasDate(to)) return to.kind !== "date";
  if (hasDate(from) && to.kind === "time") return from.kind !== "date";
  if (hasDate(from)) return hasDate(to) || (from.kind === "timestamp" && isNumeric(to));
  return (isAnsiInterval(from) || from.kind === "time") && isExact(to);
}

function canCastWithoutAnsi(from: DataType, to: DataType): boolean {
  if (to.kind === "binary") return isIntegral(from);
  if (from.kind === "date") return to.kind === "boolean" || isNumeric(to);
  return from.kind === "boolean" ? to.kind === "timestamp" : from.kind === "timestamp" && to.kind === "boolean";
}

/** A variant's objects can be read as maps and structs, but only `to_variant_object` makes them. */
export function fitsVariant(type: DataType, withObjects: boolean): boolean {
  switch (type.kind) {
    case "array":
      return fitsVariant(type.element, withObjects);
    case "map":
      return withObjects && type.key.kind === "string" && fitsVariant(type.value, true);
    case "struct":
      return withObjects && type.fields.every((field) => fitsVariant(field.type, true));
    default:
      return isAtomic(type) && !isAnsiInterval(type);
  }
}

/** Whether the type or any part of it passes the test. */
export function containsType(type: DataType, test: (part: DataType) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => containsType(part.type, test));
}

/** The width of an integral type. */
export function integralBits(type: DataType): number {
  return 8 << numericRank(type);
}

export function nullableThroughout(type: DataType): DataType {
  switch (type.kind) {
    case "array":
      return arrayType(nullableThroughout(type.element));
    case "map":
      return mapType(nullableThroughout(type.key), nullableThroughout(type.value));
    case "struct":
      return structType(
        type.fields.map(({ name, type }) => ({ name, type: nullableThroughout(type), nullable: true })),
      );
    default:
      return type;
  }
}
