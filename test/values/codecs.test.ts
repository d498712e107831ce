import { deepStrictEqual } from "node:assert";
import { Temporal } from "temporal-polyfill";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";
import { codecFor } from "../../src/values/codec-for.js";
import { literalSQL } from "../../src/values/literal-sql.js";
import { json, SAMPLES, sampleTables } from "../table/samples.js";
import { assertFails, load, typeOf } from "../table/support.js";

const codec = (ddl) => codecFor(typeOf(ddl), "Europe/Paris");

for (const { ddl, table, expected } of sampleTables()) {
  test(`${ddl} has a JSON-safe form, and takes back what it gives`, () => {
    deepStrictEqual(json(table), expected);
    deepStrictEqual(json(load(table.toRows(), `x ${ddl}`)), expected);
  });

  test(`${ddl} has a literal that reads back in another zone`, () => {
    for (const [given, wanted] of [...SAMPLES[ddl], [null, null]]) {
      const sql = literalSQL(codec(ddl).fromJs(given), typeOf(ddl));
      const result = compile(`SELECT ${sql}`, { timeZone: "Asia/Tokyo" }).run();
      deepStrictEqual([String(result.schema[0].type), json(result)[0]], [String(typeOf(ddl)), wanted], sql);
    }
  });

  if (/^(DATE|TIME|INTERVAL)/.test(ddl)) {
    test(`${ddl} has the same text in JSON as in Temporal`, () => {
      assert.equal(
        table.column(0).map((value) => value?.toString() ?? null),
        expected,
      );
    });
  }
}

const REFUSED = [
  ["INT", "1", "INVALID_EXTERNAL_TYPE"],
  ["INT", Number.NaN, "INVALID_EXTERNAL_TYPE"],
  ["TINYINT", 128, "CAST_OVERFLOW"],
  ["SMALLINT", 2 ** 32, "CAST_OVERFLOW"],
  ["BIGINT", 2 ** 53, "INVALID_EXTERNAL_TYPE"],
  ["BIGINT", 2n ** 63n, "CAST_OVERFLOW"],
  ["FLOAT", 1e39, "CAST_OVERFLOW"],
  ["DOUBLE", Object.create(null), "INVALID_EXTERNAL_TYPE"],
  ["DECIMAL(3,2)", 9.995, "NUMERIC_VALUE_OUT_OF_RANGE"],
  ["DECIMAL(3,2)", 10, "NUMERIC_VALUE_OUT_OF_RANGE"],
  ["DECIMAL(3,2)", Number.NaN, "CAST_INVALID_INPUT"],
  ["STRING", Symbol("s"), "INVALID_EXTERNAL_TYPE"],
  ["BOOLEAN", 1, "INVALID_EXTERNAL_TYPE"],
  ["DATE", "2023-02-29", "CAST_INVALID_INPUT"],
  ["DATE", new Date(0), "INVALID_EXTERNAL_TYPE"],
  ["TIMESTAMP", new Date(Number.NaN), "CAST_OVERFLOW"],
  ["INTERVAL DAY", Temporal.Duration.from("P1M"), "CAST_OVERFLOW"],
  ["INTERVAL MONTH", Temporal.Duration.from("P1D"), "CAST_OVERFLOW"],
  ["VARIANT", "{", "MALFORMED_RECORD_IN_PARSING"],
  ["ARRAY<INT>", "12", "INVALID_EXTERNAL_TYPE"],
  ["MAP<INT,INT>", new Map([[null, 1]]), "NULL_MAP_KEY"],
  ["MAP<DATE,INT>", { "2020-01-01": 1, "2020-1-1": 2 }, "DUPLICATED_MAP_KEY"],
  ["STRUCT<a: INT>", [1], "INVALID_EXTERNAL_TYPE"],
  ["STRUCT<a: INT NOT NULL>", {}, "NOT_NULL_ASSERT_VIOLATION"],
];

for (const [ddl, value, errorClass] of REFUSED) {
  test(`${ddl} refuses a value with ${errorClass}`, () => {
    assertFails(() => codec(ddl).fromJs(value), errorClass);
  });
}

test("what Temporal cannot hold points to the JSON-safe form", () => {
  const table = load([{ d: "+300000-01-01", t: "+290000-01-01 00:00:00Z" }], "d DATE, t TIMESTAMP");
  for (const name of ["d", "t"]) assertFails(() => table.column(name), "VALUE_OUT_OF_TEMPORAL_RANGE", /json: true/);
  assert.equal(table.toRows({ json: true }), [{ d: "+300000-01-01", t: "+290000-01-01T00:00:00Z" }]);
  const mixed = { months: 1, days: -2, micros: -500_000n };
  assertFails(() => codec("INTERVAL").toJs(mixed), "VALUE_OUT_OF_TEMPORAL_RANGE", /json: true/);
  assert.is(codec("INTERVAL").toJson(mixed), "P1M-2DT-0.5S");
});

test("invalid bytes come out as U+FFFD, but keep their literal", () => {
  assert.is(codec("STRING").toJs("a\udcff"), "a\ufffd");
  assert.is(literalSQL("a\udcff", typeOf("STRING")), "CAST(X'61FF' AS STRING)");
});

test("a variant shows its JSON and nothing else", () => {
  const variant = codec("VARIANT").toJs(codec("VARIANT").fromJs('{"n": 9007199254740993}'));
  assert.equal(
    [String(variant), variant.toJSON(), Object.keys(variant)],
    ['{"n":9007199254740993}', { n: 2 ** 53 }, []],
  );
});

test("__proto__ is an ordinary key of maps and structs", () => {
  const given = JSON.parse('{"__proto__": 1}');
  for (const { fromJs, toJson } of [codec("MAP<STRING,INT>"), codec("STRUCT<__proto__: INT>")]) {
    assert.is(JSON.stringify(toJson(fromJs(given))), '{"__proto__":1}');
  }
});

test.run();
