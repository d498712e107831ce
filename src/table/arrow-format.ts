/** What gnista reads of apache-arrow's and flechette's objects. Where two names are given, the first is apache-arrow's. */
import { quote, unsupported } from "../errors.js";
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
  FLOAT,
  INT,
  MAX_PRECISION,
  mapType,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  timeType,
  VOID,
  yearMonthType,
} from "../types/data-type.js";

export enum ArrowId {
  Dictionary = -1,
  Null = 1,
  Int = 2,
  Float = 3,
  Binary = 4,
  Utf8 = 5,
  Bool = 6,
  Decimal = 7,
  Date = 8,
  Time = 9,
  Timestamp = 10,
  Interval = 11,
  List = 12,
  Struct = 13,
  FixedSizeBinary = 15,
  FixedSizeList = 16,
  Map = 17,
  Duration = 18,
  LargeBinary = 19,
  LargeUtf8 = 20,
  LargeList = 21,
  RunEndEncoded = 22,
  BinaryView = 23,
  Utf8View = 24,
  ListView = 25,
  LargeListView = 26,
}

/** The field metadata that holds a Spark type which the Arrow type alone does not tell. */
export const TYPE_METADATA_KEY = "gnista:type";

/** A type has only the properties that its `typeId` calls for. */
export interface ArrowType {
  readonly typeId: number;
  readonly bitWidth: number;
  readonly isSigned?: boolean;
  readonly signed?: boolean;
  /** A decimal's digits; or 0, 1 or 2 for a float of 16, 32 or 64 bits. */
  readonly precision: number;
  readonly scale: number;
  /** 0 to 3 for seconds to nanoseconds. Dates: 0 for days. Intervals: 0 for months, 1 for days and milliseconds. */
  readonly unit: number;
  readonly timezone?: string | null;
  readonly children: readonly ArrowField[];
  readonly dictionary: ArrowType;
  readonly indices: ArrowType;
  /** The fixed size of flechette's binaries and lists. apache-arrow has it on the chunk. */
  readonly stride?: number;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly nullable?: boolean;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

/** apache-arrow's Data or flechette's Batch. */
export interface ArrowChunk {
  readonly length: number;
  readonly nullCount: number;
  /** Counts in bitmaps only: apache-arrow cuts a slice's other buffers. */
  readonly offset?: number;
  readonly stride: number;
  readonly nullBitmap?: Uint8Array;
  readonly validity?: Uint8Array | null;
  readonly values: ArrayBufferView;
  readonly valueOffsets?: Int32Array | BigInt64Array;
  readonly offsets: Int32Array | BigInt64Array;
  readonly sizes?: Int32Array | BigInt64Array;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly data: readonly Uint8Array[];
  readonly children: readonly ArrowChunk[];
  readonly dictionary: ArrowVector;
}

export interface ArrowVector {
  readonly type: ArrowType;
  readonly length: number;
  readonly data: readonly ArrowChunk[];
}

export interface ArrowTable {
  readonly schema: { readonly fields: readonly ArrowField[] };
  readonly numRows: number;
  getChildAt(index: number): ArrowVector;
}

export function isArrowTable(input: unknown): input is ArrowTable {
  const table = input as Partial<ArrowTable> | null | undefined;
  return typeof table?.getChildAt === "function" && Array.isArray(table.schema?.fields);
}

export function isArrowVector(input: unknown): input is ArrowVector {
  const vector = input as Partial<ArrowVector> | null | undefined;
  return typeof vector?.type?.typeId === "number" && Array.isArray(vector.data);
}

/**
 * The narrowest Spark type that holds an Arrow field's values. `refine` may replace the type of each field,
 * nested ones included.
 */
export function sparkTypeOf(field: ArrowField, refine?: (type: DataType, field: ArrowField) => DataType): DataType {
  const type = convertType(field.type, field.name, (child) => sparkTypeOf(child, refine));
  return refine ? refine(type, field) : type;
}

/** The same without refinements. `name` is for messages. */
export function plainTypeOf(type: ArrowType, name = ""): DataType {
  return sparkTypeOf({ name, type });
}

function convertType(type: ArrowType, name: string, typeOf: (field: ArrowField) => DataType): DataType {
  const { children, unit, precision, scale } = type;
  switch (type.typeId) {
    case ArrowId.Dictionary:
      return convertType(type.dictionary, name, typeOf);
    case ArrowId.RunEndEncoded:
      return typeOf(children[1]);
    case ArrowId.Null:
      return VOID;
    case ArrowId.Bool:
      return BOOLEAN;
    case ArrowId.Int: {
      const rank = Math.log2(type.bitWidth / 8) + (isSigned(type) ? 0 : 1);
      return [TINYINT, SMALLINT, INT, BIGINT][rank] ?? decimalType(20, 0);
    }
    case ArrowId.Float:
      return precision === 2 ? DOUBLE : FLOAT;
    case ArrowId.Decimal:
      if (precision <= MAX_PRECISION && scale >= 0 && scale <= precision) return decimalType(precision, scale);
      return unsupported(`Arrow's decimal(${precision},${scale}), the type of ${quote(name)}`);
    case ArrowId.Utf8:
    case ArrowId.LargeUtf8:
    case ArrowId.Utf8View:
      return STRING;
    case ArrowId.Binary:
    case ArrowId.LargeBinary:
    case ArrowId.BinaryView:
    case ArrowId.FixedSizeBinary:
      return BINARY;
    case ArrowId.Date:
      return DATE;
    case ArrowId.Time:
      return timeType(3 * unit);
    case ArrowId.Timestamp:
      return type.timezone ? TIMESTAMP : TIMESTAMP_NTZ;
    case ArrowId.Duration:
      return dayTimeType();
    case ArrowId.Interval:
      return [yearMonthType(), dayTimeType(), CALENDAR_INTERVAL][unit];
    case ArrowId.List:
    case ArrowId.LargeList:
    case ArrowId.ListView:
    case ArrowId.LargeListView:
    case ArrowId.FixedSizeList:
      return arrayType(typeOf(children[0]));
    case ArrowId.Map: {
      const [key, value] = children[0].type.children;
      return mapType(typeOf(key), typeOf(value));
    }
    case ArrowId.Struct:
      return structType(children.map((child) => ({ name: child.name, type: typeOf(child), nullable: true })));
    default:
      return unsupported(`Arrow unions, such as ${quote(name)}`);
  }
}

export function isSigned(type: ArrowType): boolean | undefined {
  return type.isSigned ?? type.signed;
}
