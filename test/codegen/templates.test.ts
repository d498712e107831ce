/** Each fast path against the interpreter, which calls the plain helper, on values at and around its guards. */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { TEMPLATES } from "../../codegen/templates/index.js";
import { compile } from "../../src/index.js";
import { WARM_ROWS } from "../../src/query/kernel-engine.js";
import { unscaledOf } from "../../src/runtime/kernel/words.js";
import { encodeUtf8 } from "../../src/runtime/text/utf8.js";
import { columnFromValues } from "../../src/table/build.js";
import { columnReader } from "../../src/table/read.js";
import { Table } from "../../src/table/table.js";
import { rowExpressions } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { codecFor } from "../../src/values/codec-for.js";

const SEED = 20_240_229;
const ROWS = 400;

const near = (...centres) =>
  fc.tuple(fc.constantFrom(...centres), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n)).map(([c, d, s]) => s * c + d);
const long = fc
  .oneof(
    near(0n, 1000n, 2n ** 31n, 2n ** 32n, 3037000500n, 2n ** 53n, 2n ** 62n, 2n ** 63n),
    fc.bigInt(-(2n ** 63n), 2n ** 63n),
    fc.bigInt(-99999n, 99999n),
  )
  .map((value) => BigInt.asIntN(64, value));
const int = fc.oneof(fc.integer(), fc.integer({ min: -9, max: 9 }), fc.constantFrom(46341, -46341));
const double = fc.oneof(fc.double(), fc.constantFrom(Number.NaN, 0, -0, 1.5, Number.POSITIVE_INFINITY));
const unscaled = (digits) => {
  const most = 10n ** BigInt(digits) - 1n;
  return fc.oneof(
    fc.bigInt(-most, most),
    near(0n, 50n, 150n, 2n ** 26n, 2n ** 50n, 1_125_899_906_842_550n, 999_999_999_999_995n, 2n ** 53n).map(
      (value) => value % most,
    ),
  );
};
const wide = (digits, scale) => {
  const bound = 10n ** BigInt(digits);
  const ties = fc.tuple(fc.bigInt(-bound, bound), fc.bigInt(0n, 20n)).map(([n, e]) => (n * 10n + 5n) * 10n ** e);
  const edges = near(2n ** 32n, 2n ** 63n, 2n ** 64n, 2n ** 96n, 10n ** 34n, 10n ** 36n, bound / 2n, bound);
  const betweenDoubles = near(...[0n, 1n, 20n].map((shift) => ((2n ** 53n + 1n) << shift) * 10n ** BigInt(scale)));
  return fc.oneof(unscaled(digits), ties, edges, betweenDoubles).map((value) => value % bound);
};
const timestamp = fc.oneof(
  long,
  fc.bigInt(-(7n * 10n ** 16n), 26n * 10n ** 16n),
  fc.bigInt(-(5n * 10n ** 15n), 17n * 10n ** 15n),
  near(3110n << 39n, 3111n << 39n, 7463n << 39n, 30426n << 39n),
  near(1710054000000000n, 1710036000000000n, 1730613600000000n, 864n * 10n ** 8n),
);
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));
const text = textOf(
  [..."aabZ019 @.-\n`{éßΣσǅÿİ日ⱥ\u2028😀", "echo", "abcdefgh", "\udcc3", "\udcff", "\udce2\udc82"],
  12,
).filter((each) => !/\udce2\udc82[\udc80-\udcbf]/.test(each));
const stamp = fc
  .tuple(
    fc.date({ min: new Date("0000-01-01Z"), max: new Date("9999-12-31Z"), noInvalidDate: true }),
    fc.nat(40),
    fc.constantFrom(..."0139:/ -Té"),
    fc.constantFrom(10, 19, 19, 23),
  )
  .map(([date, at, character, size]) => {
    const plain = date.toISOString().replace("T", " ").slice(0, size);
    return at < size ? plain.slice(0, at) + character + plain.slice(at + 1) : plain;
  });

const COLUMNS = {
  "i INT": int,
  "j INT": int,
  "l BIGINT": long,
  "m BIGINT": long,
  "x DOUBLE": double,
  "y DOUBLE": double,
  "f FLOAT": fc.float(),
  "p DECIMAL(7,2)": unscaled(7),
  "q DECIMAL(15,3)": unscaled(15),
  "r DECIMAL(18,2)": unscaled(18),
  "w DECIMAL(38,2)": wide(38, 2),
  "v DECIMAL(30,14)": wide(30, 14),
  "rate DECIMAL(5,4)": unscaled(5),
  "d DATE": fc.oneof(int, fc.integer({ min: -800_000, max: 3_000_000 }), near(106_751_991n).map(Number)),
  "t TIME(9)": fc.bigInt(0n, 864n * 10n ** 11n - 1n),
  "ts TIMESTAMP": timestamp,
  "ntz TIMESTAMP_NTZ": timestamp,
  "s STRING": text,
  "u STRING": textOf([..."ab é"], 2),
  "stamp STRING": stamp,
  "list ARRAY<BIGINT>": fc.array(fc.option(long), { maxLength: 4 }),
  "doc STRING": fc.constantFrom(
    '{"a":"é"}',
    '{"a":"plain"}',
    '{"a":""}',
    '{"a":"\\u0041\\n"}',
    '{"a":-0}',
    "{'a':'x'}",
    '{"a":[1]}',
    '{"b":1}',
    "{",
  ),
};

