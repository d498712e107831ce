import { Temporal } from "temporal-polyfill";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { col, compile, expr, from } from "../../src/index.js";
import { collect, errorOf, inBothModes } from "./modes.js";

const json = { json: true };
const at = (instant) => () => Temporal.Instant.from(instant);

/** A clock that is a second later each time it is read. */
function tickingClock() {
  const clock = () => new Date(Date.UTC(2024, 0, 1, 0, 0, clock.readings++));
  clock.readings = 0;
  return clock;
}

inBothModes("make_timestamp_ntz joins a date and a time", (compile) => {
  const query = compile("SELECT make_timestamp_ntz(DATE '2023-12-25', TIME '14:30:00') AS at");
  assert.is(String(query.schema[0].type), "timestamp_ntz");
  assert.is(query.run().toRows()[0].at.toString(), "2023-12-25T14:30:00");
});

inBothModes("make_timestamp_ntz takes no notice of a gap in the session zone", (compile) => {
  const query = compile("SELECT make_timestamp_ntz(d, t) AS at FROM e", {
    schema: "d DATE, t TIME",
    timeZone: "Europe/Paris",
  });
  const rows = [{ d: "2024-03-31", t: "02:30:00.000001" }, { d: "2024-03-31" }, { t: "01:00:00" }];
  assert.equal(query.run(rows).column("at", json), ["2024-03-31T02:30:00.000001", null, null]);
});

inBothModes("make_timestamp_ntz takes a timestamp's time of day, and toSQL spells that for Spark", (compile) => {
  const options = { schema: "d DATE, ts TIMESTAMP, ntz TIMESTAMP_NTZ", timeZone: "Asia/Tokyo" };
  const query = compile("SELECT make_timestamp_ntz(d, ts) AS a, make_timestamp_ntz(d, ntz) AS b FROM e", options);
  const row = { d: "2020-01-02", ts: "2024-05-06 23:08:09Z", ntz: "2024-05-06 23:08:09" };
  const expected = { a: "2020-01-02T08:08:09", b: "2020-01-02T23:08:09" };
  assert.equal(query.row(row, json), expected);
  assert.not.match(query.toSQL(), /make_timestamp_ntz\(d, (ts|ntz)\)/);
  assert.equal(compile(query.toSQL(), options).row(row, json), expected);
});

inBothModes("localtimestamp() is the wall clock in the session zone, to the microsecond", (compile) => {
  const query = compile("SELECT localtimestamp()", {
    timeZone: "Asia/Kolkata",
    clock: at("2024-01-01T00:00:00.123456789Z"),
  });
  assert.equal(
    query.schema.map(({ name, type, nullable }) => [name, String(type), nullable]),
    [["localtimestamp()", "timestamp_ntz", false]],
  );
  assert.equal(query.run().column(0, json), ["2024-01-01T05:30:00.123456"]);
});

test("the default clock is the host's, and has microseconds", () => {
  const query = compile("SELECT unix_micros(now()) AS micros");
  const before = BigInt(Date.now()) * 1000n;
  const readings = Array.from({ length: 50 }, () => query.row().micros);
  const after = BigInt(Date.now() + 1) * 1000n;
  assert.ok(readings.every((reading) => reading >= before && reading <= after));
  assert.ok(readings.some((reading) => reading % 1000n !== 0n));
});

inBothModes("one run reads the clock once, for every row, batch and mention", (compile) => {
  const clock = tickingClock();
  const sql = `SELECT id, name, localtimestamp() AS created_at, now() AS a, current_timestamp AS b, current_date AS c,
    unix_timestamp() AS d FROM users`;
  const query = compile(sql, { schema: "id INT, name STRING", clock });
  assert.is(clock.readings, 0);
  const users = { id: new Int32Array(70_000), name: Array(70_000).fill("Ada") };
  for (const second of [0, 1]) {
    const result = query.run(users);
    assert.equal([...new Set(result.column("created_at", json))], [`2024-01-01T00:00:0${second}`]);
    assert.equal([...new Set(result.column("d"))], [1704067200n + BigInt(second)]);
  }
  assert.is(query.row({ id: 1 }, json).a, "2024-01-01T00:00:02Z");
  assert.is(clock.readings, 3);
});

inBothModes("a stream is one execution, unless each batch is to be one", async (compile) => {
  const query = compile("SELECT second(localtimestamp()) AS s FROM e", { schema: "id INT" });
  const batches = [[{ id: 1 }], [{ id: 2 }], [{ id: 3 }]];
  const seconds = async (options) => (await collect(query.stream(batches, options))).map(({ s }) => s);
  assert.equal(await seconds({ clock: tickingClock() }), [0, 0, 0]);
  assert.equal(await seconds({ clock: tickingClock(), perBatch: true }), [0, 1, 2]);
});

inBothModes("an hour ago is on the wall clock, across a change to daylight saving time", (compile) => {
  const query = compile("SELECT * FROM events WHERE event_time > localtimestamp() - INTERVAL 1 HOUR", {
    schema: "event_time TIMESTAMP_NTZ",
    timeZone: "America/New_York",
  });
  const events = ["00:45", "01:15", "01:45", "03:00"].map((time) => ({ event_time: `2024-03-10 ${time}:00` }));
  const recent = (now) =>
    query
      .run(events, { clock: at(now) })
      .column(0, json)
      .map((time) => time.slice(11, 16));
  assert.equal(recent("2024-03-10T06:59:59Z"), ["01:15", "01:45", "03:00"]);
  assert.equal(recent("2024-03-10T07:00:00Z"), ["03:00"]);
});

test("the kernel calls the helper by name, and the clock's node once, before the loop", () => {
  const clock = at("2024-01-01T00:00:00Z");
  const { code } = compile("SELECT make_timestamp_ntz(d, t) FROM e WHERE ts > localtimestamp() - INTERVAL 1 HOUR", {
    schema: "d DATE, t TIME, ts TIMESTAMP_NTZ",
    clock,
  });
  assert.match(code, /= makeTimestampNTZ\(\w+, \w+\);/);
  assert.is(code.match(/\.eval\(/g).length, 1);
  assert.ok(code.indexOf(".eval(") < code.indexOf("for ("));
  assert.not.match(code, /17040\d{5}/);
});

test("the founding DataFrame chain", () => {
  const row = (updated) => ({
    date_col: Temporal.PlainDate.from("2023-12-25"),
    time_col: Temporal.PlainTime.from("14:30"),
    updated_at: Temporal.PlainDateTime.from(updated),
  });
  const frame = from([row("2024-01-01T12:00"), row("2023-12-31T12:00")], {
    timeZone: "UTC",
    clock: at("2024-01-02T00:00Z"),
  })
    .withColumn("processed_at", expr("localtimestamp()"))
    .filter(col("updated_at").gt(expr("localtimestamp() - INTERVAL 1 DAY")))
    .select(col("date_col").make_timestamp_ntz(col("time_col")).as("at"));
  assert.equal(frame.toRows(json), [{ at: "2023-12-25T14:30:00" }]);
});

inBothModes("a clock that gives no time is named", (compile) => {
  assert.match(errorOf(() => compile("SELECT now()", { clock: () => 5 }).run(), "INVALID_OPTION").message, "clock");
});

test.run();
