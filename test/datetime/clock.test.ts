import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const MODES = ["interpreted", "codegen"] as const;
const asText = (expressions) => expressions.map((sql, i) => `CAST(${sql} AS STRING) AS c${i}`).join(", ");

// In Tokyo this is already the next day.
const INSTANT = "2024-02-28T20:30:15.123Z";
const READINGS = [
  ["localtimestamp()", "2024-02-29 05:30:15.123"],
  ["now()", "2024-02-29 05:30:15.123"],
  ["current_date", "2024-02-29"],
  ["current_time(1)", "05:30:15.1"],
  ["localtime", "05:30:15.123"],
  ["TIMESTAMP 'now'", "2024-02-29 05:30:15.123"],
  ["TIMESTAMP_NTZ 'tomorrow'", "2024-03-01 00:00:00"],
  ["DATE ' Yesterday UTC'", "2024-02-28"],
  ["CAST(concat('to', 'day') AS TIMESTAMP)", "2024-02-29 00:00:00"],
  ["TIMESTAMP '12:00'", "2024-02-29 12:00:00"],
  ["TIMESTAMP '12:00:00Z'", "2024-02-28 21:00:00"],
  ["CAST(clock_text AS TIMESTAMP)", "2024-02-29 01:02:03"],
  ["CAST(TIME '07:00' AS TIMESTAMP_NTZ)", "2024-02-29 07:00:00"],
  ["try_cast(word AS DATE)", null],
];

for (const mode of MODES) {
  test(`every mention shares one reading of the clock (${mode})`, () => {
    let readings = 0;
    const clock = () => new Date(Date.parse(INSTANT) + 86_400_000 * readings++);
    const sql = `SELECT ${asText(READINGS.map(([expression]) => expression))} FROM t`;
    const query = compile(sql, { schema: "clock_text STRING, word STRING", timeZone: "Asia/Tokyo", mode, clock });
    assert.is(readings, 0);
    const row = { clock_text: "1:2:3", word: "today" };
    const expected = READINGS.map(([, text]) => text);
    assert.equal(query.run([row, row]).toRows().map(Object.values), [expected, expected]);
    assert.is(readings, 1);
    assert.is(query.row(row).c2, "2024-03-01");
  });

  test(`make_timestamp_ntz takes a timestamp's time of day (${mode})`, () => {
    const options = { schema: "d DATE, at TIMESTAMP, wall TIMESTAMP_NTZ", timeZone: "Asia/Tokyo", mode };
    const query = compile(
      `SELECT ${asText(["make_timestamp_ntz(d, at)", "make_timestamp_ntz(d, wall)"])} FROM t`,
      options,
    );
    const row = { d: "2000-01-02", at: INSTANT, wall: "1969-12-31 23:59:59.5" };
    const expected = { c0: "2000-01-02 05:30:15.123", c1: "2000-01-02 23:59:59.5" };
    assert.equal(query.row(row), expected);
    assert.match(query.toSQL(), "make_timestamp_ntz(d, CAST(at AS TIME))");
    assert.equal(compile(query.toSQL(), options).row(row), expected);
  });
}

test.run();
