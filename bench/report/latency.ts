/** What comes before the first row. */
import { execFileSync } from "node:child_process";
import { TIME_ZONE, workloadSQL } from "../workloads.js";
import { arrowEvents, compile, DIST, fastest, fastestOfEach, figure, type Grid } from "./measure.js";

/** Long enough to outlast a slow spell of the machine. */
const SECONDS = 20;

function startUp(): number {
  const first = `const { compile } = await import(${JSON.stringify(new URL("index.js", DIST))});
    compile("SELECT make_timestamp_ntz(d, t) AS at FROM events", { schema: "d DATE, t TIME" })
      .run([{ d: "2024-05-06", t: "07:08:09" }]).toRows();`;
  const launch = (code: string) => (): unknown => execFileSync(process.execPath, ["--input-type=module", "-e", code]);
  const [bare, loaded] = fastestOfEach([launch(""), launch(first)], SECONDS / 2);
  return loaded - bare;
}

export function latencyGrid(): Grid {
  const fused = workloadSQL("fused");
  const options = { schema: arrowEvents(1).schema, timeZone: TIME_ZONE };
  const hundredCompilations = (): unknown => Array.from({ length: 100 }, () => compile(fused, options));
  return [
    ["What", "Measured"],
    ["Warm `compile()` of `fused`, mean of 100", `${figure(fastest(hundredCompilations, SECONDS) / 100)} ms`],
    ["`import` and first result in a new process, beyond Node's own start", `${figure(startUp())} ms`],
  ];
}
