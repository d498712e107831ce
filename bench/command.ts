/** `gnista bench`: generated code against the interpreter, timed by the benchmark package. */
import Benchmark from "benchmark";
import { fail } from "../src/errors.js";
import { type CompileOptions, compile, type Query, type Table } from "../src/index.js";
import { readClock } from "../src/query/execution.js";
import { columnReader } from "../src/table/read.js";
import type { Value } from "../src/types/values.js";
import { events } from "./events.js";
import { TIME_ZONE, WORKLOADS } from "./workloads.js";

export interface BenchmarkRequest {
  /** Without it, the built-in workloads run. */
  readonly sql?: string;
  /** Without it, the query reads the built-in table of events. */
  readonly input?: Table;
  readonly options: CompileOptions;
  readonly json?: boolean;
}

interface Timing {
  readonly nsPerRow: number;
  /** The 95% margin of error, in percent. */
  readonly margin: number;
}

interface Measurement {
  readonly name: string;
  readonly rows: number;
  readonly codegen: Timing;
  readonly interpreted: Timing;
  readonly speedUp: number;
}

const BUILT_IN_ROWS = 131_072;
const SECONDS_EACH = 0.5;

/** Prints a line for each query as it is measured, or with `json`, one document at the end. */
export function runBenchmarks({ sql, input, options, json }: BenchmarkRequest): void {
  const table = input ?? events(compile, BUILT_IN_ROWS);
  if (table.numRows === 0) fail("INVALID_INPUT", "There is nothing to time: the input has no rows.");
  // Both modes get the same reading, or their results could not be compared.
  const epochNanoseconds = readClock(options.clock) * 1000n;
  const settings: CompileOptions = {
    ...options,
    schema: input ? (options.schema ?? table.schema) : table.schema,
    timeZone: options.timeZone ?? (sql ? undefined : TIME_ZONE),
    clock: () => ({ epochNanoseconds }),
  };
  const measurements = (sql ? [{ name: "query", sql }] : WORKLOADS).map((workload, i) => {
    const measurement = measure(workload.name, workload.sql, table, settings);
    if (!json && i === 0) console.log(line("ns a row", "codegen", "interpreted", "speed-up"));
    if (!json) console.log(line(workload.name, ...cells(measurement)));
    return measurement;
  });
  if (json) console.log(JSON.stringify(measurements, null, 2));
}

function measure(name: string, sql: string, table: Table, options: CompileOptions): Measurement {
  const generated = compile(sql, { ...options, mode: "codegen" });
  const reference = compile(sql, { ...options, mode: "interpreted" });
  requireSameResult(name, generated.run(table), reference.run(table));
  const rows = generated.compilation.optimized.inlineRows ? 1 : table.numRows;
  const [codegen, interpreted] = [generated, reference].map((query) => time(query, table, rows));
  return { name, rows, codegen, interpreted, speedUp: interpreted.nsPerRow / codegen.nsPerRow };
}

function time(query: Query, table: Table, rows: number): Timing {
  const benchmark = new Benchmark(() => query.run(table), { maxTime: SECONDS_EACH });
  benchmark.run();
  if (benchmark.error) throw benchmark.error;
  return { nsPerRow: (benchmark.stats.mean * 1e9) / rows, margin: benchmark.stats.rme };
}

function* columnValues(table: Table, index: number): Generator<Value> {
  for (const { columns, length } of table.batches) {
    const read = columnReader(columns[index], table.schema[index].type);
    for (let row = 0; row < length; row++) yield read(row);
  }
}

function requireSameResult(name: string, generated: Table, interpreted: Table): void {
  const differs = generated.schema.findIndex((_, index) => {
    const { toText } = generated.codecs[index];
    const expected = columnValues(interpreted, index);
    for (const value of columnValues(generated, index)) {
      const other = expected.next().value as Value;
      if (value !== other && toText(value) !== toText(other)) return true;
    }
    return false;
  });
  if (generated.numRows === interpreted.numRows && differs < 0) return;
  const place = differs < 0 ? "the number of rows" : `column ${differs + 1}`;
  fail(
    "BENCHMARK_MISMATCH",
    `For ${name}, the kernel and the interpreter disagree on ${place}. Give random functions a seed.`,
  );
}

function cells({ codegen, interpreted, speedUp }: Measurement): string[] {
  const timing = ({ nsPerRow, margin }: Timing): string => `${nsPerRow.toFixed(1)} ±${margin.toFixed(1)}%`;
  return [timing(codegen), timing(interpreted), `${speedUp.toFixed(1)}×`];
}

function line(name: string, ...figures: string[]): string {
  return name.padEnd(10) + figures.map((figure) => figure.padStart(18)).join("");
}
