/** Data types, and schemas in DDL. */
import { fail, quote, type Span, unsupported } from "../errors.js";
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  DAY_TIME_UNITS,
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
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  timeType,
  VARIANT,
  VOID,
  YEAR_MONTH_UNITS,
  yearMonthType,
} from "../types/data-type.js";
import type { Cursor } from "./cursor.js";
import type { Token } from "./lexer.js";
import { declaredName, isName, qualifiedName } from "./names.js";

const PLAIN_TYPES: Readonly<Record<string, DataType>> = {
  BOOLEAN,
  TINYINT,
  BYTE: TINYINT,
  SMALLINT,
  SHORT: SMALLINT,
  INT,
  INTEGER: INT,
  BIGINT,
  LONG: BIGINT,
  FLOAT,
  REAL: FLOAT,
  DOUBLE,
  DATE,
  BINARY,
  VARIANT,
  VOID,
};

/** `a INT, b STRING` or `STRUCT<a: INT, b: STRING>`. */
export function schema(cursor: Cursor): Schema {
  if (cursor.at("STRUCT", "<") || cursor.at("STRUCT", "<>")) return structFields(cursor, cursor.next());
  return cursor.list(field);
}

export function dataType(cursor: Cursor): DataType {
  if (!isName(cursor.peek())) cursor.expected("a type");
  const first = cursor.next();
  switch (first.key) {
    case "STRING":
      sizes(cursor, first, 0);
      return collated(cursor);
    case "CHAR":
    case "CHARACTER":
    case "VARCHAR":
      if (sizes(cursor, first, 1).length === 0) {
        fail("DATATYPE_MISSING_SIZE", `${first.key} needs a length, as in ${first.key}(10).`, first);
      }
      return collated(cursor);
    case "DECIMAL":
    case "DEC":
    case "NUMERIC":
      return decimal(sizes(cursor, first, 2), cursor.spanFrom(first));
    case "TIME":
      return time(cursor, first);
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
    case "TIMESTAMP_NTZ":
      return timestamp(cursor, first);
    case "INTERVAL":
      return (
        intervalRange(cursor, YEAR_MONTH_UNITS, yearMonthType) ??
        intervalRange(cursor, DAY_TIME_UNITS, dayTimeType) ??
        CALENDAR_INTERVAL
      );
    case "ARRAY":
      return array(cursor, first);
    case "MAP":
      return map(cursor, first);
    case "STRUCT":
      return structType(structFields(cursor, first));
    case "GEOMETRY":
    case "GEOGRAPHY":
      return unsupported(`the ${first.key} type`, first);
  }
  if (!Object.hasOwn(PLAIN_TYPES, first.key)) unknownType(first.text, first);
  sizes(cursor, first, 0);
  return PLAIN_TYPES[first.key];
}

function unknownType(text: string, span: Span): never {
  return fail("UNSUPPORTED_DATATYPE", `${quote(text)} is not a data type.`, span);
}

/** Consumes `COLLATE name`, if it comes next. */
export function acceptCollation(cursor: Cursor): boolean {
  const first = cursor.peek();
  if (!isName(cursor.peek(1)) || !cursor.accept("COLLATE")) return false;
  const collation = qualifiedName(cursor).join(".");
  if (!/^(?:SYSTEM\.BUILTIN\.)?UTF8_BINARY$/i.test(collation)) {
    unsupported(`collations other than UTF8_BINARY, such as ${quote(collation)}`, cursor.spanFrom(first));
  }
  return true;
}

function collated(cursor: Cursor): DataType {
  acceptCollation(cursor);
  return STRING;
}

/** The numbers in parentheses after a type's name, if there are any. */
function sizes(cursor: Cursor, first: Token, most: number): number[] {
  const found = cursor.at("(") ? cursor.parenthesized(() => cursor.integer()) : [];
  return found.length <= most ? found : unknownType(`${first.text}(${found.join(", ")})`, cursor.spanFrom(first));
}

