import { deepStrictEqual } from "node:assert";
import * as F from "@uwdata/flechette";
import * as A from "apache-arrow";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { toArrow } from "../../src/arrow/index.js";
import { compile, from } from "../../src/index.js";
import { columnFromValues } from "../../src/table/build.js";
import { columnReader, readRange } from "../../src/table/read.js";
import { gatherColumn, sliceColumn } from "../../src/table/select.js";
import { Table } from "../../src/table/table.js";
import { json, sampleTables } from "./samples.js";
import { assertFails, load, typesOf } from "./support.js";

const raw = (type, data, more = {}) => ({ x: A.makeVector(A.makeData({ type, data, ...more })) });
const vector = (values, type) => ({ x: A.vectorFromArray(values, type) });
const flechette = (values, type, options?) => ({ x: F.columnFromArray(values, type, options) });

for (const { ddl, table, expected } of sampleTables()) {
  test(`${ddl} goes to Arrow and comes back, through both libraries`, () => {
    const arrow = toArrow(table);
    const bytes = A.tableToIPC(arrow);
    const before = bytes.slice();
    for (const input of [arrow, arrow.batches[0], A.tableFromIPC(bytes), F.tableFromIPC(bytes)]) {
      deepStrictEqual(typesOf(load(input)), typesOf(table));
      deepStrictEqual(json(load(input)), expected);
    }
    deepStrictEqual(json(load(A.tableFromIPC(bytes).slice(3, 19).slice(2))), expected.slice(5, 19));
    deepStrictEqual(bytes, before);
  });

  test(`${ddl} goes to Arrow from sliced, gathered and empty batches`, () => {
    const { type } = table.schema[0];
    const column = columnFromValues(readRange(columnReader(table.batches[0].columns[0], type), 0, 21), type);
    const parts = [
      sliceColumn(column, 5, 12),
      sliceColumn(column, 2, 2),
      gatherColumn(column, Int32Array.of(4, 3, 0), 3),
    ];
    const batches = parts.map((part) => ({ length: part.length, columns: [part] }));
    const bytes = A.tableToIPC(toArrow(new Table(table.schema, batches, table.codecs)));
    deepStrictEqual(json(load(F.tableFromIPC(bytes))), [...expected.slice(5, 12), expected[4], null, expected[0]]);
  });
}

const TEXTS = ["short", null, "longer than twelve bytes, zoë", ""];
const item = new A.Field("item", new A.Int32(), true);

const LAYOUTS = [
  ["Uint8", vector([255, null], new A.Uint8()), "smallint", [255, null]],
  ["Uint16", vector([65535], new A.Uint16()), "int", [65535]],
  ["Uint32", vector([2 ** 32 - 1], new A.Uint32()), "bigint", ["4294967295"]],
  ["Uint64", vector([2n ** 64n - 1n], new A.Uint64()), "decimal(20,0)", ["18446744073709551615"]],
  [
    "Float16",
    raw(new A.Float16(), Uint16Array.of(0xbe00, 1, 0x7c00, 0x7e00)),
    "float",
    [-1.5, 2 ** -24, "Infinity", "NaN"],
  ],
  ["LargeUtf8", vector(TEXTS, new A.LargeUtf8()), "string", TEXTS],
  ["Utf8View", vector(TEXTS, new A.Utf8View()), "string", TEXTS],
  ["a slice of Utf8View", { x: A.vectorFromArray(TEXTS, new A.Utf8View()).slice(1) }, "string", TEXTS.slice(1)],
  ["flechette's Utf8View", F.tableFromIPC(A.tableToIPC(new A.Table(vector(TEXTS, new A.Utf8View())))), "string", TEXTS],
  ["FixedSizeBinary", vector([Uint8Array.of(0, 255), null], new A.FixedSizeBinary(2)), "binary", ["AP8=", null]],
  ["a dictionary", vector(TEXTS, new A.Dictionary(new A.Utf8(), new A.Int8())), "string", TEXTS],
  ["an empty dictionary", vector([null, null], new A.Dictionary(new A.Utf8(), new A.Int8())), "string", [null, null]],
  ["a dictionary of numbers", flechette([5, null, 5, 6], F.dictionary(F.int32(), F.uint16())), "int", [5, null, 5, 6]],
  ["run-end encoding", flechette([1, 1, null, 2, 2], F.runEndEncoded(F.int32(), F.int32())), "int", [1, 1, null, 2, 2]],
  ["Date64", raw(new A.DateMillisecond(), BigInt64Array.of(-1n, 86400000n)), "date", ["1969-12-31", "1970-01-02"]],
  ["time in seconds", raw(new A.TimeSecond(), Int32Array.of(61)), "time(0)", ["00:01:01"]],
  ["time in microseconds", raw(new A.TimeMicrosecond(), BigInt64Array.of(1n)), "time(6)", ["00:00:00.000001"]],
  [
    "timestamps in seconds",
    raw(new A.TimestampSecond("Asia/Tokyo"), BigInt64Array.of(1n)),
    "timestamp",
    ["1970-01-01T00:00:01Z"],
  ],
  [
    "timestamps in nanoseconds",
    raw(new A.TimestampNanosecond(), BigInt64Array.of(-1n)),
    "timestamp_ntz",
    ["1969-12-31T23:59:59.999999"],
  ],
  [
    "durations in nanoseconds",
    raw(new A.DurationNanosecond(), BigInt64Array.of(-1999n)),
    "interval day to second",
    ["-PT0.000001S"],
  ],
  [
    "days and milliseconds",
    raw(new A.IntervalDayTime(), Int32Array.of(1, 500)),
    "interval day to second",
    ["P1DT0.5S"],
  ],
  ["Decimal32", raw(new A.Decimal(2, 5, 32), Int32Array.of(-150), { length: 1 }), "decimal(5,2)", ["-1.50"]],
  ["Decimal64", flechette([-1.5, 2], F.decimal64(15, 2)), "decimal(15,2)", ["-1.50", "2.00"]],
  ["Decimal256", flechette([-1.5, 2], F.decimal256(38, 2)), "decimal(38,2)", ["-1.50", "2.00"]],
  ["LargeList", flechette([[1, null], null, []], F.largeList(F.int32())), "array<int>", [[1, null], null, []]],
  [
    "FixedSizeList",
    { x: A.vectorFromArray([[1, 2], [3, 4], null], new A.FixedSizeList(2, item)).slice(1) },
    "array<int>",
    [[3, 4], null],
  ],
  [
    "flechette's FixedSizeList",
    flechette(
      [
        [1, 2],
        [3, 4],
      ],
      F.fixedSizeList(F.int32(), 2),
    ),
    "array<int>",
    [
      [1, 2],
      [3, 4],
    ],
  ],
];

