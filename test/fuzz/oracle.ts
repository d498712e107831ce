/** A running command that completes cases with Spark's answers, a line for a line. */
import { type ChildProcessByStdio, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import type { Case } from "../spark/case.js";

export class Oracle {
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  readonly #waiting: { resolve(answer: Case): void; reject(error: Error): void }[] = [];
  #ended: Error | undefined;

  constructor(command: string) {
    this.#child = spawn(command, { shell: true, stdio: ["pipe", "pipe", "inherit"] });
    createInterface(this.#child.stdout).on("line", (line) => this.#waiting.shift()?.resolve(JSON.parse(line)));
    // A broken pipe is reported once, below.
    this.#child.stdin.on("error", () => {});
    this.#child.on("close", (status) => {
      this.#ended = new Error(`The oracle (${command}) ended with status ${status}.`);
      for (const { reject } of this.#waiting.splice(0)) reject(this.#ended);
    });
  }

  /** Only a plain query gets its nullability told, and it runs in UTC and ANSI mode. */
  async ask<Question extends Case>(question: Question): Promise<Question> {
    if (this.#ended) throw this.#ended;
    const isPlain = "sql" in question && question.ansi === true && question.timeZone === "UTC";
    this.#child.stdin.write(`${isPlain ? question.sql : JSON.stringify(question)}\n`);
    const answer = await new Promise<Case>((resolve, reject) => this.#waiting.push({ resolve, reject }));
    return { ...question, ...answer };
  }

  close(): void {
    this.#child.stdin.end();
  }
}
