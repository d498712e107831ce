/**
 * `npm run bench -- [SECTION…] [--peers duckdb,polars,spark,arquero] [--write]` takes every measurement of
 * docs/performance.md. Peers are installed on demand. With --write, the page and its chart get the new figures.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { drawChart } from "./chart.js";
import { cliffGrid } from "./cliffs.js";
import { PEERS, type Peer, race, raceGrid } from "./engines.js";
import { fileGrid } from "./file-jobs.js";
import { latencyGrid } from "./latency.js";
import { cacheGrid, limitGrid } from "./limits.js";
import type { Grid } from "./measure.js";
import { objectGrid } from "./objects.js";
import { scalingGrid } from "./scaling.js";

const PAGE = new URL("../../docs/performance.md", import.meta.url);
const CHART = new URL("../../docs/performance.svg", import.meta.url);

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { peers: { type: "string", default: "" }, write: { type: "boolean" } },
});
const wanted = flags.peers.split(",").filter(Boolean);
const peers = wanted.filter((name): name is Peer => Object.hasOwn(PEERS, name));

const sections: Record<string, () => Grid | Promise<Grid>> = {
  workloads() {
    const races = race(peers);
    if (flags.write && peers.length > 0) writeFileSync(CHART, drawChart(races));
    return raceGrid(races, peers);
  },
  cliffs: cliffGrid,
  objects: () => objectGrid(wanted.includes("arquero")),
  latency: latencyGrid,
  scaling: scalingGrid,
  limits: limitGrid,
  caches: cacheGrid,
  files: () => fileGrid(peers.includes("duckdb")),
};

function markdown([header, ...rows]: Grid): string {
  const alignments = header.map((_, i) => (i === 0 ? "---" : "---:"));
  return [header, alignments, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function publish(section: string, text: string): void {
  console.log(`${text}\n`);
  if (!flags.write) return;
  const place = new RegExp(`(<!-- ${section} -->\n)[^]*?(<!-- end -->)`);
  writeFileSync(
    PAGE,
    readFileSync(PAGE, "utf8").replace(place, (_, open, close) => `${open}${text}\n${close}`),
  );
}

const unknown = [
  ...positionals.filter((name) => !Object.hasOwn(sections, name)),
  ...wanted.filter((name) => name !== "arquero" && !Object.hasOwn(PEERS, name)),
];
if (unknown.length > 0) {
  console.error(`Unknown: ${unknown.join(", ")}. The sections are ${Object.keys(sections).join(", ")}.`);
  process.exit(2);
}
publish(
  "machine",
  `Measured on ${cpus()[0].model.trim()}, ${cpus().length} cores, with Node ${process.versions.node}.`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(sections))
  publish(name, markdown(await sections[name]()));
