import { readFileSync, statSync } from "node:fs";
import { tableFromIPC } from "apache-arrow";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeLz4Frame, encodeLz4Frame } from "../../src/node/columnar/lz4.js";
import { parquetReader } from "../../src/node/parquet/read.js";
import { gatherColumn, sliceColumn } from "../../src/table/select.js";
import { sampleTables } from "../table/samples.js";
import {
  assertRejects,
  assertSame,
  evaluate,
  everyType,
  open,
  read,
  series,
  tableOf,
  valuesOf,
  write,
} from "./columnar.js";

const OUTPUTS = { "t.parquet": ["snappy", "zstd", "gzip", "none"], "t.arrow": ["none", "lz4"], "t.arrows": ["zstd"] };
const NAMES = Object.keys(OUTPUTS);

const bufferOf = (path) => new Uint8Array(readFileSync(path)).buffer;

function reshaped({ schema, batches }, reshape) {
  const changed = batches
    .map((batch) => batch.columns.map(reshape))
    .map((columns) => ({ length: columns[0].length, columns }));
  return tableOf({ schema, batches: changed });
}

for (const [name, codecs] of Object.entries(OUTPUTS)) {
  test(`every type keeps its value through ${name}`, async () => {
    const table = everyType();
    for (const codec of codecs) assertSame(await read(await write(table, name, codec)), table, codec);
  });

  test(`columns of any layout, sliced or filtered, go through ${name}`, async () => {
    const rows = Int32Array.of(20, 3, 3, 0, 9, 17);
    for (const { ddl, table } of sampleTables()) {
      if (ddl === "INTERVAL" && name === "t.parquet") continue;
      const stored = await read(await write(table, name));
      const views = [table, stored].flatMap((whole) => [
        whole,
        reshaped(whole, (column) => sliceColumn(column, 5, 16)),
        reshaped(whole, (column) => sliceColumn(column, 3, 4)),
        reshaped(whole, (column) => gatherColumn(column, rows, rows.length)),
      ]);
      for (const view of views) assertSame(await read(await write(view, name)), view, ddl);
    }
  });

  test(`${name} with no rows keeps its schema`, async () => {
    const empty = tableOf({ schema: everyType().schema, batches: [] });
    assertSame(await read(await write(empty, name)), empty);
  });
}

test("large variants take wider counts and offsets", async () => {
  const table = evaluate(`SELECT to_variant_object(map_from_entries(
    transform(sequence(1, 300), i -> struct('key ' || i, array_repeat(repeat('é', i), IF(i = 200, 300, 1)))))) AS v`);
  for (const name of NAMES) assertSame(await read(await write(table, name)), table);
});

test("a long result is written in row groups, and long row groups are read in ranges, in any order", async () => {
  const table = evaluate(
    "SELECT id, big, flag, IF(id % 3 = 0, NULL, 'k' || id % 50) AS kind, list FROM t",
    series(150_000),
    series(0).schema,
  );
  const small = [];
  for (const { length, columns } of table.batches) {
    for (let start = 0; start < length; start += 7001) {
      const end = Math.min(length, start + 7001);
      small.push({ length: end - start, columns: columns.map((column) => sliceColumn(column, start, end)) });
    }
  }
  const coded = await write(table, "coded.parquet");
  assert.ok(parquetMetadata(bufferOf(coded)).row_groups[0].columns[3].meta_data.dictionary_page_offset);
  assertSame(await read(coded), table);

  const merged = await write({ schema: table.schema, batches: small }, "merged.parquet");
  assert.is(parquetMetadata(bufferOf(merged)).row_groups.length, 1);
  const parts = [...(await open(merged)).parts([...table.schema.keys()])];
  assert.is(parts.length, 2);
  for (const order of [
    [0, 1],
    [1, 0],
  ]) {
    const decoded = [[], []];
    for (const i of order) for await (const batch of parquetReader.decode(parts[i])) decoded[i].push(batch);
    assertSame(tableOf({ schema: table.schema, batches: decoded.flat() }), table);
  }
});

test("other libraries read the files", async () => {
  const table = series(300);
  const rows = await parquetReadObjects({ file: bufferOf(await write(table, "t.parquet")) });
  assert.equal(
    rows.map(({ big }) => big),
    valuesOf(table, "big"),
  );
  assert.equal(
    rows.map(({ list }) => list ?? null),
    valuesOf(table, "list"),
  );
  for (const name of ["t.arrow", "t.arrows"]) {
    const arrow = tableFromIPC(readFileSync(await write(table, name)));
    assertSame(evaluate("SELECT * FROM t", arrow, table.schema), table);
  }
});

test("statistics bound the integers of a row group", async () => {
  const table = evaluate("SELECT * FROM VALUES (-3, -4294967297L), (NULL, 4294967295L), (2, -1L) AS t(a, b)");
  const [{ columns }] = parquetMetadata(bufferOf(await write(table, "t.parquet"))).row_groups;
  const bounds = columns.map(({ meta_data: { statistics } }) => [
    statistics.min_value,
    statistics.max_value,
    statistics.null_count,
  ]);
  assert.equal(bounds, [
    [-3, 2, 1n],
    [-4294967297n, 4294967295n, 0n],
  ]);
});

test("a slice of a long column does not drag the rest into an Arrow file", async () => {
  const whole = await read(await write(series(5000), "t.arrow"));
  const path = await write(
    reshaped(whole, (column) => sliceColumn(column, 4000, 4002)),
    "slice.arrow",
  );
  assert.ok(statSync(path).size < 3000);
});

test("LZ4 frames of several blocks, packed and stored", () => {
  let seed = 1;
  const bytes = new Uint8Array(2 ** 22 + 5000).map((_, i) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return i < 2 ** 22 && i % 1000 > 300 ? i % 7 : seed;
  });
  const frame = encodeLz4Frame(bytes);
  assert.ok(frame.length < bytes.length / 2);
  assert.is(Buffer.compare(decodeLz4Frame(frame, bytes.length), bytes), 0);
});

test("what a format cannot hold is an error that names the column", async () => {
  const parquet = (sql) => write(evaluate(sql), "t.parquet");
  const interval = evaluate("SELECT make_interval(1, 2, 0, 3, 4, 5, 6.007) AS i");
  assertSame(await read(await write(interval, "t.parquet")), interval);
  await assertRejects(
    parquet("SELECT make_interval(0, -1) AS i"),
    "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
    /'i'.*-1 months/,
  );
  await assertRejects(parquet("SELECT 1 AS a, 2 AS A"), "COLUMN_ALREADY_EXISTS", /'A'.*alias/);
  await assertRejects(parquet("SELECT struct() AS s"), "EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", /'s'/);
  await assertRejects(write(interval, "t.arrow", "snappy"), "INVALID_OPTION", /none, lz4, zstd, not 'snappy'/);
});

test.run();
