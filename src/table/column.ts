/** Columns in Arrow's layouts. Row 0 is at index 0 and bit 0, and nobody writes to a column once it is built. */
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

interface Masked {
  readonly length: number;
  /** A set bit is a row that is not NULL; null if no row is. The data under a NULL is arbitrary. */
  readonly validity: Uint8Array | null;
}

export type FixedArray = Int8Array | Int16Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

/** Numbers, dates, times and the two ANSI intervals, in the units of types/values.ts. */
export interface FixedColumn extends Masked {
  readonly layout: "fixed";
  readonly values: FixedArray;
}

export interface BitsColumn extends Masked {
  readonly layout: "bits";
  readonly bits: Uint8Array;
}

/** Arrow's Decimal128: four little-endian words a row, starting on a multiple of 8 bytes. */
export interface DecimalColumn extends Masked {
  readonly layout: "decimal";
  readonly words: Int32Array;
}

/**
 * STRING as UTF-8, or BINARY. For Arrow's plain layout `starts` and `ends` are two views of its offsets;
 * keeping them apart lets dictionaries and filtered rows share the bytes too.
 */
export interface BytesColumn extends Masked {
  readonly layout: "bytes";
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** An ARRAY; or a MAP, whose elements are a struct column of key and value. */
export interface ListColumn extends Masked {
  readonly layout: "list";
  readonly elements: Column;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export interface StructColumn extends Masked {
  readonly layout: "struct";
  readonly fields: readonly Column[];
}

/** Values as helpers see them, with `null` for NULL. Any type may come this way. */
export interface ValuesColumn {
  readonly layout: "values";
  readonly length: number;
  readonly values: readonly Value[];
}

export type Column = FixedColumn | BitsColumn | DecimalColumn | BytesColumn | ListColumn | StructColumn | ValuesColumn;

/** Input is cut into batches of at most this many rows. */
export const BATCH_ROWS = 65_536;

export interface Batch {
  readonly length: number;
  readonly columns: readonly Column[];
}

export type FixedArrayClass = {
  new (source: number | ArrayBuffer): FixedArray;
  readonly BYTES_PER_ELEMENT: number;
  name: string;
};

/** The typed array of a type with the `fixed` layout. */
export function fixedArrayClass(type: DataType): FixedArrayClass | undefined {
  switch (type.kind) {
    case "tinyint":
      return Int8Array;
    case "smallint":
      return Int16Array;
    case "int":
    case "date":
    case "year-month":
      return Int32Array;
    case "bigint":
    case "time":
    case "timestamp":
    case "timestamp_ntz":
    case "day-time":
      return BigInt64Array;
    case "float":
      return Float32Array;
    case "double":
      return Float64Array;
    default:
      return undefined;
  }
}

/** The flat Arrow layout of a type, or `values` if it has none. */
export function flatLayout(type: DataType): "fixed" | "bits" | "decimal" | "bytes" | "values" {
  if (type.kind === "boolean") return "bits";
  if (type.kind === "decimal") return "decimal";
  if (type.kind === "string" || type.kind === "binary") return "bytes";
  return fixedArrayClass(type) ? "fixed" : "values";
}

/** Arrow's offsets as a column holds them. */
export function rangesOf(offsets: Int32Array): Pick<BytesColumn, "starts" | "ends"> {
  return { starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}
