/** What the fuzzers try: expressions over a few columns of a few rows. */
import { BOOLEAN, type DataType, typeSQL } from "../../src/types/data-type.js";

/** A column of the input, or a lambda's parameter. */
export interface Column {
  readonly name: string;
  readonly type: DataType;
  /** SQL for each row. */
  readonly cells: readonly string[];
}

/** An expression's text, with its subexpressions kept apart so that it can be shrunk. */
export interface Term {
  readonly parts: readonly (string | Term)[];
  /** Undefined for a lambda, and for what does not type-check. */
  readonly type?: DataType;
  readonly column?: Column;
}

export interface Sample {
  readonly ansi: boolean;
  readonly timeZone: string;
  readonly outputs: readonly Term[];
  readonly filter?: Term;
  /** Which of the columns' cells make up the input. */
  readonly rows: readonly number[];
}

export function sqlOf({ parts }: Term): string {
  return parts.map((part) => (typeof part === "string" ? part : sqlOf(part))).join("");
}

export function columnTerm(column: Column): Term {
  return { parts: [column.name], type: column.type, column };
}

export function childrenOf({ parts }: Term): Term[] {
  return parts.filter((part) => typeof part !== "string");
}

/** The term and everything in it. */
export function subterms(term: Term): Term[] {
  return [term, ...childrenOf(term).flatMap(subterms)];
}

export function termsOf({ outputs, filter }: Sample): readonly Term[] {
  return filter ? [...outputs, filter] : outputs;
}

/** Stands in where no column is read, so that there still are rows. */
const ROW_MAKER: Column = { name: "unused", type: BOOLEAN, cells: [] };

export function columnsOf(terms: readonly Term[]): Column[] {
  const columns = new Set(terms.flatMap(subterms).flatMap(({ column }) => column ?? []));
  return columns.size > 0 ? [...columns] : [ROW_MAKER];
}

/** The input, as a recorded case has it. */
export function inputOf(sample: Sample): { columns: Record<string, string>; in: string[][] } {
  const columns = columnsOf(termsOf(sample));
  return {
    columns: Object.fromEntries(columns.map(({ name, type }) => [name, typeSQL(type)])),
    in: sample.rows.map((row) => columns.map(({ cells }) => cells[row] ?? "NULL")),
  };
}

/** The query over a table `t`. */
export function queryOf({ outputs, filter }: Sample): string {
  const items = outputs.map((output, i) => `${sqlOf(output)} AS r${i}`);
  return `SELECT ${items.join(", ")} FROM t${filter ? ` WHERE ${sqlOf(filter)}` : ""}`;
}
