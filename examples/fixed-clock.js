// A unit test of Spark SQL logic, with no Spark session. The clock is fixed, so it gives one answer on any day.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "gnista";

const status = compile(
  "SELECT if(localtimestamp() > started + INTERVAL 14 DAYS, 'expired', 'active') AS status FROM trials",
  { schema: "started TIMESTAMP_NTZ", timeZone: "America/New_York", clock: () => new Date("2024-03-15T16:00:00Z") },
);

test("a trial lasts 14 days on the wall clock, across the change to summer time", () => {
  assert.deepEqual(status.row({ started: "2024-03-01 12:00:00" }), { status: "active" });
  assert.deepEqual(status.row({ started: "2024-03-01 11:59:59" }), { status: "expired" });
});
