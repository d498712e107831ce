import { test } from "uvu";
import * as assert from "uvu/assert";
import { caseFiles, readCases } from "./case.js";
import { describe, differenceIn } from "./check.js";
import { KNOWN_DIFFERENCES } from "./known-differences.js";

const cases = caseFiles().flatMap(readCases);

test("every case has an id of its own, and every known difference is a case", () => {
  const ids = new Set();
  for (const { id } of cases) {
    assert.ok(id && !ids.has(id), `the id ${id} is missing or taken`);
    ids.add(id);
  }
  for (const id of KNOWN_DIFFERENCES.keys()) assert.ok(ids.has(id), `there is no case ${id}`);
});

for (const recorded of cases) {
  test(recorded.id, () => {
    const difference = differenceIn(recorded);
    if (KNOWN_DIFFERENCES.has(recorded.id)) assert.ok(difference, "passes now: take it off the known differences");
    else if (difference) assert.unreachable(describe(recorded, difference));
  });
}

test.run();
