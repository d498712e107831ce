import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { read } from "./read.js";
import { failure, file, lines } from "./scratch.js";

const csv = (content, options?, sql?) => read(file("data.csv", content), options, sql);

const CLEAN = "id,name,d,t,amount\n1,Åsa €,2023-12-25,14:30:00,1234.50\n2,Bo,2024-02-03,00:05:00,-0.10\n";
const EXPECTED = {
  types: "id int, name string, d date, t time(6), amount decimal(18,2)",
  rows: [
    { id: 1, name: "Åsa €", d: "2023-12-25", t: "14:30:00", amount: "1234.50" },
    { id: 2, name: "Bo", d: "2024-02-03", t: "00:05:00", amount: "-0.10" },
  ],
};
const withDates = (a, b) => CLEAN.replace("2023-12-25", a).replace("2024-02-03", b);
const semicolons = CLEAN.replaceAll(",", ";");

const SAVED_AS = {
  clean: CLEAN,
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
  "UTF-16, big-endian and unmarked": Buffer.from(CLEAN, "utf16le").swap16(),
  "Windows-1252": Buffer.from(CLEAN.replace("€", "\x80"), "latin1"),
  gzip: gzipSync(CLEAN),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  "mixed line ends": CLEAN.replace("\n", "\r\n"),
  "no last line end": CLEAN.trimEnd(),
  tabs: CLEAN.replaceAll(",", "\t"),
  bars: CLEAN.replaceAll(",", "|"),
  "Excel's sep line": `sep=;\n${semicolons}`,
  "decimal commas": semicolons.replace("1234.50", "1.234,50").replace("0.10", "0,10"),
  "spaces for thousands": semicolons.replace("1234.50", "1\u00a0234,50").replace("0.10", "0,10"),
  "commas for thousands": CLEAN.replace("1234.50", '"1,234.50"'),
  "a ledger's negatives": CLEAN.replace("-0.10", "(0.10)"),
  "all quoted": CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll("\n", "\r\n"),
  "spaces after commas": CLEAN.replaceAll(",", ", ").replace("Bo", '"Bo"'),
  "trailing delimiters": CLEAN.replaceAll("\n", ",,\n"),
  "a title": `Sales, by day\n\n${CLEAN}`,
  "a padded title": `Sales;;;;\n;;;;\n${semicolons}`,
  "groups above the header": `Who,,When,,\n${CLEAN}`,
  "groups up to the last column": `Who,,,,Sum\n${CLEAN}`,
  "empty rows": `\n${CLEAN.replace("\n2", "\n\n,,,,\n2")}\n \n`,
  "spaces in the header": CLEAN.replace("id,name", " id ,name\u00a0"),
  "dotted dates": withDates("25.12.2023", "03.02.2024"),
  "month-first dates": withDates("12/25/2023", "2/3/2024"),
  "two-digit years": withDates("25/12/23", "3/2/24"),
  "month names": withDates("25-Dec-2023", '"February 3, 2024"'),
  "12-hour times": CLEAN.replace("14:30:00", "2:30 PM").replace("00:05:00", "12:05:00 a.m."),
};
for (const [name, content] of Object.entries(SAVED_AS)) {
  test(`reads a file with ${name}`, async () => assert.equal(await csv(content), EXPECTED));
}

const INFERRED = [
  [["007", "12"], "string", ["007", "12"]],
  [["+46701234567"], "string", ["+46701234567"]],
  [["9007199254740993", "-1"], "bigint", ["9007199254740993", "-1"]],
  [["2147483647", "-2147483648"], "int", [2147483647, -2147483648]],
  [["123456789012345678901234"], "decimal(38,0)", ["123456789012345678901234"]],
  [["19.9", "5", "12.25"], "decimal(18,2)", ["19.90", "5.00", "12.25"]],
  [["12345678901234567.891"], "decimal(38,3)", ["12345678901234567.891"]],
  [["0.30000000000000004", "1.5"], "double", [0.30000000000000004, 1.5]],
  [["1e3", "NaN", ""], "double", [1000, "NaN", null]],
  [["1.000000000000000056e-01", "0e9", "-inf"], "double", [0.1, 0, "-Infinity"]],
  [["1e+21", "123456789012345680000", "1152921504606846976"], "double", [1e21, 123456789012345680000, 2 ** 60]],
  [["1e3", "9007199254740993"], "string", ["1e3", "9007199254740993"]],
  [["12e45678"], "string", ["12e45678"]],
  [["1e-400"], "string", ["1e-400"]],
  [["TRUE", "false"], "boolean", [true, false]],
  [["1.2.10", "1.2.11"], "string", ["1.2.10", "1.2.11"]],
  [["192.168.100.200"], "string", ["192.168.100.200"]],
  [["2024-02-30"], "string", ["2024-02-30"]],
  [["1969-12-31 23:59:59.5", "2024-05-06"], "timestamp_ntz", ["1969-12-31T23:59:59.5", "2024-05-06T00:00:00"]],
  [["2024-05-06T07:08:09+02:00"], "timestamp", ["2024-05-06T05:08:09Z"]],
  [["01:02:03.123456789"], "time(9)", ["01:02:03.123456789"]],
  [["", ""], "string", [null, null]],
];
test("infers types that lose nothing", async () => {
  for (const [texts, type, values] of INFERRED) {
    const { types, rows } = await csv(`k,v\n${texts.map((text) => `x,${text}\n`).join("")}`);
    assert.equal([types, rows.map(({ v }) => v)], [`k string, v ${type}`, values]);
  }
});

