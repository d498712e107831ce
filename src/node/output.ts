/** Writes bytes to a stream, or to a file that appears whole or not at all. */
import { randomBytes } from "node:crypto";
import { constants, createWriteStream, openSync, rmSync } from "node:fs";
import { access, chmod, open, readlink, realpath, rename, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { fail } from "../errors.js";
import { explainSystemError, namedError } from "./file-errors.js";
import { extensionOf, formatNames, formatOfPath, isBinaryFormat } from "./formats.js";
import { checkOption, type Encoding, type WriteOptions } from "./options.js";

/** A file's path, or a stream, which is left open. */
export type Destination = string | NodeJS.WritableStream;

export function encodingFor(destination: Destination, timeZone: string, options: WriteOptions): Encoding {
  const isPath = typeof destination === "string";
  if (isPath ? !/^[^\0]+$/.test(destination) : typeof destination?.write !== "function") {
    fail("INVALID_OPTION", "The destination must be a path or a writable stream.");
  }
  const format = options.format ?? (isPath ? formatOfPath(destination) : undefined);
  if (format === undefined) {
    const cause = isPath ? `The extension of ${destination} names no format.` : "A stream needs a format.";
    fail("INVALID_OPTION", `${cause} Give --format, one of ${formatNames("writer").join(", ")}.`);
  }
  const names = formatNames("writer");
  checkOption("format", format, names.includes(format), `one of ${names.join(", ")}`);
  const { compression, spreadsheetSafe } = options;
  if (compression !== undefined && !isBinaryFormat(format)) {
    fail("INVALID_OPTION", "--compression is for Parquet and Arrow. To compress text, end the file's name with .gz.");
  }
  const extension = isPath ? extensionOf(destination) : "";
  return { format, settings: { timeZone, compression, spreadsheetSafe, extension } };
}

export async function writeBytes(
  chunks: AsyncIterable<Uint8Array>,
  destination: Destination,
  signal?: AbortSignal,
): Promise<void> {
  try {
    signal?.throwIfAborted();
    if (typeof destination === "string") await writeFile(chunks, destination, signal);
    else await writeStream(chunks, destination, signal);
  } catch (error) {
    throw explainSystemError(error, "write", typeof destination === "string" ? destination : "the output");
  }
}

/** One chunk is on its way while the next is made. */
async function writeStream(
  chunks: AsyncIterable<Uint8Array>,
  stream: NodeJS.WritableStream,
  signal?: AbortSignal,
): Promise<void> {
  let written: Promise<Error | null | undefined> = Promise.resolve(undefined);
  // A stream that is closed or stalled need not call back.
  let settle: ((error?: Error | null) => void) | undefined;
  const stopWaiting = (): void => settle?.(new Error("it was closed"));
  const flushed = async (): Promise<void> => {
    const cause = await written;
    signal?.throwIfAborted();
    if (!cause) return;
    throw "syscall" in cause
      ? cause
      : namedError("FAILED_WRITE_FILE", `Cannot write the output: ${cause.message}.`, { cause });
  };
  // The callback has the error. If the stream fails the listener stays, since the event comes later.
  const ignore = (): void => {};
  stream.on("error", ignore).on("close", stopWaiting);
  signal?.addEventListener("abort", stopWaiting);
  try {
    for await (const chunk of chunks) {
      await flushed();
      if (chunk.length === 0) continue;
      written = new Promise((resolve) => {
        settle = resolve;
        stream.write(chunk, resolve);
      });
    }
    await flushed();
  } finally {
    if (!(await written)) stream.removeListener("error", ignore);
    stream.removeListener("close", stopWaiting);
    signal?.removeEventListener("abort", stopWaiting);
  }
}

async function writeFile(chunks: AsyncIterable<Uint8Array>, path: string, signal?: AbortSignal): Promise<void> {
  const pour = (file: NodeJS.WritableStream): Promise<void> =>
    /\.gz$/i.test(path) ? pipeline(chunks, createGzip(), file, { signal }) : pipeline(chunks, file, { signal });
  const existing = await stat(path).catch(() => undefined);
  // A device or a named pipe is written to, and not replaced.
  if (existing && !existing.isFile()) return pour(createWriteStream(path));
  if (existing) await access(path, constants.W_OK);

  const target = await followLinks(path);
  const draft = draftBeside(target);
  const discard = (): void => rmSync(draft, { force: true });
  signal?.throwIfAborted();
  const fd = openSync(draft, "wx", existing ? existing.mode & 0o666 : 0o666);
  // At once, so that a process that is being killed leaves nothing behind.
  signal?.addEventListener("abort", discard);
  try {
    await pour(createWriteStream(draft, { fd, highWaterMark: 2 ** 22 }));
    await syncToDisk(draft);
    if (existing) await chmod(draft, existing.mode & 0o777);
    await rename(draft, target);
  } catch (error) {
    discard();
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", discard);
  }
}

/** A hidden path in the same folder, so that renaming it to `path` is one step. */
export function draftBeside(path: string): string {
  return join(dirname(path), `.gnista-${randomBytes(6).toString("hex")}.tmp`);
}

/** A symbolic link stays one, even if its target is yet to be made. */
async function followLinks(path: string): Promise<string> {
  return realpath(path).catch(async () => resolve(dirname(path), await readlink(path).catch(() => resolve(path))));
}

/** Some file systems report a full disk only now. */
async function syncToDisk(path: string): Promise<void> {
  const handle = await open(path, "r+");
  await handle.sync().finally(() => handle.close());
}
