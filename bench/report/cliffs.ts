/** How much slower the same work gets when the data or the process is unusual. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { GnistaError } from "../../src/errors.js";
import type { Twists } from "../events.js";
import { FLAT_WORKLOADS, TIME_ZONE, workloadSQL } from "../workloads.js";
import { timeEngine } from "./engines.js";
import { arrowEvents, compile, type Data, type Grid, median, ROWS, runner, slowdown, times } from "./measure.js";

type Slowdowns = (readonly [name: string, ratio: number])[];

const SAMPLE_ROWS = ROWS / 4;

function named(...names: string[]): [string, string][] {
  return names.map((name) => [name, workloadSQL(name)]);
}

function expressions(...texts: string[]): [string, string][] {
  return texts.map((text) => [`\`${text}\``, `SELECT ${text} FROM events`]);
}

function onHarderData(queries: readonly [string, string][], usual: Twists, harder: Twists): Slowdowns {
  const tables = [usual, harder].map((twists) => arrowEvents(SAMPLE_ROWS, twists));
  return queries.map(([name, sql]) => {
    const [before, after] = tables.map((data) => runner(sql, data));
    return [name, slowdown(before, after)];
  });
}

/** Before and after cannot run side by side, so each is timed against a query that calls none of the same helpers. */
function afterOverflow(data: Data): Slowdowns {
  const extreme = { id: 0, d: "+5000000-01-01", t: "12:00:00", qty: 2 ** 31 - 1, big: 2n ** 63n - 1n, status: "paid" };
  const { schema } = data;
  const fields = schema.filter(({ name }) => name in extreme);
  const row = compile("SELECT * EXCEPT (status), concat(status, '') AS status FROM t", { schema: fields }).run([
    extreme,
  ]);
  const yardstick = runner(workloadSQL("double"), data);
  return named("make-ntz", "fused", "calendar", "branches").map(([name, sql]) => {
    const query = compile(sql, { schema, timeZone: TIME_ZONE });
    const cost = (): number => slowdown(yardstick, () => query.run(data.table));
    const before = cost();
    let errorClass: unknown;
    try {
      query.run(row);
    } catch (error) {
      errorClass = (error as GnistaError).errorClass;
    }
    if (errorClass !== "ARITHMETIC_OVERFLOW") throw new Error(`${name} did not overflow, but gave ${errorClass}`);
    return [name, cost() / before];
  });
}

/** Fifty expressions of ten kinds in one query, against the sum of each in its own. */
function inWideQuery(data: Data): Slowdowns {
  const kinds = (k: number): string[] => [
    `make_timestamp_ntz(date_add(d, ${k}), t)`,
    `hour(ts + INTERVAL ${k} MINUTE)`,
    `year(date_add(d, ${100 * k}))`,
    `price * (${k} - disc)`,
    `round(amount * (${k} - rate), 2)`,
    `big % ${1000 + k} + qty`,
    `if(qty > ${5 * k}, price, -price)`,
    `upper(substring(email, ${k}, 6))`,
    `email LIKE '%o${k}%'`,
    `add_months(d, ${k})`,
  ];
  const all = [1, 2, 3, 4, 5].flatMap(kinds);
  const together = runner(`SELECT ${all.join(", ")} FROM events`, data);
  const apart = all.map((expression) => runner(`SELECT ${expression} FROM events`, data));
  return [["50 expressions", slowdown(() => apart.map((run) => run()), together, 2)]];
}

/** Each is measured twice, in turns. */
function betweenProcesses(usual: () => number[], harder: () => number[]): Slowdowns {
  const [before, after, beforeAgain, afterAgain] = [usual(), harder(), usual(), harder()];
  return FLAT_WORKLOADS.map(({ name }, i) => [
    name,
    Math.min(after[i], afterAgain[i]) / Math.min(before[i], beforeAgain[i]),
  ]);
}

function inBusyProcess(): Slowdowns {
  const script = fileURLToPath(new URL("process.ts", import.meta.url));
  const timings = (state: string) => (): number[] =>
    JSON.parse(execFileSync(process.execPath, [...process.execArgv, script, state], { encoding: "utf8" }));
  return betweenProcesses(timings("fresh"), timings("busy"));
}

function afterTransfer(data: Data): Slowdowns {
  const timings = (engine: "gnista" | "transferred") => (): number[] => Object.values(timeEngine(engine, data));
  return betweenProcesses(timings("gnista"), timings("transferred"));
}

export function cliffGrid(): Grid {
  const data = arrowEvents(SAMPLE_ROWS);
  const integers = [
    ...named("branches"),
    ...expressions("big + qty", "big div 1000", "big > id", "try_multiply(big, qty)", "try_cast(big AS INT)"),
    ...expressions("float(big)", "round(big / 1000, 2)"),
  ];
  const mixed = [
    ...expressions("big * rate", "big * amount", "big + amount", "big > amount", "wide - big", "floor(big, -2)"),
    ...expressions("CAST(big AS DECIMAL(38,2))", "round(big * 1.5)", "big / 1.5", "double(big * rate)"),
  ];
  const decimals = [
    ...expressions("wide + wide", "wide * rate", "wide > amount", "round(wide, 1)", "-wide"),
    ...expressions("wide / 3000", "wide % 7", "floor(wide)", "double(wide)", "try_cast(wide AS DECIMAL(38,6))"),
  ];
  const bigints = expressions("string(wide)", "hash(wide)", "try_divide(wide, wide)", "try_mod(wide, big)");
  const text = [
    ...named("strings", "regex"),
    ...expressions("lower(email)", "length(email)", "instr(email, '@')", "replace(email, '.', '')"),
    ...expressions("right(email, 3)", "split_part(email, '@', 2)", "email LIKE '%a%b%'"),
  ];
  const cases: [string, Slowdowns][] = [
    [
      "9999-12-31 in one row of twenty",
      onHarderData(named("make-ntz", "fused", "calendar", "zone", "format"), {}, { farDates: true }),
    ],
    ["After a run that raised an overflow", afterOverflow(data)],
    ["For each expression, in a query of 50", inWideQuery(data)],
    ["In a process that has run thousands of other queries", inBusyProcess()],
    ["In a process that has transferred any `ArrayBuffer`", afterTransfer(data)],
    ["BIGINT at full width, against six digits", onHarderData(integers, { fullWidth: false }, { fullWidth: true })],
    ["The same, for BIGINT in DECIMAL arithmetic", onHarderData(mixed, { fullWidth: false }, { fullWidth: true })],
    [
      "DECIMAL(38) at full width, against six digits",
      onHarderData(decimals, { fullWidth: false }, { fullWidth: true }),
    ],
    [
      "The same, for DECIMAL(38) functions that use bigints",
      onHarderData(bigints, { fullWidth: false }, { fullWidth: true }),
    ],
    ["Text that is mostly not ASCII", onHarderData(text, {}, { nonAscii: true })],
  ];
  return [
    ["Case", "Queries", "Median slowdown", "Worst"],
    ...cases.map(([title, slowdowns]) => {
      const sorted = slowdowns.toSorted((a, b) => a[1] - b[1]);
      if (process.env.GNISTA_BENCH_DETAIL) console.error(title, sorted);
      const [name, worst] = sorted[sorted.length - 1];
      return [
        title,
        String(sorted.length),
        times(median(sorted.map(([, ratio]) => ratio))),
        `${times(worst)} (${name})`,
      ];
    }),
  ];
}
