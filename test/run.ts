/** Runs every test file in a process of its own. Arguments narrow the run to paths that contain one of them. */
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";

interface Tally {
  readonly passed: number;
  readonly failed: number;
}

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const HANG_MILLISECONDS = 600_000;
/** These take longest, so they start first. */
const SLOW = /^test\/(spark|fuzz|module)\//;

function testFiles(filters: readonly string[]): string[] {
  return readdirSync(`${ROOT}test`, { recursive: true, encoding: "utf8" })
    .map((path) => `test/${path.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".test.ts") && !path.includes("/node_modules/"))
    .filter((path) => filters.length === 0 || filters.some((filter) => path.includes(filter)))
    .sort((a, b) => Number(SLOW.test(b)) - Number(SLOW.test(a)) || a.localeCompare(b));
}

function execute(file: string): Promise<{ output: string; succeeded: boolean }> {
  const child = spawn(process.execPath, ["--import", "tsx", file], {
    cwd: ROOT,
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, FORCE_COLOR: "0" },
    timeout: HANG_MILLISECONDS,
  });
  const chunks: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => chunks.push(chunk));
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status, signal) => {
      const output = `${Buffer.concat(chunks)}${signal ? `\nEnded by ${signal}.` : ""}`;
      resolve({ output, succeeded: status === 0 });
    });
  });
}

/** A file that crashes, or ends without uvu's summary, counts as one failure. */
async function runFile(file: string): Promise<Tally> {
  const start = performance.now();
  const { output, succeeded } = await execute(file);
  const summary = [...output.matchAll(/Total: +(\d+)\s+Passed: +(\d+)/g)].at(-1);
  const passed = Number(summary?.[2] ?? 0);
  const failed = Math.max(Number(summary?.[1] ?? 1) - passed, succeeded ? 0 : 1);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${failed > 0 ? "FAIL" : "ok  "} ${file} (${passed} of ${passed + failed}, ${seconds} s)`);
  if (failed > 0) console.log(output.replaceAll(/[•✘] /g, "").trim() || "No test ran: is test.run() missing?");
  return { passed, failed };
}

const queue = testFiles(process.argv.slice(2));
if (queue.length === 0) console.log("No test file matches.");
const tallies: Tally[] = [];
await Promise.all(
  Array.from({ length: Math.min(availableParallelism(), 4) }, async () => {
    for (let file = queue.shift(); file; file = queue.shift()) tallies.push(await runFile(file));
  }),
);
const [passed, failed] = (["passed", "failed"] as const).map((key) =>
  tallies.reduce((sum, each) => sum + each[key], 0),
);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