test("an ambiguous column is an error only if it is used, and a flag settles it", async () => {
  const dates = "id,due\n1,01/02/2024\n";
  assert.match((await failure(csv(dates))).message, /column 'due'.*--date-order dmy/);
  assert.equal((await csv(dates, {}, "SELECT id FROM t")).rows, [{ id: 1 }]);
  assert.is((await csv(dates, { dateOrder: "mdy" })).rows[0].due, "2024-01-02");
  assert.is((await csv("a,b\n01/02/2024,13/02/2024\n")).rows[0].a, "2024-02-01");
  const numbers = "id;n\n1;1.234\n";
  assert.match((await failure(csv(numbers))).message, /column 'n'.*--decimal/);
  assert.is((await csv(numbers, { decimal: "," })).rows[0].n, 1234);
});

const wide = "x".repeat(200);
const LONG = `id,d,pad\n${lines(7000, (i) => `${i},01/02/2024,${wide}`)}`;

test("a date far into the file settles the order", async () => {
  assert.equal((await csv(`${LONG}0,02/13/2024,\n`, {}, "SELECT d FROM t LIMIT 1")).rows, [{ d: "2024-01-02" }]);
});

test("a late value that breaks the type names its place and the schema that reads it", async () => {
  for (const [value, ddl] of [
    ["1.5", "id DOUBLE"],
    ["n/a", "id STRING"],
    ["007", "id STRING"],
    ["3000000000", "id BIGINT"],
  ]) {
    const path = file("late.csv", `${LONG}\n1,,"two ""x""\nlines"\n${value},,\n`);
    const { message } = await failure(read(path, {}, "SELECT id FROM t"));
    assert.match(message, `${path}, line 7005, column 'id': '${value}'`);
    assert.match(message, `--schema "${ddl}"`);
    assert.is((await read(path, { schema: ddl }, "SELECT id FROM t")).rows.length, 7002);
    assert.is((await read(path, {}, "SELECT id FROM t LIMIT 7001")).rows.length, 7001);
  }
});

test("an inferred decimal is never rounded, and a declared one is", async () => {
  const content = `n,pad\n${lines(7000, () => `1.25,${wide}`)}1.005,\n`;
  assert.match((await failure(csv(content))).message, "'1.005' does not fit DECIMAL(18,2)");
  assert.equal((await csv(content, { schema: "n DECIMAL(5,2)" }, "SELECT n FROM t")).rows.at(-1), { n: "1.01" });
});

test("a late integer is not rounded to an inferred double", async () => {
  const content = `n,pad\n${lines(7000, () => `1.5,${wide}`)}9007199254740993,\n`;
  assert.match((await failure(csv(content))).message, "'9007199254740993' does not fit DOUBLE");
  assert.equal((await csv(content, { schema: "n DOUBLE" }, "SELECT n FROM t")).rows.at(-1), { n: 2 ** 53 });
});

test("without a header, a first row with NULLs is still a row", async () => {
  const firstRow = async (content, options?) => Object.values((await csv(content, options)).rows[0]);
  assert.equal(await firstRow("1,,\n2,3,4\n5,6,7\n"), [1, null, null]);
  assert.equal(await firstRow("1,,a\n2,3,b\n"), [1, null, "a"]);
  assert.equal(await firstRow("a,,\nb,c,d\n", { header: false }), ["a", null, null]);
  assert.equal(await firstRow("A title\n2,3,4\n5,6,7\n", { delimiter: "," }), [2, 3, 4]);
  assert.equal((await csv(",0,1\n0,3,4\n")).rows, [{ _c0: 0, 0: 3, 1: 4 }]);
});

test("malformed records name their line", async () => {
  for (const [content, expected] of [
    ["a,b\n1,2\n3\n4,5\n", "line 3: The record has 1 field,"],
    ["a,b\n1,2\n3,4,5\n", "line 3: The record has 3 fields"],
    ["a,b\nx,y,z\nx,y,z\n", "line 2: The record has 3 fields"],
    ['a,b\n"x\ny",2\n3,"4\n', "line 4: A quoted value is never closed"],
    ['a,b\n1,2\n"x"y,2\n"z",3\n', "line 3: "],
  ]) {
    assert.match((await failure(csv(content))).message, expected);
  }
});

