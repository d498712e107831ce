/** Reads a dropped file with the readers of the command line, so that both find the same columns and types. */
import { fail, GnistaError } from "../../src/errors.js";
import { CHUNK_SIZE, isGzip } from "../../src/node/bytes.js";
import { inFile } from "../../src/node/file-errors.js";
import type { Source } from "../../src/node/format.js";
import { formatOfContent, formatOfPath, loadReader } from "../../src/node/formats.js";
import { withoutVoid } from "../../src/node/widen.js";
import type { Batch } from "../../src/table/column.js";
import { Table } from "../../src/table/table.js";
import { codecFor } from "../../src/values/codec-for.js";
import { mount } from "./node.js";

const LARGEST_FILE = 512 * 2 ** 20;

export async function readFile(file: File, timeZone: string): Promise<Table> {
  try {
    const bytes = await contentOf(file);
    return await readTable(sourceOf(file.name, bytes, CHUNK_SIZE), bytes, timeZone).catch((error) => {
      // The types of a text file come from its first chunk. If a later value does not fit, all of it gets a say.
      if (!(error instanceof GnistaError) || error.errorClass !== "CAST_INVALID_INPUT") throw error;
      return readTable(sourceOf(file.name, bytes, bytes.length), bytes, timeZone);
    });
  } catch (error) {
    throw inFile(error, file.name);
  }
}

async function contentOf(file: File): Promise<Uint8Array> {
  if (file.size > LARGEST_FILE) {
    fail("LIMIT_EXCEEDED", "The playground holds files of up to 512 MiB. The command line streams larger ones.");
  }
  try {
    const head = new Uint8Array(await file.slice(0, 2).arrayBuffer());
    const stream = isGzip(head) ? file.stream().pipeThrough(new DecompressionStream("gzip")) : undefined;
    return new Uint8Array(await (stream ? new Response(stream) : file).arrayBuffer());
  } catch {
    return fail("FAILED_READ_FILE", "It cannot be read: it is a folder, is damaged or has changed.");
  }
}

function sourceOf(name: string, bytes: Uint8Array, chunkSize: number): Source {
  return {
    name,
    file: { path: name, size: bytes.length },
    isRepeatable: true,
    isPaused: () => false,
    async *chunks() {
      for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
    },
  };
}

async function readTable(source: Source, bytes: Uint8Array, timeZone: string): Promise<Table> {
  mount(bytes);
  const reader = await loadReader(formatOfPath(source.name) ?? formatOfContent(Buffer.from(bytes.subarray(0, 64))));
  const opened = await reader.open(source, { schema: undefined, timeZone });
  const schema = opened.schema.map((field) =>
    opened.isInferred ? { ...field, type: withoutVoid(field.type) } : field,
  );
  if (schema.length === 0) fail("UNABLE_TO_INFER_SCHEMA", "No columns were found.");

  const request = { fields: schema, declared: schema.map(() => false), allNames: undefined };
  const batches: Batch[] = [];
  for await (const part of opened.parts([...schema.keys()], request)) {
    for await (const batch of reader.decode(part)) batches.push(batch);
  }
  const codecs = schema.map(({ type }) => codecFor(type, timeZone));
  return new Table(schema, batches, codecs);
}
