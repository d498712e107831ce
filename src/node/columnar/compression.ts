/** Compression codecs, each loaded when a file first needs it. Node's zlib is used where it exists and has the codec. */
import type * as Zlib from "node:zlib";
import { fail, quote } from "../../errors.js";
import { bytesOf } from "../../table/bytes.js";
import { damaged } from "./damage.js";
import { decodeHadoopLz4, decodeLz4Block, decodeLz4Frame, encodeLz4Frame } from "./lz4.js";

/** `size` is that of the result, which both formats record. */
export type Decompress = (input: Uint8Array, size: number) => Uint8Array;
export type Compress = (input: Uint8Array) => Uint8Array;

export type Codec = keyof typeof DECOMPRESSORS;
export type WritableCodec = keyof typeof COMPRESSORS;

export const zlib: typeof Zlib | undefined = globalThis.process?.getBuiltinModule?.("node:zlib");

/** The WebAssembly codecs hold input and output in one 32-bit memory. */
const MAX_SIZE = 2 ** 30;

const DECOMPRESSORS = {
  none: async (): Promise<Decompress> => (input) => input,
  async snappy(): Promise<Decompress> {
    const decompress = (await import("hysnappy")).snappyUncompressor();
    // The library returns as many bytes as it is asked for, whatever the data holds.
    return (input, size) => (snappySize(input) === size ? decompress(input, size) : wrongSize());
  },
  async gzip(): Promise<Decompress> {
    if (!zlib) return (await import("hyparquet-compressors")).decompressGzip;
    return (input, size) => bytesOf(zlib.gunzipSync(input, oneChunk(size)));
  },
  async brotli(): Promise<Decompress> {
    if (!zlib) return (await import("hyparquet-compressors")).decompressBrotli;
    return (input, size) => bytesOf(zlib.brotliDecompressSync(input, oneChunk(size)));
  },
  async zstd(): Promise<Decompress> {
    const decoder = new (await import("zstddec")).ZSTDDecoder();
    await decoder.init();
    return (input, size) => decoder.decode(input, size);
  },
  lz4: async (): Promise<Decompress> => decodeLz4Frame,
  "lz4-block": async (): Promise<Decompress> => decodeLz4Block,
  "lz4-hadoop": async (): Promise<Decompress> => decodeHadoopLz4,
};

const COMPRESSORS = {
  none: async (): Promise<Compress> => (input) => input,
  snappy: async (): Promise<Compress> => (await import("hysnappy")).snappyCompressor(),
  async gzip(): Promise<Compress> {
    const { gzipSync } = zlib ?? fail("UNSUPPORTED_FEATURE", "Writing gzip pages needs Node 20.16 or later.");
    return (input) => bytesOf(gzipSync(input));
  },
  async zstd(): Promise<Compress> {
    const native = (zlib as { zstdCompressSync?: Compress } | undefined)?.zstdCompressSync;
    if (native) return (input) => bytesOf(native(input));
    const encoder = await (await import("@hpcc-js/wasm-zstd")).Zstd.load();
    return (input) => encoder.compress(input, 1);
  },
  lz4: async (): Promise<Compress> => encodeLz4Frame,
};

const decompressors: Partial<Record<Codec, Promise<Decompress>>> = {};
const compressors: Partial<Record<WritableCodec, Promise<Compress>>> = {};

/** The function fails unless the result has the size that it was told. */
export async function loadDecompressor(codec: Codec): Promise<Decompress> {
  decompressors[codec] ??= DECOMPRESSORS[codec]();
  const decompress = await decompressors[codec];
  return (input, size) => {
    if (size === 0) return new Uint8Array(0);
    if (!(size > 0 && size <= MAX_SIZE)) damaged(`a block claims to hold ${size} bytes`);
    const output = decompress(input, size);
    return output.length === size ? output : wrongSize();
  };
}

export function loadCompressor(codec: WritableCodec): Promise<Compress> {
  compressors[codec] ??= COMPRESSORS[codec]();
  return compressors[codec];
}

/** The codec that a user named. The first choice is the default. */
export function chooseCodec<Choice extends WritableCodec>(
  name: string | undefined,
  choices: readonly Choice[],
  format: string,
): Choice {
  const wanted = name?.toLowerCase().replace("uncompressed", "none") ?? choices[0];
  return (
    choices.find((choice) => choice === wanted) ??
    fail("INVALID_OPTION", `The compression of ${format} must be one of ${choices.join(", ")}, not ${quote(wanted)}.`)
  );
}

function oneChunk(size: number): { chunkSize: number; maxOutputLength: number } {
  return { chunkSize: size + 64, maxOutputLength: size };
}

function snappySize(input: Uint8Array): number {
  let size = 0;
  for (let i = 0; i < 5; i++) {
    size |= (input[i] & 127) << (7 * i);
    if (input[i] < 128) break;
  }
  return size;
}

function wrongSize(): never {
  return damaged("a block does not decompress to its recorded size");
}
