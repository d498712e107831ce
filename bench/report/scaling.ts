/** How the time grows with the size of the job. */
import { TIME_ZONE, workloadSQL } from "../workloads.js";
import { arrowEvents, compile, fastestOfEach, type Grid, ROWS, runner, times } from "./measure.js";

const SIZES = [10, 100, 1000];

function list(count: number, term: (k: number) => string, separator: string): string {
  return Array.from({ length: count }, (_, i) => term(i + 1)).join(separator);
}

/** No row settles a condition early, and the factors are alike, so that ten times the terms is ten times the work. */
const KINDS: Readonly<Record<string, (count: number) => string>> = {
  "a sum of DOUBLE products": (count) => list(count, (k) => `price * ${k}.5D`, " + "),
  "a sum of INT products": (count) => list(count, (k) => `qty * ${k + 1000}`, " + "),
  "a sum of DECIMAL products": (count) => list(count, (k) => `rate * ${k + 1000}.5`, " + "),
  "a chain of OR": (count) => list(count, (k) => `price * ${k}.5D < -1D`, " OR "),
  "a CASE": (count) => `CASE ${list(count, (k) => `WHEN price < -${k}D THEN ${k}`, " ")} ELSE qty END`,
  "a chain of `\\|\\|`": (count) => list(count, (k) => `substring(email, ${(k % 5) + 1}, 2) || '${k % 10}'`, " || "),
};

/** The time of each work divided by that of the one before. */
function steps(works: readonly (() => unknown)[]): string[] {
  const spent = fastestOfEach(works);
  return spent.slice(1).map((time, i) => times(time / spent[i]));
}

export function scalingGrid(): Grid {
  const tables = [1, 10, 100].map((factor) => arrowEvents((factor * ROWS) / 64));
  const data = arrowEvents(ROWS / 16);
  const queries = (kind: (count: number) => string): string[] =>
    SIZES.map((count) => `SELECT ${kind(count)} FROM events`);
  const options = { schema: data.schema, timeZone: TIME_ZONE };
  const [sum] = Object.values(KINDS);
  return [
    ["Ten times as much", "First step", "Second step"],
    ...Object.entries(KINDS).map(([name, kind]) => [
      `\`run()\`, ${name}`,
      ...steps(queries(kind).map((sql) => runner(sql, data))),
    ]),
    ["`compile()`, the first of these", ...steps(queries(sum).map((sql) => () => compile(sql, options)))],
    [
      "`run()` of `fused`, from 16,384 rows to 1.6 million",
      ...steps(tables.map((table) => runner(workloadSQL("fused"), table))),
    ],
  ];
}