const each = (operators, ...pairs) =>
  operators.split(" ").flatMap((operator) => pairs.map(([a, b]) => `${a} ${operator} ${b}`));
const calls = (names, ...argLists) => names.split(" ").flatMap((name) => argLists.map((args) => `${name}(${args})`));
const WIDE = "i + j + i + j + i + j + i + j + i + j + i + j";
const WIDE_DIVISIONS = [
  ...["3", "-8", "0", "i", "j % 9", "p", "rate", "4294967296", "1e20BD", "9999999999.99", "1e13BD", "-7e25BD", "l"].map(
    (by) => ["w", by],
  ),
  ["v", "0.00000000000002"],
  ["v", "7"],
  ["w + 1", "CAST(q % 10000000000 AS DECIMAL(12,2))"],
  ["w", "CAST(r / 1000000 AS DECIMAL(12,2))"],
];
const REGEXES =
  String.raw`([0-9]+)@ ^(a|b)*Z (a|ab)(\\d|@)? (.*)\\.(.*)$ ([^@]{2,4}?)[@.] (\\w+)\\s*$ (?i)(z|É) (é+)? (.).\\z ([a-z]*)a (\\p{L}+)1 ^(a+)b?? ()`.split(
    " ",
  );

const EXPRESSIONS = [
  ...each(
    "= < <= > >=",
    ["i", "j"],
    ["l", "m"],
    ["l + 1", "m"],
    ["l", "i"],
    ["l", "1000"],
    ["x", "y"],
    ["x", "1.5D"],
    ["0D", "x"],
    ["x", "double('nan')"],
  ),
  ...each(
    "= < >=",
    ["p", "q"],
    ["r", "r * 2"],
    ["r", "1.5"],
    ["w", "p"],
    ["w", "r"],
    ["w + 1", "1 + w"],
    ["w - p", "w"],
    ["v", "12345678.9"],
    ["w", "l"],
    ["w", "r * r"],
    ["w", "12345678901234567890123.45"],
    ["ts", "ntz"],
    ["CAST(ts AS TIMESTAMP_NTZ)", "ntz"],
  ),
  ...each("= < <= > >=", ["s", "u"], ["upper(s)", "'AB'"]),
  ...each(
    "+ - * %",
    ["i", "j"],
    ["l", "m"],
    ["l", "i"],
    ["l", "1000"],
    ["l", "262139"],
    ["x", "y"],
    ["f", "f"],
    ["p", "q"],
    ["r", "r"],
    ["w", "p"],
    ["w", "w"],
    ["rate", "w"],
    ["v", "999999"],
    ["v", "12345678.9"],
    ["l", "w"],
    ["q", "i"],
    ["r", "l"],
  ),
  ...each("/", ["x", "y"], ["p", "q"], ["r", "p"], ["l", "i"]),
  ...each("div", ["l", "1"], ["l", "7"], ["l", "262143"], ["i", "3"]),
  ...each("/ % div", ...WIDE_DIVISIONS),
  ...calls("pmod try_divide try_mod", ...WIDE_DIVISIONS.map((pair) => pair.join(", "))),
  ...each("& | ^", ["l", "m"]),
  ...calls("try_add try_subtract try_multiply", "i, j", "l, m", "r, r", "w, w", "w, rate"),
  ...calls("negative abs", "x", "p", "r * r", "w", "w - p"),
  ...calls("round bround floor ceil", "p, 1", "r, 0", "q * r, 2", "q, -2", "w, 1", "w, -5", "v, 0", "v * rate, 3"),
  ...calls("round bround floor ceil", "w, -14", "w, -20", "w, -34", "v, -1", "v, -12"),
  ...calls("floor ceil bigint", "w", "v"),
  ...calls("string double", "w + w", "round(v, 1)", "w", "v", "round(w)", "w % 7", "v * 0.000001"),
  ...calls("floor ceil bigint", "x", "double(l)", "l / 7"),
  ...calls("from_unixtime", "i", "l", "l % 100000"),
  ..."minute hour day week month quarter year"
    .split(" ")
    .flatMap((unit) => calls("date_trunc", `'${unit}', ts`, `'${unit}', ntz`)),
  ...each(
    "+ -",
    ...["ts", "ntz"].flatMap((column) =>
      [
        "INTERVAL 23 HOUR",
        "INTERVAL 25 HOUR",
        "INTERVAL 1 DAY",
        "INTERVAL 238 DAY",
        "INTERVAL 1 MONTH",
        "make_ym_interval(0, i)",
      ].map((interval) => [column, interval]),
    ),
  ),
  ...calls("reverse", "s", "substring(s, 2)", "concat(s, u)", "if(i > 0, s, 'é')"),
  ...calls("int double", "l", "l + 1", "r", "r * q", "l * rate"),
  ...each("+ - * / = <", ["l", "1.5"], ["l", "p"], ["l * rate", "q"], ["l - 0.5", "CAST(m AS DECIMAL(20,0))"]),
  ...each("*", ["v", "p"], ["r", "-12345678901234567.8"], ["l", "CAST(-1 AS DECIMAL(20,0))"], ["l * rate", "p"]),
  ...calls("negative abs round floor string boolean", "l * 1.5", "l * p + m", "v", "if(i > 0, p, l * rate)"),
  ...["DECIMAL(38,6)", "DECIMAL(18,2)", "DECIMAL(9,0)", "INT"].flatMap((type) =>
    calls("try_cast", ...["w", "l", "r", "l * rate", "q * q"].map((value) => `${value} AS ${type}`)),
  ),
  ...["least(w, l)", "coalesce(w, 0) + w", "if(i > 0, 0, w) + p", "coalesce(r, l * 1.5, 1e20BD) * rate"],
  "aggregate(list, CAST(r AS DECIMAL(24,2)), (sum, e) -> CAST(sum + e * rate AS DECIMAL(24,2)))",
  ...[
    "NOT i > j",
    ...calls("hour minute second to_date", "make_timestamp_ntz(d, t)"),
    ...each(
      "+ -",
      ["make_timestamp_ntz(d, t)", "INTERVAL '1 23' DAY TO HOUR"],
      ["make_timestamp_ntz(d, t)", "(ts - ts)"],
    ),
    "pmod(l, 1000)",
    "CAST(r AS DECIMAL(9,1))",
    "CAST(q * r AS DECIMAL(20,0))",
    "p * 99999999 + p - p",
    "p * 99999999 + q + q",
    "w + r + w - p + w",
    "v * CAST(r / 1000000000000 AS DECIMAL(5,0))",
    "v * CAST(r * 0.000000000001 AS DECIMAL(5,0))",
    "CAST(w AS DECIMAL(20,0))",
    "CAST(v - r AS DECIMAL(18,1)) + p",
    "if(i > 0, r * r, p)",
    "if(i > 0, round(w, 1), p)",
    "if(i > 0, p, round(w, 1))",
    "coalesce(l + i, m, 0)",
  ],
  ...["i IN (1, 2, 3)", "if(u IN ('a', 'é', 'ab', ''), 1, 0)", "if(l IN (0, 1000), l, m)"],
  ...calls("hour minute second date year", "ts", "ntz", "make_timestamp_ntz(d, t)", "timestamp(ntz)"),
  ...[
    "CAST(ts AS TIMESTAMP_NTZ)",
    "CAST(ntz AS TIMESTAMP)",
    "CAST(d AS TIMESTAMP_NTZ)",
    "ntz + INTERVAL 90 MINUTE",
    "ntz - INTERVAL 9999 DAY",
    "ntz - make_timestamp_ntz(d, t)",
  ],
  `if(i = 0, ${WIDE}, 0) + unix_date(date(make_timestamp_ntz(d, t)))`,
  `CASE WHEN i = 0 AND ${WIDE} = 1 THEN NULL ELSE make_timestamp_ntz(d, t) END`,
  ...["dd MMM yyyy HH:mm", "EEEE, d MMMM yy h:m:s a é", "yyyyMMddHHmmssSSS", "E M/d H.SSSSSS S"].flatMap((pattern) =>
    calls("date_format", `ts, '${pattern}'`, `ntz, '${pattern}'`),
  ),
  ...["yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss.SSS", "yyyy-dd-MM"].flatMap((pattern) =>
    calls("to_timestamp to_timestamp_ntz try_to_date", `stamp, '${pattern}'`),
  ),
  ...[
    "string(d)",
    "add_months(d, i)",
    "add_months(d, j % 999)",
    "year(d) + month(d) + day(d) + dayofweek(d)",
    "date(stamp)",
    "timestamp(stamp)",
    "CAST(stamp AS TIMESTAMP_NTZ)",
  ],
  ...calls("upper lower length trim ltrim rtrim", "s", "concat(u, s, ' ')", "substring(s, 2)"),
  ...calls("substring", "s, 1, 8", "s, 3, 2", "s, i, j", "s, -3, 2", "s, 0, i"),
  ...calls(
    "contains startswith endswith",
    "s, u",
    "s, 'echo'",
    "s, 'a'",
    "s, 'abcdefghabcdefghab'",
    "s, 'éa'",
    "s, 'abcdefgha'",
  ),
  ...calls("instr", "s, 'a'", "s, 'é'", "s, 'echo'", "s, '😀'", "s, ''", "s, u", "concat(u, s), 'ab'"),
  ...calls(
    "replace",
    "s, 'a'",
    "s, 'aa', 'a'",
    "s, 'é', 'long enough to be copied by a call'",
    "upper(s), 'A', '日'",
    "s, u, 'x'",
  ),
  ...["replace(s, '@', string(X'A9'))", "replace(replace(s, 'a', 'bb'), 'b', '-')", "replace(s, 'a', '') || s"],
  ...["concat(upper(s), '-', u, i, 'a literal that is copied by a call')", "if(i > 0, lower(s), u)"],
  ...REGEXES.flatMap((regex) => [
    `s RLIKE '${regex}'`,
    `regexp_extract(s, '${regex}', 1)`,
    `regexp_extract(s, '${regex}', 0)`,
  ]),
  ...[
    "size(list)",
    "list[i]",
    "get(list, 1) + 1",
    "element_at(list, i)",
    "try_element_at(list, -1)",
    "transform(list, e -> e + l)",
    "get_json_object(doc, '$.a')",
  ],
];

