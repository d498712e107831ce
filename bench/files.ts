/** File-to-file time and peak memory of `gnista run`, beside DuckDB. Every run is a process of its own. */
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface FileBenchmarkOptions {
  /** The sizes of the inputs, in each format. Default: 100 and 1000. */
  readonly megabytes?: readonly number[];
  /** Default: CSV and Parquet. */
  readonly formats?: readonly ("csv" | "parquet")[];
  /** Default: 1 and 2. */
  readonly threads?: readonly number[];
  /** A folder for PYTHONPATH that has the duckdb package. Without it DuckDB is left out. */
  readonly peers?: string;
  /** Runs of each kind, of which the fastest time and the highest peak count. Default: 3. */
  readonly repeats?: number;
}

export interface FileMeasurement {
  readonly engine: "gnista" | "DuckDB";
  /** Of both the input and the output. */
  readonly format: string;
  readonly inputMegabytes: number;
  readonly rows: number;
  readonly threads: number;
  /** From the start of the process to its end. */
  readonly seconds: number;
  readonly peakMegabytes: number;
}

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const query = (at: string): string =>
  `SELECT id, upper(name) AS name, ${at} AS at, amount * quantity AS total FROM events WHERE quantity > 1`;
const SQL = query("make_timestamp_ntz(d, t)");
const DUCKDB_SQL = query("d + t").replace(" at,", ' "at",');

/** Both engines print their peak resident memory in KiB, last. */
const REPORT_PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
const DUCKDB_SCRIPT = `
import duckdb, resource, sys
sql, source, target, threads = sys.argv[1:]
db = duckdb.connect(config={"threads": threads})
db.execute("SET enable_progress_bar = false")
is_csv = source.endswith(".csv")
events = db.read_csv(source, dtype={"amount": "DECIMAL(18,2)"}) if is_csv else db.read_parquet(source)
events.create_view("events")
db.sql(sql).write_csv(target) if is_csv else db.sql(sql).write_parquet(target)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (1024 if sys.platform == "darwin" else 1))
`;

export function measureFiles(options: FileBenchmarkOptions = {}): FileMeasurement[] {
  const {
    megabytes = [100, 1000],
    formats = ["csv", "parquet"],
    threads: counts = [1, 2],
    peers,
    repeats = 3,
  } = options;
  const folder = mkdtempSync(join(tmpdir(), "gnista-files-"));
  const measurements: FileMeasurement[] = [];
  try {
    for (const format of formats) {
      for (const size of megabytes) {
        const [input, output] = ["events", "result"].map((name) => join(folder, `${name}.${format}`));
        const rows = format === "csv" ? writeCsv(input, size * 1e6) : writeParquet(input, size * 1e6);
        const about = { format, inputMegabytes: Math.round(statSync(input).size / 1e6), rows };
        for (const threads of counts) {
          const ours = ["--import", REPORT_PEAK, CLI, "run", SQL, input, "--output", output, "--threads", `${threads}`];
          measurements.push({ engine: "gnista", ...about, threads, ...measure(process.execPath, ours, repeats) });
          if (peers === undefined) continue;
          const theirs = ["-c", DUCKDB_SCRIPT, DUCKDB_SQL, input, output, `${threads}`];
          measurements.push({ engine: "DuckDB", ...about, threads, ...measure("python3", theirs, repeats, peers) });
        }
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return measurements;
}

function measure(
  command: string,
  args: readonly string[],
  repeats: number,
  peers?: string,
): Pick<FileMeasurement, "seconds" | "peakMegabytes"> {
  let seconds = Number.POSITIVE_INFINITY;
  let peakMegabytes = 0;
  for (let run = 0; run < repeats; run++) {
    const start = performance.now();
    // A process starts with the peak of the one that forked it, so a small shell stands between.
    const peak = Number(
      execute("sh", ["-c", '"$@"; exit $?', "sh", command, ...args], peers)
        .trim()
        .split("\n")
        .at(-1),
    );
    seconds = Math.min(seconds, Math.round(performance.now() - start) / 1000);
    peakMegabytes = Math.max(peakMegabytes, Math.round((peak * 1024) / 1e6));
  }
  return { seconds, peakMegabytes };
}

function execute(command: string, args: readonly string[], peers?: string): string {
  const env = { ...process.env, PYTHONPATH: peers };
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8", env });
  if (status !== 0) throw error ?? new Error(`${command} failed:\n${stderr}`);
  return stdout;
}

/** Writes the same rows every time, until there are `size` bytes. Returns their number. */
function writeCsv(path: string, size: number): number {
  let state = 1;
  const draw = (bound: number): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
  const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`);
  const line = (id: number): string => {
    const date = `${2000 + draw(25)}-${twoDigits(1 + draw(12))}-${twoDigits(1 + draw(28))}`;
    const time = `${twoDigits(draw(24))}:${twoDigits(draw(60))}:${twoDigits(draw(60))}`;
    return `${id},user ${draw(2e9).toString(36)},${date},${time},${draw(10_000)}.${twoDigits(draw(100))},${1 + draw(9)}\n`;
  };
  const file = openSync(path, "w");
  let written = writeSync(file, "id,name,d,t,amount,quantity\n");
  let rows = 0;
  while (written < size) written += writeSync(file, Array.from({ length: 1000 }, () => line(rows++)).join(""));
  closeSync(file);
  return rows;
}

/** Converts CSV, of the size that a small trial says will compress to `size`. */
function writeParquet(path: string, size: number): number {
  const text = `${path}.csv`;
  const convert = (textSize: number): number => {
    const rows = writeCsv(text, textSize);
    execute(process.execPath, [CLI, "run", "SELECT * FROM events", text, "--output", path, "--threads", "2"]);
    rmSync(text);
    return rows;
  };
  const trial = Math.min(size, 10e6);
  convert(trial);
  return convert((size * trial) / statSync(path).size);
}
