/** What the report's sections share. They time the built package, as users get it, and not the sources. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { tableFromIPC, tableToIPC } from "apache-arrow";
import type { Schema } from "../../src/index.js";
import { events, type Twists } from "../events.js";
import { TIME_ZONE } from "../workloads.js";

export const DIST = new URL("../../dist/", import.meta.url);
export const { compile }: typeof import("../../src/index.js") = await import(new URL("index.js", DIST).href);
const { toArrow }: typeof import("../../src/arrow/index.js") = await import(new URL("arrow.js", DIST).href);

export const ROWS = 2 ** 20;
const SECONDS_EACH = 0.6;

/** A table for the report, with its first line as the header. */
export type Grid = readonly (readonly string[])[];

export interface Data {
  readonly schema: Schema;
  readonly numRows: number;
  /** An apache-arrow table, read from `ipc`. */
  readonly table: object;
  readonly ipc: Uint8Array;
}

export function arrowEvents(rows = ROWS, twists?: Twists): Data {
  const generated = events(compile, rows, twists);
  const ipc = tableToIPC(toArrow(generated), "file");
  return { schema: generated.schema, numRows: rows, table: tableFromIPC(ipc), ipc };
}

function elapsed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The fastest of at least five runs, in milliseconds. A shared machine only ever adds time. */
export function fastest(work: () => unknown, seconds = SECONDS_EACH): number {
  let best = Number.POSITIVE_INFINITY;
  const deadline = performance.now() + seconds * 1000;
  for (let runs = 0; runs < 5 || performance.now() < deadline; runs++) best = Math.min(best, elapsed(work));
  return best;
}

/** Takes turns, so that a slow spell of the machine hits all alike. */
export function fastestOfEach(works: readonly (() => unknown)[], seconds = SECONDS_EACH): number[] {
  const rounds = [1, 2, 3].map(() => works.map((work) => fastest(work, seconds / 3)));
  return works.map((_, i) => Math.min(...rounds.map((round) => round[i])));
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** How many times as long `harder` takes: the median over runs side by side, which a slow spell hits alike. */
export function slowdown(usual: () => unknown, harder: () => unknown, seconds = SECONDS_EACH): number {
  const round = (): number => elapsed(harder) / elapsed(usual);
  for (const warm = performance.now() + seconds * 1000; performance.now() < warm; ) round();
  const ratios: number[] = [];
  const deadline = performance.now() + seconds * 1000;
  while (ratios.length < 7 || performance.now() < deadline) ratios.push(round());
  return median(ratios);
}

/** Compiles the query, and gives a function that runs it. */
export function runner(
  sql: string,
  { schema, table }: Data,
  mode: "codegen" | "interpreted" = "codegen",
): () => unknown {
  const query = compile(sql, { schema, timeZone: TIME_ZONE, mode });
  return () => query.run(table);
}

export function figure(value: number | undefined): string {
  return value === undefined ? "" : value >= 100 ? value.toFixed(0) : value >= 10 ? value.toFixed(1) : value.toFixed(2);
}

export function times(ratio: number): string {
  return `${figure(ratio)}×`;
}

export function cacheFolder(name: string): string {
  const root = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "gnista");
  mkdirSync(root, { recursive: true });
  return join(root, name);
}

/** The folder with these Python packages, installed on first use. */
export function pythonPackages(name: string, packages: readonly string[]): string {
  const folder = cacheFolder(name);
  if (!existsSync(folder)) {
    execFileSync("python3", ["-m", "pip", "install", "--quiet", "--target", folder, ...packages], { stdio: "inherit" });
  }
  return folder;
}
