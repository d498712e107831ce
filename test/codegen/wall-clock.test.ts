/** Kernels move and truncate timestamps through a zone's tables, and must agree with the helpers at every transition. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const TRANSITIONS = [
  ["America/New_York", "2024-03-10", "an hour skipped"],
  ["America/New_York", "2024-11-03", "an hour repeated"],
  ["America/Sao_Paulo", "2018-11-04", "midnight skipped"],
  ["America/Havana", "2020-11-01", "midnight repeated, on the first of a month"],
  ["Australia/Lord_Howe", "2024-04-07", "half an hour repeated"],
  ["Pacific/Apia", "2011-12-30", "a day skipped"],
  ["America/Juneau", "1867-10-19", "a day repeated"],
  ["Africa/Monrovia", "1972-01-07", "an offset with seconds"],
  ["+05:45", "1970-01-01", "no transition"],
];

const MOVES = [
  ..."minute hour day week month quarter".split(" ").map((unit) => `date_trunc('${unit}', ts)`),
  ...["0 DAY", "1 DAY", "-1 DAY", "30 DAY", "0 MONTH", "1 MONTH", "-1 MONTH"].map((step) => `ts + INTERVAL ${step}`),
];

for (const [timeZone, day, what] of TRANSITIONS) {
  test(`${timeZone}: ${what}`, () => {
    const start = Date.parse(day) - 34 * 86_400_000;
    const ts = Array.from({ length: 68 * 72 }, (_, i) => new Date(start + i * 1_200_000 - (i % 2)));
    const [kernel, interpreter] = ["codegen", "interpreted"].map((mode) =>
      compile(`SELECT ${MOVES.map((move) => `unix_micros(${move})`)} FROM t`, {
        schema: "ts TIMESTAMP",
        timeZone,
        mode,
      }),
    );
    assert.match(kernel.code, "moved");
    assert.equal(kernel.run({ ts }).toRows(), interpreter.run({ ts }).toRows());
  });
}

test.run();
