import { measureFiles } from "../files.js";
import { nativePackages } from "./engines.js";
import { figure, type Grid } from "./measure.js";

export function fileGrid(withDuckDB: boolean): Grid {
  const measurements = measureFiles({ peers: withDuckDB ? nativePackages() : undefined, repeats: 2 });
  const jobs = new Map<string, string[]>();
  for (const { engine, format, inputMegabytes, threads, seconds, peakMegabytes } of measurements) {
    const job = `${inputMegabytes} MB of ${format === "csv" ? "CSV" : "Parquet"}, ${threads} thread${threads > 1 ? "s" : ""}`;
    const cells = jobs.get(job) ?? [job];
    cells.splice(engine === "gnista" ? 1 : cells.length, 0, figure(seconds), peakMegabytes.toFixed(0));
    jobs.set(job, cells);
  }
  const peer = withDuckDB ? ["DuckDB, s", "DuckDB, peak MB"] : [];
  return [["Job", "gnista, s", "gnista, peak MB", ...peer], ...jobs.values()];
}
