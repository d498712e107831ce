import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { tableFromIPC } from "apache-arrow";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { toArrow } from "../../src/arrow/index.js";
import { compile } from "../../src/index.js";
import { queryFiles, writeTables } from "../../src/node/index.js";
import { read } from "./read.js";
import { failure, file, folder, lines } from "./scratch.js";

async function written(table, format, options = {}) {
  const chunks = [];
  const stream = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
  await writeTables(table, stream, { format, timeZone: "Europe/Paris", ...options });
  return Buffer.concat(chunks).toString();
}

const result = (sql) => compile(sql, { timeZone: "Europe/Paris" }).run();
const SAMPLE = result(`SELECT 9007199254740993L AS l, -0.05 AS m, 'a,"b"' AS s, '' AS e, NULL AS n,
  TIMESTAMP '2024-07-01 12:00:00' AS ts, map(1, array(1.50)) AS nested, double('NaN') AS x`);

test("writes CSV", async () => {
  const row = '9007199254740993,-0.05,"a,""b""","",,2024-07-01 12:00:00+02:00,"{""1"":[1.50]}",NaN';
  assert.is(await written(SAMPLE, "csv"), `l,m,s,e,n,ts,nested,x\n${row}\n`);
  assert.is(await written(result("SELECT 1 AS a, 2 AS b WHERE false"), "tsv"), "a\tb\n");
});

test("writes JSON", async () => {
  const row =
    '{"l":9007199254740993,"m":-0.05,"s":"a,\\"b\\"","e":"","n":null,"ts":"2024-07-01T10:00:00Z","nested":{"1":[1.50]},"x":"NaN"}';
  assert.is(await written(SAMPLE, "jsonl"), `${row}\n`);
  assert.is(await written([SAMPLE, SAMPLE], "json"), `[\n${row},\n${row}\n]\n`);
  assert.is(await written(result("SELECT 1 WHERE false"), "json"), "[]\n");
  assert.is((await failure(written(result("SELECT 1 AS a, 2 AS a"), "jsonl"))).errorClass, "COLUMN_ALREADY_EXISTS");
});

test("keeps text from running in a spreadsheet or a terminal", async () => {
  const table = result("SELECT '=1+1' AS `@a`, ' -x' AS b, -1 AS c, 'x;=2' AS d, concat('a', char(27)) AS e");
  assert.is(await written(table, "csv", { spreadsheetSafe: true }), `'@a,b,c,d,e\n'=1+1,' -x,-1,"x;=2",a\x1b\n`);
  assert.match(await written(table, "table"), "|a\\u001b|");
});

test("numbers, dates and times are written as CAST writes them, and read back", async () => {
  const sql = `SELECT n, CAST(n % 2147483647 AS INT) AS i, CAST(n * 0.001 AS DECIMAL(25,3)) AS m,
    CAST(n * 1E-18BD AS DECIMAL(38,18)) AS tiny, date_from_unix_date(CAST(n % 3000000 AS INT)) AS d,
    CAST(timestamp_micros(n) AS TIMESTAMP_NTZ) AS at, CAST(CAST(timestamp_micros(n) AS TIMESTAMP_NTZ) AS TIME) AS t FROM x`;
  const numbers = fc.integer({ min: 1, max: 62 }).chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)));
  const table = compile(sql, { schema: "n BIGINT", timeZone: "UTC" }).run({
    n: fc.sample(numbers, { seed: 3, numRuns: 3000 }),
  });
  const casts = `SELECT ${table.schema.map(({ name }) => `CAST(${name} AS STRING) AS ${name}`)} FROM x`;
  const text = await written(table, "csv");
  assert.is(text, await written(compile(casts, { schema: table.schema }).run(table), "csv"));
  for (const format of ["csv", "jsonl"]) {
    const { rows } = await read(file(`t.${format}`, await written(table, format)), { schema: table.schema });
    assert.equal(rows, table.toRows({ json: true }));
  }
});

