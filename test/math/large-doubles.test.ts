/** Shortcuts for numbers near the end of a double's digits, against the long way through their text. */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const SAMPLING = { numRuns: 4000, seed: 53 };

function differing(short, long, values) {
  const query = compile(`SELECT x FROM t WHERE ${short} <> ${long}`, { schema: "x DOUBLE" });
  return query.run(values.map((x) => ({ x }))).toRows();
}

test("a large DOUBLE rounds as its shortest text does", () => {
  const tenths = fc.tuple(fc.bigInt(-(2n ** 59n), 2n ** 59n), fc.bigInt(0n, 12n)).map(([n, shift]) => n >> shift);
  for (const name of ["round", "bround"]) {
    for (const scale of [0, 1, 2, 7]) {
      const values = fc.sample(tenths, SAMPLING).map((n) => Number(`${n}e-${scale + 1}`));
      const long = `double(${name}(CAST(string(x) AS DECIMAL(38,15)), ${scale}))`;
      assert.equal(differing(`${name}(x, ${scale})`, long, values), []);
    }
  }
});

test("a BIGINT beside a tie between floats is rounded once", () => {
  const query = compile("SELECT float(x) AS f FROM t", { schema: "x BIGINT" });
  const tie = 2n ** 60n + 2n ** 36n;
  assert.equal(
    [tie - 1n, tie, tie + 1n, -tie - 1n].map((x) => query.row({ x }).f),
    [2 ** 60, 2 ** 60, 2 ** 60 + 2 ** 37, -(2 ** 60 + 2 ** 37)],
  );
});

test.run();
