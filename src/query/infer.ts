/** The types of input that comes without a schema. */
import { fail, GnistaError } from "../errors.js";
import { DEFAULT_LIMITS, limitExceeded } from "../limits.js";
import { parseType } from "../parser/index.js";
import {
  type ArrowField,
  ArrowId,
  type ArrowVector,
  isArrowTable,
  isArrowVector,
  sparkTypeOf,
  TYPE_METADATA_KEY,
} from "../table/arrow-format.js";
import { checkRows, columnEntries } from "../table/input.js";
import { Table } from "../table/table.js";
import { isInterval } from "../types/casting.js";
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  DOUBLE,
  dayTimeType,
  decimalType,
  type Field,
  FLOAT,
  INT,
  MAX_PRECISION,
  mapType,
  type Schema,
  SMALLINT,
  STRING,
  sameName,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  timeType,
  VARIANT,
  VOID,
  yearMonthType,
} from "../types/data-type.js";
import { describe, failInColumn, tagOf } from "../values/fit.js";
import type { Temporal } from "../values/temporal.js";
import { VariantValue } from "../values/variant-codec.js";

const TYPED_ARRAY_ELEMENTS: ReadonlyMap<string, DataType> = new Map<string, DataType>([
  ["Int8Array", TINYINT],
  ["Uint8Array", SMALLINT],
  ["Uint8ClampedArray", SMALLINT],
  ["Int16Array", SMALLINT],
  ["Uint16Array", INT],
  ["Int32Array", INT],
  ["Uint32Array", BIGINT],
  ["BigInt64Array", BIGINT],
  ["BigUint64Array", decimalType(20, 0)],
  ["Float32Array", FLOAT],
  ["Float64Array", DOUBLE],
]);

/** Types that may meet in one column, where the last of them wins. */
const WIDENINGS: readonly (readonly string[])[] = [
  ["tinyint", "smallint", "int", "bigint", "decimal"],
  ["tinyint", "smallint", "int", "bigint", "double"],
  ["float", "double"],
];

export function inferSchema(input: unknown): Schema {
  if (input instanceof Table) return input.schema;
  if (Array.isArray(input)) return rowSchema(input);
  if (isArrowTable(input)) {
    return input.schema.fields.map(({ name, nullable, metadata }, i) => {
      // The vector knows best: apache-arrow's fields are NOT NULL by default, and those of one name share a type.
      const { type, data } = input.getChildAt(i);
      return {
        name,
        type: sparkTypeOf({ name, type, metadata }, declaredType),
        nullable: nullable || type.typeId === ArrowId.Null || data.some((chunk) => chunk.nullCount > 0),
      };
    });
  }
  return fieldsOf(columnEntries(input).map(([name, column]) => [name, columnType(column, name)]));
}

function columnType(column: ArrowVector | ArrayLike<unknown>, name: string): DataType {
  if (isArrowVector(column)) return sparkTypeOf({ name, type: column.type }, declaredType);
  let type = TYPED_ARRAY_ELEMENTS.get(tagOf(column));
  if (type) return type;
  type = VOID;
  for (let row = 0; row < column.length; row++) type = withCell(type, column[row], name, row);
  return type;
}

/** The type that `toArrow` noted in the field's metadata, if the Arrow type agrees with it. */
export function declaredType(type: DataType, { metadata }: ArrowField): DataType {
  const text = metadata?.get(TYPE_METADATA_KEY);
  const declared = text === undefined ? undefined : notedType(text);
  if (declared?.kind === "variant") return type.kind === "string" ? declared : type;
  return declared?.kind === type.kind && (type.kind === "time" || isInterval(type)) ? declared : type;
}

/** A type from metadata. Any program may have written that, so text that is no type is passed over. */
export function notedType(text: string): DataType | undefined {
  try {
    return parseType(text, DEFAULT_LIMITS);
  } catch (error) {
    if (error instanceof GnistaError) return undefined;
    throw error;
  }
}

function rowSchema(rows: readonly unknown[]): Schema {
  checkRows(rows);
  const types = new Map<string, DataType>();
  rows.forEach((row, index) => {
    for (const key of Object.keys(row)) {
      // Rows are read in any letter case, so a key may stand for a known column that this row lacks.
      const standsFor = (name: string): boolean => sameName(name, key) && !Object.hasOwn(row, name);
      const name = types.has(key) ? key : ([...types.keys()].find(standsFor) ?? key);
      const known = types.get(name);
      const type = withCell(known ?? VOID, row[key as keyof object], name, index);
      if (type !== known) types.set(name, type);
    }
  });
  return fieldsOf(types);
}

