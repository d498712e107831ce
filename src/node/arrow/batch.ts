/** Decodes the wanted columns of one record batch. Only their buffers are read and decompressed. */
import { type Dictionaries, readChunk } from "../../table/arrow-chunk.js";
import {
  type ArrowChunk,
  type ArrowField,
  ArrowId,
  type ArrowType,
  type ArrowVector,
} from "../../table/arrow-format.js";
import type { Batch } from "../../table/column.js";
import { BATCH_ROWS } from "../../table/column.js";
import { sliceColumn } from "../../table/select.js";
import { failInColumn } from "../../values/fit.js";
import { inMemory, type RandomAccess, viewOf } from "../columnar/bytes.js";
import { type Decompress, loadDecompressor } from "../columnar/compression.js";
import { checkRange, damaged } from "../columnar/damage.js";
import { checkChunk } from "./check.js";
import { type BatchLayout, type IpcType, UNION_TYPE_ID } from "./messages.js";
import { refineColumn } from "./types.js";

/** A batch's body is either at hand, or at a position in the file. */
export interface StoredBatch {
  readonly layout: BatchLayout;
  readonly body: Uint8Array | { readonly start: number; readonly length: number };
}

export interface RecordBatch extends StoredBatch {
  readonly fields: readonly ArrowField[];
  readonly wanted: readonly number[];
  /** By id: the batch that set each dictionary, and those that added to it. */
  readonly dictionaries: ReadonlyMap<number, readonly StoredBatch[]>;
}

/** Marks a buffer of a compressed batch that was left as it is. */
const STORED_BUFFER = -1n;

/** Batches of one file share their dictionaries, which are then decoded once. */
const decodedDictionaries = new WeakMap<readonly StoredBatch[], ArrowVector>();

export async function decodeRecordBatch(batch: RecordBatch, file: RandomAccess | undefined): Promise<Batch[]> {
  const { fields, wanted, layout, dictionaries } = batch;
  const decompressors = new Map<string, Decompress>();
  for (const stored of [batch, ...[...dictionaries.values()].flat()]) {
    const { codec } = stored.layout;
    if (codec && !decompressors.has(codec)) decompressors.set(codec, await loadDecompressor(codec));
  }
  const walker = new BodyWalker(batch, { file, dictionaries, decompressors });
  const chunks = fields.map(({ type }, i) => (wanted.includes(i) ? walker.read(type) : walker.skip(type)));
  const known: Dictionaries = new Map();
  const columns = wanted.map((i) => {
    const chunk = chunks[i] as ArrowChunk;
    if (chunk.length !== layout.length) damaged("the columns of a batch differ in length");
    try {
      return refineColumn(readChunk(chunk, fields[i].type, known), fields[i]);
    } catch (error) {
      return failInColumn(error, fields[i].name);
    }
  });
  if (layout.length < 0 || layout.length !== (layout.nodes[0] ?? layout.length) || layout.length >= 2 ** 31) {
    damaged("a batch has a wrong count of rows");
  }
  return Array.from({ length: Math.ceil(layout.length / BATCH_ROWS) }, (_, i) => {
    const [start, end] = [i * BATCH_ROWS, Math.min(layout.length, (i + 1) * BATCH_ROWS)];
    return { length: end - start, columns: columns.map((column) => sliceColumn(column, start, end)) };
  });
}

interface Surroundings {
  readonly file: RandomAccess | undefined;
  readonly dictionaries: RecordBatch["dictionaries"];
  readonly decompressors: ReadonlyMap<string, Decompress>;
}

type BufferName = "validity" | "values" | "offsets" | "sizes";

function bufferNames({ typeId }: ArrowType): readonly BufferName[] {
  switch (typeId) {
    case ArrowId.Null:
    case ArrowId.RunEndEncoded:
      return [];
    case ArrowId.Struct:
    case ArrowId.FixedSizeList:
      return ["validity"];
    case ArrowId.List:
    case ArrowId.LargeList:
    case ArrowId.Map:
      return ["validity", "offsets"];
    case ArrowId.ListView:
    case ArrowId.LargeListView:
      return ["validity", "offsets", "sizes"];
    case ArrowId.Utf8:
    case ArrowId.Binary:
    case ArrowId.LargeUtf8:
    case ArrowId.LargeBinary:
      return ["validity", "offsets", "values"];
    default:
      return ["validity", "values"];
  }
}

