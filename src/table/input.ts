/** Reads every kind of input as batches of columns. */
import { fail, quote } from "../errors.js";
import type { DataType, Field, Schema } from "../types/data-type.js";
import type { Codec } from "../values/codec.js";
import { describe, failInColumn, isList, tagOf, unexpectedNull } from "../values/fit.js";
import { matchNames } from "../values/names.js";
import { type Dictionaries, readChunk } from "./arrow-chunk.js";
import { type ArrowVector, isArrowTable, isArrowVector, plainTypeOf } from "./arrow-format.js";
import { firstNull } from "./bitmap.js";
import { cellReader } from "./cells.js";
import { BATCH_ROWS, type Batch, type Column } from "./column.js";
import { conformer } from "./conform.js";
import { missingColumn } from "./lookup.js";
import { sliceColumn } from "./select.js";
import { Table } from "./table.js";

/** One column of the input, which is read once from start to end. */
interface Source {
  /** The furthest end for a piece that begins at `start`. */
  reach(start: number): number;
  read(start: number, end: number): Column;
}

interface Sources {
  readonly length: number;
  /** The names of the columns that there are. */
  readonly names: readonly string[];
  open(place: number, codec: Codec, name: string): Source;
}

/** The batches' columns are indexed like `schema`, and only those in `used` are there. */
export function* readBatches(
  input: unknown,
  schema: Schema,
  codecs: readonly Codec[],
  used: readonly number[],
  batchRows = BATCH_ROWS,
): Generator<Batch> {
  const { length, names, open } = sourcesOf(input, schema);
  const places = matchNames(schema, names);
  const sources = used.map((index) => {
    const { name } = schema[index];
    if (places[index] < 0) missingColumn(name, names);
    return inColumn(name, () => open(places[index], codecs[index], name));
  });
  for (let start = 0, end = 0; start < length; start = end) {
    end = Math.min(length, start + batchRows);
    for (const source of sources) end = Math.min(end, source.reach(start));
    const columns = new Array<Column>(schema.length);
    sources.forEach((source, i) => {
      columns[used[i]] = checkNulls(source.read(start, end), schema[used[i]], start);
    });
    yield { length: end - start, columns };
  }
}

function inColumn<Result>(name: string, work: () => Result, row?: number): Result {
  try {
    return work();
  } catch (error) {
    return failInColumn(error, name, row);
  }
}

function checkNulls(column: Column, { name, nullable }: Field, start: number): Column {
  const row = nullable ? -1 : firstNull(column);
  return row < 0 ? column : inColumn(name, unexpectedNull, start + row);
}

function sourcesOf(input: unknown, schema: Schema): Sources {
  if (input instanceof Table) {
    return {
      length: input.numRows,
      names: input.schema.map(({ name }) => name),
      open: (place, codec, name) =>
        chunkSource(input.batches, (batch) => batch.columns[place], input.schema[place].type, codec, name),
    };
  }
  if (Array.isArray(input)) {
    checkRows(input);
    return {
      length: input.length,
      names: schema.map(({ name }) => name),
      open: (_, codec, name) => cellSource(input, codec, name, true),
    };
  }
  if (isArrowTable(input)) {
    return {
      length: input.numRows,
      names: input.schema.fields.map(({ name }) => name),
      open: (place, codec, name) => arrowSource(input.getChildAt(place), codec, name),
    };
  }
  const columns = columnEntries(input);
  return {
    length: columns[0]?.[1].length ?? 0,
    names: columns.map(([name]) => name),
    open(place, codec, name) {
      const column = columns[place][1];
      return isArrowVector(column) ? arrowSource(column, codec, name) : cellSource(column, codec, name, false);
    },
  };
}

export function checkRows(rows: readonly unknown[]): asserts rows is readonly object[] {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (typeof row !== "object" || row === null || Array.isArray(row)) {
      fail("INVALID_INPUT", `Row ${i} must be an object, but is ${describe(row)}.`);
    }
  }
}

/** The columns of an object of columns, which is what any input must be that is of no other kind. */
export function columnEntries(input: unknown): [string, ArrowVector | ArrayLike<unknown>][] {
  if (tagOf(input) !== "Object") {
    fail(
      "INVALID_INPUT",
      `The input must be a table, an array of rows or an object of columns, not ${describe(input)}.`,
    );
  }
  const columns = Object.entries(input as object);
  for (const [name, column] of columns) {
    if (!isList(column) && !isArrowVector(column)) {
      const advice = "To pass one row, put it in an array.";
      fail("INVALID_INPUT", `Column ${quote(name)} must be an array or a vector, not ${describe(column)}. ${advice}`);
    }
    const [firstName, first] = columns[0];
    const { length } = column;
    if (length !== first.length) {
      fail("INVALID_INPUT", `Column ${quote(name)} has ${length} rows, but ${quote(firstName)} has ${first.length}.`);
    }
  }
  return columns;
}

function arrowSource({ data, type }: ArrowVector, codec: Codec, name: string): Source {
  const dictionaries: Dictionaries = new Map();
  const from = plainTypeOf(type, name);
  return chunkSource(data, (chunk) => readChunk(chunk, type, dictionaries), from, codec, name);
}

function chunkSource<Chunk extends { readonly length: number }>(
  chunks: readonly Chunk[],
  toColumn: (chunk: Chunk) => Column,
  from: DataType,
  codec: Codec,
  name: string,
): Source {
  const conform = conformer(from, codec);
  let next = 0;
  let chunkEnd = 0;
  let column: Column;
  return {
    reach(start) {
      while (chunkEnd <= start) {
        const chunk = chunks[next++] ?? fail("INVALID_INPUT", `Column ${quote(name)} is shorter than its table.`);
        if (chunk.length > 0) column = inColumn(name, () => toColumn(chunk));
        chunkEnd += chunk.length;
      }
      return chunkEnd;
    },
    read(start, end) {
      const chunkStart = chunkEnd - column.length;
      return inColumn(name, () => conform(sliceColumn(column, start - chunkStart, end - chunkStart)));
    },
  };
}

function cellSource(items: ArrayLike<unknown>, codec: Codec, name: string, areRows: boolean): Source {
  return { reach: () => items.length, read: cellReader(items, codec, name, areRows) };
}
