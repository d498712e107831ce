/** A DataFrame is a flat list of SELECT steps. Each is checked as it is added, and all compile into one query. */
import { analyze } from "../analyzer/analyzer.js";
import { startAnalysis } from "../analyzer/context.js";
import { compile } from "../compile.js";
import { fail } from "../errors.js";
import { parseQuery } from "../parser/index.js";
import { inferSchema } from "../query/infer.js";
import { withText } from "../query/locate.js";
import { type CompileOptions, readOptions, type Settings } from "../query/options.js";
import type { Query } from "../query/query.js";
import type { RunOptions } from "../query/runner.js";
import type { ReadOptions, ShowOptions, Table } from "../table/table.js";
import { type Schema, sameName } from "../types/data-type.js";
import { describe } from "../values/fit.js";
import { Column, col, expr, toCondition } from "./column.js";
import { quoteName, requireString } from "./sql-text.js";

/** What all the frames of a chain share. */
interface Origin {
  readonly input: object;
  readonly options: CompileOptions;
  readonly settings: Settings;
}

const INPUT_NAME = "input";

/** A lazy query over one input. It never changes: each method gives a new one, and each reading runs it anew. */
export class DataFrame {
  /** The columns of the result. */
  readonly schema: Schema;
  readonly #origin: Origin;
  readonly #steps: readonly string[];
  #query: Query | undefined;

  /** @internal */
  constructor(origin: Origin, steps: readonly string[], schema: Schema) {
    this.schema = schema;
    this.#origin = origin;
    this.#steps = steps;
  }

  get [Symbol.toStringTag](): string {
    return "DataFrame";
  }

  /** A string is a column's name, as for `col`. */
  select(...columns: (Column | string)[]): DataFrame {
    return this.#project(columns.flat().map((column) => String(column instanceof Column ? column : col(column))));
  }

  /** A string is SQL, as for `expr`. */
  selectExpr(...expressions: string[]): DataFrame {
    return this.select(...expressions.flat().map((sql) => expr(sql)));
  }

  /** Adds a column, or replaces the one of that name in its place. */
  withColumn(name: string, column: Column): DataFrame {
    if (!(column instanceof Column)) {
      fail("INVALID_ARGUMENT", `withColumn takes a Column from col, expr or lit, not ${describe(column)}.`);
    }
    const item = String(column.as(name));
    if (!this.schema.some((field) => sameName(field.name, name))) return this.#project(["*", item]);
    return this.#rewrite((existing, kept) => (sameName(existing, name) ? [item] : [kept]));
  }

  /** Names that match no column are ignored, as in Spark. */
  drop(...names: string[]): DataFrame {
    const dropped = new Set(names.flat().map((name) => requireString(name, "A column's name").toLowerCase()));
    return this.#rewrite((existing, kept) => (dropped.has(existing.toLowerCase()) ? [] : [kept]));
  }

  /** Keeps the rows for which the condition is true. A string is SQL. */
  filter(condition: Column | string): DataFrame {
    return this.#project(["*"], ` WHERE ${toCondition(condition).sql}`);
  }

  /** The same as `filter`. */
  where(condition: Column | string): DataFrame {
    return this.filter(condition);
  }

  limit(count: number): DataFrame {
    if (!Number.isInteger(count) || count < 0) {
      fail("INVALID_LIMIT_LIKE_EXPRESSION", `A limit must be a whole number from 0, not ${describe(count)}.`);
    }
    return this.#project(["*"], ` LIMIT ${count}`);
  }

  /** Runs the query once, for a result that can be read many times. */
  run(options?: RunOptions): Table {
    return this.#compiled.run(this.#origin.input, options);
  }

  get numRows(): number {
    return this.run().numRows;
  }

  toRows<Row = Record<string, unknown>>(options?: ReadOptions): Row[] {
    return this.run().toRows(options);
  }

  column<Cell = unknown>(column: string | number, options?: ReadOptions): Cell[] {
    return this.run().column(column, options);
  }

  show(options?: ShowOptions | number): void {
    this.run().show(options);
  }

  /** The generated source. */
  get code(): string {
    return this.#compiled.code;
  }

  explain(): string {
    return this.#compiled.explain();
  }

  /** Text that Spark runs with the same result, over a table named `input`. */
  toSQL(): string {
    return this.#compiled.toSQL();
  }

  get #compiled(): Query {
    this.#query ??= compile(joinSteps(this.#steps), this.#origin.options);
    return this.#query;
  }

  /** Selects whatever `items` gives for each column. Columns that share a name get others, to tell them apart. */
  #rewrite(items: (name: string, kept: string) => string[]): DataFrame {
    const names = this.schema.map(({ name }) => name);
    const counts = new Map<string, number>();
    for (const name of names) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
    const handles = names.map((name, i) => quoteName(counts.get(name.toLowerCase()) === 1 ? name : `${name}#${i}`));
    const list = names.flatMap((name, i) =>
      items(name, handles[i] === quoteName(name) ? handles[i] : `${handles[i]} AS ${quoteName(name)}`),
    );
    return this.#project(list, counts.size < names.length ? ` AS renamed(${handles.join(", ")})` : "");
  }

  #project(items: readonly string[], rest = ""): DataFrame {
    if (items.length === 0) fail("INVALID_ARGUMENT", "A DataFrame must keep at least one column.");
    const sql = `SELECT ${items.join(", ")} FROM ${stepName(this.#steps.length)}${rest}`;
    const { settings } = this.#origin;
    const { outputs } = withText(sql, () =>
      analyze(parseQuery(sql, settings.session.limits), this.schema, startAnalysis(settings)),
    );
    const schema = outputs.map(({ name, type, nullable }) => ({ name, type, nullable }));
    return new DataFrame(this.#origin, [...this.#steps, sql], schema);
  }
}

/** The name of the result of the first `count` steps. */
function stepName(count: number): string {
  return count === 0 ? INPUT_NAME : `step${count}`;
}

function joinSteps(steps: readonly string[]): string {
  const last = steps.at(-1) ?? `SELECT * FROM ${INPUT_NAME}`;
  const definitions = steps.slice(0, -1).map((sql, i) => `  ${stepName(i + 1)} AS (${sql})`);
  return definitions.length === 0 ? last : `WITH\n${definitions.join(",\n")}\n${last}`;
}

/** Starts a DataFrame. The options are those of `compile`, and without a `schema` it is inferred from the input. */
export function from(input: object, options: CompileOptions = {}): DataFrame {
  const settings = readOptions("", options);
  const schema = settings.schema ?? inferSchema(input);
  const { timeZone } = settings.session;
  return new DataFrame({ input, options: { ...options, schema, timeZone }, settings }, [], schema);
}