const LARGE_TYPES: readonly number[] = [
  ArrowId.LargeUtf8,
  ArrowId.LargeBinary,
  ArrowId.LargeList,
  ArrowId.LargeListView,
];

/** Goes through a batch's fields and buffers in the order that they are stored. */
class BodyWalker {
  readonly #batch: StoredBatch;
  readonly #surroundings: Surroundings;
  #node = 0;
  #buffer = 0;
  #viewField = 0;

  constructor(batch: StoredBatch, surroundings: Surroundings) {
    this.#batch = batch;
    this.#surroundings = surroundings;
  }

  skip(type: ArrowType): void {
    this.#node++;
    this.#buffer += type.typeId === UNION_TYPE_ID ? (type as IpcType).bufferCount : bufferNames(type).length;
    this.#buffer += this.#viewBufferCount(type);
    for (const child of type.children) this.skip(child.type);
  }

  read(type: ArrowType): ArrowChunk {
    const [length, nullCount] = this.#batch.layout.nodes.slice(2 * this.#node, 2 * ++this.#node);
    if (!(length >= 0 && length < 2 ** 31)) damaged("a column has a wrong count of rows");
    const buffers: Partial<Record<BufferName, ArrayBufferView>> = {};
    for (const name of bufferNames(type)) {
      const bytes = this.#nextBuffer();
      buffers[name] =
        name === "offsets" || name === "sizes" ? offsetArray(bytes, LARGE_TYPES.includes(type.typeId)) : bytes;
    }
    const chunk = {
      length,
      nullCount,
      ...buffers,
      data: Array.from({ length: this.#viewBufferCount(type) }, () => this.#nextBuffer()),
      children: type.children.map((child) => this.read(child.type)),
      dictionary: type.typeId === ArrowId.Dictionary && length > 0 ? this.#dictionary(type as IpcType) : undefined,
    } as unknown as ArrowChunk;
    if (length > 0) checkChunk(chunk, type);
    return chunk;
  }

  #viewBufferCount({ typeId }: ArrowType): number {
    if (typeId !== ArrowId.Utf8View && typeId !== ArrowId.BinaryView) return 0;
    const count = this.#batch.layout.viewBuffers[this.#viewField++];
    checkRange(this.#buffer, count, this.#batch.layout.buffers.length / 2);
    return count;
  }

  #nextBuffer(): Uint8Array {
    const { layout, body } = this.#batch;
    const { file, decompressors } = this.#surroundings;
    const [offset, length] = layout.buffers.slice(2 * this.#buffer, 2 * ++this.#buffer);
    checkRange(offset, length, body.length);
    const bytes =
      body instanceof Uint8Array
        ? inMemory(body).read(offset, length)
        : (file as RandomAccess).read(body.start + offset, length);
    const decompress = layout.codec && decompressors.get(layout.codec);
    if (!decompress || length === 0) return bytes;
    const size = viewOf(bytes).getBigInt64(0, true);
    return size === STORED_BUFFER ? bytes.subarray(8) : decompress(bytes.subarray(8), Number(size));
  }

  #dictionary({ dictionaryId, dictionary: type }: IpcType): ArrowVector {
    // A dictionary that is used only under NULLs need not be sent.
    const batches = this.#surroundings.dictionaries.get(dictionaryId) ?? [];
    const known = decodedDictionaries.get(batches);
    if (known && JSON.stringify(known.type) === JSON.stringify(type)) return known;
    const data = batches.map((batch) => new BodyWalker(batch, this.#surroundings).read(type));
    const vector = { type, data, length: data.reduce((sum, { length }) => sum + length, 0) };
    decodedDictionaries.set(batches, vector);
    return vector;
  }
}

function offsetArray({ buffer, byteOffset, length }: Uint8Array, isLarge: boolean): Int32Array | BigInt64Array {
  return isLarge
    ? new BigInt64Array(buffer, byteOffset, length >>> 3)
    : new Int32Array(buffer, byteOffset, length >>> 2);
}