test("a file is replaced whole, through a link, and may be the input", async () => {
  const path = folder({ "real.csv": "n\n1\n" });
  const [real, link] = [join(path, "real.csv"), join(path, "link.csv")];
  chmodSync(real, 0o640);
  symlinkSync("real.csv", link);
  await (await queryFiles("SELECT n + 1 AS n FROM t", link)).write(link);
  assert.equal(
    [readFileSync(real, "utf8"), statSync(real).mode & 0o777, lstatSync(link).isSymbolicLink()],
    ["n\n2\n", 0o640, true],
  );
  await (await queryFiles("SELECT * FROM t", link)).write(join(path, "out.jsonl.gz"));
  assert.is(String(gunzipSync(readFileSync(join(path, "out.jsonl.gz")))), '{"n":2}\n');
});

const LONG = file("long.csv", `n,pad\n${lines(20_000, (i) => `${i},${"x".repeat(250)}`)}`);

test("a failed or aborted run leaves the old file, and nothing else", async () => {
  const path = folder({ "out.csv": "old" });
  const output = join(path, "out.csv");
  await failure((await queryFiles("SELECT 1 / (n - 19999) FROM t", LONG)).write(output));
  const controller = new AbortController();
  const query = await queryFiles("SELECT * FROM t", LONG, { onProgress: () => controller.abort() });
  assert.is(await query.write(output, { signal: controller.signal }).catch(({ name }) => name), "AbortError");
  assert.equal([readdirSync(path), readFileSync(output, "utf8")], [["out.csv"], "old"]);
  assert.is((await failure(query.write(join(path, "no/out.csv")))).errorClass, "FAILED_WRITE_FILE");
});

test("reading waits for a slow stream", async () => {
  let [parts, writes, lead] = [0, 0, 0];
  const query = await queryFiles("SELECT * FROM t", LONG, { onProgress: () => parts++ });
  const slow = new Writable({
    async write(_chunk, _, done) {
      for (let turn = 0; turn < 2000; turn++) await setImmediate();
      lead = Math.max(lead, parts - ++writes);
      done();
    },
  });
  await query.write(slow, { format: "csv" });
  assert.ok(writes >= 5 && lead <= 1, `${writes} writes, ${lead} ahead`);
});

test("a stream that closes or stalls ends the writing", async () => {
  const closing = new Writable({ write: () => closing.destroy() });
  assert.is((await failure(writeTables(SAMPLE, closing, { format: "csv" }))).errorClass, "FAILED_WRITE_FILE");
  const controller = new AbortController();
  const stalled = new Writable({ write: () => controller.abort() });
  const writing = writeTables(SAMPLE, stalled, { format: "csv", signal: controller.signal });
  assert.is(await writing.catch(({ name }) => name), "AbortError");
});

test("a failed query leaves no listener on its stream", async () => {
  const stream = new Writable({ write: (_chunk, _, done) => done() });
  await failure((await queryFiles("SELECT 1 / (n - 19999) FROM t", LONG)).write(stream, { format: "csv" }));
  assert.equal([stream.listenerCount("error"), stream.listenerCount("close")], [0, 0]);
});

test("a NOT NULL field has no NULLs in Arrow, even under a struct that is NULL", async () => {
  const table = result(
    "SELECT if(a > 1, named_struct('n', 1, 'v', parse_json('1')), NULL) AS s FROM VALUES (1), (2) t(a)",
  );
  const path = join(folder(), "t.arrow");
  await writeTables(table, path);
  for (const arrow of [tableFromIPC(readFileSync(path)), toArrow(table)]) {
    const structs = arrow.getChild("s");
    assert.equal(
      [structs.nullCount, structs.type.children[0].nullable, structs.getChild("n").nullCount],
      [1, false, 0],
    );
  }
  assert.equal((await read(path)).rows, table.toRows({ json: true }));
});

test("a map whose keys have no type is refused, since other programs would refuse the file", async () => {
  for (const format of ["parquet", "arrow"]) {
    assert.match((await failure(written(result("SELECT map()"), format))).message, "CAST it");
  }
});

test.run();
