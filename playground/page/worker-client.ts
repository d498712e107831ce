import type { Job, Report } from "../protocol.js";

/** The bundled worker, which the build writes in. Held as text, it restarts with no request and from a file: URL. */
declare const WORKER_SOURCE: string;

/** How long an outdated job may keep a newer one waiting. A new worker has to read the data again. */
const PATIENCE_MILLISECONDS = 1000;

/** Runs one job at a time, and reports only on the newest. */
export class WorkerClient {
  readonly #url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  readonly #listener: (report: Report) => void;
  #worker: Worker | undefined;
  #running: Job | undefined;
  #waiting: Job | undefined;
  #isLoading = false;
  #deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(listener: (report: Report) => void) {
    this.#listener = listener;
  }

  submit(job: Job): void {
    if (this.#running) {
      this.#waiting = job;
      this.#limitWait();
    } else this.#start(job);
  }

  /** Ends the thread, whatever it is doing. The next job starts another. */
  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#clear();
  }

  #clear(): void {
    clearTimeout(this.#deadline);
    this.#running = this.#waiting = this.#deadline = undefined;
  }

  #start(job: Job): void {
    this.#running = job;
    this.#isLoading = true;
    this.#worker ??= this.#spawn();
    this.#worker.postMessage(job);
  }

  #limitWait(): void {
    // Reading the data is no waste if the next job needs it too.
    if (!this.#waiting || (this.#isLoading && this.#waiting.source === this.#running?.source)) return;
    this.#deadline ??= setTimeout(() => {
      const next = this.#waiting;
      this.stop();
      if (next) this.#start(next);
    }, PATIENCE_MILLISECONDS);
  }

  #spawn(): Worker {
    const worker = new Worker(this.#url);
    worker.addEventListener("message", ({ data }: MessageEvent<Report>) => {
      if (worker === this.#worker) this.#receive(data);
    });
    worker.addEventListener("error", ({ message }) => {
      if (worker !== this.#worker) return;
      this.stop();
      const reason = message || "The browser did not start the worker that runs queries.";
      this.#listener({ kind: "problem", problem: { errorClass: "INTERNAL_ERROR", reason } });
      this.#listener({ kind: "done" });
    });
    return worker;
  }

  #receive(report: Report): void {
    const next = this.#waiting;
    if (report.kind === "data") {
      this.#isLoading = false;
      this.#limitWait();
    } else if (report.kind === "done") {
      this.#clear();
      if (next) this.#start(next);
    }
    if (!next || report.kind === "functions") this.#listener(report);
  }
}
