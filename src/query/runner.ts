import { fail } from "../errors.js";
import type { Progress } from "../runtime/rows.js";
import { columnFromValues, fieldValues } from "../table/build.js";
import { BATCH_ROWS, type Batch, type Column } from "../table/column.js";
import { readBatches } from "../table/input.js";
import { gatherColumn, structField } from "../table/select.js";
import { MANY_ROWS, Table } from "../table/table.js";
import type { Schema } from "../types/data-type.js";
import type { Value } from "../types/values.js";
import { bindParameters, checkOptions, startExecution } from "./execution.js";
import { locate, renumbered } from "./locate.js";
import type { Clock, Constants, ObjectKernels, Program, RowKernel, Run } from "./program.js";

export interface RunOptions {
  /** Values for the query's `:named` parameters. Those left out keep their defaults. */
  readonly params?: Readonly<Record<string, unknown>>;
  readonly clock?: Clock;
}

export interface RowOptions extends RunOptions {
  /** Gives JSON-safe values: ISO text, and no bigint. */
  readonly json?: boolean;
}

export interface StreamOptions extends RunOptions {
  /** Makes each batch an execution, with its own reading of the clock. */
  readonly perBatch?: boolean;
}

/** A compiled query's means of running, which is all that an exported module has. */
export class Runner {
  /** The columns of the result. */
  readonly schema: Schema;
  readonly #program: Program;
  readonly #usedColumns: readonly number[];
  /** Those of the default parameters, if they are the same for every execution. */
  #defaultConstants: Constants | undefined;
  #plainKernel: RowKernel | undefined;
  #jsonKernel: RowKernel | undefined;

  /** @internal */
  constructor(program: Program) {
    this.schema = program.schema;
    this.#program = program;
    this.#usedColumns = [...new Set(program.inputs.map(({ index }) => index))];
  }

  /** Runs the query over a table, an array of rows or an object of columns; or over nothing, if it reads no table. */
  run(input?: object, options?: RunOptions): Table {
    return this.#evaluate(input, this.#start(options), { rows: 0 });
  }

  /** Runs the query over one row. The result is undefined if the query filters it out. */
  row(input: object = {}, options?: RowOptions): Record<string, unknown> | undefined {
    if (typeof input !== "object" || input === null || Array.isArray(input))
      fail("INVALID_INPUT", "row() takes one row, as an object.");
    if (options) checkOptions(options);
    const kernel = options?.json
      ? (this.#jsonKernel ?? this.#rowKernel(true))
      : (this.#plainKernel ?? this.#rowKernel(false));
    if (!kernel) return this.run([input], options).toRows({ json: options?.json })[0];
    const constants = (options?.params ? undefined : this.#defaultConstants) ?? this.#start(options).constants;
    try {
      return kernel(input, constants) as Record<string, unknown> | undefined;
    } catch (error) {
      // If a value did not convert, reading the row as a table raises the error that names its column.
      Array.from(this.#read([input]));
      throw locate(error, this.#program.sql, 0);
    }
  }

  /** Gives a table for each input, and stops reading them once a LIMIT is full. */
  async *stream(inputs: AsyncIterable<object> | Iterable<object>, options?: StreamOptions): AsyncGenerator<Table> {
    const iterable = Object(inputs);
    if (!(Symbol.asyncIterator in iterable || Symbol.iterator in iterable)) {
      fail("INVALID_INPUT", "stream() takes an iterable or an async iterable of batches.");
    }
    const position = { rows: 0 };
    let run = options?.perBatch ? undefined : this.#start(options);
    for await (const input of inputs) {
      if (!run || options?.perBatch) run = this.#start(options, run?.progress);
      yield this.#evaluate(input, run, position);
      if (run.progress.finished) return;
    }
  }

  #rowKernel(json: boolean): RowKernel | undefined {
    const kernel = this.#program.engine.rowKernel?.(json);
    if (json) this.#jsonKernel = kernel;
    else this.#plainKernel = kernel;
    return kernel;
  }

  #start(options: RunOptions | undefined, progress: Progress = { counts: [], finished: false }): Run {
    if (options) checkOptions(options);
    const { engine, parameters, clock, repeatable } = this.#program;
    const execution = startExecution(bindParameters(parameters, options?.params), options?.clock ?? clock);
    try {
      const isDefault = repeatable && !options?.params;
      const constants = (isDefault && this.#defaultConstants) || engine.prepare(execution);
      if (isDefault) this.#defaultConstants = constants;
      return { execution, constants, progress, scratch: [] };
    } catch (error) {
      throw locate(error, this.#program.sql);
    }
  }

  #read(input: object | undefined): Iterable<Batch> {
    if (input === undefined) fail("INVALID_INPUT", "The query reads a table, so it needs an input.");
    const { source, sourceCodecs, engine, batchRows = BATCH_ROWS } = this.#program;
    const batches = readBatches(input, source, sourceCodecs, this.#usedColumns, batchRows);
    const kernels = Array.isArray(input) && input.length >= MANY_ROWS && engine.objectKernels?.(false);
    return kernels ? readObjects(input as unknown[], kernels, batchRows, batches) : batches;
  }

  #inlineBatch(rows: readonly (readonly Value[])[]): Batch {
    const columns = this.#program.source.map(({ type }, index) => columnFromValues(fieldValues(rows, index), type));
    return { length: rows.length, columns };
  }

  #evaluate(input: object | undefined, run: Run, position: { rows: number }): Table {
    const { sql, inlineSlot, codecs, engine } = this.#program;
    const results: Batch[] = [];
    const inputStart = position.rows;
    try {
      const batches =
        inlineSlot === undefined ? this.#read(input) : [this.#inlineBatch(run.constants[inlineSlot] as Value[][])];
      for (const batch of batches) {
        results.push(this.#evaluateBatch(batch, run));
        position.rows += batch.length;
        if (run.progress.finished) break;
      }
    } catch (error) {
      throw locate(renumbered(error, inputStart), sql, position.rows);
    }
    return new Table(this.schema, results, codecs, (json) => engine.objectKernels?.(json)?.write);
  }

  #evaluateBatch(batch: Batch, run: Run): Batch {
    const { inputs, engine, passThrough } = this.#program;
    const columns = inputs.map(({ index, path }) =>
      path.reduce((column, field) => structField(column, field), batch.columns[index]),
    );
    const { count, selection, columns: computed } = engine.evaluate(columns, batch.length, run);
    let next = 0;
    const output = (position: number, i: number): Column => {
      if (position >= 0 && count === batch.length) return columns[position];
      if (computed.length === passThrough.length) return computed[i];
      return position < 0 ? computed[next++] : gatherColumn(columns[position], selection, count);
    };
    return { length: count, columns: passThrough.map(output) };
  }
}

function* readObjects(
  rows: readonly unknown[],
  { read }: ObjectKernels,
  batchRows: number,
  slowly: Iterable<Batch>,
): Generator<Batch> {
  for (let start = 0; start < rows.length; start += batchRows) {
    try {
      yield read(rows, start, Math.min(batchRows, rows.length - start));
    } catch (error) {
      // The general reader raises the error that names row and column.
      for (const _ of slowly);
      throw error;
    }
  }
}
