/** The time that machine-written and excessive queries take, and whether caches let memory grow. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { DIST, figure, type Grid } from "./measure.js";

const SCENARIOS = new URL("../../test/limits/", import.meta.url);
const HEAP = "--max-old-space-size=512";

function seconds(name: string, mode: string): number {
  const script = fileURLToPath(new URL("run-scenario.js", SCENARIOS));
  return JSON.parse(execFileSync(process.execPath, [HEAP, script, name, mode], { encoding: "utf8" })).seconds;
}

export async function limitGrid(): Promise<Grid> {
  const { SCENARIOS: scenarios } = await import(new URL("scenarios.js", SCENARIOS).href);
  const timed = Object.keys(scenarios).map((name) => ({
    name,
    times: [seconds(name, "codegen"), seconds(name, "interpreted")],
  }));
  const isRefusal = ({ name }: { name: string }): boolean => name.startsWith("too ");
  const slowestRefusal = [0, 1].map((mode) => Math.max(...timed.filter(isRefusal).map(({ times }) => times[mode])));
  return [
    ["Seconds, from `compile` to results", "Generated code", "Interpreter"],
    ...timed
      .filter((each) => !isRefusal(each) && !each.name.endsWith("limit"))
      .map(({ name, times }) => [name.replaceAll("|", "\\|"), ...times.map(figure)]),
    ["the slowest refusal", ...slowestRefusal.map(figure)],
  ];
}

/** The heap in use, in MB, after a tenth of 100,000 turns and after all. */
function heapGrowth(setUp: string, turn: string): string[] {
  const code = `const { compile } = await import(${JSON.stringify(new URL("index.js", DIST))});
    const sizes = [];
    ${setUp};
    for (let i = 1; i <= 100000; i++) {
      ${turn};
      if (i === 10000 || i === 100000) { gc(); sizes.push(process.memoryUsage().heapUsed / 2 ** 20); }
    }
    console.log(JSON.stringify(sizes));`;
  const flags = [HEAP, "--expose-gc", "--input-type=module"];
  return JSON.parse(execFileSync(process.execPath, [...flags, "-e", code], { encoding: "utf8" })).map(figure);
}

export function cacheGrid(): Grid {
  const distinctQuery = `compile("SELECT a + " + i + ", s RLIKE 'x" + i + "' FROM t", { schema: "a INT, s STRING" }).row({ a: 1, s: "x" })`;
  const byPattern = `const query = compile(
    "SELECT s RLIKE s, s LIKE s, date_format(DATE '2024-01-01', s), get_json_object('{}', '$.a' || s) FROM t", { schema: "s STRING" })`;
  return [
    ["Heap in use, MB", "After 10,000", "After 100,000"],
    ["different compiled queries", ...heapGrowth("", distinctQuery)],
    ["different patterns in a column", ...heapGrowth(byPattern, "query.row({ s: String(i) })")],
  ];
}