const { schema } = compile("SELECT * FROM t", { schema: Object.keys(COLUMNS).join(", ") });
const values = Object.values(COLUMNS).map((arbitrary, i) =>
  fc.sample(fc.option(arbitrary, { freq: 15 }), { numRuns: ROWS, seed: SEED + i }),
);
const tableOf = (start, end) =>
  new Table(
    schema,
    [
      {
        length: end - start,
        columns: schema.map(({ type }, i) => columnFromValues(values[i].slice(start, end), type)),
      },
    ],
    schema.map(({ type }) => codecFor(type, "UTC")),
  );
const whole = tableOf(0, ROWS);
const singles = Array.from({ length: ROWS }, (_, row) => tableOf(row, row + 1));

/** The values as helpers see them, or the error's class and row. */
function outcome(query, table) {
  try {
    const [{ columns, length }] = query.run(table).batches;
    const read = columnReader(columns[0], query.schema[0].type);
    return Array.from({ length }, (_, row) => read(row));
  } catch (error) {
    if (!error.errorClass) throw error;
    return `${error.errorClass} in row ${error.row}`;
  }
}

function requireAgreement(sql, kernel, reference) {
  const expected = outcome(reference, whole);
  // An error would hide the rows after it.
  for (const table of typeof expected === "string" ? [whole, ...singles] : [whole]) {
    const [got, wanted] = [outcome(kernel, table), outcome(reference, table)];
    const row =
      Array.isArray(got) && Array.isArray(wanted) ? wanted.findIndex((value, i) => !isSame(value, got[i])) : -1;
    if (row >= 0)
      assert.unreachable(
        `${sql}: ${show(got[row])} for ${show(wanted[row])} in row ${Math.max(singles.indexOf(table), row)}`,
      );
    assert.is(Array.isArray(got) ? got.length : got, Array.isArray(wanted) ? wanted.length : wanted, sql);
  }
}

