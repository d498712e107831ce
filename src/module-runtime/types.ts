/** What the declarations of exported modules refer to. */
import type { Clock } from "../query/program.js";
import type { Table } from "../table/table.js";
import type { Schema } from "../types/data-type.js";

export type { Temporal } from "temporal-polyfill";
export type { VariantValue } from "../values/variant-codec.js";

interface Options<Params> {
  readonly params?: Params;
  readonly clock?: Clock;
}

type Result<Output, JsonOutput> = {
  toRows(options?: { readonly json?: false }): Output[];
  toRows(options: { readonly json: true }): JsonOutput[];
} & Table;

/** An object of arrays or Arrow vectors. */
type Columns<Input> = {
  readonly [Name in keyof Input]: ArrayLike<Input[Name]> | { readonly length: number; readonly type: unknown };
};

/** Rows, columns, an Arrow table or an earlier result. */
type Batch<Input> = readonly Input[] | Columns<Input> | { readonly numRows: number };

/** A module's default export: a compiled query's means of running, with the types of its rows. */
export interface ModuleQuery<Input, Output, JsonOutput, Params> {
  /** The columns of the result. */
  readonly schema: Schema;
  run(input?: Batch<Input>, options?: Options<Params>): Result<Output, JsonOutput>;
  /** The result is undefined if the query filters the row out. */
  row(input?: Input, options?: Options<Params> & { readonly json?: false }): Output | undefined;
  row(input: Input, options: Options<Params> & { readonly json: true }): JsonOutput | undefined;
  stream(
    inputs: AsyncIterable<Batch<Input>> | Iterable<Batch<Input>>,
    options?: Options<Params> & { readonly perBatch?: boolean },
  ): AsyncGenerator<Result<Output, JsonOutput>>;
}
