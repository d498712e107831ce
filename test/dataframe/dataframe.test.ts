import { Temporal } from "temporal-polyfill";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { col, compile, expr, from, lit, when } from "../../src/index.js";
import { assertFails, typesOf } from "../table/support.js";

const ROWS = [
  { n: 1, s: "ab", p: { x: [10, 20] } },
  { n: 5, s: "it's", p: null },
  { n: null, s: null, p: { x: [30] } },
];
const [n, s] = [col("n"), col("s")];
const names = (frame) => frame.schema.map(({ name }) => name);

test("the founding chain reads the clock once a run", () => {
  let readings = 0;
  const clock = () => new Date(Date.UTC(2024, 4, 6 + readings++));
  const input = [
    { date_col: "2023-12-25", time_col: "14:30:00", updated_at: "2024-05-05 12:00:00" },
    { date_col: "2020-01-01", time_col: "00:00:00", updated_at: "2024-05-04 12:00:00" },
  ];
  const frame = from(input, {
    schema: "date_col DATE, time_col TIME, updated_at TIMESTAMP_NTZ",
    timeZone: "UTC",
    clock,
  })
    .withColumn("processed_at", expr("localtimestamp()"))
    .filter(col("updated_at").gt(expr("localtimestamp() - INTERVAL 1 DAY")))
    .select(col("date_col").make_timestamp_ntz(col("time_col")).as("at"), "processed_at");
  assert.is(readings, 0);
  assert.equal(frame.toRows({ json: true }), [{ at: "2023-12-25T14:30:00", processed_at: "2024-05-06T00:00:00" }]);
  assert.is(frame.numRows, 0);
});

const EXPRESSIONS = [
  [n.plus(1).multiply(2), [4, 12, null]],
  [lit(10).minus(n.minus(-1)), [8, 4, null]],
  [lit(10).divide(n.multiply(2)), [5, 1, null]],
  [n.mod(3).eq(2), [false, true, null]],
  [n.neq(1).eqNullSafe(null), [false, false, true]],
  [n.lt(2).or(n.geq(5)).and(n.leq(1)), [true, false, null]],
  [n.gt(2).and(s.isNotNull()).not(), [true, false, true]],
  [n.gt(2).not().isNull(), [false, false, true]],
  [n.isin(5, 6), [false, true, null]],
  [s.isin(["it's"]), [false, true, null]],
  [n.isin([]), [false, false, false]],
  [n.between(0, n.minus(3).multiply(-1)), [true, false, null]],
  [s.like("a%"), [true, false, null]],
  [s.rlike("\\W"), [false, true, null]],
  [col("p").getField("x").getItem(0), [10, null, 30]],
  [col("p.x").getItem(0), [10, null, 30]],
  [n.cast("DECIMAL(3,1)"), ["1.0", "5.0", null]],
  [s.call("substring", 2, 1), ["b", "t", null]],
  [n.as("a").call("struct", lit(0).as("b")).getField("a"), [1, 5, null]],
  [when(n.lt(2), "low").when("n < 9", "high"), ["low", "high", null]],
  [when(n.isNull(), 0).otherwise(n).plus(1), [2, 6, 1]],
  [expr("n + 1 AS m -- why").multiply(2), [4, 12, null]],
  [expr("/* a */ (n) + (1) m").multiply(2), [4, 12, null]],
];

for (const [column, expected] of EXPRESSIONS) {
  test(String(column), () => {
    assert.equal(from(ROWS).select(column).column(0), expected);
  });
}

test("literals keep their types", () => {
  const values = [1, 1.5, 1n, null, new Temporal.PlainDate(2024, 2, 29), new Date(0), [1], { a: "x" }];
  const frame = from(ROWS).select(...values.map((value) => lit(value)), lit("1.5", "DECIMAL(4,2)"));
  const types = [
    "int",
    "double",
    "bigint",
    "void",
    "date",
    "timestamp",
    "array<int>",
    "struct<a:string>",
    "decimal(4,2)",
  ];
  assert.equal(typesOf(frame), types);
  const instant = from(ROWS, { timeZone: "Asia/Tokyo" }).select(lit("1970-01-01 09:00:00", "TIMESTAMP"));
  assert.is(instant.column(0)[0].epochNanoseconds, 0n);
});

