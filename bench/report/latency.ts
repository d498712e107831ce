/** What comes before the first row, and how time grows with the size of the job. */
import { execFileSync } from "node:child_process";
import { TIME_ZONE, workloadSQL } from "../workloads.js";
import {
  arrowEvents,
  compile,
  DIST,
  fastest,
  fastestOfEach,
  figure,
  type Grid,
  ROWS,
  runner,
  times,
} from "./measure.js";

function startUp(): number {
  const first = `const { compile } = await import(${JSON.stringify(new URL("index.js", DIST))});
    compile("SELECT make_timestamp_ntz(d, t) AS at FROM events", { schema: "d DATE, t TIME" })
      .run([{ d: "2024-05-06", t: "07:08:09" }]).toRows();`;
  const launch = (code: string) => (): unknown => execFileSync(process.execPath, ["--input-type=module", "-e", code]);
  const [bare, loaded] = fastestOfEach([launch(""), launch(first)]);
  return loaded - bare;
}

function sumOfTerms(count: number): string {
  return `SELECT ${Array.from({ length: count }, (_, i) => `price * ${i + 1}.5D`).join(" + ")} FROM events`;
}

export function latencyGrid(): Grid {
  const fused = workloadSQL("fused");
  const [small, large] = [ROWS / 8, (10 * ROWS) / 8].map((rows) => arrowEvents(rows));
  const options = { schema: small.schema, timeZone: TIME_ZONE };
  const ratio = (works: (() => unknown)[]): string => {
    const [once, tenfold] = fastestOfEach(works);
    return times(tenfold / once);
  };
  const hundredCompilations = (): unknown => Array.from({ length: 100 }, () => compile(fused, options));
  return [
    ["What", "Measured"],
    ["Warm `compile()` of `fused`, mean of 100", `${figure(fastest(hundredCompilations) / 100)} ms`],
    ["`import` and first result in a new process, beyond Node's own start", `${figure(startUp())} ms`],
    ["`run()` of `fused`, ten times the rows", ratio([small, large].map((data) => runner(fused, data)))],
    [
      "`run()`, a sum of 100 products against one of 10",
      ratio([10, 100].map((count) => runner(sumOfTerms(count), small))),
    ],
    [
      "`run()`, a sum of 1,000 products against one of 100",
      ratio([100, 1000].map((count) => runner(sumOfTerms(count), small))),
    ],
    [
      "`compile()`, a sum of 100 products against one of 10",
      ratio([10, 100].map((count) => () => compile(sumOfTerms(count), options))),
    ],
  ];
}
