/** Spreads jobs over worker threads, and gives their outcomes in order. */
import { on } from "node:events";
import { Worker } from "node:worker_threads";
import { readClock } from "../query/execution.js";
import type { CompileOptions } from "../query/options.js";
import type { Query } from "../query/query.js";
import { constantExpressions, rowExpressions } from "../tree/plan.js";
import { countUses } from "../tree/traverse.js";
import { type DataType, typeSQL } from "../types/data-type.js";
import { codecFor } from "../values/codec-for.js";
import type { Job } from "./dataset.js";
import type { Outcome } from "./evaluate.js";
import type { Encoding } from "./options.js";

/** Each worker has its next job at hand while it works on one. */
const JOBS_PER_WORKER = 2;

/** What a worker starts from. */
export interface Briefing {
  readonly sql: string;
  readonly options: CompileOptions;
  readonly encoding: Encoding | undefined;
  /** The execution's one reading of the clock. */
  readonly now: bigint;
  /** Counts the worker's messages that have been taken, so that it can wait rather than run far ahead. */
  readonly taken: Int32Array;
}

/** `null` ends the outcomes of a job. */
export type Report = Outcome | null;

/** Whether threads that each see some of the rows give what one would that saw them all. */
export function isDivisible(query: Query, options: CompileOptions, encoding: Encoding | undefined): boolean {
  const { optimized, settings } = query.compilation;
  if (optimized.steps.some(({ kind }) => kind === "limit")) return false;
  const nodes = [...countUses([...constantExpressions(optimized), ...rowExpressions(optimized)]).keys()];
  if (nodes.some((node) => node.kind === "invoke" && node.effect === "state")) return false;
  // Functions, Temporal objects inside parameters and VARIANT values cannot be sent to another thread.
  if (Object.keys(options.functions ?? {}).length > 0) return false;
  if (settings.parameters.some(({ type }) => !isSendable(type))) return false;
  return encoding !== undefined || query.schema.every(({ type }) => !/\bvariant\b/.test(String(type)));
}

function isSendable({ kind }: DataType): boolean {
  return !["array", "map", "struct", "variant", "interval", "year-month", "day-time"].includes(kind);
}

/** The options from which a worker compiles the same query. */
function sendableOptions({ compilation: { settings }, mode }: Query): CompileOptions {
  const { session, parameters, schema } = settings;
  const params = parameters.map(({ name, type, defaultValue }) => {
    const codec = codecFor(type, session.timeZone);
    return [name, (/date|time/.test(type.kind) ? codec.toJson : codec.toJs)(defaultValue)];
  });
  const paramTypes = parameters.map(({ name, type }) => [name, typeSQL(type)]);
  const { timeZone, ansi, limits } = session;
  return {
    schema,
    timeZone,
    ansi,
    limits,
    mode,
    params: Object.fromEntries(params),
    paramTypes: Object.fromEntries(paramTypes),
  };
}

class Lane {
  readonly #worker: Worker;
  readonly #reports: AsyncIterator<[Report]>;
  readonly #taken = new Int32Array(new SharedArrayBuffer(4));

  constructor(briefing: Omit<Briefing, "taken">) {
    const workerData: Briefing = { ...briefing, taken: this.#taken };
    // Flags such as --eval are the parent's own business.
    this.#worker = new Worker(new URL("./worker.js", import.meta.url), { workerData, execArgv: [] });
    this.#reports = on(this.#worker, "message") as AsyncIterator<[Report]>;
    // Only a worker that is waited for keeps the process alive, in case the caller drops the iterator unfinished.
    this.#worker.unref();
  }

  send(job: Job): void {
    this.#worker.postMessage(job);
  }

  /** The outcomes of the oldest job. */
  async *receive(): AsyncGenerator<Outcome> {
    for (;;) {
      this.#worker.ref();
      const [report] = (await this.#reports.next()).value as [Report];
      this.#worker.unref();
      Atomics.add(this.#taken, 0, 1);
      Atomics.notify(this.#taken, 0);
      if (report === null) return;
      yield report;
    }
  }

  stop(): Promise<number> {
    return this.#worker.terminate();
  }
}

export async function* evaluateInThreads(
  sql: string,
  query: Query,
  jobs: AsyncIterable<Job>,
  encoding: Encoding | undefined,
  threads: number,
): AsyncGenerator<Outcome> {
  const briefing = { sql, options: sendableOptions(query), encoding, now: readClock(query.compilation.settings.clock) };
  const lanes: Lane[] = [];
  const source = jobs[Symbol.asyncIterator]();
  let sent = 0;
  /** Resolves to the lane that took the next job. Jobs are read in order however many calls are pending. */
  const dispatch = async (): Promise<Lane | undefined> => {
    const next = await source.next();
    if (next.done || isOver) return undefined;
    const index = sent++ % threads;
    lanes[index] ??= new Lane(briefing);
    lanes[index].send(next.value);
    return lanes[index];
  };
  let isOver = false;
  const pending: Promise<Lane | undefined>[] = [];
  try {
    for (;;) {
      while (pending.length < threads * JOBS_PER_WORKER) {
        const coming = dispatch();
        // A failure to read ahead is raised when its turn comes.
        coming.catch(() => {});
        pending.push(coming);
      }
      const lane = await pending.shift();
      if (!lane) return;
      yield* lane.receive();
    }
  } finally {
    isOver = true;
    source.return?.().catch(() => {});
    await Promise.all(lanes.map((lane) => lane.stop()));
  }
}
