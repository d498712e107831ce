/** A Parquet file's schema, and its rows in runs of a bounded size. */
import type { ColumnChunk, CompressionCodec, RowGroup } from "hyparquet";
import { parquetMetadata } from "hyparquet/src/metadata.js";
import { unsupported } from "../../errors.js";
import type { Schema } from "../../types/data-type.js";
import { type RandomAccess, startsWith, viewOf } from "../columnar/bytes.js";
import { listedField } from "../columnar/columns.js";
import type { Codec } from "../columnar/compression.js";
import { checkRange, damaged } from "../columnar/damage.js";
import { legacyCalendar } from "./calendar.js";
import { MAGIC } from "./constants.js";
import { columnHints, NO_HINT } from "./hints.js";
import type { ChunkPlace } from "./pages.js";
import type { RowRange } from "./rows.js";
import { fieldShape, type LeafShape, leavesOf, type Shape, schemaTree } from "./shape.js";

/** A row group can be larger than memory, so it is read in ranges of about this size. */
const RANGE_ROWS = 131_072;
const RANGE_BYTES = 16 * 2 ** 20;

const CODECS: Partial<Record<CompressionCodec, Codec>> = {
  UNCOMPRESSED: "none",
  SNAPPY: "snappy",
  GZIP: "gzip",
  BROTLI: "brotli",
  ZSTD: "zstd",
  LZ4: "lz4-hadoop",
  LZ4_RAW: "lz4-block",
};

export interface ParquetFile {
  readonly schema: Schema;
  readonly rowCount: number;
  ranges(wanted: readonly number[]): Iterable<RowRange>;
}

/** Tells the passes over files apart. */
let passes = 0;

/** `timeZone` stands in for the writer's, in files from old versions of Spark. */
export function openParquet(file: RandomAccess, timeZone: string): ParquetFile {
  const footer = parquetMetadata(readFooter(file).buffer as ArrayBuffer, { geoparquet: false });
  const metadata = new Map(footer.key_value_metadata?.map(({ key, value }) => [key, value ?? ""]));
  const hints = columnHints(metadata);
  const calendar = legacyCalendar(metadata, timeZone);
  const nodes = schemaTree(footer.schema);
  const shapeOf = (i: number): Shape => fieldShape(nodes[i], hints.get(nodes[i].element.name) ?? NO_HINT);
  const rowCount = footer.row_groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0);
  // Some old writers left the file's own count at 0.
  if (
    footer.row_groups.some(({ num_rows }) => num_rows < 0) ||
    (footer.num_rows !== 0n && rowCount !== Number(footer.num_rows))
  ) {
    damaged("its counts of rows disagree");
  }
  const schema = nodes.map(({ element }, i) => listedField(element.name, () => shapeOf(i).type));
  return {
    schema,
    rowCount,
    *ranges(wanted) {
      const columns = wanted.map((i) => ({ name: schema[i].name, shape: shapeOf(i) }));
      const leaves = columns.flatMap(({ shape }) => leavesOf(shape));
      const pass = `${passes++} ${Math.random()}`;
      for (const [index, group] of footer.row_groups.entries()) {
        const rows = Number(group.num_rows);
        if (rows === 0) continue;
        const places = leaves.map((leaf) => placeOf(group.columns[leaf.chunk], leaf, rows, file.size));
        const step = rangeRows(group, leaves);
        for (let start = 0; start < rows; start += step) {
          const end = Math.min(rows, start + step);
          yield { group: `${pass} ${index}`, start, end, isLast: end === rows, columns, places, calendar };
        }
      }
    },
  };
}

/** The metadata, its length and the magic. */
function readFooter(file: RandomAccess): Uint8Array {
  if (file.size < 12) damaged(file.size === 0 ? "it is empty" : "it is too short");
  const tail = file.read(file.size - 8, 8);
  if (startsWith(tail.subarray(4), "PARE")) unsupported("encrypted Parquet files");
  if (!startsWith(tail.subarray(4), MAGIC)) {
    damaged(
      startsWith(file.read(0, 4), MAGIC)
        ? "its footer is missing, as when a file is cut short"
        : `it lacks the mark ${MAGIC}`,
    );
  }
  const length = viewOf(tail).getUint32(0, true) + 8;
  return file.read(file.size - length, length);
}

function placeOf(chunk: ColumnChunk | undefined, leaf: LeafShape, rows: number, fileSize: number): ChunkPlace {
  if (chunk?.crypto_metadata) unsupported("encrypted Parquet columns");
  if (chunk?.file_path) unsupported("Parquet columns that are kept in other files");
  const meta = chunk?.meta_data ?? damaged("a row group lacks a column");
  // A writer may put 0 for a dictionary that is not there.
  const start = Number(
    meta.dictionary_page_offset && meta.dictionary_page_offset < meta.data_page_offset
      ? meta.dictionary_page_offset
      : meta.data_page_offset,
  );
  const [length, entries] = [Number(meta.total_compressed_size), Number(meta.num_values)];
  checkRange(start, length, fileSize);
  if (meta.type !== leaf.physical || (leaf.repeats === 0 ? entries !== rows : !(entries >= rows))) {
    damaged("a column does not match its schema or its row group");
  }
  return {
    start,
    length,
    entries,
    codec: CODECS[meta.codec] ?? unsupported(`Parquet's ${meta.codec ?? "unknown"} compression`),
  };
}

/** Ranges of equal length, from an estimate of the decoded size. */
function rangeRows({ columns, num_rows }: RowGroup, leaves: readonly LeafShape[]): number {
  const rows = Number(num_rows);
  const bytes = leaves.reduce((sum, { chunk }) => {
    const meta = columns[chunk].meta_data;
    const textBytes = meta?.size_statistics?.unencoded_byte_array_data_bytes ?? 0;
    return sum + Math.max(Number(meta?.total_uncompressed_size), Number(textBytes), 8 * Number(meta?.num_values));
  }, 0);
  return Math.ceil(rows / Math.ceil(Math.max(rows / RANGE_ROWS, bytes / RANGE_BYTES || 0))) || 1;
}
