import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const sumOf = (terms) =>
  compile(`SELECT CAST(${Array(terms).fill("p").join(" + ")} AS DECIMAL(4,1)) AS total FROM t`, {
    schema: "p DECIMAL(3,1)",
  });

test("a sum that cannot overflow is not checked", () => {
  assert.not.match(sumOf(10).code, "withinBound");
  assert.equal(sumOf(10).row({ p: "-99.9" }), { total: "-999.0" });
});

test("one more term brings the check back", () => {
  assert.equal(sumOf(11).row({ p: "90.9" }), { total: "999.9" });
  assert.throws(() => sumOf(11).row({ p: "-91.0" }), /NUMERIC_VALUE_OUT_OF_RANGE/);
});

test("a result has Spark's type, however few digits it needs", () => {
  const query = compile("SELECT p + p + p + p FROM t", { schema: "p DECIMAL(3,1)" });
  assert.is(String(query.schema[0].type), "decimal(6,1)");
});

test.run();
