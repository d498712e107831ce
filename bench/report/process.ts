/** Prints the flat workloads' times in a new process. With the argument `busy`, every recorded case runs first. */
import { readdirSync, readFileSync } from "node:fs";
import { FLAT_WORKLOADS } from "../workloads.js";
import { arrowEvents, compile, fastest, ROWS, runner } from "./measure.js";

interface Case {
  readonly expr?: string;
  readonly columns: Record<string, string>;
  readonly in: string[][];
  readonly timeZone: string;
}

const CASES = new URL("../../test/spark/cases/", import.meta.url);

function runCase({ expr, columns, in: rows, timeZone }: Case): void {
  const types = Object.values(columns);
  const tuples = rows.map((row) => `(${row.map((cell, i) => `CAST(${cell} AS ${types[i]})`)})`);
  for (const mode of ["codegen", "interpreted"] as const) {
    try {
      compile(`SELECT ${expr} FROM VALUES ${tuples} AS t(${Object.keys(columns)})`, { timeZone, mode }).run();
    } catch {
      // Many cases are errors, and those leave their mark on the helpers too.
    }
  }
}

if (process.argv[2] === "busy") {
  const lines = readdirSync(CASES).flatMap((file) => readFileSync(new URL(file, CASES), "utf8").trim().split("\n"));
  for (const recorded of lines.map((line): Case => JSON.parse(line))) if (recorded.expr) runCase(recorded);
}
const data = arrowEvents(ROWS / 4);
console.log(JSON.stringify(FLAT_WORKLOADS.map(({ sql }) => fastest(runner(sql, data), 0.3))));
