import { Temporal } from "temporal-polyfill";
import { load } from "./support.js";

const duration = (text) => Temporal.Duration.from(text);

/** For every type: values as they go in, each with its JSON-safe form. */
export const SAMPLES = {
  VOID: [[null, null]],
  BOOLEAN: [
    [true, true],
    [false, false],
  ],
  TINYINT: [
    [-128, -128],
    [127n, 127],
  ],
  SMALLINT: [
    [-32768, -32768],
    [-0, 0],
  ],
  INT: [
    [-(2 ** 31), -(2 ** 31)],
    [7, 7],
  ],
  BIGINT: [
    [-(2n ** 63n), "-9223372036854775808"],
    [5, "5"],
    [0x7ff0000000000001n, "9218868437227405313"],
  ],
  FLOAT: [
    [0.1, Math.fround(0.1)],
    [Number.NaN, "NaN"],
    [3.4028234663852886e38, 3.4028234663852886e38],
  ],
  DOUBLE: [
    [-0, -0],
    [5e-324, 5e-324],
    [-1 / 0, "-Infinity"],
  ],
  "DECIMAL(6,2)": [
    [1.005, "1.01"],
    [-0.07, "-0.07"],
    [12n, "12.00"],
    ["-9999.994", "-9999.99"],
  ],
  "DECIMAL(38,0)": [
    [1n - 10n ** 38n, `-${"9".repeat(38)}`],
    [2n ** 63n, "9223372036854775808"],
    [1e21, `1${"0".repeat(21)}`],
  ],
  STRING: [
    ["", ""],
    ["zoë 😀", "zoë 😀"],
    ["it's \\% $" + "{x}\n\0", "it's \\% $" + "{x}\n\0"],
    ["a\udc80", "a\ufffd"],
    ["é".repeat(300), "é".repeat(300)],
  ],
  BINARY: [
    [Uint8Array.of(0, 255), "AP8="],
    [Uint8Array.of(), ""],
  ],
  DATE: [
    ["2024-2-29", "2024-02-29"],
    [new Temporal.PlainDate(-1, 1, 2), "-000001-01-02"],
    ["+10000-01-01", "+010000-01-01"],
  ],
  "TIME(3)": [["07:08:09.12399", "07:08:09.123"]],
  TIME: [[new Temporal.PlainTime(23, 59, 59, 999, 999, 999), "23:59:59.999999"]],
  "TIME(9)": [
    ["00:00:00.000000001", "00:00:00.000000001"],
    ["01:02:03", "01:02:03"],
  ],
  TIMESTAMP: [
    ["2024-07-01 12:00:00", "2024-07-01T10:00:00Z"],
    [new Date(-1), "1969-12-31T23:59:59.999Z"],
    [new Temporal.Instant(-1n), "1969-12-31T23:59:59.999999Z"],
  ],
  TIMESTAMP_NTZ: [
    ["0001-01-01", "0001-01-01T00:00:00"],
    [Temporal.PlainDateTime.from("1969-07-20T20:17:40.1234567"), "1969-07-20T20:17:40.123456"],
  ],
  "INTERVAL YEAR TO MONTH": [
    [duration("-P14M"), "-P1Y2M"],
    [duration("PT0S"), "PT0S"],
  ],
  "INTERVAL YEAR": [[duration("P23M"), "P1Y"]],
  "INTERVAL DAY TO SECOND": [
    [duration("-P1WT25H10.000001S"), "-P8DT1H10.000001S"],
    [duration("PT10S"), "PT10S"],
  ],
  "INTERVAL HOUR": [[duration("-PT90M"), "-PT1H"]],
  INTERVAL: [[duration("P1Y1DT25H0.5S"), "P1Y1DT25H0.5S"]],
  VARIANT: [
    ['{"a": [12345678901234567890, 1.5, null]}', '{"a":[12345678901234567890,1.5,null]}'],
    ["1e-7", "1.0E-7"],
  ],
  "ARRAY<ARRAY<STRING>>": [
    [
      [["a", null], null, []],
      [["a", null], null, []],
    ],
    [[], []],
  ],
  "MAP<INT,DATE>": [
    [new Map([[1, "2020-01-01"]]), { 1: "2020-01-01" }],
    [{ 2: null }, { 2: null }],
    [{}, {}],
  ],
  "STRUCT<a: BIGINT, `b c`: ARRAY<STRUCT<t: TIME(1), v: VARIANT>>>": [
    [
      { A: 1, "b c": [{ t: "01:02:03.45", v: "true" }] },
      { a: "1", "b c": [{ t: "01:02:03.4", v: "true" }] },
    ],
    [{}, { a: null, "b c": null }],
  ],
};

/** Each type's samples as a column `x` of 21 rows, with NULLs among them. */
export function sampleTables() {
  return Object.entries(SAMPLES).map(([ddl, samples]) => {
    const rows = Array.from({ length: 21 }, (_, i) => (i % 7 === 3 ? [null, null] : samples[i % samples.length]));
    const table = load({ x: rows.map(([given]) => given) }, `x ${ddl}`);
    return { ddl, table, expected: rows.map(([, json]) => json) };
  });
}

export const json = (table) => table.column(0, { json: true });
