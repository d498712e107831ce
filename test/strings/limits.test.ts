import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const GROWING = [
  "repeat(s, 11)",
  "space(101)",
  "lpad(s, 101)",
  "rpad(s, 101, 'xy')",
  "lpad(binary(s), 101)",
  "replace(s, 'a', repeat('b', 11))",
  "regexp_replace(s, 'a', repeat('$0', 11))",
  "base64(repeat(s, 10))",
  "to_base32(repeat(s, 10))",
  "encode(repeat(s, 10), 'utf-32')",
  "concat_ws(repeat(s, 5), split(s, ''))",
];

for (const sql of GROWING) {
  test(`${sql} respects limits.valueSize`, () => {
    const run = (valueSize) =>
      compile(`SELECT ${sql} AS v FROM t`, { schema: "s STRING", limits: { valueSize } }).row({ s: "a".repeat(10) });
    assert.ok(run(1000).v.length > 100);
    assert.throws(
      () => run(100),
      (error) => error.errorClass === "LIMIT_EXCEEDED",
    );
  });
}

test.run();
