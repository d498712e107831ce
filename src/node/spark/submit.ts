/** Hands a query to Apache Spark through `spark-submit`. */
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fail, GnistaError } from "../../errors.js";
import { explainSystemError } from "../file-errors.js";
import { checkOption, type WriteOptions } from "../options.js";
import { draftBeside } from "../output.js";
import { type Handover, sparkJob, sparkOutput } from "./job.js";

const URL_SCHEME = /^[a-z][\w+.-]+:\/\//i;
/** How much of Spark's log is kept, for a failure that the driver could not describe. */
const LOG_TAIL = 2000;

/** Spark writes a new folder. One on this machine appears whole or not at all. */
export async function runOnSpark(
  handover: Handover,
  master: string,
  folder: string,
  options: WriteOptions,
): Promise<void> {
  const isWord = (text: unknown): boolean => typeof text === "string" && /^[^-\0][^\0]*$/.test(text);
  checkOption("Spark master", String(master), isWord(master), "such as local[4], yarn or spark://HOST:7077");
  checkOption("output", String(folder), typeof folder === "string" && /^[^\0]+$/.test(folder), "a folder's path");
  const output = sparkOutput(folder, options);
  const { signal } = options;
  const isLocal = !URL_SCHEME.test(folder);
  if (isLocal && existsSync(folder)) {
    fail("PATH_ALREADY_EXISTS", `${folder} exists, and Spark writes only a new folder. Remove it, or name another.`);
  }
  const draft = isLocal ? draftBeside(resolve(folder)) : undefined;
  const job = await sparkJob(handover, draft ? `file://${draft}` : folder, output);

  signal?.throwIfAborted();
  const workspace = mkdtempSync(join(tmpdir(), "gnista-spark-"));
  const discard = (): void => {
    for (const path of [workspace, draft ?? []].flat()) rmSync(path, { recursive: true, force: true });
  };
  signal?.addEventListener("abort", discard);
  try {
    const [jobPath, failurePath] = [join(workspace, "job.json"), join(workspace, "failure.json")];
    writeFileSync(jobPath, JSON.stringify(job));
    const { succeeded, log } = await submit(["--master", master, driverPath(), jobPath, failurePath], signal);
    if (!succeeded) throw failureOf(failurePath, log);
    if (draft) renameSync(draft, folder);
  } catch (error) {
    signal?.throwIfAborted();
    throw explainSystemError(error, "write", folder);
  } finally {
    signal?.removeEventListener("abort", discard);
    discard();
  }
}

function driverPath(): string {
  return join(dirname(createRequire(import.meta.url).resolve("gnista/package.json")), "src/node/spark/driver.py");
}

/** No shell takes part. */
function submit(
  args: readonly string[],
  signal: AbortSignal | undefined,
): Promise<{ succeeded: boolean; log: string }> {
  const home = process.env.SPARK_HOME;
  const program = home ? join(home, "bin", "spark-submit") : "spark-submit";
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], signal });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      log = (log + text.replace(/^\s+at .*\n/gm, "")).slice(-LOG_TAIL);
    });
  }
  return new Promise((settle, reject) => {
    child.on("close", (status) => settle({ succeeded: status === 0, log }));
    child.on("error", (cause) => {
      const where = home ? `${program}, under SPARK_HOME, cannot be run` : "spark-submit is not on the PATH";
      const advice = "Install Spark 4.3, as with `pip install pyspark==4.3.0`, or set SPARK_HOME.";
      reject(new GnistaError("SPARK_NOT_FOUND", `Spark was not found: ${where}. ${advice}`, { cause }));
    });
  });
}

function failureOf(failurePath: string, log: string): GnistaError {
  if (!existsSync(failurePath))
    return new GnistaError("SPARK_FAILED", `spark-submit failed. Its log ends:\n${log.trim()}`);
  const { errorClass, message }: { errorClass: string | null; message: string } = JSON.parse(
    readFileSync(failurePath, "utf8"),
  );
  const reason = message
    .replace(`[${errorClass}] `, "")
    .split(/\n\s+at /)[0]
    .slice(0, LOG_TAIL)
    .trim();
  return new GnistaError(errorClass ?? "SPARK_FAILED", `On Spark: ${reason}`);
}