function fieldsOf(types: Iterable<[string, DataType]>): Field[] {
  return Array.from(types, ([name, type]) => ({ name, type, nullable: true }));
}

function withCell(known: DataType, cell: unknown, name: string, row: number): DataType {
  try {
    return merge(known, inferType(cell));
  } catch (error) {
    return failInColumn(error, name, row);
  }
}

/** The type of a JavaScript value. A whole number is an INT or a BIGINT, as its literal would be. */
export function inferType(value: unknown, depth = 0): DataType {
  switch (typeof value) {
    case "undefined":
      return VOID;
    case "boolean":
      return BOOLEAN;
    case "string":
      return STRING;
    case "number":
      if (!Number.isSafeInteger(value) || Object.is(value, -0)) return DOUBLE;
      return (value | 0) === value ? INT : BIGINT;
    case "bigint":
      return BigInt.asIntN(64, value) === value ? BIGINT : decimalType(MAX_PRECISION, 0);
    default:
      return value === null ? VOID : objectType(value as object, depth);
  }
}

function objectType(value: object, depth: number): DataType {
  if (depth > DEFAULT_LIMITS.nesting) limitExceeded("nesting", DEFAULT_LIMITS.nesting, "A value's nesting");
  if (value instanceof VariantValue) return VARIANT;
  const commonType = (values: Iterable<unknown>): DataType => {
    let type: DataType = VOID;
    for (const each of values) type = merge(type, inferType(each, depth + 1));
    return type;
  };
  const tag = tagOf(value);
  switch (tag) {
    case "Uint8Array":
      return BINARY;
    case "Date":
    case "Temporal.Instant":
    case "Temporal.ZonedDateTime":
      return TIMESTAMP;
    case "Temporal.PlainDate":
      return DATE;
    case "Temporal.PlainTime":
      return timeType((value as Temporal.PlainTime).nanosecond === 0 ? 6 : 9);
    case "Temporal.PlainDateTime":
      return TIMESTAMP_NTZ;
    case "Temporal.Duration":
      return durationType(value as Temporal.Duration);
    case "Array":
      return arrayType(commonType(value as unknown[]));
    case "Map": {
      const map = value as Map<unknown, unknown>;
      return mapType(commonType(map.keys()), commonType(map.values()));
    }
    case "Object":
      return structType(fieldsOf(Object.entries(value).map(([name, field]) => [name, inferType(field, depth + 1)])));
  }
  const element = TYPED_ARRAY_ELEMENTS.get(tag);
  return element ? arrayType(element) : fail("CANNOT_INFER_TYPE", `No SQL type holds ${describe(value)}.`);
}

function durationType(duration: Temporal.Duration): DataType {
  if (duration.years === 0 && duration.months === 0) return dayTimeType();
  return duration.with({ years: 0, months: 0 }).blank ? yearMonthType() : CALENDAR_INTERVAL;
}

function merge(a: DataType, b: DataType): DataType {
  if (a === b || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (a.kind === "array" && b.kind === "array") return arrayType(merge(a.element, b.element));
  if (a.kind === "map" && b.kind === "map") return mapType(merge(a.key, b.key), merge(a.value, b.value));
  if (a.kind === "struct" && b.kind === "struct") {
    const types = new Map(a.fields.map(({ name, type }) => [name, type]));
    for (const { name, type } of b.fields) types.set(name, merge(types.get(name) ?? VOID, type));
    return structType(fieldsOf(types));
  }
  if (a.kind === "time" && b.kind === "time") return a.precision > b.precision ? a : b;
  if (a.kind === b.kind) return a;
  if (isInterval(a) && isInterval(b)) return CALENDAR_INTERVAL;
  for (const kinds of WIDENINGS) {
    if (kinds.includes(a.kind) && kinds.includes(b.kind)) return kinds.indexOf(a.kind) > kinds.indexOf(b.kind) ? a : b;
  }
  return fail("CANNOT_MERGE_TYPE", `Values of the types ${a} and ${b} are mixed. Convert them, or give a schema.`);
}
