/** Which of the files' columns a query needs. */
import { compile } from "../compile.js";
import { GnistaError } from "../errors.js";
import { type CompileOptions, readOptions } from "../query/options.js";
import type { Query } from "../query/query.js";
import { STRING } from "../types/data-type.js";

/** Their positions in the schema, in order. */
export function usedColumns({ compilation }: Query): number[] {
  return [...new Set(compilation.optimized.inputs.map(({ index }) => index))].sort((a, b) => a - b);
}

/** Whether the result has a `*` that stands for the table's columns, found by offering it one more. */
export function takesNewColumns(sql: string, query: Query, options: CompileOptions): boolean {
  const { session, schema: known = [] } = query.compilation.settings;
  const areAllDeclared = known.length === readOptions("", { schema: options.schema }).schema?.length;
  if (!sql.includes("*") || areAllDeclared) return false;
  const { params, paramTypes, functions } = options;
  const schema = [...known, { name: "\0", type: STRING, nullable: true }];
  try {
    const wider = compile(sql, { ...session, schema, params, paramTypes, functions, mode: "interpreted" });
    return usedColumns(wider).includes(known.length);
  } catch (error) {
    if (error instanceof GnistaError) return false;
    throw error;
  }
}
