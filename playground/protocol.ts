/** What the page and its worker say to each other. A job is complete in itself, so a new worker can take any. */
import type { Mode, Span } from "../src/index.js";

export type SampleName = "orders" | "requests";

/** A file has an `id` because each message brings the worker a new `File` object. */
export type DataSource = SampleName | { readonly id: number; readonly file: File };

export interface Job {
  readonly sql: string;
  readonly source: DataSource;
  readonly timeZone: string;
  readonly ansi: boolean;
  readonly race: boolean;
}

export interface FunctionHelp {
  readonly name: string;
  readonly family: string;
  readonly doc: string;
  readonly signatures: readonly string[];
  readonly examples: readonly (readonly [sql: string, text: string | null])[];
}

export interface ColumnHelp {
  readonly name: string;
  /** The name as a query has to write it. */
  readonly sql: string;
  readonly type: string;
  readonly isNumeric: boolean;
}

export interface Preview {
  readonly columns: readonly ColumnHelp[];
  /** The first rows, as text. */
  readonly rows: readonly (readonly (string | null)[])[];
  readonly numRows: number;
}

export interface Problem {
  readonly errorClass: string;
  readonly reason: string;
  readonly span?: Span;
  readonly row?: number;
}

export interface Standings {
  /** The median time of one run, in milliseconds. */
  readonly times: Readonly<Record<Mode, number>>;
  /** The rows that one run reads, unless it stops early or has no table. */
  readonly rows: number | undefined;
  readonly lap: number;
  readonly laps: number;
}

/** In the order in which they come. A problem may take the place of any, and `done` ends every job. */
export type Report =
  | { readonly kind: "functions"; readonly functions: readonly FunctionHelp[] }
  | { readonly kind: "data"; readonly columns: readonly ColumnHelp[]; readonly numRows: number }
  | { readonly kind: "compiled"; readonly trees: readonly string[]; readonly code: string; readonly time: number }
  | { readonly kind: "result"; readonly preview: Preview; readonly time: number }
  | { readonly kind: "lap"; readonly standings: Standings }
  | { readonly kind: "problem"; readonly problem: Problem }
  | { readonly kind: "done" };
