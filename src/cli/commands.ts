import { writeFile } from "node:fs/promises";
import { GnistaError, quote } from "../errors.js";
import { type ExportedModule, toModule } from "../module.js";
import { explainSystemError } from "../node/file-errors.js";
import { type FileQuery, type FileQueryOptions, queryFiles } from "../node/file-query.js";
import { isBinaryFormat } from "../node/formats.js";
import { encodingFor } from "../node/output.js";
import type { Table } from "../table/table.js";
import { type Call, type Command, wrongCall } from "./arguments.js";
import { compileOptions, fileOptions } from "./options.js";
import { ProgressBar } from "./progress.js";

export const COMMANDS: Readonly<Record<Command, (call: Call) => Promise<void>>> = { run, dump, bench };

const MOST_BENCH_ROWS = 1_000_000;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

async function openQuery({ sql = "", files, flags }: Call, more?: FileQueryOptions): Promise<FileQuery> {
  try {
    return await queryFiles(sql, files, { ...compileOptions(flags), ...fileOptions(flags), ...more });
  } catch (error) {
    if (error instanceof GnistaError && error.errorClass === "TABLE_OR_VIEW_NOT_FOUND") {
      error.message += "\nName a file after the query, or - for standard input.";
    }
    throw error;
  }
}

async function run(call: Call): Promise<void> {
  const { flags } = call;
  const path = flags.output === "-" ? undefined : flags.output;
  if (flags.spark !== undefined) return runOnSpark(call, flags.spark, path);
  const destination = path ?? process.stdout;
  const format = flags.format ?? (path === undefined ? "table" : undefined);
  const options = { format, compression: flags.compression, spreadsheetSafe: flags["spreadsheet-safe"] };
  // A wrong call is reported before any input is waited for.
  const chosen = encodingFor(destination, "UTC", options).format;
  const printsToTerminal = path === undefined && process.stdout.isTTY;
  if (printsToTerminal && isBinaryFormat(chosen)) {
    wrongCall(`The ${chosen} format is binary. Redirect it, or give --output.`);
  }
  if (flags.threads !== undefined && !/^\d+$/.test(flags.threads)) {
    wrongCall(`--threads takes a number, not ${quote(flags.threads)}.`);
  }

  const bar = process.stderr.isTTY && process.env.TERM !== "dumb" ? new ProgressBar(process.stderr) : undefined;
  const query = await openQuery(call, { threads: Number(flags.threads ?? 1), onProgress: bar?.update.bind(bar) });
  checkHasTable(query);
  try {
    const signal = path === undefined ? undefined : abortOnSignals(() => bar?.clear());
    await query.write(printsToTerminal && bar ? bar.above(process.stdout) : destination, { ...options, signal });
  } finally {
    bar?.clear();
  }
}

async function runOnSpark(call: Call, master: string, folder: string | undefined): Promise<void> {
  const { flags, files } = call;
  if (folder === undefined) wrongCall("--spark needs --output, the folder that Spark is to write.");
  if (flags.threads || flags.interpreted) wrongCall("--threads and --interpreted do not apply to Spark.");
  if (files.includes("-")) wrongCall("Spark cannot read standard input. Save it to a file first.");
  const query = await openQuery(call);
  checkHasTable(query);
  const { format, compression, "spreadsheet-safe": spreadsheetSafe } = flags;
  await query.writeOnSpark(master, folder, { format, compression, spreadsheetSafe, signal: abortOnSignals() });
}

function checkHasTable({ query, dataset }: FileQuery): void {
  if (!dataset && !query.compilation.optimized.inlineRows) {
    wrongCall("The query reads a table. Name a file after the query, or - for standard input.");
  }
}

/** Gives the writer a moment to remove its draft, and then dies of the signal, as a shell expects. */
function abortOnSignals(beforeDying?: () => void): AbortSignal {
  const controller = new AbortController();
  for (const name of ENDING_SIGNALS) {
    process.once(name, () => {
      controller.abort();
      beforeDying?.();
      process.kill(process.pid, name);
    });
  }
  return controller.signal;
}

async function dump(call: Call): Promise<void> {
  const { flags } = call;
  if (flags.module && flags.plan) wrongCall("--module and --plan cannot be printed together.");
  if (flags.types !== undefined && !flags.module) wrongCall("--types goes with --module.");
  const { query, dataset } = await openQuery(call);
  dataset?.close();
  if (flags.module) await dumpModule(toModule(query), flags.types);
  else console.log(flags.plan ? `${query.explain()}\n\n== Generated code ==\n${query.code}` : query.code);
}

async function dumpModule({ code, types }: ExportedModule, typesPath: string | undefined): Promise<void> {
  if (typesPath !== undefined) {
    await writeFile(typesPath, types).catch((error) => Promise.reject(explainSystemError(error, "write", typesPath)));
  }
  console.log(code.trimEnd());
}

async function bench(call: Call): Promise<void> {
  const { sql, files, flags } = call;
  if (flags.schema && files.length === 0) {
    wrongCall("bench needs a file to go with --schema. Without one, the query reads a built-in table.");
  }
  const { runBenchmarks } = await import("../../bench/command.js");
  const input = files.length > 0 ? await loadInput(call) : undefined;
  const options = compileOptions(flags);
  runBenchmarks({ sql, input, options: input ? { ...options, schema: input.schema } : options, json: flags.json });
}

/** The first rows of the files, in memory. */
async function loadInput(call: Call): Promise<Table> {
  return (await openQuery({ ...call, sql: `SELECT * FROM input LIMIT ${MOST_BENCH_ROWS}` })).toTable();
}
