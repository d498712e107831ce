/** A progress bar on standard error. */
import { Writable } from "node:stream";
import type { FileProgress } from "../node/file-query.js";

/** Short work ends before the bar would appear. */
const DELAY_MS = 500;
const INTERVAL_MS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = "\r\x1b[K";

export class ProgressBar {
  readonly #terminal: Pick<NodeJS.WriteStream, "write" | "columns">;
  readonly #now: () => number;
  readonly #start: number;
  #next: number;
  #isShown = false;

  constructor(terminal: Pick<NodeJS.WriteStream, "write" | "columns">, now: () => number = () => performance.now()) {
    this.#terminal = terminal;
    this.#now = now;
    this.#start = now();
    this.#next = this.#start + DELAY_MS;
  }

  update(progress: FileProgress): void {
    const now = this.#now();
    if (now < this.#next) return;
    this.#next = now + INTERVAL_MS;
    this.#isShown = true;
    const line = describe(progress, (now - this.#start) / 1000);
    this.#terminal.write(ERASE_LINE + line.slice(0, (this.#terminal.columns || 80) - 1));
  }

  /** For output to the same terminal: each write takes the bar away first. */
  above(output: NodeJS.WritableStream): Writable {
    return new Writable({
      write: (chunk, _, done) => {
        this.clear();
        output.write(chunk, done);
      },
    });
  }

  clear(): void {
    if (this.#isShown) this.#terminal.write(ERASE_LINE);
    this.#isShown = false;
  }
}

function describe({ rowsRead, bytesRead, totalBytes }: FileProgress, seconds: number): string {
  const counts = `${rowsRead.toLocaleString("en-US")} rows  ${(bytesRead / 1e6 / seconds).toFixed(0)} MB/s`;
  if (!totalBytes || bytesRead === 0) return `${(bytesRead / 1e6).toFixed(0)} MB  ${counts}`;
  const share = Math.min(1, bytesRead / totalBytes);
  const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  return `${bar} ${Math.floor(share * 100)}%  ${counts}  ${Math.ceil(seconds / share - seconds)} s left`;
}
