import { test } from "uvu";
import * as assert from "uvu/assert";
import { findZone, resolveZone } from "../../src/runtime/datetime/zone.js";

const DAY = 86_400;
const startOf = (year) => Date.UTC(year, 0, 1) / 1000;

/** The offset by way of the wall clock that Intl shows, which is not how the tables get it. */
function hostOffsets(timeZone) {
  const fields = { weekday: "short", hour: "2-digit", minute: "2-digit", second: "2-digit", hourCycle: "h23" } as const;
  const format = new Intl.DateTimeFormat("en-US", { timeZone, ...fields });
  return (second) => {
    const text = format.format(second * 1000);
    const [hours, minutes, seconds] = text.slice(-8).split(":").map(Number);
    const week = 7 * DAY;
    const shown = ("ThuFriSatSunMonTueWed".indexOf(text.slice(0, 3)) / 3) * DAY + hours * 3600 + minutes * 60 + seconds;
    return ((((shown - second + DAY) % week) + week) % week) - DAY;
  };
}

/** Compares at every step, and on both sides of the second at which the host's offset changes. Counts the changes. */
function compare(id, host, fromYear, toYear, step) {
  const zone = resolveZone(id);
  const check = (second) => {
    const expected = host(second);
    if (zone.offsetAt(second) !== expected) assert.is(zone.offsetAt(second), expected, `${id} at ${second}`);
    return expected;
  };
  let changes = 0;
  let previous = check(startOf(fromYear));
  for (let second = startOf(fromYear) + step; second < startOf(toYear); second += step) {
    const offset = check(second);
    if (offset === previous) continue;
    let [low, high] = [second - step, second];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (zone.offsetAt(middle) === previous) low = middle;
      else high = middle;
    }
    check(low);
    check(high);
    previous = offset;
    changes++;
  }
  return changes;
}

test("the tables agree with Intl in every zone that the host knows", () => {
  for (const id of Intl.supportedValuesOf("timeZone")) {
    const host = hostOffsets(id);
    compare(id, host, 1500, 1900, 4000 * DAY);
    compare(id, host, 1900, 2040, 101 * DAY);
    for (const year of [2099, 2499, 9999, 200_000]) compare(id, host, year, year + 2, 101 * DAY);
  }
});

test("offsets that last only a week or two are found", () => {
  const daily = (id, from, to) => compare(id, hostOffsets(id), from, to, DAY);
  assert.is(daily("America/Recife", 2000, 2001), 3);
  assert.ok(daily("Africa/Tunis", 1943, 1944) >= 4);
  assert.ok(daily("Africa/Casablanca", 2008, 2100) > 150);
  assert.ok(daily("Asia/Gaza", 1995, 2100) > 200);
});

test("a skipped or repeated reading takes the offset before the transition", () => {
  const zone = resolveZone("America/Los_Angeles");
  const hoursAt = (text) => zone.offsetOfLocal(Date.parse(`${text}Z`) / 1000) / 3600;
  assert.equal(
    ["01:59:59", "02:59:59", "03:00:00"].map((time) => hoursAt(`2021-03-14T${time}`)),
    [-8, -8, -7],
  );
  assert.equal(
    ["01:00:00", "01:59:59", "02:00:00"].map((time) => hoursAt(`2021-11-07T${time}`)),
    [-7, -7, -8],
  );
});

test("ids are normalized as Java does, and are case-sensitive", () => {
  assert.equal(
    ["PST", "GMT+2", "-8:0", "+00", "US/Eastern"].map((id) => resolveZone(id).id),
    ["America/Los_Angeles", "GMT+02:00", "-08:00", "Z", "US/Eastern"],
  );
  for (const id of ["utc", "europe/paris", "Us/Eastern", "+18:01", "constructor", ""])
    assert.is(findZone(id), null, id);
});

test("fixed offsets do not load the zone database", () => {
  const { Intl: host } = globalThis;
  Object.assign(globalThis, { Intl: undefined });
  try {
    assert.equal(
      ["Etc/UTC", "+05:45", "Etc/GMT+11"].map((id) => resolveZone(id).offsetAt(0)),
      [0, 20_700, -39_600],
    );
  } finally {
    Object.assign(globalThis, { Intl: host });
  }
});

test.run();
