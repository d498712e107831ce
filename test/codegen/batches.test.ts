/** Long batches take paths that short ones never reach: unrolled turns, the compact kernel, searches across rows. */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const SCHEMA = "id INT, a INT, x DOUBLE, big BIGINT, f FLOAT, s STRING";
const LENGTHS = [2500, 4099, 2048, 17];

/** Batches in Arrow's layouts. Only the third has NULLs in `x`, which no condition below reads. */
const batches = LENGTHS.map((length, batch) => {
  const sample = (arbitrary, column) => fc.sample(arbitrary, { numRuns: length, seed: 10 * batch + column });
  const columns = {
    id: Array.from({ length }, (_, i) => i),
    a: sample(fc.option(fc.integer({ min: -3, max: 9 }), { freq: 12 }), 1),
    x: sample(batch === 2 ? fc.option(fc.double()) : fc.double(), 2),
    big: sample(fc.bigInt({ min: -(2n ** 62n), max: 2n ** 62n }), 3),
    f: sample(fc.float(), 4),
    s: sample(fc.option(fc.string({ unit: fc.constantFrom("a", "b", "ab", "é", "7", " "), maxLength: 40 })), 5),
  };
  return compile("SELECT id, a, x, big, f, concat(s, '') AS s FROM t", { schema: SCHEMA, mode: "interpreted" }).run(
    columns,
  );
});

async function outcome(sql, mode, params) {
  const tables = [];
  try {
    for await (const table of compile(sql, { schema: SCHEMA, mode, params }).stream(batches)) tables.push(table);
    // Read only now, so that a result which shares memory with a later one shows.
    return tables.map((table) => table.toRows({ json: true }));
  } catch (error) {
    return `${error.errorClass} in row ${error.row}`;
  }
}

const COMPACT = [
  "SELECT id, big FROM t WHERE big > 0",
  "SELECT id, x, f FROM t WHERE a > 1",
  "SELECT x * a + 1 AS y, a FROM t WHERE a BETWEEN 0 AND 7 AND id > 3",
  "SELECT x / a AS y FROM t WHERE a <> 0",
  "SELECT id, 5 AS five, :n + 1 AS n FROM t WHERE id > :n",
  "SELECT id + 2147479600 AS y FROM t WHERE a > 0",
];

const OTHERS = [
  "SELECT id, :n AS n, CAST(NULL AS BIGINT) AS nothing, s FROM t WHERE a > 7",
  "SELECT id FROM t WHERE s LIKE '%abab7%'",
  "SELECT id FROM t WHERE a > 3 AND contains(s, 'é7')",
  "SELECT regexp_extract(s, '([0-9]+) ', 1) AS digits, substring(s, 3, 9) AS part, upper(s) AS loud FROM t",
];

for (const sql of [...COMPACT, ...OTHERS]) {
  test(sql, async () => {
    const { code } = compile(sql, { schema: SCHEMA, params: { n: 100 } });
    assert.is(code.includes("compactRows"), COMPACT.includes(sql));
    assert.equal(await outcome(sql, "codegen", { n: 100 }), await outcome(sql, "interpreted", { n: 100 }));
  });
}

test.run();
