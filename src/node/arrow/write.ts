/** flechette serializes whole tables only, so each batch is a table of its own, of which the middle is kept. */
import { CompressionType, getCompressionCodec, setCompressionCodec, Table, tableToIPC } from "@uwdata/flechette";
import { encodeUtf8 } from "../../runtime/text/utf8.js";
import { bytesOf } from "../../table/bytes.js";
import type { Batch } from "../../table/column.js";
import type { Schema } from "../../types/data-type.js";
import { failInColumn } from "../../values/fit.js";
import { joinBytes, viewOf } from "../columnar/bytes.js";
import { type Compress, chooseCodec, loadCompressor } from "../columnar/compression.js";
import type { Writer } from "../format.js";
import type { WriteSettings } from "../options.js";
import { toField, toFlechetteColumn } from "./encode.js";
import { FlatTable } from "./flatbuffer.js";
import { CONTINUATION, FILE_MAGIC, V5 } from "./messages.js";

/** Record batch messages, each with its body. */
type Piece = readonly Uint8Array[];

const CODECS = ["none", "lz4", "zstd"] as const;
const CODEC_IDS = { none: undefined, lz4: CompressionType.LZ4_FRAME, zstd: CompressionType.ZSTD };
/** The size of what comes before a message's metadata, and of the mark that ends a stream. */
const PREFIX = 8;

export const arrowWriter: Writer<Piece> = { encoder, assemble };

function encoder(schema: Schema, settings: WriteSettings): (batches: readonly Batch[]) => Promise<Piece> {
  const codec = chooseCodec(settings.compression, CODECS, "Arrow");
  const fields = schema.map(toField);
  return async (batches) => {
    const compress = await loadCompressor(codec);
    return batches.map(({ columns }) => {
      const children = schema.map(({ name, type }, i) => {
        try {
          return toFlechetteColumn(columns[i], type);
        } catch (error) {
          return failInColumn(error, name);
        }
      });
      const stream = serialize(new Table({ fields }, children), CODEC_IDS[codec], compress);
      return stream.subarray(metadataSize(stream), -PREFIX);
    });
  };
}

/** flechette's codecs are global, so one that the application has set is put back. */
function serialize(table: Table, codec: 0 | 1 | undefined, encode: Compress): Uint8Array {
  if (codec === undefined) return tableToIPC(table, {}) as Uint8Array;
  const earlier = getCompressionCodec(codec);
  type FlechetteCodec = NonNullable<typeof earlier>;
  setCompressionCodec(codec, { encode } as FlechetteCodec);
  try {
    return tableToIPC(table, { codec }) as Uint8Array;
  } finally {
    setCompressionCodec(codec, earlier as FlechetteCodec);
  }
}

function metadataSize(message: Uint8Array): number {
  return PREFIX + viewOf(message).getInt32(4, true);
}

/** Standard output and `.arrows` get the stream format, and any other file the format with a footer. */
async function* assemble(
  pieces: AsyncIterable<Piece>,
  schema: Schema,
  settings: WriteSettings,
): AsyncGenerator<Uint8Array> {
  chooseCodec(settings.compression, CODECS, "Arrow");
  const isFile = settings.extension !== "" && settings.extension !== ".arrows";
  const schemaMessage = (tableToIPC(new Table({ fields: schema.map(toField) }, []), {}) as Uint8Array).subarray(
    0,
    -PREFIX,
  );
  const head = joinBytes([encodeUtf8(isFile ? `${FILE_MAGIC}\0\0` : ""), schemaMessage]);
  const blocks: number[] = [];
  let offset = head.length;
  yield head;
  for await (const piece of pieces) {
    for (const message of piece) {
      if (isFile) blocks.push(offset, metadataSize(message), message.length - metadataSize(message));
      offset += message.length;
      yield message;
    }
  }
  yield bytesOf(Int32Array.of(CONTINUATION, 0));
  if (!isFile) return;
  const footer = encodeFooter(schemaMessage.subarray(PREFIX), blocks);
  yield joinBytes([footer, bytesOf(Int32Array.of(footer.length)), encodeUtf8(FILE_MAGIC)]);
}

/**
 * A FlatBuffers table of the version, the schema and the blocks (offset, metadata size, body size). Offsets in that
 * format are relative, so the schema is a pointer into a copy of the schema's message.
 */
function encodeFooter(schemaMetadata: Uint8Array, blocks: readonly number[]): Uint8Array {
  const [vtableAt, tableAt, schemaPointerAt, blocksPointerAt, blocksAt] = [4, 16, 24, 28, 36];
  const schemaAt = blocksAt + 4 + 8 * blocks.length + (FlatTable.root(schemaMetadata).table(2) as FlatTable).position;
  const parts = [
    Int32Array.of(tableAt),
    // The sizes of the vtable and the table, and the places of: version, schema, (no) dictionaries, record batches.
    Int16Array.of(12, 16, 4, schemaPointerAt - tableAt, 0, blocksPointerAt - tableAt),
    Int32Array.of(tableAt - vtableAt, V5, schemaAt - schemaPointerAt, blocksAt - blocksPointerAt),
    // Padding, so that the blocks after their count are aligned.
    Int32Array.of(0, blocks.length / 3),
    BigInt64Array.from(blocks, BigInt),
    schemaMetadata,
  ];
  return joinBytes(parts.map(bytesOf));
}
