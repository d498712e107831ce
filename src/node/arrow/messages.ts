/** Arrow's IPC metadata, as plain data. */
import { unsupported } from "../../errors.js";
import { type ArrowField, ArrowId, type ArrowType } from "../../table/arrow-format.js";
import { damaged, MAX_NESTING } from "../columnar/damage.js";
import { FlatTable } from "./flatbuffer.js";

export const FILE_MAGIC = "ARROW1";
/** Comes before the length of each message, since Arrow 0.15. */
export const CONTINUATION = -1;
export const UNION_TYPE_ID = 14;
/** The version of the metadata from Arrow 1.0 on. */
export const V5 = 4;

export interface IpcType extends ArrowType {
  readonly dictionaryId: number;
  /** Of a union. */
  readonly bufferCount: number;
}

/** Where a record batch has its columns, which are listed depth first. */
export interface BatchLayout {
  readonly length: number;
  /** The length and the count of NULLs of each field. */
  readonly nodes: readonly number[];
  /** The offset in the body and the length of each buffer. */
  readonly buffers: readonly number[];
  /** How many data buffers each field of views has. */
  readonly viewBuffers: readonly number[];
  readonly codec: "lz4" | "zstd" | undefined;
}

export type Message = { readonly bodyLength: number } & (
  | { readonly kind: "schema"; readonly fields: readonly ArrowField[] }
  | { readonly kind: "dictionary"; readonly id: number; readonly isDelta: boolean; readonly layout: BatchLayout }
  | { readonly kind: "records"; readonly layout: BatchLayout }
);

export interface Footer {
  readonly fields: readonly ArrowField[];
  /** Where the messages start: the dictionaries first, then the record batches. */
  readonly offsets: readonly number[];
}

export function parseMessage(bytes: Uint8Array): Message {
  const message = FlatTable.root(bytes);
  const header = required(message.table(2));
  const bodyLength = message.integer(3, 8);
  if (bodyLength < 0) damaged("a message has a negative length");
  switch (message.integer(1, 1)) {
    case 1:
      return { kind: "schema", bodyLength, fields: parseSchema(header, message.integer(0, 2)) };
    case 2: {
      const layout = parseLayout(required(header.table(1)));
      return { kind: "dictionary", bodyLength, id: header.integer(0, 8), isDelta: header.integer(2, 1) !== 0, layout };
    }
    case 3:
      return { kind: "records", bodyLength, layout: parseLayout(header) };
    default:
      return damaged("a message is of an unknown kind");
  }
}

export function parseFooter(bytes: Uint8Array): Footer {
  const footer = FlatTable.root(bytes);
  const offsets = [...footer.longs(2, 3), ...footer.longs(3, 3)].filter((_, i) => i % 3 === 0);
  return { fields: parseSchema(required(footer.table(1)), footer.integer(0, 2)), offsets };
}

function required(table: FlatTable | undefined): FlatTable {
  return table ?? damaged("its metadata is incomplete");
}

function oneOf<Choice>(value: Choice, ...choices: Choice[]): Choice {
  return choices.includes(value) ? value : damaged("its metadata has a value that Arrow does not define");
}

function parseLayout(batch: FlatTable): BatchLayout {
  const compression = batch.table(3);
  return {
    length: batch.integer(0, 8),
    nodes: batch.longs(1, 2),
    buffers: batch.longs(2, 2),
    viewBuffers: batch.longs(4, 1),
    codec: compression && (oneOf(compression.integer(0, 1), 0, 1) === 0 ? "lz4" : "zstd"),
  };
}

function parseSchema(schema: FlatTable, version: number): ArrowField[] {
  if (schema.integer(0, 2) !== 0) unsupported("big-endian Arrow data");
  return schema.tables(1).map((field) => parseField(field, version, 0));
}

function parseField(field: FlatTable, version: number, depth: number): ArrowField {
  if (depth > MAX_NESTING) unsupported(`types nested more than ${MAX_NESTING} deep`);
  const typeId = field.integer(2, 1);
  const children = field.tables(5).map((child) => parseField(child, version, depth + 1));
  if (!hasRightChildren(typeId, children)) damaged("a type has the wrong number of children");
  const type = { typeId, children, ...parseParameters(typeId, required(field.table(3)), version) } as ArrowType;
  const encoding = field.table(4);
  return {
    name: field.string(0),
    type: encoding ? dictionaryType(encoding, type) : type,
    metadata: new Map(field.tables(6).map((entry) => [entry.string(0), entry.string(1)])),
  };
}

function hasRightChildren(typeId: number, children: readonly ArrowField[]): boolean {
  switch (typeId) {
    case ArrowId.Struct:
    case UNION_TYPE_ID:
      return true;
    case ArrowId.List:
    case ArrowId.LargeList:
    case ArrowId.ListView:
    case ArrowId.LargeListView:
    case ArrowId.FixedSizeList:
      return children.length === 1;
    case ArrowId.Map:
      return children.length === 1 && children[0].type.children.length === 2;
    case ArrowId.RunEndEncoded:
      return children.length === 2;
    default:
      return children.length === 0;
  }
}

function dictionaryType(encoding: FlatTable, dictionary: ArrowType): ArrowType {
  const keys = encoding.table(1);
  const indices = {
    typeId: ArrowId.Int,
    ...(keys ? parseParameters(ArrowId.Int, keys, V5) : { bitWidth: 32, signed: true }),
  };
  const type = { typeId: ArrowId.Dictionary, dictionaryId: encoding.integer(0, 8), dictionary, indices, children: [] };
  return type as unknown as IpcType;
}

function parseParameters(typeId: number, type: FlatTable, version: number): Partial<IpcType> {
  const choice = (fallback: number, ...choices: number[]): number => oneOf(type.integer(0, 2, fallback), ...choices);
  switch (typeId) {
    case ArrowId.Int:
      return { bitWidth: oneOf(type.integer(0, 4), 8, 16, 32, 64), signed: type.integer(1, 1) !== 0 };
    case ArrowId.Float:
      return { precision: choice(0, 0, 1, 2) };
    case ArrowId.Decimal:
      return {
        precision: type.integer(0, 4) > 0 ? type.integer(0, 4) : damaged("a decimal has no digits"),
        scale: type.integer(1, 4),
        bitWidth: oneOf(type.integer(2, 4, 128), 32, 64, 128, 256),
      };
    case ArrowId.Date:
      return { unit: choice(1, 0, 1) };
    case ArrowId.Time:
      return { unit: choice(1, 0, 1, 2, 3), bitWidth: oneOf(type.integer(1, 4, 32), 32, 64) };
    case ArrowId.Timestamp:
      return { unit: choice(0, 0, 1, 2, 3), timezone: type.string(1) };
    case ArrowId.Interval:
      return { unit: choice(0, 0, 1, 2) };
    case ArrowId.Duration:
      return { unit: choice(1, 0, 1, 2, 3) };
    case ArrowId.FixedSizeBinary:
    case ArrowId.FixedSizeList:
      return { stride: type.integer(0, 4) };
    case UNION_TYPE_ID:
      // Type ids; offsets if it is dense; and in old versions a validity bitmap.
      return { bufferCount: 1 + choice(0, 0, 1) + (version < V5 ? 1 : 0) };
    default:
      return typeId > 0 && typeId <= ArrowId.LargeListView ? {} : damaged("a column is of an unknown type");
  }
}
