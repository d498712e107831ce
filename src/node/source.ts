/** The bytes of a file or a pipe. */
import { createReadStream, type Stats } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { CHUNK_SIZE, isGzip, peek } from "./bytes.js";
import type { Source } from "./format.js";

const HEAD_SIZE = 64;
/** How long a quiet pipe is waited for before what it has sent is used. Types are inferred from the first lot. */
const FIRST_PAUSE_MS = 1000;
const LATER_PAUSE_MS = 50;

export interface OpenSource extends Source {
  /** The first few bytes, without the gzip layer. */
  readonly head: Buffer;
  /** How many of the stored bytes the latest call of `chunks` has read. */
  bytesRead(): number;
  /** Whether the path now leads to other content than was opened. */
  hasChanged(): Promise<boolean>;
  /** Lets go of a pipe, even while something waits for it. */
  close(): void;
}

/** The path `-` is standard input. */
export async function openSource(path: string): Promise<OpenSource> {
  if (path === "-") return openPipe("standard input", process.stdin);
  const stats = await stat(path);
  return stats.isFile() ? openFile(path, stats) : openPipe(path, createReadStream(path));
}

function versionOf({ ino, size, mtimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs}`;
}

async function openFile(path: string, stats: Stats): Promise<OpenSource> {
  let position = 0;
  async function* stored(chunkSize: number): AsyncGenerator<Buffer> {
    position = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: chunkSize })) {
      position += chunk.length;
      yield chunk;
    }
  }
  const start = await headOf(stored(HEAD_SIZE));
  const isPacked = isGzip(start);
  const chunks = (): AsyncIterable<Buffer> => (isPacked ? gathered(gunzip(stored(2 ** 16))) : stored(CHUNK_SIZE));
  return {
    name: path,
    file: isPacked ? undefined : { path, size: stats.size },
    head: isPacked ? await headOf(chunks()) : start,
    isRepeatable: true,
    chunks,
    isPaused: () => false,
    bytesRead: () => position,
    hasChanged: () =>
      stat(path).then(
        (now) => versionOf(now) !== versionOf(stats),
        () => true,
      ),
    close() {},
  };
}

async function openPipe(name: string, stream: Readable): Promise<OpenSource> {
  let position = 0;
  const pause = { isPaused: false };
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of stream) {
      position += chunk.length;
      yield chunk;
    }
  }
  const stored = await peek(counted(), (head) => head.length >= 2);
  const plain = isGzip(stored.head) ? gunzip(stored.all()) : stored.all();
  const { head, all } = await peek(gathered(plain, pause), (start) => start.length >= 8);
  return {
    name,
    file: undefined,
    head: head.subarray(0, HEAD_SIZE),
    isRepeatable: false,
    chunks: all,
    isPaused: () => pause.isPaused,
    bytesRead: () => position,
    hasChanged: async () => false,
    close: () => stream.destroy(),
  };
}

async function headOf(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  for await (const chunk of chunks) return Buffer.from(chunk.subarray(0, HEAD_SIZE));
  return Buffer.alloc(0);
}

function gunzip(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  // A failure reaches the reader of the last stream.
  return pipeline(Readable.from(chunks, { objectMode: false }), createGunzip({ chunkSize: 2 ** 17 }), () => {});
}

/** Joins small chunks. Given `pause`, it also gives what it has whenever the input goes quiet, and notes that there. */
async function* gathered(chunks: AsyncIterable<Buffer>, pause?: { isPaused: boolean }): AsyncGenerator<Buffer> {
  const iterator = chunks[Symbol.asyncIterator]();
  let held: Buffer[] = [];
  let size = 0;
  let patience = FIRST_PAUSE_MS;
  const flush = (): Buffer => {
    const joined = Buffer.concat(held);
    [held, size, patience] = [[], 0, LATER_PAUSE_MS];
    return joined;
  };
  try {
    for (;;) {
      const coming = iterator.next();
      if (pause && size > 0 && !(await settlesWithin(coming, patience))) {
        pause.isPaused = true;
        yield flush();
      }
      const { done, value } = await coming;
      if (pause) pause.isPaused = false;
      if (done) break;
      held.push(value);
      size += value.length;
      if (size >= CHUNK_SIZE) yield flush();
    }
    if (size > 0) yield flush();
  } finally {
    // Not awaited, since it queues behind a read that a quiet pipe may never answer.
    iterator.return?.().catch(() => {});
  }
}

function settlesWithin(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    const settled = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    promise.then(settled, settled);
  });
}
