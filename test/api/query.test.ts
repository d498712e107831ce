import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";
import { collect, errorOf, inBothModes } from "./modes.js";

const schema = "a INT, b INT";

inBothModes("row() gives one object, or undefined if it is filtered out", (compile) => {
  const query = compile("SELECT a + b AS `__proto__`, b FROM t WHERE a > 0", { schema });
  assert.equal(Object.entries(query.row({ A: 1, b: 2 })), [
    ["__proto__", 3],
    ["b", 2],
  ]);
  assert.is(query.row({ a: 1 }).b, null);
  assert.is(query.row({ a: 0, b: 2 }), undefined);
  assert.match(errorOf(() => query.row({ a: 1.5 }), "INVALID_EXTERNAL_TYPE").message, /\ba\b/);
});

inBothModes("a long array of objects is read and written like a short one, errors included", (compile) => {
  const types = "a INT, s STRING, m DECIMAL(5,2), d DATE, f BOOLEAN, l ARRAY<BIGINT>, constructor BIGINT";
  const query = compile("SELECT *, upper(s) AS `__proto__`, date_add(d, a) AS later FROM t", { schema: types });
  const few = [{ A: 1, s: "é", m: "-1.5", d: "2024-02-29", f: true, l: [1n, null], constructor: 2 }, {}];
  const many = Array(1500).fill(few).flat();
  assert.equal(query.run(many).toRows({ json: true }).slice(-2), query.run(few).toRows({ json: true }));
  assert.equal(query.run(many).toRows().at(-2).l, [1n, null]);
  assert.is(errorOf(() => query.run([...many, { m: 1000 }]), "NUMERIC_VALUE_OUT_OF_RANGE").row, 3000);
  errorOf(() => query.run([...many, "text"]), "INVALID_INPUT");
  const distant = query.run([...many, { a: 2e8, d: "2024-01-01" }]);
  assert.throws(() => distant.toRows(), /row 3000, column 'later'.*json/s);
});

inBothModes("parameters change between executions, and keep their defaults", (compile) => {
  const query = compile("SELECT a * :factor AS c FROM t WHERE a > :least LIMIT :most", {
    schema,
    params: { factor: 2, least: 0, most: 5 },
    paramTypes: { factor: "DOUBLE" },
  });
  const input = { a: [1, 2, 3] };
  assert.equal(query.run(input, { params: { factor: 0.5, most: 2 } }).column("c"), [0.5, 1]);
  assert.equal(query.run(input, { params: { least: null } }).column("c"), []);
  assert.equal(query.run(input).column("c"), [2, 4, 6]);
  assert.equal(compile(query.toSQL(), { schema }).run(input).column("c"), [2, 4, 6]);
  errorOf(() => query.run(input, { params: { leest: 1 } }), "UNKNOWN_SQL_PARAMETER");
  errorOf(() => query.run(input, { params: { most: -1 } }), "INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE");
  errorOf(() => compile("SELECT :missing"), "UNBOUND_SQL_PARAMETER");
});

inBothModes("a parameter that decides a type is fixed", (compile) => {
  const query = compile("SELECT round(1.2345, :digits) AS r", { params: { digits: 2 } });
  assert.equal(query.row({}, { params: { digits: 2 } }), { r: "1.23" });
  errorOf(() => query.run(undefined, { params: { digits: 3 } }), "FIXED_SQL_PARAMETER");
});

inBothModes("a run error gives the row, the value and the fragment, and harms nothing", (compile) => {
  const query = compile("SELECT b,\n  1 + (a * 1000) AS c FROM t", { schema });
  const a = new Int32Array(70_000).fill(1);
  const earlier = query.run({ a, b: a });
  const error = errorOf(() => query.run({ a: a.with(66_000, 3_000_000), b: a }), "ARITHMETIC_OVERFLOW");
  assert.equal([error.row, error.fragment], [66_000, "a * 1000"]);
  assert.match(error.message, /3000000.*row 66000.*line 2, column 8/s);
  assert.equal(query.run({ a, b: a }).column("c"), earlier.column("c"));
});

