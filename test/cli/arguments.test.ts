import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseCall } from "../../src/cli/arguments.js";
import { compileOptions } from "../../src/cli/options.js";
import { ProgressBar } from "../../src/cli/progress.js";
import { compile } from "../../src/index.js";

test("flags may stand anywhere, and SQL may start with a comment", () => {
  const call = parseCall(["-f", "csv", "run", "-- a note\nSELECT 1", "a.csv", "-", "--param", "a=1", "--param=b=-2"]);
  const flags = { format: "csv", param: ["a=1", "b=-2"] };
  assert.equal(call, { command: "run", sql: "-- a note\nSELECT 1", files: ["a.csv", "-"], flags });
  assert.is(parseCall(["run", "-- a = b\nSELECT 1"]).sql, "-- a = b\nSELECT 1");
});

test("a wrong call says what is wrong", () => {
  for (const [args, message] of [
    [["rnu", "SELECT 1"], /Did you mean run\?/],
    [["run"], /needs a query/],
    [["run", "SELECT 1", "--treads", "2"], /Did you mean --threads\?/],
    [["run", "SELECT 1", "--output", "--no-ansi"], /--output needs a value/],
    [["run", "SELECT 1", "--plan"], /option of dump/],
    [["run", "SELECT 1", "--no-ansi=false"], /takes no value/],
    [["run", "SELECT 1", "--param", "x"], /NAME=VALUE/],
    [["run", "SELECT 1", "--param", "x:INT=a"], /not a value of the type INT/],
    ...["", "[1", "[1] 2", "[1.5]", "{}"].map((json) => [
      ["run", "SELECT 1", "--param", `x:ARRAY<INT>=${json}`],
      /not a value of the type ARRAY<INT>/,
    ]),
    [["run", "SELECT 1", "--schema", "a NOPE"], /NOPE/],
  ]) {
    assert.throws(() => compileOptions(parseCall(args).flags), message);
  }
});

test("a parameter has the type of the literal that it looks like", () => {
  for (const [assignment, expected] of [
    ["p=5", "int 5"],
    ["p=9007199254740993", "bigint 9007199254740993"],
    ["p=-0.10", "decimal(2,2) -0.10"],
    ["p=1e3", "double 1000.0"],
    ["p=true", "boolean true"],
    ["p=2024-01-01", "date 2024-01-01"],
    ["p=2024-01-01T10:00:00+02:00", "timestamp 2024-01-01 08:00:00"],
    ["p=007", "string 007"],
    ["p='5'", "string 5"],
    ["p=a=b'; --", "string a=b'; --"],
    ["p=", "string "],
    ["p=NULL", "void"],
    ["p:DOUBLE=5", "double 5.0"],
    ["p:ARRAY<INT>=[1,2]", "array<int> [1, 2]"],
    ["p:ARRAY<BIGINT>=[9007199254740993, null]", "array<bigint> [9007199254740993, null]"],
    ["p:ARRAY<DECIMAL(22,2)>=[12345678901234567890.12]", "array<decimal(22,2)> [12345678901234567890.12]"],
    ['p:MAP<INT,STRUCT<d: DATE>>={"1": {"d": "2024-05-06"}}', "map<int,struct<d:date>> {1 -> {2024-05-06}}"],
  ]) {
    const options = compileOptions({ param: [assignment], "time-zone": "UTC" });
    assert.is(compile("SELECT concat_ws(' ', typeof(:p), string(:p))", options).run().column(0)[0], expected);
  }
});

test("the progress bar waits, shows the share, and cleans up", () => {
  let [now, screen] = [0, ""];
  const bar = new ProgressBar(
    {
      columns: 80,
      write: (text) => {
        screen += text;
      },
    },
    () => now,
  );
  const progress = { rowsRead: 12_000, bytesRead: 25e6, totalBytes: 100e6 };
  bar.update(progress);
  bar.clear();
  assert.is(screen, "");
  now = 1000;
  bar.update(progress);
  bar.clear();
  assert.is(screen, `\r\x1b[K${"█".repeat(6)}${"░".repeat(18)} 25%  12,000 rows  25 MB/s  3 s left\r\x1b[K`);
});

test.run();
