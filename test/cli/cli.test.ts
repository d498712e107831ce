import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { file, folder, lines } from "../node/scratch.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const EVENTS = fileURLToPath(new URL("../../examples/events.csv", import.meta.url));
const hasShell = existsSync("/bin/sh");

const gnista = (args, input?) => spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", input });

function start(...args) {
  const child = spawn(process.execPath, [CLI, ...args]);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].on("data", (chunk) => {
      output[name] += chunk;
    });
  child.stdin.on("error", () => {});
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, ...output }));
  return { child, ended };
}

const LONG = `n,pad\n${lines(12_000, (i) => `${i},${"x".repeat(250)}`)}`;

test("run prints a table", () => {
  const { status, stdout, stderr } = gnista([
    "run",
    "SELECT make_timestamp_ntz(d, t) AS at FROM events WHERE id = 1",
    EVENTS,
  ]);
  const rule = "+-------------------+";
  assert.equal(
    [status, stderr, stdout.split("\n")],
    [0, "", [rule, "|                 at|", rule, "|2023-12-25 14:30:00|", rule, ""]],
  );
});

test("run reads standard input, and takes the shared flags", () => {
  const flags = ["--time-zone", "Asia/Tokyo", "--no-ansi", "--interpreted", "--schema", "n TINYINT", "--param", "k=0"];
  const sql = "SELECT typeof(n) AS type, n / :k AS q, current_timezone() AS zone FROM t";
  const { stdout } = gnista(["run", sql, "-", "--format=jsonl", ...flags], gzipSync('{"n": 1}\n'));
  assert.is(stdout, '{"type":"tinyint","q":null,"zone":"Asia/Tokyo"}\n');
});

test("dump shows the helper's call and the fallback, and --plan the trees", () => {
  const { stdout } = gnista([
    "dump",
    "SELECT make_timestamp_ntz(d, t), localtimestamp() FROM events",
    "--schema",
    "d DATE, t TIME",
    "--plan",
  ]);
  for (const part of ["makeTimestampNTZ(", ".eval(", "== Optimized =="]) assert.match(stdout, part);
});

test("bench times a query on a file in both modes", () => {
  const { stdout } = gnista([
    "bench",
    "SELECT amount * :k FROM t",
    EVENTS,
    "--param",
    "k=2",
    "--schema",
    "id BIGINT",
    "--json",
  ]);
  const [{ rows, codegen, interpreted }] = JSON.parse(stdout);
  assert.ok(rows === 5 && codegen.nsPerRow > 0 && interpreted.nsPerRow > 0);
});

test("bench refuses a schema that it would have to ignore", () => {
  const { status, stderr } = gnista(["bench", "SELECT a FROM t", "--schema", "a INT"]);
  assert.is(status, 2);
  assert.match(stderr, /needs a file/);
});

test("prints help and the version", () => {
  assert.match(gnista(["--help"]).stdout, /Examples:\n {2}gnista run/);
  assert.match(gnista(["--version"]).stdout, /^\d+\.\d+\.\d+\n$/);
});

test("a failed query exits with 1 and a wrong call with 2, with no stack trace", () => {
  for (const [args, status, message] of [
    [["run", "SELECT nmae FROM t", EVENTS], 1, "name"],
    [["run", "SELECT 1 / (id - 3) FROM t", EVENTS, "-f", "csv"], 1, "events.csv, line 4"],
    [["run", "SELECT * FROM t", "missing.csv"], 1, "Cannot read missing.csv: no such file"],
    [[], 2, "Give a command"],
    [["run", "SELECT 1", "--format", "xml"], 2, "'xml'"],
    [["run", "SELECT 1", "--threads", "0"], 2, "threads"],
    [["run", "SELECT 1", "--time-zone", "Mars/Olympus"], 2, "Mars/Olympus"],
  ]) {
    const result = gnista(args);
    assert.equal([result.status, result.stdout], [status, ""], args.join(" "));
    assert.match(result.stderr, message);
    assert.not.match(result.stderr, /^\s+at /m);
  }
});

test("LIMIT ends while the input is still open", async () => {
  const { child, ended } = start("run", "SELECT n FROM t LIMIT 2", "-", "-f", "csv");
  child.stdin.write("n\n1\n2\n3\n");
  assert.equal(await ended, { status: 0, signal: null, stdout: "n\n1\n2\n", stderr: "" });
});

test("a closed output ends the run quietly, on any number of threads", async () => {
  for (const threads of ["1", "2"]) {
    const { child, ended } = start("run", "SELECT * FROM t", "-", "-f", "csv", "--threads", threads);
    child.stdin.write(LONG);
    child.stdout.once("data", () => child.stdout.destroy());
    const { status, stderr } = await ended;
    assert.equal([status, stderr], [0, ""]);
  }
});

test("an interrupted run leaves the old output", async () => {
  if (!hasShell) return;
  const path = folder({ "out.csv": "old" });
  const { child, ended } = start("run", "SELECT * FROM t", "-", "--output", join(path, "out.csv"));
  child.stdin.write(LONG);
  while (readdirSync(path).length < 2 && child.exitCode === null) await setTimeout(10);
  child.kill("SIGINT");
  assert.is((await ended).signal, "SIGINT");
  assert.equal([readdirSync(path), readFileSync(join(path, "out.csv"), "utf8")], [["out.csv"], "old"]);
});

test("so does a run that finds no more room", () => {
  if (!hasShell) return;
  const path = folder({ "out.csv": "old" });
  const args = [process.execPath, CLI, "run", "SELECT * FROM t", file("in.csv", LONG), "-o", join(path, "out.csv")];
  const { status, stderr } = spawnSync("/bin/sh", ["-c", 'ulimit -f 100; exec "$@"', "sh", ...args], {
    encoding: "utf8",
  });
  assert.match(stderr, /^gnista: \[FAILED_WRITE_FILE\] Cannot write .*out.csv: file too large.\n$/);
  assert.equal([status, readdirSync(path), readFileSync(join(path, "out.csv"), "utf8")], [1, ["out.csv"], "old"]);
});

test.run();