function decimal([precision = 10, scale = 0]: readonly number[], span: Span): DataType {
  if (scale > precision) {
    fail("DECIMAL_SCALE_EXCEEDS_PRECISION", `The scale ${scale} is more than the precision ${precision}.`, span);
  }
  if (precision > MAX_PRECISION) {
    const reason = `A DECIMAL has at most ${MAX_PRECISION} digits, not ${precision}.`;
    fail("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", reason, span);
  }
  return decimalType(precision, scale);
}

function time(cursor: Cursor, first: Token): DataType {
  const [precision = 6] = sizes(cursor, first, 1);
  if (precision > 9) {
    fail("UNSUPPORTED_TIME_PRECISION", `The precision of TIME is 0 to 9, not ${precision}.`, cursor.spanFrom(first));
  }
  cursor.accept("WITHOUT", "TIME", "ZONE");
  return timeType(precision);
}

function timestamp(cursor: Cursor, first: Token): DataType {
  const [precision = 6] = sizes(cursor, first, 1);
  if (precision !== 6) {
    const errorClass = precision > 6 && precision <= 9 ? "FEATURE_NOT_ENABLED" : "INVALID_TIMESTAMP_PRECISION";
    fail(errorClass, `The precision of ${first.key} is 6, not ${precision}.`, cursor.spanFrom(first));
  }
  if (first.key !== "TIMESTAMP") return first.key === "TIMESTAMP_NTZ" ? TIMESTAMP_NTZ : TIMESTAMP;
  if (cursor.accept("WITHOUT", "TIME", "ZONE")) return TIMESTAMP_NTZ;
  cursor.accept("WITH", "LOCAL", "TIME", "ZONE");
  return TIMESTAMP;
}

function intervalRange<Unit extends string>(
  cursor: Cursor,
  units: readonly Unit[],
  make: (start: Unit, end: Unit) => DataType,
): DataType | undefined {
  const first = cursor.peek();
  const acceptUnit = (unit: Unit): boolean => cursor.accept(unit.toUpperCase());
  const start = units.find(acceptUnit);
  if (start === undefined) return undefined;
  if (!cursor.accept("TO")) return make(start, start);
  const end = units.slice(1).find(acceptUnit) ?? cursor.expected("a smaller unit");
  if (units.indexOf(end) <= units.indexOf(start)) {
    fail(
      "INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION",
      `An interval cannot run from ${start} to ${end}.`,
      cursor.spanFrom(first),
    );
  }
  return make(start, end);
}

function array(cursor: Cursor, first: Token): DataType {
  openAngle(cursor, first, "ARRAY<INT>");
  const element = cursor.nested(dataType);
  cursor.expectClosingAngle();
  return arrayType(element);
}

function map(cursor: Cursor, first: Token): DataType {
  openAngle(cursor, first, "MAP<STRING, INT>");
  const key = cursor.nested(dataType);
  cursor.expect(",");
  const value = cursor.nested(dataType);
  cursor.expectClosingAngle();
  return mapType(key, value);
}

function structFields(cursor: Cursor, first: Token): Field[] {
  if (cursor.accept("<>")) return [];
  openAngle(cursor, first, "STRUCT<a: INT>");
  const fields = cursor.peek().key.startsWith(">") ? [] : cursor.list(() => cursor.nested(field));
  cursor.expectClosingAngle();
  return fields;
}

function openAngle(cursor: Cursor, first: Token, example: string): void {
  if (cursor.accept("<")) return;
  fail(`INCOMPLETE_TYPE_DEFINITION.${first.key}`, `${first.key} needs to say what it holds, as in ${example}.`, first);
}

function field(cursor: Cursor): Field {
  const name = declaredName(cursor);
  cursor.accept(":");
  const type = dataType(cursor);
  const nullable = !cursor.accept("NOT", "NULL");
  if (cursor.accept("COMMENT")) cursor.string();
  return { name, type, nullable };
}
