/** A worker thread: it compiles the query once, and then evaluates the jobs that it is sent. */

import { on } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { compile } from "../compile.js";
import { GnistaError } from "../errors.js";
import { reviveSchema, type Schema } from "../types/data-type.js";
import type { Job } from "./dataset.js";
import { encoderFor, evaluateJobs } from "./evaluate.js";
import { faultOf } from "./fault.js";
import type { Briefing, Report } from "./threads.js";

/** A large row group has many batches, whose results would otherwise pile up while it waits for its turn. */
const MOST_REPORTS_AHEAD = 12;

const { sql, options, encoding, now, taken } = workerData as Briefing;
const port = parentPort as MessagePort;
const query = compile(sql, { ...options, schema: reviveSchema(options.schema as Schema) });
const encode = await encoderFor(query, encoding);
let reported = 0;

function report(message: Report): void {
  while (reported - Atomics.load(taken, 0) >= MOST_REPORTS_AHEAD) Atomics.wait(taken, 0, reported - MOST_REPORTS_AHEAD);
  reported++;
  port.postMessage(message, message?.piece instanceof Uint8Array ? ownBuffer(message.piece) : []);
}

function ownBuffer({ buffer, length }: Uint8Array): ArrayBuffer[] {
  return buffer instanceof ArrayBuffer && buffer.byteLength === length ? [buffer] : [];
}

for await (const [job] of on(port, "message") as AsyncIterable<[Job]>) {
  try {
    const outcomes = evaluateJobs(query, [job], encode, () => ({ epochNanoseconds: now * 1000n }));
    for await (const outcome of outcomes) report(outcome);
  } catch (error) {
    if (!(error instanceof GnistaError)) throw error;
    report({ job: { file: job.file, name: job.name, bytesDone: 0 }, rowsRead: 0, fault: faultOf(error) });
  }
  report(null);
}
