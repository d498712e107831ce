/** Runs generated kernels over batches. It knows what they take and give, and nothing of how they were written. */
import type { Execution } from "../runtime/execution.js";
import { Failure } from "../runtime/failure.js";
import { columnFromValues, toFlatLayout, valuesColumn } from "../table/build.js";
import { BATCH_ROWS, type Column, flatLayout } from "../table/column.js";
import { valuesOf } from "../table/read.js";
import type { DataType } from "../types/data-type.js";
import type { Constants, Engine, Evaluated, RowKernel, Run } from "./program.js";

/** How strings and nested values come: in Arrow's layouts, or as JavaScript values from a user's objects. */
export type Variant = "arrow" | "values";

/** Each variant has an exact kernel. The others are faster, but their errors may be false. */
export type KernelKind = Variant | "eager" | "eagerValues" | "compact";

/** Writes the rows that pass the first, cheap filters into `selection`, and gives their number. */
export type Select = (columns: readonly Column[], length: number, selection: Int32Array, run: Run) => number;

/** Evaluates `length` rows, adds to `results` or, for later loops, to `columns`, and gives the number of rows left. */
export type Project = (
  columns: readonly Column[],
  length: number,
  selection: Int32Array,
  run: Run,
  results: Column[],
) => number;

export interface BatchKernel {
  readonly select: Select | undefined;
  /** A wide query has several, each with some of the outputs. */
  readonly loops: readonly Project[];
}

export interface Kernels {
  readonly inputTypes: readonly DataType[];
  readonly prepare: (execution: Execution) => Constants;
  /** Each is made when it is first needed. A query may lack any but the exact ones. */
  readonly batch: { readonly [Kind in KernelKind]?: () => BatchKernel | undefined };
  readonly row: (json: boolean) => RowKernel | undefined;
}

/** Whether a kernel reads this type's buffers itself, as opposed to a value at a time. */
export function isReadInPlace(type: DataType, variant: Variant): boolean {
  if (type.kind === "string" || type.kind === "array") return variant === "arrow";
  return type.kind !== "binary" && flatLayout(type) !== "values";
}

/** Whether the two variants read this type differently. */
export function dependsOnVariant(type: DataType): boolean {
  return !isReadInPlace(type, "values");
}

function conform(column: Column, type: DataType, variant: Variant): Column {
  if (!isReadInPlace(type, variant)) return variant === "arrow" ? column : valuesColumn(valuesOf(column, type));
  if (type.kind !== "array") return toFlatLayout(column, type);
  const list = column.layout === "values" ? columnFromValues(column.values, type) : column;
  return list.layout === "list" ? { ...list, elements: conform(list.elements, type.element, variant) } : list;
}

/** Whether a batch is worth the compact kernel, given the share of the last one's rows that passed. */
function suitsCompaction(length: number, passed: number): boolean {
  return length >= 2048 && length <= BATCH_ROWS && passed > 0.2 && passed < 1;
}

/** A query has to see this many rows before its eager kernel is worth writing. */
export const WARM_ROWS = 1024;

/** Taken while a kernel runs, because a user's function may run another query meanwhile. */
let spareSelection: Int32Array | undefined;

export function kernelEngine({ inputTypes, prepare, batch, row }: Kernels): Engine {
  const made = new Map<KernelKind, BatchKernel | undefined>();
  const rowKernels = new Map<boolean, RowKernel | undefined>();

  let rowsSeen = 0;
  let passed = 0;

  function attempt(
    kind: KernelKind,
    columns: readonly Column[],
    length: number,
    selection: Int32Array,
    run: Run,
  ): Evaluated | undefined {
    if (!made.has(kind)) made.set(kind, batch[kind]?.());
    const kernel = made.get(kind);
    try {
      return kernel && runKernel(kernel, columns, length, selection, run);
    } catch (error) {
      // The exact kernel tells whether there is an error at all.
      if (kind === "arrow" || kind === "values") throw error;
      return undefined;
    }
  }

  function evaluate(given: readonly Column[], length: number, run: Run): Evaluated {
    const isBoxed = given.some((column, i) => column.layout === "values" && dependsOnVariant(inputTypes[i]));
    const variant = isBoxed ? "values" : "arrow";
    const columns = given.map((column, i) => conform(column, inputTypes[i], variant));
    const selection = spareSelection && spareSelection.length >= length ? spareSelection : new Int32Array(length);
    spareSelection = undefined;
    rowsSeen += length;
    try {
      let result = suitsCompaction(length, passed) ? attempt("compact", columns, length, selection, run) : undefined;
      if (rowsSeen >= WARM_ROWS) result ??= attempt(isBoxed ? "eagerValues" : "eager", columns, length, selection, run);
      result ??= attempt(variant, columns, length, selection, run) as Evaluated;
      passed = result.count / length;
      return result;
    } finally {
      spareSelection = selection;
    }
  }

  function rowKernel(json: boolean): RowKernel | undefined {
    if (!rowKernels.has(json)) rowKernels.set(json, row(json));
    return rowKernels.get(json);
  }

  return { prepare, evaluate, rowKernel };
}

function runKernel(
  kernel: BatchKernel,
  columns: readonly Column[],
  length: number,
  selection: Int32Array,
  run: Run,
): Evaluated {
  const results: Column[] = [];
  let count = kernel.select ? kernel.select(columns, length, selection, run) : length;
  try {
    for (const loop of kernel.loops) count = loop(columns, count, selection, run, results);
  } catch (failure) {
    // A later loop might have failed on an earlier row, and then that is the error to raise.
    const hasRivals = kernel.loops.length > 1 && failure instanceof Failure && failure.row;
    if (hasRivals) runKernel(kernel, columns, failure.row, selection, run);
    throw failure;
  }
  return { count, selection, columns: results };
}
