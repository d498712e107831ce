/** How the time grows with the size of the job. */
import { TIME_ZONE, workloadSQL } from "../workloads.js";
import { arrowEvents, compile, type Grid, ROWS, runner, slowdown, times } from "./measure.js";

const SIZES = [10, 100, 1000];

function list(count: number, term: (k: number) => string, separator: string): string {
  return Array.from({ length: count }, (_, i) => term(i + 1)).join(separator);
}

/** No row settles a condition early, and the factors are alike, so that ten times the terms is ten times the work. */
const KINDS: Readonly<Record<string, (count: number) => string>> = {
  "A sum of DOUBLE products": (count) => list(count, (k) => `price * ${k}.5D`, " + "),
  "A sum of INT products": (count) => list(count, (k) => `qty * ${k + 1000}`, " + "),
  "A sum of DECIMAL products": (count) => list(count, (k) => `rate * ${k + 1000}.5`, " + "),
  "A chain of OR": (count) => list(count, (k) => `price * ${k}.5D < -1D`, " OR "),
  "A CASE": (count) => `CASE ${list(count, (k) => `WHEN price < -${k}D THEN ${k}`, " ")} ELSE qty END`,
  "A chain of `\\|\\|`": (count) => list(count, (k) => `substring(email, ${(k % 5) + 1}, 2) || '${k % 10}'`, " || "),
};

/** Each term is many lines of code. These stop at a hundred, since V8 takes long to optimize a thousand. */
const LENGTHY_KINDS: typeof KINDS = {
  "OR of rounded DECIMAL(38)": (count) => list(count, (k) => `round(wide - ${k}.25, 1) = 0`, " OR "),
  "OR of RLIKE": (count) => list(count, (k) => `email RLIKE '^[a-z]+_${k}'`, " OR "),
  "`\\|\\|` of `date_format`": (count) =>
    list(count, (k) => `date_format(ntz + INTERVAL ${k} MINUTE, 'dd MMM HH:mm')`, " || "),
};

const SECONDS_EACH = 2;

/** Ten small jobs stand against one large one, since only a short run can fall between two garbage collections. */
function growth(small: () => unknown, large: () => unknown): number {
  const tenSmall = (): void => {
    for (let i = 0; i < 10; i++) small();
  };
  return 10 * slowdown(tenSmall, large, SECONDS_EACH);
}

function steps(works: readonly (() => unknown)[]): string[] {
  return [1, 2].map((i) => (i < works.length ? times(growth(works[i - 1], works[i])) : ""));
}

export function scalingGrid(): Grid {
  const tables = [1, 10, 100].map((factor) => arrowEvents((factor * ROWS) / 64));
  const data = arrowEvents(ROWS / 16);
  const options = { schema: data.schema, timeZone: TIME_ZONE };
  return [
    ["Ten times as much", "`run()`, first step", "Second step", "`compile()`, first step", "Second step"],
    ...Object.entries({ ...KINDS, ...LENGTHY_KINDS }).map(([name, kind]) => {
      const queries = SIZES.slice(0, name in KINDS ? 3 : 2).map((count) => `SELECT ${kind(count)} FROM events`);
      const runs = steps(queries.map((sql) => runner(sql, data)));
      return [name, ...runs, ...steps(queries.map((sql) => () => compile(sql, options)))];
    }),
    [
      "`fused`, from 16,384 rows to 1.6 million",
      ...steps(tables.map((table) => runner(workloadSQL("fused"), table))),
      "",
      "",
    ],
  ];
}
