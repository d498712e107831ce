import { test } from "uvu";
import * as assert from "uvu/assert";
import { caseFiles, readCases } from "../spark/case.js";
import { describe, differenceIn } from "../spark/check.js";
import { KNOWN_DIFFERENCES } from "../spark/known-differences.js";
import { compileToModule } from "./load.js";

for (const file of caseFiles()) {
  test(`exported modules give Spark's answers: ${file}`, () => {
    const differences = readCases(file).flatMap((recorded) => {
      const difference = !KNOWN_DIFFERENCES.has(recorded.id) && differenceIn(recorded, { module: compileToModule });
      return difference ? [describe(recorded, difference)] : [];
    });
    assert.is(differences.length, 0, differences.slice(0, 10).join("\n"));
  });
}

test.run();