const show = (value) =>
  typeof value === "string" ? `[${encodeUtf8(value)}]` : Object.is(value, -0) ? "-0" : String(value);
const isSame = (a, b) => show(a) === show(b);
// Only a kernel that is cut into pieces has this one, as those of batches.test.ts are.
const reached = new Set([unscaledOf]);

for (const ansi of [true, false]) {
  test(`fast paths agree with their helpers, ansi ${ansi}`, () => {
    for (const expression of EXPRESSIONS) {
      const queries = [`SELECT ${expression} FROM t`];
      for (const sql of queries) {
        const [kernel, reference] = ["codegen", "interpreted"].map((mode) =>
          compile(sql, { schema, ansi, mode, timeZone: "America/New_York" }),
        );
        for (const node of countUses(rowExpressions(kernel.compilation.optimized)).keys()) reached.add(node.helper);
        // The exact kernel first, and then the eager one.
        requireAgreement(sql, kernel, reference);
        for (let rows = 0; rows < WARM_ROWS; rows += ROWS) outcome(kernel, whole);
        requireAgreement(sql, kernel, reference);
        if (queries.length === 1 && String(kernel.schema[0].type) === "boolean")
          queries.push(`SELECT i FROM t WHERE ${expression}`);
      }
    }
  });
}

test("every helper that has a fast path was among them", () => {
  assert.equal(
    [...TEMPLATES.keys()].filter((helper) => !reached.has(helper)).map(({ name }) => name),
    [],
  );
});

test.run();
