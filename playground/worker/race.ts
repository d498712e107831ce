import { type CompileOptions, compile, type Query, type Table } from "../../src/index.js";
import type { Standings } from "../protocol.js";

const LAPS = 7;
const LAP_MILLISECONDS = 100;

/** The two modes take turns, so that whatever else the machine does slows both. */
export function* race(sql: string, options: CompileOptions, input: Table): Generator<Standings> {
  const queries = (["codegen", "interpreted"] as const).map((mode) => compile(sql, { ...options, mode }));
  const { inlineRows, steps } = queries[0].compilation.optimized;
  const readsAll = inlineRows === undefined && steps.every(({ kind }) => kind !== "limit");
  const rows = readsAll ? input.numRows : undefined;

  // A lap that does not count lets the engine optimize both.
  for (const query of queries) runLap(query, input);
  const history: number[][] = [[], []];
  for (let lap = 1; lap <= LAPS; lap++) {
    for (const [i, query] of queries.entries()) history[i].push(runLap(query, input));
    const [codegen, interpreted] = history.map(median);
    yield { times: { codegen, interpreted }, rows, lap, laps: LAPS };
  }
}

/** Milliseconds a run. One run alone may be shorter than a tick of a browser's clock. */
function runLap(query: Query, input: Table): number {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    query.run(input);
    const elapsed = performance.now() - start;
    if (elapsed >= LAP_MILLISECONDS) return elapsed / runs;
  }
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
