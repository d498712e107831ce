// Machine-written queries that must work, and excessive ones that must be refused by name.

const INPUT = [{ a: 1, s: "x" }, { a: 2999, s: "y" }, {}];
const list = (count, item, separator = ", ") => Array.from({ length: count }, (_, i) => item(i)).join(separator);

/** The last column, which `run` and `row` must agree on. */
function query(sql, expected, more = {}) {
  const run = ({ compile }, options) => {
    const compiled = compile(sql(), { ...options, ...more });
    const { name } = compiled.schema.at(-1);
    const column = compiled.run(INPUT).column(name, { json: true });
    const rows = INPUT.flatMap((row) => compiled.row(row, { json: true }) ?? []).map((row) => row[name]);
    return String(rows) === String(column) && compiled.explain() ? column : `row() gave ${rows}`;
  };
  return { run, expected };
}

function refusal(sql, limit, more) {
  return query(() => `SELECT ${sql} FROM t`, new RegExp(`^LIMIT_EXCEEDED: .*limits\\.${limit}`), more);
}

export const SCENARIOS = {
  "a chain of 3,000 +": query(() => `SELECT ${list(3000, () => "a", " + ")} FROM t`, [3000, 8_997_000, null]),
  "a chain of 3,000 OR": query(() => `SELECT a FROM t WHERE ${list(3000, (i) => `a = ${i + 2}`, " OR ")}`, [2999]),
  "a chain of 3,000 AND": query(() => `SELECT a FROM t WHERE ${list(3000, (i) => `a <> ${i + 2}`, " AND ")}`, [1]),
  "a chain of 3,000 ||": query(() => `SELECT length(${list(3000, () => "s", " || ")}) FROM t`, [3000, 3000, null]),
  "a chain of 3,000 + in a lambda": query(
    () => `SELECT transform(array(a), x -> ${list(3000, () => "x", " + ")})[0] FROM t`,
    [3000, 8_997_000, null],
  ),
  "40 nested greatest in a lambda": query(
    () => `SELECT transform(array(a), x -> ${"greatest(x, 1 + ".repeat(40)}x${")".repeat(40)})[0] FROM t`,
    [41, 3039, null],
  ),
  "a CASE with 3,000 branches": query(
    () => `SELECT CASE ${list(3000, (i) => `WHEN a = ${i} THEN 'v${i}'`, " ")} ELSE s END FROM t`,
    ["v1", "v2999", null],
  ),
  "an IN list of 50,000": query(() => `SELECT a IN (${list(50_000, (i) => i + 2)}) FROM t`, [false, true, null]),
  "1,000 output columns": query(
    () => `SELECT ${list(1000, (i) => `a * 2 + ${i} AS c${i}`)} FROM t`,
    [1001, 6997, null],
  ),
  "60 lateral aliases that each use the one before twice": query(
    () => `SELECT CAST(a = 1 AS BIGINT) AS c0, ${list(60, (i) => `c${i} + c${i} AS c${i + 1}`)} FROM t`,
    [String(2n ** 60n), "0", null],
  ),
  "60 lateral aliases that use the one before in two branches": query(
    () => `SELECT a AS c0, ${list(60, (i) => `if(s = 'x', c${i} + 1, c${i} - 1) AS c${i + 1}`)} FROM t`,
    [61, 2939, null],
  ),
  "60 withColumn steps that each use the one before twice": {
    run({ from, expr }, options) {
      let frame = from(INPUT, options);
      for (let i = 0; i < 60; i++) frame = frame.withColumn("a", expr("if(s = 'x', a + 1, a - 1)"));
      return frame.column("a");
    },
    expected: [61, 2939, null],
  },
  "too long a query": refusal(`'${"x".repeat(2_000_000)}'`, "sqlLength"),
  "too deep a query": refusal(`${"(".repeat(50_000)}a${")".repeat(50_000)}`, "nesting"),
  "too deep a document": refusal("parse_json(repeat('[', 100000 * a))", "nesting"),
  "too long a repeat": refusal("repeat(s, 2000000000)", "valueSize"),
  "too long a padding": refusal("lpad(s, 2000000000, 'ab')", "valueSize"),
  "too long a sequence": refusal("sequence(a, 2000000000)", "valueSize"),
  "too long an array": refusal("array_repeat(a, 2000000000)", "valueSize"),
  "a lowered limit": refusal("repeat(s, 11)", "valueSize", { limits: { valueSize: 10 } }),
  "a raised limit": query(() => "SELECT length(repeat(s, 10000001)) FROM t", [10_000_001, 10_000_001, null], {
    limits: { valueSize: 20_000_000 },
  }),
};
