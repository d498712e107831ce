/** Reads the data, compiles and runs, away from the page, which stays alive and can end this thread at any time. */
import { compile, GnistaError, type Table } from "../../src/index.js";
import type { Job, Problem, Report } from "../protocol.js";
import { describeColumns, describeFunctions, preview } from "./describe.js";
import { readFile } from "./files.js";
import { race } from "./race.js";
import { makeSample } from "./samples.js";

let loaded: { readonly key: string; readonly table: Promise<Table> } | undefined;

function report(message: Report): void {
  postMessage(message);
}

async function load({ source, timeZone }: Job): Promise<Table> {
  // The zone decides which instants the timestamps of a text file stand for.
  const key = typeof source === "string" ? source : `${source.id} ${timeZone}`;
  if (loaded?.key !== key) {
    const table = typeof source === "string" ? Promise.resolve(makeSample(source)) : readFile(source.file, timeZone);
    loaded = { key, table };
  }
  return loaded.table;
}

async function perform(job: Job): Promise<void> {
  const input = await load(job);
  report({ kind: "data", columns: describeColumns(input.schema), numRows: input.numRows });

  const options = { schema: input.schema, timeZone: job.timeZone, ansi: job.ansi };
  const [query, compileTime] = timed(() => compile(job.sql, options));
  const [, ...trees] = query.explain().split(/(?:^|\n\n)== \w+ ==\n/);
  report({ kind: "compiled", trees, code: query.code, time: compileTime });

  const [result, runTime] = timed(() => query.run(input));
  report({ kind: "result", preview: preview(result), time: runTime });

  if (job.race) for (const standings of race(job.sql, options, input)) report({ kind: "lap", standings });
}

function timed<Result>(work: () => Result): [result: Result, milliseconds: number] {
  const start = performance.now();
  return [work(), performance.now() - start];
}

function problemOf(error: unknown): Problem {
  if (!(error instanceof GnistaError)) return { errorClass: "INTERNAL_ERROR", reason: String(error) };
  const { errorClass, reason, span, row } = error;
  return { errorClass, reason, span, row };
}

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  await perform(data).catch((error) => report({ kind: "problem", problem: problemOf(error) }));
  report({ kind: "done" });
});

report({ kind: "functions", functions: describeFunctions() });
