import { test } from "uvu";
import * as assert from "uvu/assert";
import { GnistaError } from "../../src/errors.js";
import { DEFAULT_LIMITS } from "../../src/limits.js";
import { parseExpression, parseQuery, parseSchema, parseType } from "../../src/parser/index.js";
import { printSyntax } from "../../src/parser/print.js";

const expression = (sql, limits = {}) => parseExpression(sql, { ...DEFAULT_LIMITS, ...limits });
const query = (sql, limits = {}) => parseQuery(sql, { ...DEFAULT_LIMITS, ...limits });

/** Calls in prefix form: `(+ a 1)`. */
function shape(node) {
  if (node.kind === "call") return `(${[node.name, ...node.args.map(shape)].join(" ")})`;
  if (node.kind === "cast") return `(${node.type} ${shape(node.operand)})`;
  if (node.kind === "alias") return `${shape(node.value)} as ${node.name}`;
  return node.kind === "name" ? node.parts.join(".") : String(node.value);
}

function errorOf(parse) {
  try {
    parse();
  } catch (error) {
    assert.instance(error, GnistaError);
    return error;
  }
  assert.unreachable("It parsed.");
}

test("operators bind as in Spark", () => {
  for (const [sql, expected] of [
    ["a - b - c * d", "(- (- a b) (* c d))"],
    ["a || b + c", "(+ (concat a b) c)"],
    ["a | b ^ c & d << e + f", "(| a (^ b (& c (<< d (+ e f)))))"],
    ["a < b != c", "(not (= (< a b) c))"],
    ["a OR b AND NOT c = d OR e", "(or a (and b (not (= c d))) e)"],
    ["a = b IS NULL", "(isnull (= a b))"],
    ["a NOT BETWEEN b AND c AND d", "(and (not (between a b c)) d)"],
    ["-a::int", "(negative (int a))"],
    ["a - 1", "(- a 1)"],
    ["a * - 1", "(* a -1)"],
    ["trim(LEADING a FROM b)", "(ltrim a b)"],
    ["position(a IN (b) || c)", "(locate a (concat b c) 1)"],
    ["dateadd(DAY, 1, a)", "(timestampadd DAY 1 a)"],
    ["v:a[0]['b c']", "(: v $.a[0]['b c']) as b c"],
  ]) {
    assert.is(shape(expression(sql)), expected);
  }
});

test("a keyword is a name where it cannot be a keyword", () => {
  const select = query("SELECT from, case, a div, 1 AS from, interval - 1 limit FROM t WHERE from = offset AND from");
  assert.equal(select.items.map(shape), ["from", "case", "a as div", "1 as from", "(- interval 1) as limit"]);
  assert.is(select.from.kind, "table");
  assert.is(shape(select.where), "(and (= from offset) from)");
});

test("a number takes the narrowest type that its form allows", () => {
  for (const [sql, type, value] of [
    ["-2147483648", "int", -2147483648],
    ["2147483648", "bigint", 2147483648n],
    ["9223372036854775808", "decimal(19,0)", 9223372036854775808n],
    ["-0", "int", 0],
    ["-0.050", "decimal(3,3)", -50n],
    ["1e2BD", "decimal(3,0)", 100n],
    ["1e2", "double", 100],
    ["0.1f", "float", Math.fround(0.1)],
  ]) {
    const literal = expression(sql);
    assert.is(String(literal.type), type);
    assert.ok(Object.is(literal.value, value), sql);
  }
});

test("spans cover the text of each node", () => {
  const sql = " (a + 1) * /* gap */ f(:limit) ";
  const text = ({ start, end }) => sql.slice(start, end);
  const product = expression(sql);
  assert.equal([product, ...product.args, product.args[1].args[0]].map(text), [
    sql.trim(),
    "a + 1",
    "f(:limit)",
    ":limit",
  ]);
});

test("an error names its cause and points at it", () => {
  for (const [sql, errorClass, place, reason] of [
    ["SELECT f(1 2)", "PARSE_SYNTAX_ERROR", "2", /Expected '\)'/],
    ["SELECT 1 +", "PARSE_SYNTAX_ERROR", "", /text ends/],
    ["SELECT 'open", "PARSE_SYNTAX_ERROR", "'", /never closed/],
    ["SELECT 1 AS my-name", "INVALID_IDENTIFIER", "my-name", /backticks/],
    ["SELECT a, FROM t", "TRAILING_COMMA_IN_SELECT", "FROM", /comma/],
    ["SELECT 1::text", "UNSUPPORTED_DATATYPE", "text", /'text'/],
    ["SELECT -129Y", "INVALID_NUMERIC_LITERAL_RANGE", "-129Y", /TINYINT/],
  ]) {
    const error = errorOf(() => query(sql));
    assert.equal([error.errorClass, sql.slice(error.span.start, error.span.end)], [errorClass, place]);
    assert.match(error.reason, reason);
  }
});

