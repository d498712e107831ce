import { test } from "uvu";
import * as assert from "uvu/assert";
import { FAMILIES } from "../../src/functions/registry.js";
import { MODES } from "../spark/check.js";

const records = FAMILIES.flat();

test("no two records share a name", () => {
  const names = records.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const repeated = names.filter((name, i) => names.indexOf(name) !== i);
  assert.equal(repeated, []);
});

for (const { name, doc, examples } of records) {
  test(`the examples of ${name}`, () => {
    assert.ok(doc && examples.length > 0, "a record needs a description and an example");
    for (const [sql, expected] of examples) {
      for (const [mode, compiler] of Object.entries(MODES)) {
        const query = compiler(`SELECT CAST((${sql}) AS STRING) AS text`, { timeZone: "UTC", ansi: true });
        assert.is(query.run().toRows()[0].text, expected, `${sql} (${mode})`);
      }
    }
  });
}

test.run();
