/** Compares what gnista answers with what Spark answered, for any way of compiling a query. */
import { compile, type Schema, type Table } from "../../src/index.js";
import type { Answer, Case, ExpressionCase, QueryCase } from "./case.js";

export interface Settings {
  readonly timeZone: string;
  readonly ansi: boolean;
  readonly schema?: string;
}

export interface Runnable {
  readonly schema: Schema;
  run(input?: Table): Table;
}

export type Compiler = (sql: string, settings: Settings) => Runnable;

export const MODES: Readonly<Record<string, Compiler>> = {
  interpreted: (sql, settings) => compile(sql, { ...settings, mode: "interpreted" }),
  codegen: (sql, settings) => compile(sql, { ...settings, mode: "codegen" }),
};

export interface Difference {
  readonly message: string;
  /** The compiler's name and the session's settings. */
  readonly setting: string;
}

/** The first way in which any of the compilers departs from Spark's answer. */
export function differenceIn(test: Case, compilers = MODES): Difference | undefined {
  for (const ansi of test.ansi === "both" ? [true, false] : [test.ansi]) {
    const settings = { timeZone: test.timeZone, ansi };
    const check = "sql" in test ? queryCheck(test, settings) : expressionCheck(test, settings);
    for (const [name, compiler] of Object.entries(compilers)) {
      try {
        check(compiler);
      } catch (error) {
        const message = error instanceof Error ? error.message : String(error);
        return { message: message.split("\n")[0], setting: `${name}, ansi ${ansi}, ${test.timeZone}` };
      }
    }
  }
  return undefined;
}

export function describe(test: Case, { message, setting }: Difference): string {
  const subject = "sql" in test ? test.sql : `${test.expr} ${JSON.stringify(test.columns)}`;
  return `${test.id ?? ""} [${setting}] ${subject}\n    ${message}`.trimStart();
}

function queryCheck(test: QueryCase, settings: Settings): (compiler: Compiler) => void {
  return (compiler) => {
    if (test.error) return expectError("query", () => compiler(test.sql, settings).run(), test.error);
    const { schema } = compiler(test.sql, settings);
    const types = schema.map(({ type }) => String(type));
    const names = schema.map(({ name }) => name);
    const nullable = schema.map((field) => field.nullable);
    expect("types", types, test.types);
    if (test.names) expect("names", names, test.names);
    if (test.nullable) expect("nullable", nullable, test.nullable);
    // Names may repeat, so the columns are read by position.
    const aliases = schema.map((_, i) => `c${i}`);
    const renamed = compiler(`SELECT * FROM (${test.sql.replace(/;\s*$/, "")}\n) AS q(${aliases})`, settings);
    expect("rows", cells(renamed.run(), settings.ansi), test.out);
  };
}

function expressionCheck(test: ExpressionCase, settings: Settings): (compiler: Compiler) => void {
  const columns = Object.entries(test.columns);
  const schema = columns.length > 0 ? columns.map((column) => column.join(" ")).join(", ") : undefined;
  const sql = `SELECT ${test.expr} AS result${schema ? " FROM t" : ""}`;
  const tables = new Map<string, Table>();
  const input = (rows: readonly number[]): Table | undefined => {
    if (!schema) return undefined;
    const values = rows.map((row) => test.in[row]);
    const table = tables.get(`${rows}`) ?? tableOf(test.columns, values, settings);
    tables.set(`${rows}`, table);
    return table;
  };
  const answers: readonly Answer[] = test.out ?? [];
  const good = [...answers.keys()].filter((row) => answers[row] === null || typeof answers[row] === "string");

  return (compiler) => {
    if (test.error) {
      const table = input([...test.in.keys()]);
      return expectError("query", () => compiler(sql, { ...settings, schema }).run(table), test.error);
    }
    const query = compiler(sql, { ...settings, schema });
    expect("type", String(query.schema[0].type), test.type);
    const actual = good.length > 0 ? cells(query.run(input(good)), settings.ansi) : [];
    expect("row count", actual.length, good.length);
    for (const [i, row] of good.entries()) {
      if (test.approximate && isClose(actual[i][0], answers[row], test.type)) continue;
      expect(test.in[row].join(", "), actual[i][0], answers[row]);
    }
    for (const [row, answer] of answers.entries()) {
      if (typeof answer !== "object" || !answer?.error) continue;
      const table = input([row]);
      expectError(test.in[row].join(", "), () => query.run(table), answer.error);
    }
  };
}

/** A table from rows of SQL values. */
export function tableOf(columns: ExpressionCase["columns"], rows: ExpressionCase["in"], settings: Settings): Table {
  const { ansi, timeZone } = settings;
  return compile(`SELECT * FROM ${inlineTable(columns, rows)}`, { ansi, timeZone, mode: "interpreted" }).run();
}

export function inlineTable(columns: ExpressionCase["columns"], rows: ExpressionCase["in"]): string {
  const types = Object.values(columns);
  const tuples = rows.map((row) => `(${row.map((cell, i) => `CAST(${cell} AS ${types[i]})`).join(", ")})`);
  return `VALUES ${tuples.join(", ")} AS t(${Object.keys(columns).join(", ")})`;
}

/** Each cell as the oracle writes it: CAST AS STRING in UTC, and BINARY as hex. */
export function cells(table: Table, ansi: boolean): (string | null)[][] {
  const { schema } = table;
  const texts = schema.map(({ name, type }) =>
    type.kind === "binary" ? `hex(${name}) AS ${name}` : `CAST(${name} AS STRING) AS ${name}`,
  );
  const query = compile(`SELECT ${texts} FROM t`, { schema, ansi, timeZone: "UTC", mode: "interpreted" });
  return query
    .run(table)
    .toRows()
    .map((row) => schema.map(({ name }) => row[name] as string | null));
}

function expect(what: string, actual: unknown, expected: unknown): void {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`${what}: got ${got}, Spark gives ${wanted}`);
}

/** Sub-classes may differ. "*" is an error that Spark gives no lasting name: any named error will do. */
function expectError(what: string, work: () => unknown, expected: string): void {
  try {
    work();
  } catch (error) {
    // Not `instanceof`: an exported module has its own copy of the class.
    const errorClass = (error as { errorClass?: unknown } | undefined)?.errorClass;
    if (typeof errorClass !== "string") throw new Error(`${what}: crashed with ${error}, Spark raises ${expected}`);
    if (expected !== "*") expect(what, errorClass.split(".")[0], expected.split(".")[0]);
    return;
  }
  throw new Error(`${what}: no error, Spark raises ${expected}`);
}

/** For a number or an array of numbers whose last digits the JVM's intrinsics decide. */
function isClose(actual: Answer, expected: Answer, type = ""): boolean {
  if (typeof actual !== "string" || typeof expected !== "string") return false;
  const [got, wanted] = [actual, expected].map((text) => text.replace(/[[\]]/g, "").split(", ").map(Number));
  const tolerance = type.includes("float") ? 1e-6 : 1e-14;
  return (
    got.length === wanted.length &&
    wanted.every((value, i) => Number.isFinite(value) && Math.abs(got[i] - value) <= tolerance * Math.abs(value))
  );
}
