/** A script stands in for spark-submit here. `npm run test:spark` runs the real one. */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { queryFiles } from "../../src/node/index.js";
import { assertRejects, fixture, scratch } from "./columnar.js";

const home = join(scratch, "spark");
const record = join(scratch, "call.json");
mkdirSync(join(home, "bin"), { recursive: true });
writeFileSync(
  join(home, "bin/spark-submit"),
  `#!${process.execPath}
  const fs = require("node:fs");
  const args = process.argv.slice(2);
  const job = JSON.parse(fs.readFileSync(args[3], "utf8"));
  fs.writeFileSync(${JSON.stringify(record)}, JSON.stringify({ args, job }));
  fs.mkdirSync(job.output.path.slice("file://".length));
  if (args[1] === "failing") fs.writeFileSync(args[4], '{"errorClass": "DIVIDE_BY_ZERO", "message": "[DIVIDE_BY_ZERO] Oh."}');
  if (args[1] === "crashing") console.error("No Java here.\\n\\tat some.Frame\\n");
  process.exitCode = args[1] === "local" ? 0 : 1;`,
  { mode: 0o755 },
);

let outputs = 0;

function file(name, content) {
  mkdirSync(join(scratch, name, ".."), { recursive: true });
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

async function submit(sql, paths, { master = "local", folder = join(scratch, `out-${outputs++}`), ...options } = {}) {
  await (await queryFiles(sql, paths, options)).writeOnSpark(master, folder);
  assert.ok(existsSync(folder));
  return JSON.parse(readFileSync(record, "utf8"));
}

test.before.each(() => {
  process.env.SPARK_HOME = home;
});

test("the query and its settings travel in the job file, and not in the command", async () => {
  file("events/day=2024-01-01/a*.csv", "id;name\n1;x\n");
  const params = { note: "'; $(id)" };
  const { args, job } = await submit("SELECT name || :note AS n, day FROM db.events", join(scratch, "events"), {
    params,
    timeZone: "Asia/Tokyo",
    ansi: false,
  });
  assert.equal(args.slice(0, 2), ["--master", "local"]);
  assert.ok(existsSync(args[2]) && args[2].endsWith("driver.py"));
  assert.not(existsSync(args[3]));
  assert.is(job.sql, "SELECT name || ('\\'; $(id)') AS n, day FROM events");
  assert.is(job.settings["spark.sql.session.timeZone"], "Asia/Tokyo");
  assert.is(job.settings["spark.sql.ansi.enabled"], "false");
  const [{ options, columns, paths }] = job.sources;
  assert.equal([options.sep, options.basePath], [";", `file://${scratch}/events`]);
  assert.equal(columns, [null, "_c1", "day"]);
  assert.equal(paths, [`file://${scratch}/events/day=2024-01-01/a\\*.csv`]);
});

test("a file that Spark would read differently is refused, with the cause", async () => {
  const cases = [
    [file("dates.csv", "id,d\n1,25.12.2023\n"), /DATE for 'd' from '25.12.2023'/],
    [file("commas.csv", "id;x\n1;1.234\n2;2,5\n"), /'x' from '1.234'/],
    [file("title.csv", "Report\n\nid,a,b\n1,2,3\n"), /above its header/],
    [file("latin.csv", Buffer.from("id,name\n1,Zo\xeb x\n", "latin1")), /UTF-8/],
    [file("wide.csv", Buffer.from("\ufeffid,name\n1,x\n", "utf16le")), /UTF-8/],
    [file("_hidden.csv", "id\n1\n"), /underscore/],
    [file("array.json", '[{"id": 1},\n{"id": 2}]'), /one to a line/],
    [file("case.jsonl", '{"id": 1}\n{"ID": 2}\n'), /'id' from/],
    [fixture("pyarrow-series-lz4.arrow"), /arrow format/],
    [fixture("pyarrow-series-v1.parquet"), /Brotli/],
    [fixture("duckdb-types.parquet"), /'uuid' holds UUID/],
  ];
  for (const [path, cause] of cases) {
    await assertRejects(submit("SELECT * FROM t", path), "SPARK_READS_DIFFERENTLY", cause);
    await assertRejects(submit("SELECT * FROM t", path), "SPARK_READS_DIFFERENTLY", path);
  }
});

test("Spark would garble a partition's value that is escaped UTF-8", async () => {
  file("cities/city=Malm%C3%B6/a.csv", "id\n1\n");
  await assertRejects(submit("SELECT city FROM t", join(scratch, "cities")), "SPARK_READS_DIFFERENTLY", /Latin-1/);
});

test("a column that the query does not read may be of any kind", async () => {
  await submit("SELECT id FROM t", file("dates.csv", "id,d\n1,25.12.2023\n"));
  await submit("SELECT widest FROM t", fixture("duckdb-types.parquet"));
});

test("a JavaScript function, an existing folder and a master that is a flag are refused", async () => {
  const functions = { twice: { args: ["INT"], returns: "INT", run: (n) => 2 * n } };
  await assertRejects(submit("SELECT twice(1)", [], { functions }), "UNSUPPORTED_FEATURE", /twice.*JavaScript/);
  await assertRejects(submit("SELECT 1", [], { folder: scratch }), "PATH_ALREADY_EXISTS", /exists/);
  await assertRejects(submit("SELECT 1", [], { master: "--jars" }), "INVALID_OPTION", /master/);
});

test("a missing Spark", async () => {
  process.env.SPARK_HOME = scratch;
  await assertRejects(submit("SELECT 1", []), "SPARK_NOT_FOUND", /SPARK_HOME.*pip install/);
});

test("a failure is reported without a stack, and leaves no folder", async () => {
  const folder = join(scratch, "failed/out");
  mkdirSync(join(scratch, "failed"));
  await assertRejects(submit("SELECT 1", [], { master: "failing", folder }), "DIVIDE_BY_ZERO", /^\S+ On Spark: Oh\.$/);
  await assertRejects(submit("SELECT 1", [], { master: "crashing", folder }), "SPARK_FAILED", /No Java here\.$/);
  assert.equal(readdirSync(join(scratch, "failed")), []);
});

test.run();
