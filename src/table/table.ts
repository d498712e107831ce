import type { Schema } from "../types/data-type.js";
import type { Codec } from "../values/codec.js";
import { failInColumn } from "../values/fit.js";
import { objectTemplate } from "../values/names.js";
import type { Batch, Column } from "./column.js";
import { drawGrid } from "./grid.js";
import { columnIndex } from "./lookup.js";
import { columnReader } from "./read.js";

export interface ReadOptions {
  /** Gives values that JSON can hold: ISO text for dates, times and intervals, text for BIGINT, and no Map. */
  readonly json?: boolean;
}

export interface ShowOptions {
  /** The most rows to show. The default is 20. */
  readonly rows?: number;
  /** The most characters to show of a value, or `false` for all. The default is 40. */
  readonly truncate?: number | false;
}

/** @internal Puts a batch's rows, as objects, into `rows` from `start` on. */
export type RowWriter = (columns: readonly Column[], length: number, rows: unknown[], start: number) => void;

/** With fewer rows, generating code to convert them takes longer than it saves. */
export const MANY_ROWS = 2000;

/** A query's result. It never changes, and can be the input of another query. */
export class Table {
  readonly schema: Schema;
  readonly numRows: number;
  readonly #batches: readonly Batch[];
  readonly #codecs: readonly Codec[];
  readonly #rowWriter: ((json: boolean) => RowWriter | undefined) | undefined;

  /** @internal */
  constructor(
    schema: Schema,
    batches: readonly Batch[],
    codecs: readonly Codec[],
    rowWriter?: (json: boolean) => RowWriter | undefined,
  ) {
    this.schema = schema;
    this.numRows = batches.reduce((rows, batch) => rows + batch.length, 0);
    this.#batches = batches;
    this.#codecs = codecs;
    this.#rowWriter = rowWriter;
  }

  /** @internal */
  get batches(): readonly Batch[] {
    return this.#batches;
  }

  /** @internal */
  get codecs(): readonly Codec[] {
    return this.#codecs;
  }

  /** An object for each row. Fails if two columns have the same name. */
  toRows<Row = Record<string, unknown>>(options?: ReadOptions): Row[] {
    const write = this.numRows >= MANY_ROWS && this.#rowWriter?.(options?.json === true);
    if (!write) return this.#rows(options);
    const rows = new Array<Row>(this.numRows);
    let start = 0;
    try {
      for (const { length, columns } of this.#batches) {
        write(columns, length, rows, start);
        start += length;
      }
      return rows;
    } catch {
      // This raises the error again, with its row and column.
      return this.#rows(options);
    }
  }

  #rows<Row>(options: ReadOptions | undefined): Row[] {
    const names = this.schema.map(({ name }) => name);
    const template = objectTemplate(names, "columns", "Give one an alias with AS, or read them by position.");
    const converters = this.#codecs.map((codec) => (options?.json ? codec.toJson : codec.toJs));
    const rows: Row[] = [];
    let i = 0;
    try {
      for (const { length, columns } of this.#batches) {
        const readers = this.schema.map(({ type }, index) => columnReader(columns[index], type));
        for (let row = 0; row < length; row++) {
          const object = { ...template };
          for (i = 0; i < names.length; i++) object[names[i]] = converters[i](readers[i](row));
          rows.push(object as Row);
        }
      }
    } catch (error) {
      failInColumn(error, names[i], rows.length);
    }
    return rows;
  }

  /** The values of the column with this name, or at this position counted from 0. */
  column<Cell = unknown>(column: string | number, options?: ReadOptions): Cell[] {
    const index = columnIndex(this.schema, column);
    return this.#cells(index, options?.json ? "toJson" : "toJs", this.numRows) as Cell[];
  }

  /** Prints the first rows as a grid. */
  show(options?: ShowOptions | number): void {
    console.log(this.toString(options));
  }

  /** The grid that `show` prints. A number stands for `{ rows }`. */
  toString(options: ShowOptions | number = {}): string {
    const { rows = 20, truncate = 40 } = typeof options === "number" ? { rows: options } : options;
    const shown = Math.min(Math.max(0, Math.floor(rows)) || 0, this.numRows);
    const columns = this.schema.map(({ name }, i) => [name, ...(this.#cells(i, "toText", shown) as (string | null)[])]);
    const grid = drawGrid(columns, truncate || Number.POSITIVE_INFINITY);
    return shown < this.numRows ? `${grid}\nshowing ${shown} of ${this.numRows} rows` : grid;
  }

  #cells(index: number, form: "toJs" | "toJson" | "toText", count: number): unknown[] {
    const { name, type } = this.schema[index];
    const convert = this.#codecs[index][form];
    const cells: unknown[] = [];
    try {
      for (const { length, columns } of this.#batches) {
        const read = columnReader(columns[index], type);
        for (let row = 0; row < length && cells.length < count; row++) cells.push(convert(read(row)));
      }
    } catch (error) {
      failInColumn(error, name, cells.length);
    }
    return cells;
  }
}
