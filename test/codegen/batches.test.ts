/** Long batches take paths that short ones never reach: unrolled turns, the compact kernel, searches across rows. */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const SCHEMA = "id INT, a INT, x DOUBLE, big BIGINT, f FLOAT, s STRING, wide DECIMAL(38,2)";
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
  return compile("SELECT id, a, x, big, f, concat(s, '') AS s, CAST(big % 40 AS DECIMAL(38,2)) AS wide FROM t", {
    schema: SCHEMA,
    mode: "interpreted",
  }).run(columns);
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

const joined = (count, term, separator) => Array.from({ length: count }, (_, i) => term(i + 1)).join(separator);
const SUM = joined(60, (i) => `a * ${i}`, " + ");
const aliases = (step) => joined(30, (i) => `${step(`c${i - 1}`)} AS c${i}`, ", ");

const LARGE = {
  doubles: `SELECT ${joined(70, (i) => `x * ${i}.5D`, " - ")} AS y, ${SUM} AS z, a FROM t`,
  "longs after a filter": `SELECT ${joined(60, (i) => `big % ${i + 1} * a`, " + ")} AS y FROM t WHERE id % 3 = 1`,
  "decimals that outgrow doubles": `SELECT ${joined(70, (i) => `decimal(id) * ${i}.25 * ${i > 40 ? "id * id" : "a"}`, " + ")} AS y FROM t`,
  "short decimals": `SELECT ${joined(90, (i) => `CAST(a AS DECIMAL(5,2)) * ${i}.25`, " - ")} AS y FROM t WHERE id % 5 > 0`,
  "short decimals from long ones": `SELECT ${joined(40, (i) => `CAST(big * ${i}.5 / 1e16BD AS DECIMAL(9,2))`, " + ")} AS y FROM t`,
  "decimals beyond 64 bits": `SELECT ${joined(50, (i) => `big * ${i}.5`, " + ")} AS y FROM t`,
  "text after a filter": `SELECT ${joined(190, (i) => `substring(s, ${i % 7}, 2)`, " || ")} AS y FROM t WHERE a > 2`,
  "text that is a piece itself": `SELECT ${joined(76, (i) => `substring(s, ${i}, 3)`, " || ")} AS y, s FROM t`,
  "wall-clock readings": `SELECT timestamp_seconds(id)::TIMESTAMP_NTZ + ${joined(90, (i) => `make_dt_interval(a, ${i})`, " + ")} AS y FROM t`,
  arrays: `SELECT ${"array_append(".repeat(70)}array(a)${joined(70, (i) => `, id + ${i})`, "")} AS y FROM t WHERE id < 99`,
  "a lambda around a piece": `SELECT transform(array(1, a), v -> v + (${SUM})) AS y FROM t`,
  "pieces between filters": `SELECT id, ${SUM} + id AS y FROM t WHERE a <> 0 AND (${SUM}) / a + id > 2000 AND ${joined(50, (i) => `id % ${i + 40} <> a`, " AND ")}`,
  "OR with NULLs": `SELECT ${joined(150, (i) => `id * ${i} = ${i % 50 ? 1200 : "a"}`, " OR ")} AS y FROM t`,
  "OR of wide decimals": `SELECT ${joined(20, (i) => `round(wide - ${i}.25, 0) = ${i % 7 ? -9 : "a"}`, " OR ")} AS y FROM t`,
  "formatted dates": `SELECT ${joined(30, (i) => `from_unixtime(id * ${i} + a, 'dd HH:mm')`, " || ")} AS y FROM t WHERE a <> 4`,
  "CASE of labels": `SELECT CASE ${joined(150, (i) => `WHEN id + a = ${7 * i} THEN 'label ${i}'`, " ")} ELSE s END AS y FROM t`,
  "CASE that chooses NULL": `SELECT CASE ${joined(150, (i) => `WHEN id < ${9 * i} THEN a + ${i}`, " ")} ELSE 0 END AS y FROM t`,
  COALESCE: `SELECT coalesce(${joined(120, (i) => `if(id < ${20 * i}, a + ${i}, NULL)`, ", ")}) AS y FROM t`,
  "aliases that are read again": `SELECT big AS c0, ${aliases((c) => `(${c} % 1000 * a + ${c} % 77)`)} FROM t`,
  "an error in a branch not taken": `SELECT if(a = 0, 0, ${joined(150, (i) => `${i} div a`, " + ")}) AS y FROM t`,
  "errors in two pieces": `SELECT 1 div (id - 900) + ${SUM} + (2147483000 + id) + ${SUM} AS y FROM t`,
};

for (const [name, sql] of Object.entries(LARGE)) {
  test(`cut into pieces: ${name}`, async () => {
    const query = compile(sql, { schema: SCHEMA });
    assert.match(query.code, /columns\[\d+\] = /);
    const expected = await outcome(sql, "interpreted");
    assert.is(typeof expected, name === "errors in two pieces" ? "string" : "object");
    assert.equal(await outcome(sql, "codegen"), expected);
    if (typeof expected === "object") assert.equal(query.run(batches[0].toRows()).toRows({ json: true }), expected[0]);
  });
}

test("outputs that share work on limbs still take several loops, since V8 would not optimize one", async () => {
  const sql = `SELECT ${joined(20, (i) => `round((big * 1.25 * a + big * 2.5 + a) / ${i}.5, 1) AS y${i}`, ", ")} FROM t`;
  const loops = compile(sql, { schema: SCHEMA })
    .code.split(/function projectRows/)
    .slice(1);
  assert.ok(Math.max(...loops.map((loop) => loop.split("return count")[0].split("\n").length)) < 1500);
  const expected = await outcome(sql, "interpreted");
  assert.type(expected, "object");
  assert.equal(await outcome(sql, "codegen"), expected);
});

test("a query that makes much text takes a long input in short batches, which nothing but their number shows", () => {
  const ids = Array.from({ length: 20_000 }, (_, id) => id);
  const text = joined(200, (i) => `substring(s, ${i}, 1)`, " || ");
  const query = compile(`SELECT ${text} AS y, 1 div (id - :bad) AS z FROM t WHERE id % 3 > 0`, {
    schema: "id INT, s STRING",
    params: { bad: 0 },
  });
  const s = ids.map((id) => `é${id}`.repeat(id % 9));
  const expected = s.filter((_, id) => id % 3 > 0);
  for (const input of [
    compile("SELECT id, concat(s, '') AS s FROM t", { schema: "id INT, s STRING" }).run({ id: ids, s }),
    ids.map((id) => ({ id, s: s[id] })),
  ]) {
    const result = query.run(input);
    assert.is(result.batches.length, 3);
    assert.equal(
      result.toRows().map(({ y }) => y),
      expected,
    );
    assert.throws(
      () => query.run(input, { params: { bad: 17_002 } }),
      ({ errorClass, row }) => errorClass === "DIVIDE_BY_ZERO" && row === 17_002,
    );
  }
});

test.run();
