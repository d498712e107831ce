// These read dist/, which `npm test` builds first.
import * as built from "gnista";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { measureSizes } from "../../bench/size.js";
import { compile } from "../../src/index.js";
import { caseFiles, readCases } from "../spark/case.js";

test("bundles keep to their budgets", async () => {
  const budgeted = (await measureSizes()).filter(({ budget }) => budget);
  assert.equal(
    budgeted.map(({ budget }) => budget),
    [15_000, 200_000],
  );
  for (const { name, gzipped, budget } of budgeted) assert.ok(gzipped < budget, `${name} takes ${gzipped} bytes`);
});

test("the build, with its templates parsed beforehand, writes the code that the sources write", () => {
  const sample = caseFiles()
    .flatMap(readCases)
    .filter((each, i) => i % 10 === 0 && !each.error);
  // The bundler renames a helper whose name is taken, and kernels then call it by that name.
  const shape = ({ code }) => code.replace(/(?<![."\w])[a-z]\w+(?=[(,\]])/g, "name");
  for (const each of sample) {
    const schema =
      Object.entries(each.columns ?? {})
        .map((column) => column.join(" "))
        .join(", ") || undefined;
    const sql = each.sql ?? `SELECT ${each.expr}${schema ? " FROM t" : ""}`;
    const options = { schema, timeZone: each.timeZone, ansi: each.ansi !== false };
    assert.is(shape(built.compile(sql, options)), shape(compile(sql, options)), sql);
  }
});

test.run();