test("headers may be missing, repeated or spaced", async () => {
  assert.equal((await csv("1,a\n2,b\n")).rows[0], { _c0: 1, _c1: "a" });
  assert.equal((await csv("1,a\n", { schema: "n BIGINT, s STRING" })).rows, [{ n: "1", s: "a" }]);
  assert.equal((await csv("a,b\n", { header: false })).rows, [{ _c0: "a", _c1: "b" }]);
  assert.equal((await csv("place,2023\nx,5\n")).rows, [{ place: "x", 2023: 5 }]);
  assert.is((await csv(",a,A,__proto__\nx,1,2,3\n")).types, "_c0 string, a1 int, A2 int, __proto__ int");
  assert.equal((await csv("Event Date,N\n2024-01-01,1\n", {}, "SELECT event_date, n FROM t")).rows, [
    { event_date: "2024-01-01", n: 1 },
  ]);
  assert.match((await failure(csv(CLEAN, { schema: "amont INT" }))).message, "Did you mean 'amount'?");
});

test("a quote may follow a backslash, as Spark writes it", async () => {
  const expected = [{ n: 1, s: 'a", \\ "b"' }];
  assert.equal((await csv(String.raw`n;s${"\n"}1;"a\", \\ \"b\""`)).rows, expected);
  assert.equal((await csv('n,s\n1,"C:\\"\n')).rows, [{ n: 1, s: "C:\\" }]);
  const late = `n,s\n${lines(7000, () => `1,${wide}`)}2,"a\\"b"\n`;
  assert.match((await failure(csv(late))).message, /line 7002.*--escape backslash/);
  for (const [name, options] of [
    ["a.csv", { escape: "\\" }],
    [`part-00000-${"a".repeat(36)}-c000.csv`, {}],
  ]) {
    assert.equal((await read(file(name, late), options, "SELECT s FROM t WHERE n = 2")).rows, [{ s: 'a"b' }]);
  }
});

test("no text, however short or broken, raises anything but a GnistaError", async () => {
  const unit = fc.constantFrom(...'a1,;\n\r" \\{}[]:', "1.5", "01/02/2024", '"a":');
  const property = fc.asyncProperty(
    fc.string({ unit, maxLength: 12 }),
    fc.constantFrom("csv", "json"),
    (text, format) =>
      read(file(`data.${format}`, text)).then(
        () => true,
        ({ name }) => name === "GnistaError",
      ),
  );
  await fc.assert(property, { seed: 8, numRuns: 200 });
});

test("one column may hold commas", async () => {
  assert.equal((await csv("price\n1,5\n2,5\n")).rows, [{ price: 1.5 }, { price: 2.5 }]);
});

test("other encodings and NULL texts are named by options", async () => {
  const cyrillic = Buffer.from("name\n\xcc\xee\xf1\xea\xe2\xe0\n", "latin1");
  assert.match((await failure(csv(cyrillic))).message, "--encoding");
  assert.equal((await csv(cyrillic, { encoding: "windows-1251" })).rows, [{ name: "Москва" }]);
  assert.equal((await csv("a,b\nNA,1\n2,NA\n", { nullText: "NA" })).rows, [
    { a: null, b: 1 },
    { a: 2, b: null },
  ]);
  assert.match((await failure(csv("a,b\nx,\n", { schema: "b INT NOT NULL" }))).message, "line 2, column 'b'");
});

test("records and characters survive the cuts between parts", async () => {
  const text = (i) => `${"é€😀".repeat(30)}\n${i % 2 ? '"' : ","}${i}`;
  const { rows } = await csv(`s,n\n${lines(9000, (i) => `"${text(i).replaceAll('"', '""')}",${i}`)}`);
  assert.is(rows.length, 9000);
  assert.ok(rows.every(({ s, n }, i) => n === i && s === text(i)));
});

test("any quoted text comes back, by either way of splitting", async () => {
  const text = fc.string({
    unit: fc.constantFrom("a", "é", " ", ",", ";", "\n", "\r", '"'),
    minLength: 1,
    maxLength: 5,
  });
  const property = fc.asyncProperty(
    fc.array(text, { minLength: 1, maxLength: 3 }),
    fc.constantFrom("\n", "\r\n"),
    async (texts, end) => {
      const content = ["k,s", ...texts.map((s) => `x,"${s.replaceAll('"', '""')}"`), ""].join(end);
      assert.equal(
        (await csv(content)).rows,
        texts.map((s) => ({ k: "x", s })),
      );
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 200 });
});

test.run();
