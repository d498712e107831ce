/** A constant NULL reaches code that no row does, since constants are folded even in a branch that is never taken. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { BUILT_INS } from "../../src/functions/registry.js";
import { compile, GnistaError } from "../../src/index.js";

const VALUE = /(?:(?:DATE|TIME|TIMESTAMP|TIMESTAMP_NTZ) |X)?'[^']*'|\b\d+(?:\.\d+)?[A-Z]?\b|(?:array|map)\([^()]*\)/g;

function* withNulls(example) {
  for (const { 0: value, index } of example.matchAll(VALUE)) {
    for (const missing of ["NULL", `if(true, NULL, ${value})`]) {
      yield example.slice(0, index) + missing + example.slice(index + value.length);
    }
  }
}

test("an example with NULL for any of its values gives a result or a GnistaError", () => {
  const examples = [...new Set(BUILT_INS.values())].flatMap(({ examples }) => examples.map(([sql]) => sql));
  const variants = examples.flatMap((example) => [...withNulls(example)]);
  assert.ok(variants.length > 1000);
  for (const sql of variants) {
    try {
      compile(`SELECT ${sql}`).run();
    } catch (error) {
      assert.instance(error, GnistaError, `${sql}: ${error}`);
    }
  }
});

test.run();
