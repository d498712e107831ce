import { test } from "uvu";
import * as assert from "uvu/assert";
import { dayOf, dayOfWeek, epochDay, monthOf, yearOf } from "../../src/runtime/datetime/calendar.js";
import { epochSecond, microOfSecond } from "../../src/runtime/datetime/micros.js";

test("the fields agree with Date: daily for an era, and sparsely over its whole range", () => {
  for (let day = -1e8; day <= 1e8; day += Math.abs(day) < 80_000 ? 1 : 4999) {
    const date = new Date(day * 86_400_000);
    const expected = `${date.getUTCFullYear()} ${date.getUTCMonth() + 1} ${date.getUTCDate()} ${date.getUTCDay() + 1}`;
    assert.is(`${yearOf(day)} ${monthOf(day)} ${dayOf(day)} ${dayOfWeek(day)}`, expected);
  }
});

test("every range of DATE survives a round trip through its fields", () => {
  for (let day = -(2 ** 31); day < 2 ** 31; day += 65_537) {
    assert.is(epochDay(yearOf(day), monthOf(day), dayOf(day)), day);
  }
});

test("microseconds split exactly, also just beyond 64 bits", () => {
  for (let bits = 0n; bits <= 63n; bits++) {
    for (const nudge of [-1_000_001n, -1n, 0n, 1n, 999_999n]) {
      for (const micros of [(1n << bits) + nudge, nudge - (1n << bits)]) {
        const micro = microOfSecond(micros);
        assert.ok(micro >= 0 && micro < 1e6);
        assert.is(BigInt(epochSecond(micros)) * 1_000_000n + BigInt(micro), micros);
      }
    }
  }
});

test.run();
