/** Pages are encoded on any thread. The main thread only groups them into row groups and writes the footer. */
import { CompressionCodecs, ParquetTypes } from "hyparquet/src/constants.js";
import { encodeUtf8 } from "../../runtime/text/utf8.js";
import { bytesOf } from "../../table/bytes.js";
import type { Batch } from "../../table/column.js";
import type { Schema } from "../../types/data-type.js";
import { failInColumn } from "../../values/fit.js";
import { joinBytes, totalLength } from "../columnar/bytes.js";
import { chooseCodec, loadCompressor } from "../columnar/compression.js";
import type { Writer } from "../format.js";
import type { WriteSettings } from "../options.js";
import { MAGIC } from "./constants.js";
import { type EncodedPages, encodePages, encodingId } from "./encode.js";
import { fileLayout, type LeafLayout } from "./layout.js";
import { shredColumn } from "./shred.js";
import { SPARK_SCHEMA_KEY, sparkSchema } from "./spark-schema.js";
import { serialize, type Thrift, thrift } from "./thrift.js";

interface Piece {
  readonly rows: number;
  readonly leaves: readonly EncodedPages[];
}

export const PARQUET_CODECS = ["snappy", "zstd", "gzip", "none"] as const;
const CODEC_NAMES = { snappy: "SNAPPY", zstd: "ZSTD", gzip: "GZIP", none: "UNCOMPRESSED" } as const;

/** A column chunk has one dictionary, so a piece that has any starts a row group. Smaller pieces do without. */
const FEWEST_DICTIONARY_ROWS = 16_384;
/** Otherwise pieces join a row group until it has this many rows, uncompressed bytes or pieces. */
const GROUP_ROWS = 262_144;
const GROUP_BYTES = 32 * 2 ** 20;
const GROUP_PIECES = 1024;

export const parquetWriter: Writer<Piece> = { encoder, assemble };

function encoder(schema: Schema, settings: WriteSettings): (batches: readonly Batch[]) => Promise<Piece> {
  const codec = chooseCodec(settings.compression, PARQUET_CODECS, "Parquet");
  const layout = fileLayout(schema);
  return async (batches) => {
    const compress = await loadCompressor(codec);
    const rows = totalLength(batches);
    const leaves: EncodedPages[] = [];
    schema.forEach(({ name, type }, i) => {
      try {
        const shredded = batches.flatMap(({ length, columns }) => (length > 0 ? [shredColumn(columns[i], type)] : []));
        for (const leaf of shredded[0].keys()) {
          const runs = shredded.map((runsOfBatch) => runsOfBatch[leaf]);
          leaves.push(encodePages(runs, layout.leaves[leaves.length], compress, rows >= FEWEST_DICTIONARY_ROWS));
        }
      } catch (error) {
        failInColumn(error, name);
      }
    });
    return { rows, leaves };
  };
}

async function* assemble(
  pieces: AsyncIterable<Piece>,
  schema: Schema,
  settings: WriteSettings,
): AsyncGenerator<Uint8Array> {
  const codec = CompressionCodecs.indexOf(CODEC_NAMES[chooseCodec(settings.compression, PARQUET_CODECS, "Parquet")]);
  const { elements, leaves } = fileLayout(schema);
  const groups: Thrift[] = [];
  let offset = MAGIC.length;
  let rowCount = 0;
  yield encodeUtf8(MAGIC);
  for await (const group of rowGroups(pieces)) {
    const chunks: Thrift[] = [];
    for (const [i, leaf] of leaves.entries()) {
      const pages = group.map((piece) => piece.leaves[i]);
      const bytes = pages.length === 1 ? pages[0].bytes : joinBytes(pages.map((part) => part.bytes));
      chunks.push(chunkMetadata(pages, leaf, codec, offset, bytes.length));
      offset += bytes.length;
      yield bytes;
    }
    const rows = sum(group, (piece) => piece.rows);
    rowCount += rows;
    groups.push(thrift({ 1: chunks, 2: BigInt(sum(group, uncompressedSize)), 3: BigInt(rows) }));
  }
  const footer = serialize(
    thrift({
      1: 1,
      2: elements,
      3: BigInt(rowCount),
      4: groups,
      5: [thrift({ 1: SPARK_SCHEMA_KEY, 2: JSON.stringify(sparkSchema(schema)) })],
      6: "gnista",
      // Each column's statistics follow the order of its type.
      7: leaves.map(() => thrift({ 1: thrift() })),
    }),
  );
  yield joinBytes([footer, bytesOf(Int32Array.of(footer.length)), encodeUtf8(MAGIC)]);
}

async function* rowGroups(pieces: AsyncIterable<Piece>): AsyncGenerator<Piece[]> {
  let group: Piece[] = [];
  let [rows, bytes] = [0, 0];
  for await (const piece of pieces) {
    const isFull = rows >= GROUP_ROWS || bytes >= GROUP_BYTES || group.length >= GROUP_PIECES;
    if (rows > 0 && (isFull || piece.leaves.some(({ dictionarySize }) => dictionarySize > 0))) {
      yield group;
      [group, rows, bytes] = [[], 0, 0];
    }
    group.push(piece);
    rows += piece.rows;
    bytes += uncompressedSize(piece);
  }
  if (rows > 0) yield group;
}

function sum<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((total, item) => total + measure(item), 0);
}

function uncompressedSize({ leaves }: Piece): number {
  return sum(leaves, (pages) => pages.uncompressedSize);
}

function chunkMetadata(
  pages: readonly EncodedPages[],
  leaf: LeafLayout,
  codec: number,
  offset: number,
  size: number,
): Thrift {
  const [{ dictionarySize }] = pages;
  const extremes = BigInt64Array.from(pages.flatMap((part) => part.extremes)).sort();
  const bound = (i: number): Uint8Array | undefined =>
    extremes.length > 0 ? bytesOf(extremes.slice(i, i + 1)).subarray(0, leaf.physical === "INT32" ? 4 : 8) : undefined;
  const metadata = thrift({
    1: ParquetTypes.indexOf(leaf.physical),
    2: [encodingId("PLAIN"), encodingId("RLE"), ...(dictionarySize > 0 ? [encodingId("RLE_DICTIONARY")] : [])],
    3: leaf.path,
    4: codec,
    5: BigInt(sum(pages, (part) => part.entries)),
    6: BigInt(sum(pages, (part) => part.uncompressedSize)),
    7: BigInt(size),
    9: BigInt(offset + dictionarySize),
    11: dictionarySize > 0 ? BigInt(offset) : undefined,
    12: thrift({ 3: BigInt(sum(pages, (part) => part.nulls)), 5: bound(extremes.length - 1), 6: bound(0) }),
  });
  return thrift({ 2: 0n, 3: metadata });
}
