import { fail } from "../../errors.js";
import type { Field, Schema } from "../../types/data-type.js";

export type Options = Readonly<Record<string, string>>;

/** A column of the table that a file is to supply. */
export interface Wanted {
  readonly field: Field;
  /** In the file's own schema, or -1. */
  readonly place: number;
  readonly isDeclared: boolean;
}

/** How Spark is to read one file. */
export interface Reading {
  readonly format: string;
  readonly options: Options;
  readonly fields: Schema;
  /** The name in `fields` of each wanted column. */
  readonly names: readonly string[];
  /** The fields are text, which the driver casts. */
  readonly isText?: boolean;
  readonly nullText?: string;
}

const CONVERT = 'Convert it first, with gnista run "SELECT * FROM t" FILE --output FILE.parquet.';

export function differs(cause: string, advice: string = CONVERT): never {
  return fail("SPARK_READS_DIFFERENTLY", `Spark would not read it as gnista does: ${cause}. ${advice}`);
}
