import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  assertRejects,
  assertSame,
  describeSchema,
  evaluate,
  everyType,
  firstRow,
  fixture,
  read,
  series,
} from "./columnar.js";

for (const name of ["spark-types.parquet", "spark-types-legacy.parquet"]) {
  test(`${name} has the values that Spark was given`, async () => assertSame(await read(fixture(name)), everyType()));
}

for (const name of ["spark-julian-int96.parquet", "spark-julian-micros.parquet"]) {
  test(`${name} is moved to the Gregorian calendar`, async () => {
    assertSame(await read(fixture(name)), evaluate(readFileSync(fixture("calendar.sql"), "utf8")));
  });
}

const SERIES_FILES = [
  "pyarrow-series-v1.parquet",
  "pyarrow-series-v2.parquet",
  "pyarrow-series-lz4.arrow",
  "pyarrow-series-zstd.arrows",
  "polars-series.arrow",
];

for (const name of SERIES_FILES) {
  test(`${name} is read from a file and a pipe`, async () => {
    const [path, expected] = [fixture(name), series(300)];
    assertSame(await read(path), expected);
    assertSame(await read(path, { piped: true }), expected);
  });

  test(`${name} gives the wanted columns in the wanted order, or only its length`, async () => {
    const expected = evaluate("SELECT list, kind FROM t", series(300), series(0).schema);
    assertSame(await read(fixture(name), { only: ["list", "kind"] }), expected);
    assert.is((await read(fixture(name), { only: [] })).numRows, 300);
  });
}

const FOREIGN_TYPES = {
  u8: "smallint 255",
  u16: "int 65535",
  u32: "bigint 4294967295",
  u64: "decimal(20,0) 18446744073709551615",
  half: "float -1.5",
  dec256: "decimal(30,2) -1.25",
  fixed: "binary [61 62]",
  large: "string é",
  view: "string longer than twelve bytes",
  coded: "string red",
  millis: "time(3) 00:00:00.001",
  nanos: "timestamp_ntz 1969-12-31 23:59:59.999999",
  zoned: "timestamp 1970-01-01 00:00:00.001",
  spans: "array<interval day to second> [INTERVAL '0 00:01:30' DAY TO SECOND]",
  pair: "array<tinyint> [1, NULL]",
  nothing: "void null",
};

test("Parquet types that Spark does not write", async () => {
  assert.equal(firstRow(await read(fixture("pyarrow-types.parquet"), { except: ["huge"] })), FOREIGN_TYPES);
});

test("Arrow types that Spark does not write", async () => {
  assert.equal(firstRow(await read(fixture("pyarrow-types.arrow"), { except: ["huge", "either"] })), {
    ...FOREIGN_TYPES,
    runs: "string x",
    calendar: "interval 1 months -2 days 0.000003 seconds",
    sized: "array<int> [1, 2]",
    listed: "array<int> [3]",
  });
});

test("DuckDB's types", async () => {
  assert.equal(firstRow(await read(fixture("duckdb-types.parquet"))), {
    uuid: "string 01234567-89ab-cdef-0123-456789abcdef",
    calendar: "interval 1 years 2 months 3 days 4.5 seconds",
    choice: "string b",
    json: 'string {"a": 1}',
    u64: "decimal(20,0) 18446744073709551615",
    widest: "decimal(38,3) -12345678901234567890123456789012345.678",
    time: "time(6) 01:02:03.000004",
    wall: "timestamp_ntz 9999-12-31 23:59:59.999999",
    instant: "timestamp 1500-01-01 00:00:00",
    lookup: "map<string,array<struct<x:int>>> {k -> [{NULL}, NULL]}",
    document: 'variant {"a":1,"b":["x",null],"c":"2024-02-29"}',
  });
});

test("a column that has no Spark type is an error only when it is read", async () => {
  for (const [name, column] of [
    ["pyarrow-types.parquet", "huge"],
    ["pyarrow-types.arrow", "huge"],
    ["pyarrow-types.arrow", "either"],
  ]) {
    await assertRejects(
      read(fixture(name), { only: [column] }),
      "UNSUPPORTED_FEATURE",
      new RegExp(`${name}.*'${column}'`),
    );
    assert.equal(describeSchema(await read(fixture(name), { only: ["u8"] })), ["u8 smallint"]);
  }
});

test("Hadoop's LZ4, with several blocks in a chunk", async () => {
  assert.ok((await read(fixture("spark-long-lz4.parquet"))).column("text")[0] === "ab".repeat(140_000));
});

test.run();
