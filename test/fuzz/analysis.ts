/** What the fuzzers learn by asking gnista itself: types from its analyzer, and outcomes from its interpreter. */
import { analyze } from "../../src/analyzer/analyzer.js";
import { startAnalysis } from "../../src/analyzer/context.js";
import { GnistaError } from "../../src/errors.js";
import type { FunctionRecord, Signature } from "../../src/functions/define.js";
import { compile, type Query } from "../../src/index.js";
import { DEFAULT_LIMITS } from "../../src/limits.js";
import { parseQuery } from "../../src/parser/index.js";
import { gatherColumn } from "../../src/table/select.js";
import { Table } from "../../src/table/table.js";
import type { Expression } from "../../src/tree/expression.js";
import { type DataType, typeSQL } from "../../src/types/data-type.js";
import { ANY } from "../../src/types/families.js";
import { type Settings, tableOf } from "../spark/check.js";
import { times } from "./dice.js";
import type { Column } from "./sample.js";

/** Small, so that what would take Spark minutes to build is noticed and left out. */
export const LIMITS = { ...DEFAULT_LIMITS, valueSize: 4321 };

export const CRASH = "CRASH";

/** The typed tree, or undefined if the expression is refused. */
export function analyzed(
  sql: string,
  columns: readonly Column[],
  { ansi, timeZone }: Settings,
  functions: ReadonlyMap<string, FunctionRecord> = new Map(),
): Expression | undefined {
  const schema = columns.map(({ name, type }) => ({ name, type, nullable: true }));
  const session = { ansi, timeZone, limits: LIMITS };
  const analysis = startAnalysis({ session, functions, parameters: [] });
  try {
    const { steps, outputs } = analyze(parseQuery(`SELECT ${sql} FROM t`, LIMITS), schema, analysis);
    // A volatile output is computed in a step.
    return (steps[0] ?? outputs[0]).value;
  } catch (error) {
    if (error instanceof GnistaError) return undefined;
    throw new Error(`The analyzer crashed on ${sql} with ${schema.map(({ name, type }) => `${name} ${type}`)}`, {
      cause: error,
    });
  }
}

/** The types of a lambda's parameters, where `call` puts the lambda into a call. */
export function parameterTypes(
  call: (lambda: string) => string,
  arity: number,
  columns: readonly Column[],
  settings: Settings,
): DataType[] | undefined {
  let seen: DataType[] | undefined;
  const lower: Signature["lower"] = (args) => {
    seen = args.map(({ type }) => type);
    return args[0];
  };
  const probe = { name: "probe", doc: "", examples: [], signatures: [{ args: [], rest: ANY, lower }] };
  const names = ["p", "q", "r"].slice(0, arity);
  analyzed(call(`(${names}) -> probe(${names})`), columns, settings, new Map([["probe", probe]]));
  return seen;
}

function tableFrom(columns: readonly Column[], settings: Settings): Table {
  const types = Object.fromEntries(columns.map(({ name, type }) => [name, typeSQL(type)]));
  const rows = times(Math.max(1, ...columns.map(({ cells }) => cells.length)), (row) =>
    columns.map(({ cells }) => cells[row] ?? "NULL"),
  );
  return tableOf(types, rows, settings);
}

export function isLoadable(column: Column, settings: Settings): boolean {
  return !(attempt(() => tableFrom([column], settings)) instanceof GnistaError);
}

/** The interpreter's result or error for each row on its own. */
export function outcomes(sql: string, columns: readonly Column[], settings: Settings): (Table | GnistaError)[] {
  const table = attempt(() => tableFrom(columns, settings));
  if (table instanceof GnistaError) return [table];
  const query = interpreted(sql, table, settings);
  return times(table.numRows, (row) =>
    query instanceof GnistaError ? query : attempt(() => query.run(rowsOf(table, [row]))),
  );
}

/** For each row, the error that the interpreter raises for it, if any. */
export function errorsOver(sql: string, table: Table, settings: Settings): (GnistaError | undefined)[] {
  const query = interpreted(sql, table, settings);
  const errorIn = (rows: Table): GnistaError | undefined => {
    const result = query instanceof GnistaError ? query : attempt(() => query.run(rows));
    return result instanceof GnistaError ? result : undefined;
  };
  const first = errorIn(table);
  return times(table.numRows, (row) => first && errorIn(rowsOf(table, [row])));
}

function interpreted(sql: string, { schema }: Table, { ansi, timeZone }: Settings): Query | GnistaError {
  const options = { ansi, timeZone, limits: LIMITS, schema: schema.map((field) => ({ ...field, nullable: true })) };
  return attempt(() => compile(`SELECT ${sql} AS result FROM t`, { ...options, mode: "interpreted" }));
}

export function rowsOf({ schema, batches, codecs }: Table, rows: readonly number[]): Table {
  const columns = batches[0].columns.map((column) => gatherColumn(column, Int32Array.from(rows), rows.length));
  return new Table(schema, [{ length: rows.length, columns }], codecs);
}

/** A crash becomes an error of a class that matches none of Spark's, so that it is shrunk like any other fault. */
export function attempt<Result>(work: () => Result): Result | GnistaError {
  try {
    return work();
  } catch (error) {
    return error instanceof GnistaError ? error : new GnistaError(CRASH, String((error as Error).stack));
  }
}