inBothModes("of several errors, the first row's is raised, however wide the query", (compile) => {
  const fillers = Array.from({ length: 40 }, (_, i) => `a - ${i}`);
  const query = compile(`SELECT 10 div a, ${fillers}, 10 % b FROM t`, { schema });
  assert.is(errorOf(() => query.run({ a: [1, 1, 0], b: [1, 0, 1] }), "REMAINDER_BY_ZERO").row, 1);
});

test("a compile error points at its place and suggests a near name", () => {
  const error = errorOf(
    () => compile("SELECT 1 + prise FROM t", { schema: "price INT" }),
    "UNRESOLVED_COLUMN.WITH_SUGGESTION",
  );
  assert.equal(error.span, { start: 11, end: 16 });
  assert.match(error.message, /Did you mean price\?.*\n {13}\^{5}$/s);
  assert.match(errorOf(() => compile("SELECT uper('a')"), "UNRESOLVED_ROUTINE").message, "upper");
  assert.match(errorOf(() => compile("SELECT 1", { timezone: "UTC" }), "INVALID_OPTION").message, "timeZone");
  assert.match(errorOf(() => compile("SELECT sum(1)"), "UNSUPPORTED_FEATURE").message, "aggregates");
});

inBothModes("shared work runs only for rows that need it, and then once", (compile) => {
  const seen = [];
  const functions = { note: { args: ["INT"], returns: "INT", run: (a) => seen.push(a) && a } };
  const sql = "SELECT if(a > 1, note(a), 0), CASE WHEN a > 2 THEN note(a) + 1 END, b + note(a) FROM t";
  compile(sql, { schema, functions }).run({ a: [1, 2, 3, 0], b: [null, 1, 1, 1] });
  assert.equal(seen, [2, 3, 0]);
});

inBothModes("a constant that fails in a branch fails only the rows that take it", (compile) => {
  const query = compile("SELECT coalesce(a, 1 div :zero) AS c FROM t", { schema, params: { zero: 0 } });
  assert.equal(query.run({ a: [7] }).column("c"), [7n]);
  assert.is(errorOf(() => query.run({ a: [7, null] }), "DIVIDE_BY_ZERO").fragment, "1 div :zero");
  errorOf(() => compile("SELECT a + 1 div 0 FROM t", { schema }), "DIVIDE_BY_ZERO");
});

inBothModes("a random column is drawn before a later filter, and once for all mentions", (compile) => {
  const input = { a: [1, 2, 3] };
  const all = compile("SELECT rand(7) FROM t", { schema }).run(input).column(0);
  const query = compile("SELECT r, r + 0 AS s FROM (SELECT a, rand(7) AS r FROM t) WHERE a > 1", { schema });
  assert.equal(
    query.run(input).toRows(),
    all.slice(1).map((r) => ({ r, s: r })),
  );
});

inBothModes("LIMIT evaluates no later row, and stops a stream", async (compile) => {
  const query = compile("SELECT 6 div a AS c FROM t WHERE 1 / a > 0 LIMIT 2 OFFSET 1", { schema });
  assert.equal(query.run({ a: [1, 2, 3, 0] }).column("c"), [3n, 2n]);
  let read = 0;
  function* endless() {
    for (;;) yield [{ a: ++read }];
  }
  assert.equal(await collect(query.stream(endless())), [{ c: "3" }, { c: "2" }]);
  assert.is(read, 3);
});

