/** Drives the Arrow and Parquet readers and writers, cloning whatever would pass between threads. */

import { deepStrictEqual } from "node:assert";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as assert from "uvu/assert";
import { compile } from "../../src/compile.js";
import { GnistaError } from "../../src/errors.js";
import { arrowReader } from "../../src/node/arrow/read.js";
import { arrowWriter } from "../../src/node/arrow/write.js";
import { parquetReader } from "../../src/node/parquet/read.js";
import { parquetWriter } from "../../src/node/parquet/write.js";
import { columnReader, readRange } from "../../src/table/read.js";
import { Table } from "../../src/table/table.js";
import { codecFor } from "../../src/values/codec-for.js";

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export const scratch = mkdtempSync(join(tmpdir(), "gnista-columnar-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const evaluate = (sql, input?, schema?) => compile(sql, { timeZone: "Europe/Paris", schema }).run(input);

/** What Spark was asked to write into the fixtures. */
export const everyType = () => evaluate(readFileSync(fixture("types.sql"), "utf8"));

/** The rows of the `series` fixtures, which have 300. */
export const SERIES = `
  SELECT id,
    IF(id % 7 = 0, NULL, IF(id % 2 = 0, 1, -1) * (id % 300) * 30000000000000001L) AS big,
    id / 4 AS real,
    IF(id % 5 = 0, NULL, id % 3 = 0) AS flag,
    IF(id % 11 = 0, NULL, 'name ' || (id DIV 2)) AS name,
    'kind ' || (id DIV 40) AS kind,
    CAST((id - 150) * 0.01 AS DECIMAL(22, 2)) AS money,
    IF(id % 9 = 0, NULL, array_repeat(id, id % 4)) AS list
  FROM t`;

export const series = (length) => evaluate(SERIES, { id: Int32Array.from({ length }, (_, i) => i) }, "id INT");

export function tableOf({ schema, batches }) {
  return new Table(
    schema,
    batches,
    schema.map(({ type }) => codecFor(type, "UTC")),
  );
}

export function open(path, { piped = false } = {}) {
  async function* chunks() {
    const bytes = readFileSync(path);
    for (let at = 0; at < bytes.length; at += 777) yield bytes.subarray(at, at + 777);
  }
  const source = {
    name: path,
    file: piped ? undefined : { path, size: statSync(path).size },
    chunks,
    isRepeatable: !piped,
  };
  return readerOf(path).open(source, { schema: undefined, timeZone: "UTC" });
}

export const readerOf = (path) => (path.endsWith(".parquet") ? parquetReader : arrowReader);

export async function read(path, { piped = false, only = undefined, except = [] } = {}) {
  const { schema, parts } = await open(path, { piped });
  const names = schema.map(({ name }) => name);
  const wanted =
    only?.map((name) => names.indexOf(name)) ?? [...names.keys()].filter((i) => !except.includes(names[i]));
  const batches = [];
  for await (const part of parts(wanted)) {
    for await (const batch of readerOf(path).decode(structuredClone(part))) batches.push(batch);
  }
  return tableOf({ schema: wanted.map((i) => schema[i]), batches });
}

/** Reads these bytes as a file of this name. */
export function readBytes(bytes, name, options?) {
  writeFileSync(join(scratch, name), bytes);
  return read(join(scratch, name), options);
}

/** Writes into the scratch folder, with each batch as a piece of its own. */
export async function write({ schema, batches }, name, compression?) {
  const extension = name.slice(name.lastIndexOf("."));
  const writer = extension === ".parquet" ? parquetWriter : arrowWriter;
  const settings = { timeZone: "UTC", compression, extension };
  const encode = writer.encoder(schema, settings);
  async function* pieces() {
    for (const batch of batches) yield structuredClone(await encode([batch]));
  }
  const chunks = [];
  for await (const chunk of writer.assemble(pieces(), schema, settings)) chunks.push(chunk);
  writeFileSync(join(scratch, name), Buffer.concat(chunks));
  return join(scratch, name);
}

/** A column's internal values, which tell apart what text would not. */
export function valuesOf({ schema, batches }, name) {
  const index = schema.findIndex((field) => field.name === name);
  return batches.flatMap(({ length, columns }) =>
    readRange(columnReader(columns[index], schema[index].type), 0, length),
  );
}

export const describeSchema = ({ schema }) => schema.map(({ name, type }) => `${name} ${type}`);

export function assertSame(actual, expected, label = "") {
  assert.equal(describeSchema(actual), describeSchema(expected), label);
  for (const { name } of expected.schema)
    deepStrictEqual({ label, [name]: valuesOf(actual, name) }, { label, [name]: valuesOf(expected, name) });
}

/** For a table of one row of values and one of NULLs: each column's type and its value as text. */
export function firstRow(table) {
  const described = table.schema.map(({ name, type }, i) => {
    const [first, second] = valuesOf(table, name);
    assert.is(second, null, name);
    return [name, `${type} ${table.codecs[i].toText(first)}`];
  });
  return Object.fromEntries(described);
}

export async function assertRejects(promise, errorClass, message) {
  const error = await promise.then(
    () => assert.unreachable(`expected ${errorClass}`),
    (thrown) => thrown,
  );
  assert.instance(error, GnistaError, error.stack);
  assert.is(error.errorClass, errorClass, error.message);
  assert.match(error.message, message);
}
