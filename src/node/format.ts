/**
 * What a file format implements. Reading and writing each have a half that runs once, in order, on the main thread
 * (`open`, `assemble`) and a half that runs on any thread (`decode`, `encoder`). What passes between the halves,
 * parts and pieces, must survive `structuredClone`: plain data and typed arrays, with `reviveSchema` for types.
 */
import type { Batch } from "../table/column.js";
import type { Schema } from "../types/data-type.js";
import type { ReadSettings, WriteSettings } from "./options.js";

/** A file, or standard input. */
export interface Source {
  /** For messages. */
  readonly name: string;
  /** Set if the bytes can be read at any position, which those of a pipe or a `.gz` file cannot. */
  readonly file: { readonly path: string; readonly size: number } | undefined;
  /** The bytes from the start, without the gzip layer. To be called at most once, unless `isRepeatable`. */
  chunks(): AsyncIterable<Uint8Array>;
  readonly isRepeatable: boolean;
  /** Whether a pipe has gone quiet after its latest chunk. */
  isPaused(): boolean;
}

/** A run of rows that can be decoded by itself: a row group, a record batch, some lines of text. */
export interface Part {
  /** The share of `Source.file` that is done after this part, from 0 to 1. Formats that call `chunks` leave it out. */
  readonly progress?: number;
}

/** What the table makes of the wanted columns, for formats whose types are inferred. */
export interface Request {
  /** The types to read them as. */
  readonly fields: Schema;
  /** Which of those types the user declared. */
  readonly declared: readonly boolean[];
  /** The table's names in lower case, if the query has a `*` and so must not skip a column that turns up late. */
  readonly allNames: ReadonlySet<string> | undefined;
}

export interface OpenedFile<P extends Part = Part> {
  readonly schema: Schema;
  /** The types are a guess from the first rows, with VOID for none, and the parts have those of the request. */
  readonly isInferred?: boolean;
  /** Rows name their own columns. Any may be wanted, with the position -1 if the schema lacks it. */
  readonly isSparse?: boolean;
  /** The parts in order, for the columns at these positions of the schema. Called again only if `isRepeatable`. */
  parts(wanted: readonly number[], request: Request): AsyncIterable<P> | Iterable<P>;
}

export interface Reader<P extends Part = Part> {
  /** Holds no descriptor of its own open afterwards, since `parts` may never be called. */
  open(source: Source, settings: ReadSettings): Promise<OpenedFile<P>>;
  /** The part's rows. Each batch has the wanted columns only, in the order they were asked for; there may be none. */
  decode(part: P): AsyncIterable<Batch> | Iterable<Batch>;
  /** Where a row of the part is in its file, such as "line 12", if the format can say better than a row number. */
  placeOf?(part: P, row: number): string;
}

export interface Writer<Piece = unknown> {
  /** Encodes the result batches of one part of the input, whose columns may have any layout. They have some rows. */
  encoder(schema: Schema, settings: WriteSettings): (batches: readonly Batch[]) => Piece | Promise<Piece>;
  /** The file's bytes. It is pulled as fast as they can be written, and must pull pieces no faster. */
  assemble(pieces: AsyncIterable<Piece>, schema: Schema, settings: WriteSettings): AsyncIterable<Uint8Array>;
}
