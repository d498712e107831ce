/** `npm run test:spark`: gnista beside real Spark, pyarrow, DuckDB and Polars. Each test starts Spark once. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { queryFiles } from "../../src/node/index.js";
import { assertSame, evaluate, everyType, scratch, series, tableOf, write } from "../node/columnar.js";
import { sparkEnvironment } from "./cluster-setup.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const env = sparkEnvironment(scratch);

const execute = (program, args) => spawnSync(program, args, { cwd: scratch, env, encoding: "utf8", timeout: 600_000 });
const gnista = (...args) => execute(process.execPath, [CLI, "run", ...args]);
const assertSucceeds = ({ status, stderr }) => assert.is(status, 0, stderr);
const load = async (name, sql = "SELECT * FROM t", schema?) =>
  (await queryFiles(sql, join(scratch, name), { schema })).toTable();
const project = (table, items) => evaluate(`SELECT ${items} FROM t`, table, table.schema);

/** Spark's part files are in no particular order. */
const sortedRows = (table) => table.toRows({ json: true }).sort((a, b) => a.id - b.id);

test("a cluster gives the same rows as gnista, from partitions of Parquet, CSV and JSON Lines", async () => {
  const folders = ["city=Lund", "city=a%2Fb c", "city=__HIVE_DEFAULT_PARTITION__"].map((name) => join("in [1]", name));
  for (const folder of folders) mkdirSync(join(scratch, folder), { recursive: true });
  const events = project(
    series(3000),
    "id, date_add(DATE '2024-03-01', id % 60) AS d, name, CAST(money AS DECIMAL(10, 2)) AS money",
  );
  await write(events, join(folders[0], "part-0.parquet"));
  writeFileSync(
    join(scratch, folders[1], "part-1.csv"),
    'ID,d,name,money\r\n-1,2024-03-31,"say ""hi"",\nzoë",1.50\r\n,,,\r\n-2,2024-10-27,,\r\n',
  );
  writeFileSync(
    join(scratch, folders[2], "part-2.jsonl"),
    '{"id":-3,"d":"2024-04-01","name":"12","money":-0.25}\n{"id":-4,"d":"2025-01-01"}\n',
  );
  const sql = `
    SELECT id, city, make_timestamp_ntz(d, TIME '02:30:00') AS at, CAST(make_timestamp_ntz(d, TIME '02:30:00') AS TIMESTAMP) AS instant,
      make_timestamp_ntz(d, TIMESTAMP_NTZ '2000-01-01 01:02:03') AS extended, money / 3, CAST(name AS INT) AS number,
      upper(name) || :note AS label, localtimestamp() > d AS is_past
    FROM sales.events WHERE d >= :since AND id % 4 != 1`;
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Spark must not expand it.
  const note = "'\"\\ ${env:HOME} $(id) --";
  const args = [
    sql,
    "in [1]",
    "--schema",
    "money DECIMAL(10,2)",
    "--time-zone",
    "Europe/Paris",
    "--no-ansi",
    "--param",
    "since:DATE=2024-03-10",
    "--param",
    `note=${note}`,
  ];
  assertSucceeds(gnista(...args, "--output", "here.parquet"));
  assertSucceeds(gnista(...args, "--output", "there", "--spark", "local-cluster[2,1,1024]"));

  const [here, there] = [await load("here.parquet"), await load("there")];
  assert.ok(existsSync(join(scratch, "there/_SUCCESS")));
  assert.ok(here.numRows > 1000 && here.column("label").includes(`12${note}`));
  assert.equal(
    there.schema.map(({ name, type }) => `${name} ${type}`),
    here.schema.map(({ name, type }) => `${name} ${type}`),
  );
  assert.is(there.numRows, here.numRows);
  const expected = sortedRows(here);
  for (const [i, row] of sortedRows(there).entries()) assert.equal(row, expected[i]);
  console.log(`\n  Both engines gave the same ${here.numRows} rows.`);
});

test("Spark's CSV keeps every digit of a time", async () => {
  const sql = `SELECT TIME '01:02:03.000004' AS t, TIMESTAMP '2024-01-01 00:00:00.000001' AS instant,
    TIMESTAMP_NTZ '2024-01-01 00:00:00.000001' AS wall, ' a "b" ' AS text`;
  assertSucceeds(gnista(sql, "--time-zone", "Europe/Paris", "--output", "times.csv", "--spark", "local[1]"));
  assertSame(await load("times.csv", undefined, "t TIME"), evaluate(sql));
});

test("a query that fails on Spark gives Spark's error, and leaves nothing behind", async () => {
  await write(series(10), "ten.parquet");
  const before = readdirSync(scratch);
  const { status, stderr } = gnista(
    "SELECT 1 / (id - 5) FROM t",
    "ten.parquet",
    "--output",
    "never",
    "--spark",
    "local[1]",
  );
  assert.is(status, 1);
  assert.match(stderr, /^gnista: \[DIVIDE_BY_ZERO\] On Spark: /);
  assert.not.match(stderr, /\bat org\./);
  assert.equal(
    readdirSync(scratch).filter((name) => /^(never|\.gnista)/.test(name) && !before.includes(name)),
    [],
  );
});

test("other engines read what gnista writes", async () => {
  const types = everyType();
  const long = series(70_000);
  // DuckDB refuses a string that is not UTF-8.
  const valid = project(types, "* EXCEPT (broken)");
  const files = {
    "own-types.parquet": [valid, "snappy"],
    "own-broken.arrows": [types, "zstd"],
    "own-types.arrow": [valid, "none"],
    "own-series.parquet": [long, "zstd"],
    "own-series.arrow": [long, "lz4"],
    "own-empty.parquet": [tableOf({ schema: long.schema, batches: [] }), "gzip"],
  };
  for (const [name, [table, codec]] of Object.entries(files)) await write(table, name, codec);
  assertSucceeds(execute("python3", [fileURLToPath(new URL("cluster-peers.py", import.meta.url)), scratch]));

  for (const [name, [table]] of Object.entries(files)) {
    const copies = [`pyarrow-${name}`];
    if (name.endsWith(".parquet")) copies.push(`spark-${name}`);
    if (name.endsWith(".parquet") && table !== valid) copies.push(`duckdb-${name}`);
    if (table === long) copies.push(`polars-${name}.parquet`);
    for (const copy of copies) assertSame(await load(copy), table, copy);
  }
  // DuckDB drops Spark's notes on intervals and times, and keeps the numbers and units that are stored.
  const noted = ["months", "span", "hours", "time3", "record", "document"];
  const plain = valid.schema.flatMap(({ name }) => (noted.includes(name) ? [] : name)).join(", ");
  const duckdb = await load("duckdb-own-types.parquet");
  assertSame(project(duckdb, plain), project(valid, plain));
  // It also has one NULL for SQL's and JSON's.
  assertSame(project(duckdb, "document"), project(valid, "IF(is_variant_null(document), NULL, document) AS document"));
  assert.equal(duckdb.column("span"), [-9223372036854775807n, 1n, null, 86_400_000_000n]);
});

test.run();
