/** Cuts text into runs of whole records, which threads can then parse side by side. */
import { CHUNK_SIZE, countByte, LINE_FEED, peek } from "../bytes.js";
import { errorAt } from "../file-errors.js";
import type { Source } from "../format.js";
import { utf8Chunks } from "./encoding.js";

const LONGEST_RECORD = 64 * 2 ** 20;

export interface Block {
  readonly bytes: Uint8Array;
  /** The number of its first line, from 1. */
  readonly line: number;
}

export interface TextSample {
  readonly head: Buffer;
  /** The head is the whole text. */
  readonly isAll: boolean;
  /** The text from its start. To be called once, unless the source is repeatable. */
  chunks(): AsyncIterable<Buffer>;
}

/** The first megabyte or so. From a pipe that pauses, it is what has come by then, if `canStart` with that. */
export async function sampleText(
  source: Source,
  encoding: string | undefined,
  canStart: (head: Buffer) => boolean,
): Promise<TextSample> {
  const read = (): AsyncIterable<Buffer> => utf8Chunks(source.chunks(), encoding);
  const isEnough = (head: Buffer): boolean =>
    head.length >= LONGEST_RECORD || ((head.length >= CHUNK_SIZE / 2 || source.isPaused()) && canStart(head));
  const { head, isAll, all, close } = await peek(read(), isEnough);
  if (!source.isRepeatable) return { head, isAll, chunks: all };
  await close();
  return { head, isAll, chunks: read };
}

/** `cut` is given bytes that start with a record, and says where the last whole one ends. */
export async function* blocksOf(
  chunks: AsyncIterable<Buffer>,
  cut: (bytes: Buffer) => number,
  lineEnd: number = LINE_FEED,
): AsyncGenerator<Block> {
  let rest: Buffer = Buffer.alloc(0);
  let line = 1;
  for await (const chunk of chunks) {
    const all = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    const bytes = all.subarray(0, cut(all));
    rest = all.subarray(bytes.length);
    if (bytes.length > 0) yield { bytes, line };
    line += countByte(bytes, lineEnd);
    if (rest.length > LONGEST_RECORD) {
      throw errorAt(`line ${line}`, "LIMIT_EXCEEDED", "The record is longer than 64 MiB. Is a quote left open?");
    }
  }
  if (rest.length > 0) yield { bytes: rest, line };
}
