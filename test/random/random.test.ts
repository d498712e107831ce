/** What recorded answers cannot show: the functions without a seed, and state across batches and executions. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const ROWS = Array.from({ length: 200 }, (_, id) => ({ id, text: "same" }));

for (const mode of ["interpreted", "codegen"]) {
  const query = (sql, options = {}) =>
    compile(`SELECT ${sql} AS x FROM t`, { schema: "id INT, text STRING", mode, ...options });
  const values = (compiled) =>
    compiled
      .run(ROWS)
      .toRows()
      .map(({ x }) => x);

  test(`without a seed, no value repeats across rows or executions (${mode})`, () => {
    for (const sql of [
      "rand()",
      "randn()",
      "uuid()",
      "uuid(NULL)",
      "randstr(20)",
      "uniform(0D, 1D)",
      `string(shuffle(array(${ROWS.map(({ id }) => id)})))`,
      "hex(aes_encrypt(text, '0123456789abcdef'))",
    ]) {
      const compiled = query(sql);
      assert.is(new Set([...values(compiled), ...values(compiled)]).size, 2 * ROWS.length, sql);
    }
  });

  test(`with a seed, each execution starts the sequence again (${mode})`, () => {
    for (const sql of ["rand(7)", "randn(7)", "uuid(7)", "monotonically_increasing_id()"]) {
      const compiled = query(sql);
      const first = values(compiled);
      assert.is(new Set(first).size, ROWS.length, sql);
      assert.equal(values(compiled), first, sql);
    }
  });

  test(`two calls do not share a value (${mode})`, () => {
    assert.not(values(query("uuid() = uuid()")).includes(true));
  });

  test(`a UUID has version 4 and variant 1 (${mode})`, () => {
    for (const uuid of values(query("uuid()"))) {
      assert.match(uuid, /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    }
  });

  test(`randstr keeps to the size limit (${mode})`, () => {
    assert.throws(() => values(query("randstr(11)", { limits: { valueSize: 10 } })), /limits\.valueSize/);
  });
}

test.run();
