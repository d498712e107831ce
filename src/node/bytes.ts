/** Byte handling that the text formats share. */

export const CHUNK_SIZE = 2 ** 20;

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const POINT = 0x2e;
export const LETTER_T = 0x54;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export function countByte(bytes: Uint8Array, byte: number, end: number = bytes.length): number {
  const buffer = asBuffer(bytes);
  let count = 0;
  for (let at = buffer.indexOf(byte); at >= 0 && at < end; at = buffer.indexOf(byte, at + 1)) count++;
  return count;
}

/** Reads ahead until `isEnough`. `all` then gives every chunk from the start, and `close` gives up on them. */
export async function peek(
  chunks: AsyncIterable<Uint8Array>,
  isEnough: (head: Buffer) => boolean,
): Promise<{ head: Buffer; isAll: boolean; all(): AsyncGenerator<Buffer>; close(): Promise<unknown> }> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  let isAll = false;
  while (!isAll && !isEnough(head)) {
    const next = await iterator.next();
    if (next.done) isAll = true;
    else head = Buffer.concat([head, next.value]);
  }
  const close = async (): Promise<unknown> => iterator.return?.();
  async function* all(): AsyncGenerator<Buffer> {
    try {
      if (head.length > 0) yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield asBuffer(next.value);
    } finally {
      await close();
    }
  }
  return { head, isAll, all, close };
}