test("withColumn replaces in place, drop ignores unknown names, and neither changes its frame", () => {
  const base = from(ROWS);
  const frame = base.withColumn("N", n.plus(1)).withColumn("m", n.multiply(2)).drop("P", "nothing");
  assert.equal(frame.limit(1).toRows(), [{ N: 2, s: "ab", m: 4 }]);
  assert.equal(names(base), ["n", "s", "p"]);
});

test("columns of one name survive withColumn and drop", () => {
  const frame = from(ROWS).select(n.as("a"), s.as("a"), "n", "p").withColumn("n", n.plus(1)).drop("p");
  assert.equal(names(frame), ["a", "a", "n"]);
  assert.equal(
    [0, 1, 2].map((i) => frame.column(i)[0]),
    [1, "ab", 2],
  );
});

test("steps apply in order", () => {
  assert.equal(from(ROWS).limit(1).where("n > 1").column("n"), []);
  assert.equal(from(ROWS).where("n > 1").limit(1).selectExpr("n * 2 AS m", "p.*").toRows(), [{ m: 10, x: null }]);
});

test("names and text cannot reach beyond their place", () => {
  const odd = "a`b.c FROM";
  const frame = from([{ [odd]: 1, select: 2 }]).select("`a``b.c FROM`", col("select").as("` --"));
  assert.equal(frame.toRows(), [{ [odd]: 1, "` --": 2 }]);
  for (const sql of ["1) OR (true", "1, 2", "n FROM t", ""]) assertFails(() => expr(sql), "PARSE_SYNTAX_ERROR");
  assertFails(() => n.cast("INT) + (1"), "PARSE_SYNTAX_ERROR");
  assertFails(() => n.call("abs(1) + abs"), "UNRESOLVED_ROUTINE");
  assertFails(() => col("a..b"), "INVALID_ATTRIBUTE_NAME_SYNTAX");
});

test("a mistake is reported by the step that makes it", () => {
  assertFails(() => from([{ price: 1 }]).select("prise"), "UNRESOLVED_COLUMN", /price/);
  assertFails(() => from(ROWS).filter(n), "DATATYPE_MISMATCH");
  assertFails(() => from(ROWS).withColumn("a", "n"), "INVALID_ARGUMENT");
  assertFails(() => from(ROWS).limit(-1), "INVALID_LIMIT_LIKE_EXPRESSION");
  assertFails(() => from(ROWS).drop("n", "s", "p"), "INVALID_ARGUMENT");
});

test("long chains neither nest nor grow exponentially", () => {
  let frame = from([{ n: 1.5 }]);
  for (let i = 0; i < 80; i++) frame = frame.withColumn("n", n.plus(n)).filter(n.gt(0));
  assert.equal(frame.column("n"), [1.5 * 2 ** 80]);
  const anyOf = Array.from({ length: 500 }, (_, i) => n.eq(i + 2)).reduce((a, b) => a.or(b));
  assert.equal(from(ROWS).filter(anyOf).column("n"), [5]);
});

test("parameters take their defaults or a run's values, and toSQL gives the same query", () => {
  const frame = from(ROWS, { params: { least: 2 } })
    .filter("n >= :least")
    .select("n");
  assert.equal(frame.run({ params: { least: 0 } }).column("n"), [1, 5]);
  assert.equal(compile(frame.toSQL(), { schema: "n INT" }).run(ROWS).column("n"), [5]);
});

test("a key in another letter case is the same column, unless one row has both", () => {
  assert.equal(from([{ a: 1 }, { A: 3 }]).toRows(), [{ a: 1 }, { a: 3 }]);
  assert.equal(from([{ a: 1, A: 3 }]).toRows(), [{ a: 1, A: 3 }]);
});

test.run();
