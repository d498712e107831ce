import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const list = (count, item, separator = ", ") => Array.from({ length: count }, (_, i) => item(i)).join(separator);

function answers(expression, inputs, options = {}) {
  const query = compile(`SELECT ${expression} AS r FROM t`, { schema: "a INT", ...options });
  const rows = query.run(inputs.map((a) => ({ a }))).toRows();
  return rows.map(({ r }) => r);
}

test("IN takes 50,000 items", () => {
  assert.equal(answers(`a IN (${list(50_000, (i) => 2 * i)})`, [99_998, 7, null]), [true, false, null]);
});

test("CASE and greatest take 3,000 branches", () => {
  assert.equal(answers(`CASE ${list(3000, (i) => `WHEN a = ${i} THEN ${-i}`, " ")} END`, [2999, -1]), [-2999, null]);
  assert.equal(answers(`greatest(${list(3000, (i) => `a + ${i}`)})`, [1, null]), [3000, null]);
});

test("a parameter in a long IN list is not fixed at compile time", () => {
  const sql = `SELECT a IN (${list(20, (i) => i)}, :extra) AS r FROM t`;
  const query = compile(sql, { schema: "a INT", params: { extra: 50 } });
  assert.equal(query.row({ a: 60 }, { params: { extra: 60 } }), { r: true });
  assert.equal(query.row({ a: 50 }, { params: { extra: 60 } }), { r: false });
});

test("a bad item of a long IN list fails only if a row reaches it", () => {
  const expression = `if(a > 0, a IN (${list(20, (i) => i)}, 'x'), false)`;
  assert.equal(answers(expression, [0]), [false]);
  assert.throws(() => answers(expression, [99]), /CAST_INVALID_INPUT/);
});

test.run();