for (const [name, input, type, expected] of LAYOUTS) {
  test(`reads ${name}`, () => {
    deepStrictEqual(typesOf(load(input)), [type]);
    deepStrictEqual(json(load(input)), expected);
  });
}

test("reads a dictionary that grew over a stream", () => {
  const builder = A.makeBuilder({ type: new A.Dictionary(new A.Utf8(), new A.Int32()) });
  const chunks = [
    ["a", "b"],
    ["c", "a"],
  ].map((texts) => {
    for (const text of texts) builder.append(text);
    return builder.flush();
  });
  assert.equal(json(load({ x: new A.Vector(chunks) })), ["a", "b", "c", "a"]);
});

test("a column that apache-arrow has padded to the table's length ends in NULLs", () => {
  const shorter = [
    [1, new A.Int32()],
    [true, new A.Bool()],
    ["a", new A.Utf8()],
    [[1], new A.List(item)],
    [{ item: 1 }, new A.Struct([item])],
  ];
  for (const [value, type] of shorter) {
    const table = new A.Table({ ...vector([value], type), long: A.makeVector(new Int32Array(3)) });
    assert.equal(json(load(table)), [value, null, null]);
  }
});

test("offsets that end before the rows do are refused", () => {
  const input = raw(new A.Utf8(), Uint8Array.of(97), { length: 2, valueOffsets: Int32Array.of(0, 1) });
  assertFails(() => load(input), "INVALID_INPUT", /too short/);
});

test("cuts batches at every column's chunks, and at 65,536 rows", () => {
  const numbers = Int32Array.from({ length: 70_000 }, (_, i) => i);
  const cut = (at) => A.makeVector([numbers.subarray(0, at), numbers.subarray(at, at), numbers.subarray(at)]);
  const table = load({ a: cut(3), b: cut(10), c: numbers });
  assert.equal(
    table.batches.map(({ length }) => length),
    [3, 7, 65_536, 4454],
  );
  assert.ok(table.toRows().every(({ a, b, c }, i) => a === i && b === i && c === i));
});

test("buffers are shared on the way in and on the way out", () => {
  const input = new A.Table({ n: A.makeVector(Float64Array.of(1, 2)), s: A.vectorFromArray(["a", "b"], new A.Utf8()) });
  const output = toArrow(compile("SELECT n, s FROM t", { schema: "n DOUBLE, s STRING" }).run(input));
  for (const name of ["n", "s"])
    assert.is(output.getChild(name).data[0].values.buffer, input.getChild(name).data[0].values.buffer);
  assert.is(load(input).batches[0].columns[0].validity, null);
});

