/** Spark's data types, as tagged objects. `String(type)` is Spark's name for one. */

export type SimpleKind =
  | "void"
  | "boolean"
  | "tinyint"
  | "smallint"
  | "int"
  | "bigint"
  | "float"
  | "double"
  | "string"
  | "binary"
  | "date"
  | "timestamp"
  | "timestamp_ntz"
  | "interval"
  | "variant"
  | "opaque";

/** A type without parameters. */
export type SimpleType<Kind extends SimpleKind = SimpleKind> = Kind extends unknown ? { readonly kind: Kind } : never;

export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

export interface TimeType {
  readonly kind: "time";
  readonly precision: number;
}

export type YearMonthUnit = "year" | "month";
export type DayTimeUnit = "day" | "hour" | "minute" | "second";

export const YEAR_MONTH_UNITS: readonly YearMonthUnit[] = ["year", "month"];
export const DAY_TIME_UNITS: readonly DayTimeUnit[] = ["day", "hour", "minute", "second"];

export interface YearMonthType {
  readonly kind: "year-month";
  readonly start: YearMonthUnit;
  readonly end: YearMonthUnit;
}

export interface DayTimeType {
  readonly kind: "day-time";
  readonly start: DayTimeUnit;
  readonly end: DayTimeUnit;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: "map";
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

export interface StructType {
  readonly kind: "struct";
  readonly fields: readonly Field[];
}

export type DataType =
  SimpleType | DecimalType | TimeType | YearMonthType | DayTimeType | ArrayType | MapType | StructType;

/** A column of a table, or a field of a struct. */
export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
}

export type Schema = readonly Field[];

const printable = {
  toString(this: DataType): string {
    return typeName(this);
  },
};

function define<const Type extends DataType>(type: Type): Type {
  return Object.freeze(Object.assign(Object.create(printable), type));
}

export const VOID = define({ kind: "void" });
export const BOOLEAN = define({ kind: "boolean" });
export const TINYINT = define({ kind: "tinyint" });
export const SMALLINT = define({ kind: "smallint" });
export const INT = define({ kind: "int" });
export const BIGINT = define({ kind: "bigint" });
export const FLOAT = define({ kind: "float" });
export const DOUBLE = define({ kind: "double" });
export const STRING = define({ kind: "string" });
export const BINARY = define({ kind: "binary" });
export const DATE = define({ kind: "date" });
export const TIMESTAMP = define({ kind: "timestamp" });
export const TIMESTAMP_NTZ = define({ kind: "timestamp_ntz" });
/** Spark's legacy interval of months, days and microseconds. */
export const CALENDAR_INTERVAL = define({ kind: "interval" });
export const VARIANT = define({ kind: "variant" });
/** What only helpers see, such as a compiled pattern or a zone. No column or result has this type. */
export const OPAQUE = define({ kind: "opaque" });

export const MAX_PRECISION = 38;

export function decimalType(precision: number, scale: number): DecimalType {
  return define({ kind: "decimal", precision, scale });
}

export function timeType(precision = 6): TimeType {
  return define({ kind: "time", precision });
}

export function yearMonthType(start: YearMonthUnit = "year", end: YearMonthUnit = "month"): YearMonthType {
  return define({ kind: "year-month", start, end });
}

export function dayTimeType(start: DayTimeUnit = "day", end: DayTimeUnit = "second"): DayTimeType {
  return define({ kind: "day-time", start, end });
}

export function arrayType(element: DataType, containsNull = true): ArrayType {
  return define({ kind: "array", element, containsNull });
}

export function mapType(key: DataType, value: DataType, valueContainsNull = true): MapType {
  return define({ kind: "map", key, value, valueContainsNull });
}

export function structType(fields: readonly Field[]): StructType {
  return define({ kind: "struct", fields });
}

/** The type whose JSON form this is, for types that crossed a thread or were written into a module. */
export function reviveType(plain: DataType): DataType {
  switch (plain.kind) {
    case "array":
      return arrayType(reviveType(plain.element), plain.containsNull);
    case "map":
      return mapType(reviveType(plain.key), reviveType(plain.value), plain.valueContainsNull);
    case "struct":
      return structType(reviveSchema(plain.fields));
    default:
      return define({ ...plain });
  }
}

export function reviveSchema(plain: Schema): Schema {
  return plain.map(({ name, type, nullable }) => ({ name, type: reviveType(type), nullable }));
}

export function isDataType(value: unknown): value is DataType {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === printable;
}

function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "time":
      return `time(${type.precision})`;
    case "year-month":
    case "day-time":
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`;
    case "array":
      return `array<${type.element}>`;
    case "map":
      return `map<${type.key},${type.value}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${field.type}`).join(",")}>`;
    default:
      return type.kind;
  }
}

/** The type as SQL spells it, in a CAST or a message: `ARRAY<DECIMAL(10,2)>`. */
export function typeSQL(type: DataType): string {
  switch (type.kind) {
    case "array":
      return `ARRAY<${typeSQL(type.element)}>`;
    case "map":
      return `MAP<${typeSQL(type.key)}, ${typeSQL(type.value)}>`;
    case "struct":
      return `STRUCT<${type.fields.map((field) => `${nameSQL(field.name)}: ${typeSQL(field.type)}`).join(", ")}>`;
    default:
      return typeName(type).toUpperCase();
  }
}

/** A name as SQL spells it: in backticks unless it is a plain word. */
export function nameSQL(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}

/** Equality as Spark's analyzer sees it: nullability and the letter case of field names do not count. */
export function sameType(a: DataType, b: DataType): boolean {
  if (a === b) return true;
  if (a.kind === "array" && b.kind === "array") return sameType(a.element, b.element);
  if (a.kind === "map" && b.kind === "map") return sameType(a.key, b.key) && sameType(a.value, b.value);
  if (a.kind === "struct" && b.kind === "struct") {
    return (
      a.fields.length === b.fields.length &&
      a.fields.every((field, i) => sameName(field.name, b.fields[i].name) && sameType(field.type, b.fields[i].type))
    );
  }
  return a.kind === b.kind && typeName(a) === typeName(b);
}

export function sameName(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase();
}
