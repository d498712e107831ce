import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, GnistaError } from "../../src/index.js";
import { inFile } from "../../src/node/file-errors.js";
import { queryFiles, writeTables } from "../../src/node/index.js";
import { read } from "./read.js";
import { failure, file, folder, lines } from "./scratch.js";

test("reads a folder as Spark writes it", async () => {
  const path = folder({
    _SUCCESS: "",
    "README.md": "Not data",
    "_temporary/part-0.csv": "id\n9\n",
    "d=2024-05-06/city=S%C3%A3o%2FP/part-10.csv.gz": gzipSync("id\n2\n"),
    "d=2024-05-06/city=S%C3%A3o%2FP/part-2.csv": "id\n1\n",
    "d=2024-05-06/city=S%C3%A3o%2FP/.part-2.csv.crc": "crc",
    "d=2024-05-06/city=S%C3%A3o%2FP/part-3.csv": "",
    "d=__HIVE_DEFAULT_PARTITION__/city=007/part-0.csv": "id\n3\n",
  });
  const { types, rows } = await read(path);
  assert.is(types, "id int, d date, city string");
  assert.equal(
    rows.filter(({ d }) => d !== null).map(({ id, city }) => [id, city]),
    [
      [1, "São/P"],
      [2, "São/P"],
    ],
  );
  assert.equal(
    rows.filter(({ d }) => d === null),
    [{ id: 3, d: null, city: "007" }],
  );
  assert.is((await read(path, {}, "SELECT city FROM t")).rows.length, 3);
});

test("several files are matched by name, and their types widened", async () => {
  const paths = [
    file("a.csv", "id,n\n1,\n"),
    file("b.tsv", "N\tID\n2\t2\n"),
    file("c.jsonl", '{"id": 3, "n": 0.25}\n'),
  ];
  const { types, rows } = await read(paths);
  assert.is(types, "id bigint, n decimal(18,2)");
  assert.equal(
    rows.map(({ n }) => n),
    [null, "2.00", "0.25"],
  );
});

test("a column that one file lacks is an error if it is used", async () => {
  const paths = [file("a.csv", "id,n\n1,2\n"), file("b.csv", "id\n2\n")];
  assert.match((await failure(read(paths))).message, `In ${paths[1]}: There is no column 'n'.`);
  assert.is((await read(paths, {}, "SELECT id FROM t")).rows.length, 2);
});

test("a failing row is named by its file and line, and counted over all files", async () => {
  const paths = [file("a.csv", "n\n1\n2\n"), file("b.csv", "n\n\n3\n0\n")];
  const error = await failure(read(paths, {}, "SELECT 6 / n FROM t"));
  assert.equal([error.errorClass, error.row, error.fragment], ["DIVIDE_BY_ZERO", 3, "6 / n"]);
  assert.match(error.message, `In ${paths[1]}, line 4:`);
});

test("what cannot be read says why", async () => {
  const packed = gzipSync(lines(5000, (i) => i));
  for (const [path, errorClass] of [
    [join(folder(), "missing.csv"), "PATH_NOT_FOUND"],
    [folder({ _SUCCESS: "" }), "PATH_NOT_FOUND"],
    [folder({ "_delta_log/0.json": "{}", "part-0.csv": "a\n1\n" }), "UNSUPPORTED_FEATURE"],
    [file("empty.csv", ""), "UNABLE_TO_INFER_SCHEMA"],
    [file("cut.csv.gz", packed.subarray(0, 4000)), "MALFORMED_FILE"],
    [file("book.xlsx", "PK\x03\x04\x14\0\0\0"), "MALFORMED_FILE"],
    [42, "INVALID_OPTION"],
  ]) {
    assert.is((await failure(read(path))).errorClass, errorClass, String(path));
  }
  assert.equal((await read(file("empty.csv", ""), { schema: "a INT" })).rows, []);
});

test("reads only as far as the consumer or a LIMIT asks, and can run again", async () => {
  const path = file("long.csv", `n,pad\n${lines(20_000, (i) => `${i},${"x".repeat(250)}`)}`);
  let read = 0;
  const options = {
    onProgress: ({ bytesRead, totalBytes }) => {
      read = bytesRead / totalBytes;
    },
  };
  const query = await queryFiles("SELECT n FROM t", path, options);
  await query[Symbol.asyncIterator]().next();
  assert.ok(read > 0 && read < 0.3);
  assert.is((await query.toTable()).numRows, 20_000);
  assert.is(read, 1);
  await (await queryFiles("SELECT n FROM t LIMIT 5000", path, options)).toTable();
  assert.ok(read < 0.5);
});

test("an empty Parquet or Arrow file was cut short, and is not skipped", async () => {
  for (const name of ["b.parquet", "b.arrow"]) {
    const path = folder({ "a.csv": "n\n1\n", [name]: "" });
    assert.match((await failure(read(path))).message, new RegExp(`${name} is not a valid \\w+ file: it is empty`));
  }
});

test("an error names its file once, even if the name is a word of the message", () => {
  const error = inFile(inFile(new GnistaError("MALFORMED_FILE", "It is not text."), "text"), "text");
  assert.is(error.reason, "In text: It is not text.");
});

test("each execution reads a file as it is then, also after a failure", async () => {
  for (const name of ["t.csv", "t.parquet", "t.arrow"]) {
    const path = join(folder(), name);
    const save = (sql) => writeTables(compile(sql).run(), path);
    await save("SELECT 1 AS a, 2 AS b");
    const query = await queryFiles("SELECT 6 DIV a AS n FROM t", path);
    const earlier = await query.toTable();
    await save("SELECT 1 AS b, 0 AS a");
    assert.is((await failure(query.toTable())).errorClass, "DIVIDE_BY_ZERO", name);
    await save("SELECT 'x' AS c, 2 AS b, 3 AS a");
    assert.equal([earlier.column("n"), (await query.toTable()).column("n")], [[6n], [2n]], name);
  }
});

test("the maps of several files are widened", async () => {
  const path = folder();
  await writeTables(compile("SELECT map('a', 1) AS m").run(), join(path, "1.parquet"));
  await writeTables(compile("SELECT map('b', 2L) AS m").run(), join(path, "2.parquet"));
  assert.equal(await read(path), { types: "m map<string,bigint>", rows: [{ m: { a: "1" } }, { m: { b: "2" } }] });
});

test.run();
