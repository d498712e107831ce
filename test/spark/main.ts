/** `npm run cases -- [FILE…] [--grep REGEX] [--show N]`: prints the cases that differ, other than known ones. */
import { parseArgs } from "node:util";
import { caseFiles, readCases, textOf } from "./case.js";
import { describe, differenceIn } from "./check.js";
import { KNOWN_DIFFERENCES } from "./known-differences.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { grep: { type: "string", default: "" }, show: { type: "string", default: "10" } },
});
const wanted = new RegExp(flags.grep, "i");

let [passed, failed] = [0, 0];
for (const file of positionals.length > 0 ? positionals : caseFiles()) {
  const cases = readCases(file)
    .filter((test) => !test.skip && !KNOWN_DIFFERENCES.has(test.id ?? ""))
    .filter((test) => wanted.test(`${test.id} ${textOf(test)}`));
  const failures = cases.flatMap((test) => {
    const difference = differenceIn(test);
    return difference ? [describe(test, difference)] : [];
  });
  for (const failure of failures.slice(0, Number(flags.show))) console.log(failure);
  if (cases.length > 0) console.log(`${file}: ${cases.length - failures.length} of ${cases.length}`);
  passed += cases.length - failures.length;
  failed += failures.length;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
