/** What running a query takes, free of trees: `compile` builds it, and an exported module spells it out. */
import type { Execution } from "../runtime/execution.js";
import type { Failure } from "../runtime/failure.js";
import type { TextBuffer } from "../runtime/kernel/text-buffer.js";
import type { Progress } from "../runtime/rows.js";
import type { Batch, Column } from "../table/column.js";
import type { RowWriter } from "../table/table.js";
import type { Schema } from "../types/data-type.js";
import type { Value } from "../types/values.js";
import type { Codec } from "../values/codec.js";

export type Constants = readonly (Value | Failure)[];

/** An execution under way. */
export interface Run {
  readonly execution: Execution;
  readonly constants: Constants;
  readonly progress: Progress;
  /** By the position of a piece, the text that a kernel writes anew for each batch. */
  readonly scratch: TextBuffer[];
}

export interface Evaluated {
  /** How many rows passed. */
  readonly count: number;
  /** The first `count` entries are the rows that passed. Unused if all did; valid only until the next call. */
  readonly selection: Int32Array;
  /** The outputs that are not pass-through; or all of them, and then `selection` is not filled. */
  readonly columns: readonly Column[];
}

/** One object in, and one out or undefined. */
export type RowKernel = (input: object, constants: Constants) => object | undefined;

/** Shortcuts between arrays of row objects and columns. Their errors do not say where they happened. */
export interface ObjectKernels {
  read(rows: readonly unknown[], start: number, length: number): Batch;
  readonly write: RowWriter;
}

/** The interpreter or the generated kernels. Errors leave them as a `Failure`. */
export interface Engine {
  prepare(execution: Execution): Constants;
  /** `columns` are those of `Program.inputs`. */
  evaluate(columns: readonly Column[], length: number, run: Run): Evaluated;
  /** A shortcut for `row()`, if there is one. */
  rowKernel?(json: boolean): RowKernel | undefined;
  objectKernels?(json: boolean): ObjectKernels | undefined;
}

export interface ProgramParameter {
  readonly name: string;
  readonly codec: Codec;
  readonly defaultValue: Value;
  /** The query's types or code depend on the value, so it cannot change. */
  readonly fixed: boolean;
}

export interface Program {
  readonly sql: string;
  readonly source: Schema;
  /** By position in `source`; only those of columns that `inputs` mentions are used. */
  readonly sourceCodecs: readonly Codec[];
  /** The constant that holds the source's rows, if the query reads no table. */
  readonly inlineSlot: number | undefined;
  readonly inputs: readonly { readonly index: number; readonly path: readonly number[] }[];
  readonly schema: Schema;
  readonly codecs: readonly Codec[];
  /** For each output, the position in `inputs` that it passes through, or -1 if the engine computes it. */
  readonly passThrough: readonly number[];
  readonly parameters: readonly ProgramParameter[];
  /** The constants depend on the parameters alone, and not on the clock or on random state. */
  readonly repeatable: boolean;
  readonly clock: Clock | undefined;
  /** The most rows to evaluate at once, if that is fewer than usual. */
  readonly batchRows?: number;
  readonly engine: Engine;
}

/** Gives a Date or a Temporal.Instant. */
export type Clock = () => Date | { readonly epochNanoseconds: bigint };
