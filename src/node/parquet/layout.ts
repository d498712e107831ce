/** The Parquet schema that a result is written with. Only map keys and the parts of a variant are required. */
import type { ConvertedType, ParquetType } from "hyparquet";
import { ConvertedTypes, FieldRepetitionTypes, ParquetTypes } from "hyparquet/src/constants.js";
import { fail, quote } from "../../errors.js";
import { elementType } from "../../table/compact.js";
import type { DataType, Field, Schema, StructType } from "../../types/data-type.js";
import { checkMapKey } from "../columnar/columns.js";
import { MAX_NESTING } from "../columnar/damage.js";
import { STORED_VARIANT } from "../columnar/variant-format.js";
import { byteStruct, type Thrift, thrift } from "./thrift.js";

export interface LeafLayout {
  readonly path: readonly string[];
  readonly physical: ParquetType;
}

export interface FileLayout {
  /** Thrift's SchemaElements, depth first. */
  readonly elements: readonly Thrift[];
  readonly leaves: readonly LeafLayout[];
}

interface Annotation {
  readonly physical?: ParquetType;
  readonly width?: number;
  readonly converted?: ConvertedType;
  /** Thrift's LogicalType. */
  readonly logical?: Thrift;
}

type Repetition = (typeof FieldRepetitionTypes)[number];

export function fileLayout(schema: Schema): FileLayout {
  const elements: Thrift[] = [thrift({ 4: "schema", 5: schema.length })];
  const leaves: LeafLayout[] = [];
  const addFields = (fields: readonly Field[], path: readonly string[], required: number): void => {
    checkFields(fields, path);
    fields.forEach(({ name, type }, i) => {
      add(type, [...path, name], i < required ? "REQUIRED" : "OPTIONAL");
    });
  };
  const add = (type: DataType, path: readonly string[], repetition: Repetition): void => {
    const { physical, width, converted, logical } = annotationOf(type);
    const { fields } = type.kind === "variant" ? STORED_VARIANT : (type as Partial<StructType>);
    const { scale, precision } = type.kind === "decimal" ? type : ({} as Record<string, undefined>);
    elements.push(
      thrift({
        1: physical && ParquetTypes.indexOf(physical),
        2: width,
        3: FieldRepetitionTypes.indexOf(repetition),
        4: path.at(-1),
        5: physical ? undefined : (fields?.length ?? 1),
        6: converted && ConvertedTypes.indexOf(converted),
        7: scale,
        8: precision,
        10: logical,
      }),
    );
    if (physical) leaves.push({ path, physical });
    else if (fields) addFields(fields, path, type.kind === "variant" ? fields.length : 0);
    else if (type.kind === "array")
      addRepeated([{ name: "element", type: type.element, nullable: true }], [...path, "list"], 0);
    else if (type.kind === "map") addRepeated((elementType(type) as StructType).fields, [...path, "key_value"], 1);
  };
  const addRepeated = (fields: readonly Field[], path: readonly string[], required: number): void => {
    elements.push(thrift({ 3: FieldRepetitionTypes.indexOf("REPEATED"), 4: path.at(-1), 5: fields.length }));
    addFields(fields, path, required);
  };
  addFields(schema, [], 0);
  return { elements, leaves };
}

function checkFields(fields: readonly Field[], path: readonly string[]): void {
  if (fields.length === 0) {
    const what = path.length > 0 ? `the struct ${quote(path.join("."))}` : "a table";
    fail("EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", `Parquet cannot hold ${what}, which has no fields.`);
  }
  if (path.length >= 2 * MAX_NESTING)
    fail("LIMIT_EXCEEDED", `Column ${quote(path[0])} is nested too deeply for Parquet.`);
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (seen.has(name.toLowerCase())) {
      const where = quote([...path, name].join("."));
      fail(
        "COLUMN_ALREADY_EXISTS",
        `Parquet needs distinct names, and ${where} occurs twice. Give one an alias with AS.`,
      );
    }
    seen.add(name.toLowerCase());
  }
}

export function annotationOf(type: DataType): Annotation {
  const logical = (id: number, fields?: Record<number, unknown>): Thrift => thrift({ [id]: thrift(fields) });
  const [micros, nanos] = [logical(2), logical(3)];
  switch (type.kind) {
    case "void":
    case "opaque":
      return { physical: "INT32", logical: logical(11) };
    case "boolean":
      return { physical: "BOOLEAN" };
    case "tinyint":
      return { physical: "INT32", converted: "INT_8" };
    case "smallint":
      return { physical: "INT32", converted: "INT_16" };
    case "int":
    case "year-month":
      return { physical: "INT32" };
    case "bigint":
    case "day-time":
      return { physical: "INT64" };
    case "float":
      return { physical: "FLOAT" };
    case "double":
      return { physical: "DOUBLE" };
    case "decimal": {
      const annotation = { converted: "DECIMAL", logical: logical(5, { 1: type.scale, 2: type.precision }) } as const;
      if (type.precision > 18) return { ...annotation, physical: "FIXED_LEN_BYTE_ARRAY", width: 16 };
      return { ...annotation, physical: type.precision > 9 ? "INT64" : "INT32" };
    }
    case "string":
      return { physical: "BYTE_ARRAY", converted: "UTF8", logical: logical(1) };
    case "binary":
      return { physical: "BYTE_ARRAY" };
    case "date":
      return { physical: "INT32", converted: "DATE", logical: logical(6) };
    case "time":
      return { physical: "INT64", logical: logical(7, { 1: false, 2: type.precision > 6 ? nanos : micros }) };
    case "timestamp":
      return { physical: "INT64", converted: "TIMESTAMP_MICROS", logical: logical(8, { 1: true, 2: micros }) };
    case "timestamp_ntz":
      return { physical: "INT64", logical: logical(8, { 1: false, 2: micros }) };
    case "interval":
      return { physical: "FIXED_LEN_BYTE_ARRAY", width: 12, converted: "INTERVAL" };
    case "variant":
      return { logical: thrift({ 16: byteStruct(1) }) };
    case "array":
      return { converted: "LIST", logical: logical(3) };
    case "map":
      checkMapKey(type);
      return { converted: "MAP", logical: logical(2) };
    case "struct":
      return {};
  }
}
