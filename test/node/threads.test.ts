// Workers start from dist/worker.js, so these tests use the built package.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { queryFiles } from "gnista/node";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failure, file, folder, lines } from "./scratch.js";

const rows = (change = (i) => i) => `n,pad\n${lines(12_000, (i) => `${change(i)},"${"x".repeat(500)}\n"`)}`;
const INPUT = file("in.csv", rows());

let workers = 0;
process.on("worker", () => workers++);

async function run(sql, threads, options = {}, input = INPUT) {
  workers = 0;
  const output = join(folder(), "out.csv");
  await (await queryFiles(sql, input, { threads, ...options })).write(output);
  return readFileSync(output, "utf8");
}

test("workers give the rows of one thread, with its parameters and settings", async () => {
  const sql = "SELECT n * :rate, :since + n, timestamp_seconds(n), 1 / (n - n) FROM t WHERE n % 7 > 0";
  const options = {
    params: { rate: 1.5, since: "2024-01-01" },
    paramTypes: { since: "DATE" },
    ansi: false,
    timeZone: "Asia/Tokyo",
  };
  const expected = await run(sql, 1, options);
  assert.is(await run(sql, 3, options), expected);
  assert.is(workers, 3);
});

test("the clock is read once, and tables cross threads", async () => {
  let readings = 0;
  const options = { threads: 2, timeZone: "UTC", clock: () => new Date(1000 * ++readings) };
  const table = await (
    await queryFiles("SELECT localtimestamp() AS at, array(n) AS a FROM t", INPUT, options)
  ).toTable();
  assert.equal([...new Set(table.column("at", { json: true }))], ["1970-01-01T00:00:01"]);
  assert.equal([readings, table.column("a").at(-1)], [1, [11_999]]);
});

test("the error is the one that one thread gives", async () => {
  const sql = "SELECT 1 / n FROM t";
  for (const [first, second] of [
    ["0", "x"],
    ["x", "0"],
  ]) {
    const input = file(
      "bad.csv",
      rows((i) => (i === 5000 ? first : i > 6500 ? second : 1)),
    );
    const [one, many] = [await failure(run(sql, 1, {}, input)), await failure(run(sql, 2, {}, input))];
    assert.match(one.message, "line 10002");
    assert.equal(
      [many.message, many.errorClass, many.row, many.span],
      [one.message, one.errorClass, one.row, one.span],
    );
  }
});

test("queries with state across rows give the result of one thread", async () => {
  const functions = { twice: { args: ["INT"], returns: "INT", run: (n) => 2 * n } };
  for (const [sql, options] of [
    ["SELECT n FROM t LIMIT 3000 OFFSET 3000"],
    ["SELECT rand(7) FROM t"],
    ["SELECT monotonically_increasing_id() FROM t"],
    ["SELECT twice(n) FROM t", { functions }],
  ]) {
    assert.is(await run(sql, 2, options), await run(sql, 1, options), sql);
  }
});

test("an iterator that is dropped does not keep the process alive", () => {
  const script = `const { queryFiles } = await import("gnista/node");
    const query = await queryFiles("SELECT n FROM t", process.argv[1], { threads: 3 });
    await query[Symbol.asyncIterator]().next();`;
  execFileSync(process.execPath, ["--input-type=module", "-e", script, INPUT], { timeout: 120_000 });
});

test.run();
