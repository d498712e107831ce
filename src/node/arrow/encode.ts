/** Turns schemas and columns into what flechette serializes. */
import * as flechette from "@uwdata/flechette";
import { TYPE_METADATA_KEY } from "../../table/arrow-format.js";
import { bitmapOf } from "../../table/bitmap.js";
import type { BytesColumn, Column, ListColumn } from "../../table/column.js";
import {
  calendarIntervalWords,
  compactBytes,
  compactElements,
  compactOffsets,
  elementType,
  sharedOffsets,
} from "../../table/compact.js";
import { sliceColumn } from "../../table/select.js";
import {
  type ArrayType,
  type DataType,
  type Field,
  type MapType,
  type StructType,
  typeSQL,
} from "../../types/data-type.js";
import { checkMapKey, countNulls, toStorable } from "../columnar/columns.js";
import { STORED_VARIANT } from "../columnar/variant-format.js";
import { EXTENSION_KEY, VARIANT_EXTENSION } from "./types.js";

const { TimeUnit, IntervalUnit } = flechette;

export function toField({ name, type, nullable }: Field): flechette.Field {
  const metadata = new Map<string, string>();
  if (type.kind === "variant") metadata.set(EXTENSION_KEY, VARIANT_EXTENSION).set("ARROW:extension:metadata", "");
  if (["time", "year-month", "day-time"].includes(type.kind)) metadata.set(TYPE_METADATA_KEY, typeSQL(type));
  return flechette.field(name, toType(type), nullable || type.kind === "void", metadata);
}

function toType(type: DataType): flechette.DataType {
  switch (type.kind) {
    case "void":
    case "opaque":
      return flechette.nullType();
    case "boolean":
      return flechette.bool();
    case "tinyint":
      return flechette.int8();
    case "smallint":
      return flechette.int16();
    case "int":
      return flechette.int32();
    case "bigint":
      return flechette.int64();
    case "float":
      return flechette.float32();
    case "double":
      return flechette.float64();
    case "decimal":
      return flechette.decimal128(type.precision, type.scale);
    case "string":
      return flechette.utf8();
    case "binary":
      return flechette.binary();
    case "date":
      return flechette.dateDay();
    case "time":
      return flechette.timeNanosecond();
    case "timestamp":
      return flechette.timestamp(TimeUnit.MICROSECOND, "UTC");
    case "timestamp_ntz":
      return flechette.timestamp(TimeUnit.MICROSECOND);
    case "year-month":
      return flechette.interval(IntervalUnit.YEAR_MONTH);
    case "day-time":
      return flechette.duration(TimeUnit.MICROSECOND);
    case "interval":
      return flechette.interval(IntervalUnit.MONTH_DAY_NANO);
    case "variant":
      return toType(STORED_VARIANT);
    case "array":
      return flechette.list(toField({ name: "element", type: type.element, nullable: type.containsNull }));
    case "map": {
      checkMapKey(type);
      const [key, value] = (elementType(type) as StructType).fields.map(toField);
      return flechette.map(key, value);
    }
    case "struct":
      return flechette.struct(type.fields.map(toField));
  }
}

/** The properties of flechette's Batch that it serializes. */
interface Buffers {
  readonly type: flechette.DataType;
  readonly length: number;
  readonly nullCount: number;
  readonly validity: Uint8Array;
  readonly values?: ArrayBufferView;
  readonly offsets?: Int32Array;
  readonly children?: readonly Buffers[];
}

export function toFlechetteColumn(column: Column, type: DataType): flechette.Column<unknown> {
  return new flechette.Column([buffersOf(column, type) as unknown as flechette.Batch<unknown>]);
}

/** Holds the column's own rows only, whatever larger buffers it is a view of. */
function buffersOf(given: Column, type: DataType, nullable = true): Buffers {
  const column = toStorable(given, type);
  const { length } = column;
  const bitmap = column.layout === "values" ? bitmapOf(column.values, null) : column.validity;
  // A NOT NULL field has NULLs under those of its struct, which pyarrow would refuse to write to Parquet.
  const nullCount = nullable || type.kind === "void" ? countNulls(bitmap, length) : 0;
  const bitmapSize = (length + 7) >> 3;
  const own = {
    type: toType(type),
    length,
    nullCount,
    validity: bitmap && nullCount > 0 ? bitmap.subarray(0, bitmapSize) : new Uint8Array(0),
  };
  switch (column.layout) {
    case "values":
      return { ...own, values: calendarIntervalWords(column.values) };
    case "fixed":
      return { ...own, values: column.values.subarray(0, length) };
    case "bits":
      return { ...own, values: column.bits.subarray(0, bitmapSize) };
    case "decimal":
      return { ...own, values: column.words.subarray(0, 4 * length) };
    case "struct": {
      const { fields } = type.kind === "variant" ? STORED_VARIANT : (type as StructType);
      return { ...own, children: fields.map((field, i) => buffersOf(column.fields[i], field.type, field.nullable)) };
    }
    case "bytes": {
      const { offsets, start } = offsetsOf(column);
      const values =
        start === undefined ? compactBytes(column, offsets) : column.bytes.subarray(start, start + offsets[length]);
      return { ...own, offsets, values };
    }
    case "list": {
      const { offsets, start } = offsetsOf(column);
      const elements =
        start === undefined
          ? compactElements(column, offsets)
          : sliceColumn(column.elements, start, start + offsets[length]);
      return { ...own, offsets, children: [buffersOf(elements, elementType(type as ArrayType | MapType))] };
    }
  }
}

/** Offsets from 0, and where the data starts if it is already in one piece. */
function offsetsOf(column: BytesColumn | ListColumn): { offsets: Int32Array; start?: number } {
  const shared = sharedOffsets(column);
  if (!shared) return { offsets: compactOffsets(column) };
  const [start] = shared;
  return { offsets: start === 0 ? shared : shared.map((offset) => offset - start), start };
}
