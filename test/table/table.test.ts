import { Temporal } from "temporal-polyfill";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";
import { assertFails, load, typesOf } from "./support.js";

test("columns are matched exactly first, then in any letter case", () => {
  assert.equal(load({ ID: [1], id: [2], Name: ["a"] }, "id INT, name STRING").toRows(), [{ id: 2, name: "a" }]);
  assert.equal(load([{ ID: 1 }, { ID: 1, id: 2 }, {}], "id INT").column("ID"), [1, 2, null]);
});

test("a missing column is an error only if the query reads it", () => {
  const options = { schema: "id INT, price DOUBLE" };
  assert.equal(
    compile("SELECT id FROM t", options)
      .run({ id: [1] })
      .column("id"),
    [1],
  );
  assertFails(() => compile("SELECT price FROM t", options).run({ prise: [1] }), "UNRESOLVED_COLUMN", /mean 'prise'/);
});

test("a DataView is not taken for an empty array", () => {
  const view = new DataView(new ArrayBuffer(8));
  assertFails(() => load({ x: view }, "x INT"), "INVALID_INPUT", /DataView/);
  assertFails(() => load([{ x: view }], "x ARRAY<INT>"), "INVALID_EXTERNAL_TYPE", /DataView/);
});

test("inherited names are ordinary data, and a class's getters count", () => {
  const table = load([{}, JSON.parse('{"__proto__": 1, "constructor": 2}')], "__proto__ INT, constructor INT");
  assert.is(JSON.stringify(table.toRows()), '[{"__proto__":null,"constructor":null},{"__proto__":1,"constructor":2}]');
  assert.is(Object.getPrototypeOf(table.toRows()[0]), Object.prototype);
  class Order {
    get total() {
      return 3;
    }
  }
  assert.equal(load([new Order()], "total INT").column(0), [3]);
});

test("a value that does not fit names its row and column", () => {
  const rows = Array.from({ length: 70_000 }, (_, i) => ({ n: i === 66_000 ? 1.5 : i }));
  assert.is(assertFails(() => load(rows, "n INT"), "INVALID_EXTERNAL_TYPE", /row 66000, column 'n'.*1\.5/).row, 66_000);
  assertFails(() => load([{ s: "a" }, {}], "s STRING NOT NULL"), "NOT_NULL_ASSERT_VIOLATION", /row 1, column 's'/);
  assertFails(() => load({ n: Float64Array.of(2 ** 31) }, "n INT"), "CAST_OVERFLOW", /row 0/);
});

test("input of the wrong shape is refused", () => {
  for (const input of [null, 5, "text", new Map(), Promise.resolve([]), [null], [[1]], { a: 1 }, { a: "text" }]) {
    assertFails(() => load(input, "a INT"), "INVALID_INPUT");
  }
  assertFails(() => load({ a: [1], b: [1, 2] }, "a INT"), "INVALID_INPUT", /'b' has 2 rows, but 'a' has 1/);
});

test("types are inferred from every row", () => {
  const table = load([
    { i: 1, d: 1, l: 1, s: { a: 1 }, a: [], t: new Date(0), n: null },
    { i: null, d: 0.5, l: 2 ** 40, s: { b: "x" }, a: [null, 1n], late: new Temporal.PlainTime() },
  ]);
  const types = ["int", "double", "bigint", "struct<a:int,b:string>", "array<bigint>", "timestamp", "void", "time(6)"];
  assert.equal(typesOf(table), types);
  assert.equal(typesOf(load({ a: Uint8Array.of(1), b: Float32Array.of(1) })), ["smallint", "float"]);
});

test("inference refuses mixed, cyclic and foreign values", () => {
  const cyclic = {};
  cyclic.self = cyclic;
  assertFails(() => load({ a: [1, "x"] }), "CANNOT_MERGE_TYPE", /row 1, column 'a'/);
  assertFails(() => load([cyclic]), "LIMIT_EXCEEDED");
  assertFails(() => load([{ a: () => 1 }]), "CANNOT_INFER_TYPE");
});

test("repeated names are reachable by position, and pair up in order as input", () => {
  const table = compile("SELECT 1 AS a, 'x' AS a").run();
  assertFails(() => table.toRows(), "COLUMN_ALREADY_EXISTS", /alias/);
  assertFails(() => table.column("a"), "AMBIGUOUS_REFERENCE", /position/);
  assertFails(() => table.column(2), "UNRESOLVED_COLUMN");
  assert.equal(load(table, "a BIGINT, a STRING").column(0), [1n]);
  assert.equal(load(table, "a BIGINT, a STRING").column(1), ["x"]);
});

test("a table shares no bytes with the values that go in or come out", () => {
  const bytes = Uint8Array.of(1);
  const table = load([{ bytes }]);
  bytes[0] = 2;
  table.column(0)[0][0] = 3;
  assert.equal(table.column(0), [Uint8Array.of(1)]);
});

test("the grid aligns, escapes and cuts short", () => {
  const table = load({ n: [1, null, 3], "s\t": ["\u001b[0m\n", "日本", ""], a: [[1.5, null], [1, 2, 3, 4], []] });
  assert.equal(table.toString({ rows: 2, truncate: 12 }).split("\n"), [
    "+----+-----------+------------+",
    "|   n|        s\\t|           a|",
    "+----+-----------+------------+",
    "|   1|\\u001b[0m\\n| [1.5, NULL]|",
    "|NULL|       日本|[1.0, 2.0...|",
    "+----+-----------+------------+",
    "showing 2 of 3 rows",
  ]);
});

test.run();
