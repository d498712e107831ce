import { test } from "uvu";
import * as assert from "uvu/assert";
import { differenceIn } from "./check.js";

const settings = { ansi: true, timeZone: "UTC" };
const division = {
  ...settings,
  expr: "1 / a",
  columns: { a: "INT" },
  in: [["2"], ["0"]],
  type: "double",
  out: ["0.5", { error: "DIVIDE_BY_ZERO" }],
};
const query = { ...settings, sql: "SELECT 1 AS a", names: ["a"], types: ["int"], nullable: [false], out: [["1"]] };

test("the checker notices every part of an answer", () => {
  assert.is(differenceIn(division), undefined);
  assert.is(differenceIn(query), undefined);
  for (const wrong of [
    { ...division, type: "float" },
    { ...division, ansi: "both" },
    { ...division, out: ["0.25", { error: "DIVIDE_BY_ZERO" }] },
    { ...division, out: ["0.5", { error: "ARITHMETIC_OVERFLOW" }] },
    { ...division, out: [{ error: "*" }, { error: "*" }] },
    { ...division, out: ["0.5", null] },
    { ...query, names: ["b"] },
    { ...query, nullable: [true] },
    { ...query, out: [] },
    { ...query, error: "*" },
  ]) {
    assert.ok(differenceIn(wrong), JSON.stringify(wrong));
  }
});

test("a crash is not the error that Spark raises", () => {
  const crashing = () => {
    throw new TypeError("oops");
  };
  assert.match(differenceIn({ ...query, error: "*" }, { crashing }).message, /crashed/);
});

test.run();
