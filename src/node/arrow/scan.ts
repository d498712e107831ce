/** Finds the record batches of Arrow IPC data, in the file format or the stream format. */
import type { ArrowField } from "../../table/arrow-format.js";
import { bytesOf } from "../../table/bytes.js";
import { inMemory, joinBytes, type RandomAccess, startsWith, viewOf } from "../columnar/bytes.js";
import { checkRange, damaged } from "../columnar/damage.js";
import type { RecordBatch, StoredBatch } from "./batch.js";
import { CONTINUATION, FILE_MAGIC, type Message, parseFooter, parseMessage } from "./messages.js";
import { fieldType } from "./types.js";

/** A message, and its body or the place of it. The first of a file is the schema. */
export interface Located {
  readonly message: Message;
  readonly body: StoredBatch["body"];
}

/** No real message comes near this, but text that is read as a length does. */
const MAX_METADATA = 2 ** 27;
/** The footer's length and the magic. */
const TAIL = 4 + FILE_MAGIC.length;
const END_MARK_SIZE = 8;

export function schemaFields(first: Located | undefined): readonly ArrowField[] {
  return first?.message.kind === "schema" ? first.message.fields : damaged("it does not start with a schema");
}

/** Pairs each record batch with the dictionaries that hold at its place. */
export async function* recordBatches(
  messages: AsyncIterable<Located> | Iterable<Located>,
  fields: readonly ArrowField[],
  wanted: readonly number[],
): AsyncGenerator<RecordBatch> {
  for (const index of wanted) fieldType(fields[index]);
  let dictionaries = new Map<number, readonly StoredBatch[]>();
  for await (const { message, body } of messages) {
    if (message.kind === "schema") damaged("it has a second schema");
    const batch = { layout: message.layout, body };
    if (message.kind === "records") yield { ...batch, fields, wanted, dictionaries };
    else {
      const earlier = message.isDelta ? (dictionaries.get(message.id) ?? []) : [];
      dictionaries = new Map(dictionaries).set(message.id, [...earlier, batch]);
    }
  }
}

/** Reads the metadata only. */
export function* locateMessages(file: RandomAccess): Generator<Located, undefined> {
  if (file.size === 0) damaged("it is empty");
  if (!startsWith(file.read(0, Math.min(file.size, 8)), FILE_MAGIC)) {
    let end = 0;
    for (let found = messageAt(file, 0); found; found = messageAt(file, end)) {
      end = found.body.start + found.body.length;
      yield found;
    }
    if (end > 0 && file.size - end > END_MARK_SIZE) continuesPastEnd();
    return;
  }
  const tail = file.read(file.size - TAIL, TAIL);
  if (!startsWith(tail.subarray(4), FILE_MAGIC)) damaged("its footer is missing, as when a file is cut short");
  const length = viewOf(tail).getInt32(0, true);
  const { fields, offsets } = parseFooter(file.read(file.size - TAIL - length, length));
  yield { message: { kind: "schema", bodyLength: 0, fields }, body: new Uint8Array(0) };
  for (const offset of offsets) yield messageAt(file, offset) ?? damaged("its footer points to no message");
}

function messageAt(file: RandomAccess, offset: number): (Located & { body: { start: number } }) | undefined {
  if (offset === file.size) return undefined;
  const intAt = (at: number): number => viewOf(file.read(at, 4)).getInt32(0, true);
  const start = intAt(offset) === CONTINUATION ? offset + 8 : offset + 4;
  const length = intAt(start - 4);
  if (length === 0) return undefined;
  const message = parseMessage(file.read(start, metadataLength(length)));
  checkRange(start + length, message.bodyLength, file.size);
  return { message, body: { start: start + length, length: message.bodyLength } };
}

/** Zeros read as the mark that ends a stream, so damage would otherwise pass for the end. */
function continuesPastEnd(): never {
  return damaged("data follows the end of its stream");
}

function metadataLength(length: number): number {
  return length > 0 && length <= MAX_METADATA ? length : damaged("a message has no valid length");
}

/** For a pipe. The file format is a stream between a magic and a footer, so it can be read this way too. */
export async function* streamMessages(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Located, undefined> {
  const input = new ChunkReader(chunks);
  const nextInt = async (): Promise<number> => viewOf(await input.read(4)).getInt32(0, true);
  try {
    const magic = await input.read(4);
    const isFile = startsWith(magic, FILE_MAGIC.slice(0, 4));
    let word = isFile ? 0 : viewOf(magic).getInt32(0, true);
    if (isFile) {
      const head = [magic, await input.read(4)];
      // Writers pad the magic to different lengths.
      for (; word === 0; head.push(bytesOf(Int32Array.of(word)))) word = await nextInt();
      if (word !== CONTINUATION) return yield* messagesInMemory(joinBytes([...head, ...(await input.readToEnd())]));
    }
    while (true) {
      const length = word === CONTINUATION ? await nextInt() : word;
      if (length === 0) return isFile || (await input.isAtEnd()) ? undefined : continuesPastEnd();
      const message = parseMessage(await input.read(metadataLength(length)));
      yield { message, body: await input.read(message.bodyLength) };
      // Only a stream may end without saying so.
      if (!isFile && (await input.isAtEnd())) return;
      word = await nextInt();
    }
  } finally {
    await input.close();
  }
}

/** For a file whose first message has no length, as Polars writes it, so that only the footer leads anywhere. */
function* messagesInMemory(bytes: Uint8Array): Generator<Located, undefined> {
  const file = inMemory(bytes);
  for (const { message, body } of locateMessages(file)) {
    yield { message, body: body instanceof Uint8Array ? body : file.read(body.start, body.length) };
  }
}

class ChunkReader {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #rest: Uint8Array = new Uint8Array(0);

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  async isAtEnd(): Promise<boolean> {
    while (this.#rest.length === 0) {
      const next = await this.#chunks.next();
      if (next.done) return true;
      this.#rest = next.value;
    }
    return false;
  }

  /** Allocates only once the bytes have arrived, so that a wrong length costs nothing. */
  async read(length: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    for (let missing = length; missing > 0; ) {
      if (await this.isAtEnd()) damaged("it is cut short");
      const part = this.#rest.subarray(0, missing);
      parts.push(part);
      this.#rest = this.#rest.subarray(part.length);
      missing -= part.length;
    }
    return joinBytes(parts);
  }

  async readToEnd(): Promise<Uint8Array[]> {
    const parts: Uint8Array[] = [];
    while (!(await this.isAtEnd())) parts.push(await this.read(this.#rest.length));
    return parts;
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}