test("what is not row-wise is refused by name", () => {
  for (const [sql, what] of [
    ["SELECT * FROM a LEFT JOIN b ON x", "joins"],
    ["SELECT * FROM a, b", "joins"],
    ["SELECT a FROM t WHERE b GROUP BY a", "GROUP BY"],
    ["SELECT a FROM t ORDER BY a", "ORDER BY"],
    ["SELECT DISTINCT a FROM t", "DISTINCT"],
    ["SELECT rank() OVER (ORDER BY a) FROM t", "windows"],
    ["SELECT * FROM t LATERAL VIEW explode(a)", "LATERAL VIEW"],
    ["SELECT 1 UNION ALL SELECT 2", "UNION"],
    ["SELECT a IN (SELECT 1) FROM t", "subqueries"],
    ["SELECT EXISTS (SELECT 1)", "subqueries"],
    ["SELECT * FROM range(3)", "table functions"],
    ["SELECT 'a' COLLATE UNICODE_CI", "UNICODE_CI"],
    ["INSERT INTO t VALUES (1)", "INSERT"],
  ]) {
    const error = errorOf(() => query(sql));
    assert.is(error.errorClass, "UNSUPPORTED_FEATURE");
    assert.match(error.reason, what);
  }
});

test("schemas are column lists or structs", () => {
  const read = (ddl) => parseSchema(ddl, DEFAULT_LIMITS).map((field) => [field.name, `${field.type}`, field.nullable]);
  const expected = [
    ["struct", "decimal(10,0)", false],
    ["b`c", "map<string,array<time(3)>>", true],
  ];
  assert.equal(read("struct DEC NOT NULL, `b``c` MAP<CHAR(2), ARRAY<TIME(3)>> COMMENT 'why'"), expected);
  assert.equal(read("STRUCT<struct: DEC NOT NULL, `b``c`: MAP<STRING, ARRAY<TIME(3)>>>"), expected);
  assert.is(errorOf(() => parseType("constructor", DEFAULT_LIMITS)).errorClass, "UNSUPPORTED_DATATYPE");
});

test("long chains are not nesting", () => {
  const terms = Array.from({ length: 50_000 }, (_, i) => `c${i}`);
  const shallow = { nesting: 3 };
  assert.is(printSyntax(expression(terms.join(" + "), shallow)).split("\n").length, 99_999);
  assert.is(expression(terms.join(" OR "), shallow).args.length, 50_000);
  assert.is(expression(`a IN (${terms})`, shallow).args.length, 50_001);
  assert.is(expression(`CASE ${terms.map((term) => `WHEN ${term} THEN 1`).join(" ")} END`).args.length, 100_000);
});

test("every kind of nesting stops at the limit", () => {
  for (const [before, core, after] of [
    ["(", "a", ")"],
    ["f(", "a", ")"],
    ["position(", "a", " IN b)"],
    ["- ", "a", ""],
    ["NOT ", "a", ""],
    ["x -> ", "a", ""],
    ["CASE WHEN ", "a", " THEN 1 END"],
    ["", "a", "[0]"],
    ["", "a", "::int"],
    ["* FROM (SELECT ", "a", ")"],
  ]) {
    const nested = (depth) => query(`SELECT ${before.repeat(depth)}${core}${after.repeat(depth)}`);
    nested(190);
    assert.match(errorOf(() => nested(20_000)).reason, "limits.nesting");
  }
  assert.match(errorOf(() => parseType("ARRAY<".repeat(20_000), DEFAULT_LIMITS)).reason, "limits.nesting");
});

test("long text stops at the limit", () => {
  query("SELECT 1", { sqlLength: 8 });
  assert.match(errorOf(() => query("SELECT 12", { sqlLength: 8 })).reason, "limits.sqlLength");
});

test("a tree prints a node to a line", () => {
  assert.equal(printSyntax(query("SELECT a::int AS b FROM t WHERE a > :least")).split("\n"), [
    "Select",
    "  Alias b",
    "    Cast INT",
    "      Name a",
    "  From",
    "    Table t",
    "  Where",
    "    Call >",
    "      Name a",
    "      Parameter least",
  ]);
});

test.run();
