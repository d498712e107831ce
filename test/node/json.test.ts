import { test } from "uvu";
import * as assert from "uvu/assert";
import { read } from "./read.js";
import { failure, file, lines } from "./scratch.js";

const json = (content, options?, sql?) => read(file("data", content), options, sql);

const A = '{"id": 9007199254740993, "price": 19.90, "d": "2024-05-06", "tags": ["a}"], "at": {"x": 1.5}}';
const B = '{"id": 2, "tags": [], "at": null, "ok": true}';
const EXPECTED = {
  types: "id bigint, price decimal(18,2), d date, tags array<string>, at struct<x:double>, ok boolean",
  rows: [
    { id: "9007199254740993", price: "19.90", d: "2024-05-06", tags: ["a}"], at: { x: 1.5 }, ok: null },
    { id: "2", price: null, d: null, tags: [], at: null, ok: true },
  ],
};

test("reads lines, an array and a run of objects alike, with every digit", async () => {
  const spread = (text) => text.replaceAll(", ", ",\n  ");
  for (const content of [
    `${A}\n${B}\n`,
    `\ufeff${A}\r\n\r\n${B}`,
    `[${A},${B}]`,
    spread(` [\n${A}, ${B}\n]\n`),
    spread(`${A}\n${B}`),
  ]) {
    assert.equal(await json(content), EXPECTED);
  }
});

test("values of several kinds keep their JSON text", async () => {
  const { rows } = await json('{"v": 1.10}\n{"v": "x"}\n{"v": {"n": [12345678901234567890.10]}}\n');
  assert.equal(rows, [{ v: "1.10" }, { v: "x" }, { v: '{"n":[12345678901234567890.10]}' }]);
});

test("keys that differ in letter case are one column, unless a record has both", async () => {
  assert.equal((await json('{"a": true}\n{"A": false}\n')).rows, [{ a: true }, { a: false }]);
  assert.equal((await json('{"a": true, "A": false}\n')).rows, [{ a: true, A: false }]);
});

test("takes declared types, also for keys that the file lacks", async () => {
  const { rows } = await json(
    '{"m": {"1": "2024-05-06"}, "b": "AQI="}\n',
    { schema: "m MAP<INT, DATE>, b BINARY, z INT" },
    "SELECT m[1] AS d, hex(b) AS b, z FROM t",
  );
  assert.equal(rows, [{ d: "2024-05-06", b: "0102", z: null }]);
});

const record = (i) => `{"id": ${i}, "at": {"x": 1}, "pad": "${"x".repeat(200)}"}`;
const LONG = lines(6000, record);

test("a long array is cut between its records", async () => {
  const { rows } = await json(`[${LONG.trimEnd().replaceAll("\n", ",")}]`, {}, "SELECT CAST(id AS INT) AS id FROM t");
  assert.ok(rows.length === 6000 && rows.every(({ id }, i) => id === i));
});

test("nothing that turns up late is dropped in silence", async () => {
  assert.match((await failure(json(`${LONG}{"id": "x"}\n`))).message, /line 6001, column 'id'.*--schema "id STRING"/);
  assert.match((await failure(json(`${LONG}{"at": {"y": true}}\n`))).message, 'at STRUCT<x: BIGINT, y: BOOLEAN>"');
  const added = `${LONG}{"more": 1}\n`;
  assert.match((await failure(json(added))).message, /line 6001, column 'more'.*--schema "more BIGINT"/);
  assert.is((await json(added, {}, "SELECT id * 2, at, pad FROM t")).rows.length, 6001);
  assert.is((await json(added, { schema: "more BIGINT" }, "SELECT * EXCEPT (pad) FROM t")).rows.at(-1).more, "1");
});

test("malformed JSON names its line", async () => {
  for (const [content, expected] of [
    ['{"a": 1}\n{"a": }\n', "line 2: Invalid JSON"],
    ['{"a": 1}\n{"a": 2\n{"a": 3}\n', "line 2: Invalid JSON"],
    ['{"a": 1}\n[2]\n', "line 2: Invalid JSON in '[2]': a record must be an object"],
    ['[{"a": 1},\n{"a": 2}', "line 2: The array is never closed"],
    ['[{"a": 1}\n{"a": 2}]', "line 2: The array must hold objects with commas between"],
    [`{"a": ${"[".repeat(100_000)}`, "limits.nesting"],
  ]) {
    assert.match((await failure(json(content))).message, expected);
  }
});

test.run();