inBothModes("a user's function takes and gives JavaScript values", (compile) => {
  const functions = {
    nextDay: { args: ["DATE"], returns: "DATE", run: (date) => date.add({ days: 1 }) },
    orZero: { args: ["DECIMAL(5,2)"], returns: "STRING", takesNull: true, run: (amount) => amount ?? "zero" },
    broken: { args: ["INT"], returns: "INT", run: (a) => a / 2 },
  };
  const query = compile("SELECT nextday('2024-02-28') AS d, orZero(a) AS z FROM t", { schema, functions });
  assert.equal(query.run({ a: [3, null] }).toRows({ json: true }), [
    { d: "2024-02-29", z: "3.00" },
    { d: "2024-02-29", z: "zero" },
  ]);
  errorOf(() => query.toSQL(), "UNSUPPORTED_FEATURE");
  const error = errorOf(
    () => compile("SELECT broken(a) FROM t", { schema, functions }).run({ a: [2, 3] }),
    "FAILED_EXECUTE_UDF",
  );
  assert.equal([error.row, error.fragment], [1, "broken(a)"]);
});

inBothModes("a user's function may run a query, even the one that calls it", (compile) => {
  const run = (a) => (a > 1 ? query.run({ a: [0, a - 1, 0] }).column("depth")[0] + 1 : 1);
  const functions = { depth: { args: ["INT"], returns: "INT", run } };
  const query = compile("SELECT a, depth(a) AS depth FROM t WHERE a > 0", { schema, functions });
  assert.equal(query.run({ a: [3, 0, 2] }).toRows(), [
    { a: 3, depth: 3 },
    { a: 2, depth: 2 },
  ]);
});

inBothModes("a user's function hides a built-in one, but not an operator", (compile) => {
  const functions = { concat: { args: ["STRING", "STRING"], returns: "STRING", run: () => "mine" } };
  assert.equal(compile("SELECT concat('a', 'b') AS x, 'a' || 'b' AS y", { functions }).row(), { x: "mine", y: "ab" });
});

inBothModes("what a user's function throws is the cause, also when it is folded", (compile) => {
  const thrown = Object.create(null);
  const run = () => {
    throw thrown;
  };
  const functions = { broken: { args: ["INT"], returns: "INT", run } };
  assert.is(errorOf(() => compile("SELECT broken(1)", { functions }), "FAILED_EXECUTE_UDF").cause, thrown);
});

inBothModes("a long chain around a random value draws only where it is reached", (compile) => {
  const tail = " + a".repeat(50);
  const [drawn] = compile(`SELECT transform(array(1, 2), x -> rand(1)${tail}) FROM t`, { schema })
    .run({ a: [0] })
    .column(0);
  assert.is.not(drawn[0], drawn[1]);
  const branch = compile(`SELECT if(a > 0, rand(1)${tail}, -1) FROM t`, { schema })
    .run({ a: [0, 1] })
    .column(0);
  assert.ok(Math.abs(branch[1] - 50 - drawn[0]) < 1e-9);
});

inBothModes("a comparator may read a parameter and nothing else", (compile) => {
  const query = compile("SELECT array_sort(array(a, b), (l, r) -> :order) AS s FROM t", {
    schema,
    params: { order: 0 },
  });
  assert.equal(query.row({ a: 2, b: 1 }), { s: [2, 1] });
});

inBothModes("a stream counts rows across its inputs, and run options are checked", async (compile) => {
  const query = compile("SELECT a FROM t", { schema });
  const error = await collect(query.stream([[{ a: 1 }, { a: 2 }], [{ a: 1.5 }]])).catch((thrown) => thrown);
  assert.is(error.row, 2);
  assert.match(error.message, "row 2,");
  errorOf(() => query.run([], { clock: new Date() }), "INVALID_OPTION");
  errorOf(() => query.row({}, { param: {} }), "INVALID_OPTION");
  errorOf(() => query.row([1]), "INVALID_INPUT");
  errorOf(() => compile("SELECT round(1.5, second(now()))"), "UNSUPPORTED_FEATURE");
});

test("explain() shows each phase, with what is hoisted and what is shared", () => {
  const plan = compile("SELECT a + b AS c, c * 2 FROM t WHERE a > year(current_date)", { schema }).explain();
  assert.match(
    plan,
    /== Parsed ==.*== Analyzed ==.*Call \+.*== Optimized ==.*Once per execution.*Fallback.*#1 = StaticInvoke addIntsExact/s,
  );
});

test.run();
