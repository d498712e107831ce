/** `npm run fuzz`: compares random expressions with live Spark. */
import { appendFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { describe } from "../spark/check.js";
import { Dice, times } from "./dice.js";
import { Differential, type Finding } from "./differential.js";
import { Generator } from "./generator.js";
import { Oracle } from "./oracle.js";

const USAGE = `npm run fuzz -- [options]
  --count N         expressions to try (2000)
  --seed N          repeats an earlier run of the same source (default: a new one)
  --only REGEX      the functions to put outermost
  --save FILE       appends each shrunken difference, as a case
  --oracle COMMAND  what answers cases, a line for a line (default: test/spark/oracle/oracle)`;

const OUTPUTS = 32;
/** Samples under way at once, so that neither side waits for the other. */
const LANES = 8;

const { values: flags } = parseArgs({
  options: {
    count: { type: "string", default: "2000" },
    seed: { type: "string", default: String(Math.floor(Math.random() * 2 ** 31)) },
    only: { type: "string", default: "." },
    save: { type: "string" },
    oracle: { type: "string", default: `"${fileURLToPath(new URL("../spark/oracle/oracle", import.meta.url))}"` },
    help: { type: "boolean" },
  },
});
if (flags.help || !/^\d+ \d+$/.test(`${flags.count} ${flags.seed}`)) {
  console.log(USAGE);
  process.exit(flags.help ? 0 : 2);
}

console.log(`seed ${flags.seed}`);
const oracle = new Oracle(flags.oracle);
const generator = new Generator({ forSpark: true, only: new RegExp(flags.only) });
const differential = new Differential(oracle, generator);
const dice = new Dice(Number(flags.seed));
const tally = { same: 0, skipped: 0, different: 0 };
let remaining = Number(flags.count);

function report({ test, difference }: Finding): void {
  const id = `fuzzed-${flags.seed}-${++tally.different}`;
  console.log(describe({ ...test, id }, difference));
  const withoutMessages = (key: string, value: unknown): unknown => (key === "message" ? undefined : value);
  if (flags.save) appendFileSync(flags.save, `${JSON.stringify({ id, ...test }, withoutMessages)}\n`);
}

function summary(): string {
  const compared = tally.same + tally.different;
  const rate = ((1000 * tally.different) / Math.max(compared, 1)).toFixed(2);
  return `${compared} compared, ${tally.skipped} skipped, ${tally.different} differ (${rate} in 1,000)`;
}

async function lane(): Promise<void> {
  while (remaining > 0) {
    const outputs = Math.min(OUTPUTS, remaining);
    remaining -= outputs;
    const sample = generator.sample(dice, { outputs, filtered: false, illTyped: 12 });
    for (const verdict of await differential.compare(sample)) {
      if (typeof verdict === "string") tally[verdict]++;
      else report(await differential.shrink(verdict));
    }
  }
}

const progress = setInterval(() => console.error(`… ${summary()}`), 60_000).unref();
await Promise.all(times(LANES, lane));
clearInterval(progress);
oracle.close();
console.log(`seed ${flags.seed}: ${summary()}`);
process.exitCode = tally.different === 0 ? 0 : 1;
