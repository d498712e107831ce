/** A query over files. */

import { fileURLToPath } from "node:url";
import { compile } from "../compile.js";
import { fail, GnistaError } from "../errors.js";
import { type CompileOptions, readOptions } from "../query/options.js";
import type { Query } from "../query/query.js";
import type { Batch } from "../table/column.js";
import { Table } from "../table/table.js";
import type { Schema } from "../types/data-type.js";
import { codecFor } from "../values/codec-for.js";
import { Dataset } from "./dataset.js";
import { encoderFor, evaluateJobs } from "./evaluate.js";
import { errorOf } from "./fault.js";
import { loadWriter } from "./formats.js";
import { checkOption, type Encoding, type FileOptions, takeFileOptions, type WriteOptions } from "./options.js";
import { type Destination, encodingFor, writeBytes } from "./output.js";
import { evaluateInThreads, isDivisible } from "./threads.js";
import { takesNewColumns, usedColumns } from "./used-columns.js";

const MOST_THREADS = 256;

export interface FileProgress {
  readonly rowsRead: number;
  readonly bytesRead: number;
  /** Undefined for a pipe. */
  readonly totalBytes: number | undefined;
}

/** Here `schema` need only name the columns whose types are not to be taken from the files. */
export interface FileQueryOptions extends CompileOptions, FileOptions {
  /** How many worker threads read and evaluate. With the default, 1, the calling thread does. */
  readonly threads?: number;
  readonly onProgress?: (progress: FileProgress) => void;
}

/** Compiles a query whose table is these files and folders. The path `-` is standard input. */
export async function queryFiles(
  sql: string,
  paths: string | URL | readonly (string | URL)[],
  options: FileQueryOptions = {},
): Promise<FileQuery> {
  checkOption("options", options, typeof options === "object" && options !== null, "an object");
  const { threads, onProgress, ...others } = options;
  const [fileOptions, rest] = takeFileOptions(others);
  const isCount = Number.isInteger(threads) && Number(threads) >= 1 && Number(threads) <= MOST_THREADS;
  checkOption("number of threads", threads, isCount, `from 1 to ${MOST_THREADS}`);
  checkOption("onProgress option", onProgress, typeof onProgress === "function", "a function");
  const { schema, session } = readOptions(sql, rest);
  const list = [paths].flat().map(checkedPath);
  if (list.length === 0) return new FileQuery(sql, compile(sql, rest), undefined, options);

  const dataset = await Dataset.open(list, { ...fileOptions, schema, timeZone: session.timeZone });
  try {
    return new FileQuery(sql, compileOver(sql, dataset.schema, rest), dataset, options);
  } catch (error) {
    dataset.close();
    throw error;
  }
}

function checkedPath(path: unknown): string {
  if (path instanceof URL && path.protocol === "file:") return fileURLToPath(path);
  if (typeof path === "string" && !path.includes("\0")) return path;
  return fail("INVALID_OPTION", "A path must be a string or a file URL.");
}

/** A header such as `Event Date` also answers to `event_date`, if the query has need of that. */
function compileOver(sql: string, schema: Schema, options: CompileOptions): Query {
  try {
    return compile(sql, { ...options, schema });
  } catch (error) {
    if (!(error instanceof GnistaError) || !error.errorClass.startsWith("UNRESOLVED_COLUMN")) throw error;
    const missing = error.fragment?.split(".").at(-1)?.toLowerCase();
    const place = schema.findIndex(
      ({ name }) => name.includes(" ") && name.toLowerCase().replaceAll(" ", "_") === missing,
    );
    if (place < 0 || missing === undefined) throw error;
    return compileOver(sql, schema.with(place, { ...schema[place], name: missing }), options);
  }
}

/** Each iteration and each `write` is one execution, which reads the files afresh. A pipe allows only one. */
export class FileQuery implements AsyncIterable<Table> {
  /** The columns of the result. */
  readonly schema: Schema;
  /** The columns of the files. */
  readonly inputSchema: Schema;
  /** The compiled query, for its code and its plan. */
  readonly query: Query;
  /** @internal */
  readonly dataset: Dataset | undefined;
  /** @internal */
  readonly sql: string;
  readonly #options: FileQueryOptions;
  #hasRun = false;

  /** @internal */
  constructor(sql: string, query: Query, dataset: Dataset | undefined, options: FileQueryOptions) {
    this.schema = query.schema;
    this.inputSchema = query.compilation.settings.schema ?? [];
    this.query = query;
    this.dataset = dataset;
    this.sql = sql;
    this.#options = options;
  }

  /** The result, a table at a time, in constant memory. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Table> {
    const toTable = this.#tableMaker();
    for await (const batches of this.#pieces(undefined)) yield toTable(batches as Batch[]);
  }

  /** The whole result, in memory. */
  async toTable(): Promise<Table> {
    const batches: Batch[] = [];
    for await (const table of this) batches.push(...table.batches);
    return this.#tableMaker()(batches);
  }

  /** Writes the result. A file appears whole or not at all. */
  async write(destination: Destination, options: WriteOptions = {}): Promise<void> {
    try {
      const encoding = encodingFor(destination, this.query.compilation.settings.session.timeZone, options);
      const writer = await loadWriter(encoding.format);
      const pieces = this.#pieces(encoding, options.signal);
      await writeBytes(writer.assemble(pieces, this.schema, encoding.settings), destination, options.signal);
    } finally {
      this.dataset?.close();
    }
  }

  /** Has Apache Spark run the query on `master` and write a new folder, in Parquet unless the options say otherwise. */
  async writeOnSpark(master: string, folder: string, options: WriteOptions = {}): Promise<void> {
    try {
      await (await import("./spark/submit.js")).runOnSpark(this, master, folder, options);
    } finally {
      this.dataset?.close();
    }
  }

  #tableMaker(): (batches: readonly Batch[]) => Table {
    const codecs = this.schema.map(({ type }) => codecFor(type, this.query.compilation.settings.session.timeZone));
    return (batches) => new Table(this.schema, batches, codecs);
  }

  async *#pieces(encoding: Encoding | undefined, signal?: AbortSignal): AsyncGenerator<unknown> {
    const { query, dataset } = this;
    const { threads = 1, onProgress } = this.#options;
    const { optimized } = query.compilation;
    try {
      const encode = await encoderFor(query, encoding);
      if (!dataset || optimized.inlineRows) {
        const { numRows, batches } = query.run();
        if (numRows > 0) yield encode(batches);
        return;
      }
      const totalBytes = dataset.size;
      if (this.#hasRun && totalBytes === undefined) fail("INVALID_INPUT", "A pipe can be read only once.");
      this.#hasRun = true;
      const names = this.inputSchema.map(({ name }) => name);
      const jobs = dataset.jobs(usedColumns(query), names, takesNewColumns(this.sql, query, this.#options));
      const outcomes =
        threads > 1 && isDivisible(query, this.#options, encoding)
          ? evaluateInThreads(this.sql, query, jobs, encoding, threads)
          : evaluateJobs(query, jobs, encode, undefined);
      const rows = { inAll: 0, inFile: 0, file: 0 };
      for await (const { job, rowsRead, piece, fault } of outcomes) {
        signal?.throwIfAborted();
        if (job.file !== rows.file) [rows.file, rows.inFile] = [job.file, 0];
        if (fault) throw errorOf(fault, job.name, rows);
        rows.inAll += rowsRead;
        rows.inFile += rowsRead;
        onProgress?.({ rowsRead: rows.inAll, bytesRead: job.bytesDone, totalBytes });
        if (piece !== undefined) yield piece;
      }
    } finally {
      dataset?.close();
    }
  }
}