test("nanoseconds are shared as TIME(6) only if they are whole microseconds", () => {
  const times = BigInt64Array.from({ length: 6 }, (_, i) => 86_399_999_000_000n + BigInt(i) * 1000n);
  assert.is(load(raw(new A.TimeNanosecond(), times), "x TIME").batches[0].columns[0].values.buffer, times.buffer);
  for (const row of times.keys()) {
    for (const extra of [1n, 8n, 125n, 500n]) {
      const input = raw(new A.TimeNanosecond(), times.with(row, times[row] + extra));
      deepStrictEqual(load(input, "x TIME").batches[0].columns[0].values, times);
    }
  }
});

test("types widen where nothing is lost", () => {
  const ints = vector([-7, null], new A.Int16());
  assert.equal(load(ints, "x BIGINT").column("x"), [-7n, null]);
  assert.equal(load(ints, "x FLOAT").column("x"), [-7, null]);
  assert.equal(load(ints, "x DECIMAL(7,2)").column("x"), ["-7.00", null]);
  assert.equal(load(vector([null], new A.Null()), "x DATE").column("x"), [null]);
  const structs = flechette(
    [{ b: [1], a: 2, c: 3 }, null],
    F.struct({ b: F.list(F.int8()), a: F.int32(), c: F.int32() }),
  );
  assert.equal(load(structs, "x STRUCT<A: DOUBLE, b: ARRAY<BIGINT>>").column("x"), [{ A: 2, b: [1n] }, null]);
});

test("types that could lose something are refused", () => {
  for (const ddl of ["SMALLINT", "FLOAT", "DECIMAL(10,1)", "STRING", "DATE", "ARRAY<INT>"]) {
    assertFails(() => load(vector([1], new A.Int32()), `x ${ddl}`), "INPUT_TYPE_MISMATCH", /column 'x'.*type int/);
  }
  assertFails(() => load(vector([0], new A.TimestampMicrosecond()), "x TIMESTAMP"), "INPUT_TYPE_MISMATCH");
  assertFails(() => load(flechette([1], F.decimal256(50, 0))), "UNSUPPORTED_FEATURE", /decimal\(50,0\)/);
});

test("a timestamp out of range is an error, unless it lies under a NULL", () => {
  const seconds = BigInt64Array.of(0n, 2n ** 62n);
  assertFails(() => load(raw(new A.TimestampSecond(), seconds)), "DATETIME_OVERFLOW", /column 'x'/);
  const masked = raw(new A.TimestampSecond(), seconds, { nullBitmap: Uint8Array.of(1) });
  assert.equal(json(load(masked)), ["1970-01-01T00:00:00", null]);
});

test("NOT NULL is checked, in structs too", () => {
  assertFails(() => load(vector([1, null], new A.Int32()), "x INT NOT NULL"), "NOT_NULL_ASSERT_VIOLATION", /row 1/);
  const structs = (rows) => load(flechette(rows, F.struct({ a: F.int32() })), "x STRUCT<a: INT NOT NULL>");
  assert.equal(structs([{ a: 1 }, null]).column("x"), [{ a: 1 }, null]);
  assertFails(() => structs([{ a: null }]), "NOT_NULL_ASSERT_VIOLATION");
});

test("columns of one name keep their own types, and results with no rows their schema", () => {
  const back = load(F.tableFromIPC(A.tableToIPC(toArrow(compile("SELECT 1 AS a, 'x' AS a").run()))));
  assert.equal([back.column(0), back.column(1)], [[1], ["x"]]);
  const empty = load(A.tableFromIPC(A.tableToIPC(toArrow(load([], "a INT, b ARRAY<STRING>")))));
  assert.equal([empty.numRows, typesOf(empty)], [0, ["int", "array<string>"]]);
});

test("apache-arrow reads the values that toArrow gives", () => {
  const table = toArrow(load([{ s: "zoë", l: [1, null], m: new Map([["k", true]]) }, {}]));
  assert.is(JSON.stringify(table.toArray()), '[{"s":"zoë","l":[1,null],"m":{"k":true}},{"s":null,"l":null,"m":null}]');
});

test("a slice of VOID has as many NULLs as rows, which pyarrow checks", () => {
  const [list] = toArrow(compile("SELECT array(NULL, NULL, NULL)").run()).getChildAt(0).data;
  assert.is(list.children[0].slice(1, 2).nullCount, 2);
});

test("a note in a field's metadata cannot change the shape or the scale of its values", () => {
  const table = toArrow(compile("SELECT 1.5 AS n, array(1) AS a, CAST(TIME '01:02' AS TIME(3)) AS t").run());
  table.schema.fields[0].metadata.set("gnista:type", "DECIMAL(5,3)");
  table.schema.fields[1].metadata.set("gnista:type", "ARRAY<STRING>");
  assert.equal(
    from(table).schema.map(({ type }) => String(type)),
    ["decimal(2,1)", "array<int>", "time(3)"],
  );
});

test.run();
