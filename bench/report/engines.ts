/** The workloads beside DuckDB, Polars and Spark. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { FLAT_WORKLOADS, TIME_ZONE, WORKLOADS } from "../workloads.js";
import { arrowEvents, type Data, fastest, figure, type Grid, pythonPackages, runner, times } from "./measure.js";

export const PEERS = { duckdb: "DuckDB 2.0.1", polars: "Polars 2.2.0", spark: "Spark 4.3.0" } as const;
export type Peer = keyof typeof PEERS;

/** Nanoseconds a row. */
export type Race = { readonly name: string; readonly gnista: number; readonly interpreter: number } & {
  readonly [P in Peer]?: number;
};

const ROUNDS = 4;
const SECONDS_A_ROUND = 0.25;

export function nativePackages(): string {
  return pythonPackages("peers", ["duckdb==2.0.1", "polars==2.2.0", "pyarrow==26.0.1"]);
}

/** Nanoseconds a row for each workload, all in one new process. */
export function timeEngine(engine: Peer | "gnista" | "transferred", data: Data): Record<string, number> {
  const folder = mkdtempSync(join(tmpdir(), "gnista-bench-"));
  try {
    const job = {
      table: join(folder, "events.arrow"),
      timeZone: TIME_ZONE,
      seconds: SECONDS_A_ROUND,
      workloads: WORKLOADS,
    };
    writeFileSync(job.table, data.ipc);
    const jobFile = join(folder, "job.json");
    writeFileSync(jobFile, JSON.stringify(job));
    const launch = (command: string, script: string, env = process.env): Record<string, number> => {
      const args = [fileURLToPath(new URL(script, import.meta.url)), engine, jobFile];
      return JSON.parse(execFileSync(command, args, { env, encoding: "utf8", stdio: "pipe" }));
    };
    if (!Object.hasOwn(PEERS, engine)) return launch(process.execPath, "plain-node.js");
    const paths = [
      nativePackages(),
      ...(engine === "spark" ? [pythonPackages("pyspark-4.3.0", ["pyspark==4.3.0"])] : []),
    ];
    return launch("python3", "peers.py", { ...process.env, PYTHONPATH: paths.join(delimiter) });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The engines take turns, so that a slow spell of the machine cannot fall on one alone. Spark is too slow for more than one. */
export function race(peers: readonly Peer[]): Race[] {
  const data = arrowEvents();
  const best = WORKLOADS.map((): Record<string, number> => ({}));
  const note = (engine: string, i: number, time: number | undefined): void => {
    if (time !== undefined) best[i][engine] = Math.min(best[i][engine] ?? time, time);
  };
  for (let round = 0; round < ROUNDS; round++) {
    for (const engine of [...peers.filter((each) => round === 0 || each !== "spark"), "gnista" as const]) {
      const timings = timeEngine(engine, data);
      for (const [i, { name }] of WORKLOADS.entries()) note(engine, i, timings[name]);
    }
  }
  const sample = arrowEvents(data.numRows / 8);
  return WORKLOADS.map(({ name, sql }, i) => ({
    ...best[i],
    name,
    gnista: best[i].gnista,
    interpreter: (fastest(runner(sql, sample, "interpreted")) * 1e6) / sample.numRows,
  }));
}

/** How many times faster gnista is than the faster of DuckDB and Polars. */
export function lead({ gnista, duckdb, polars }: Race): number | undefined {
  const natives = [duckdb, polars].filter((time) => time !== undefined);
  return natives.length > 0 ? Math.min(...natives) / gnista : undefined;
}

export function raceGrid(races: readonly Race[], peers: readonly Peer[]): Grid {
  const ratios: [string, (race: Race) => number | undefined][] = [
    ["vs. faster native", lead],
    ["vs. Spark", ({ gnista, spark }) => spark && spark / gnista],
    ["vs. interpreter", ({ gnista, interpreter }) => interpreter / gnista],
  ];
  const known = ratios.filter(([, ratio]) => ratio(races[0]) !== undefined);
  const line = (each: Race): string[] => [
    each.name,
    ...[each.gnista, ...peers.map((peer) => each[peer]), each.interpreter].map(figure),
    ...known.map(([, ratio]) => times(ratio(each) as number)),
  ];
  const flat = races.slice(0, FLAT_WORKLOADS.length);
  const means = known.map(([, ratio]) =>
    Math.exp(flat.reduce((sum, each) => sum + Math.log(ratio(each) as number), 0) / flat.length),
  );
  return [
    ["Workload", "gnista", ...peers.map((peer) => PEERS[peer]), "Interpreter", ...known.map(([title]) => title)],
    ...flat.map(line),
    ["**Geometric mean**", "", ...peers.map(() => ""), "", ...means.map((mean) => `**${times(mean)}**`)],
    ...races.slice(flat.length).map(line),
  ];
}
