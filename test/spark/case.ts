/** The format of the recorded cases, which README.md describes. */
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A value as text, an error, or a row for which Spark has no single answer. */
export type Answer = string | null | { readonly error?: string; readonly skip?: string; readonly message?: string };

interface Common {
  readonly id?: string;
  readonly ansi: boolean | "both";
  readonly timeZone: string;
  readonly error?: string;
  readonly message?: string;
  readonly skip?: string;
  readonly approximate?: boolean;
  readonly seeded?: boolean;
}

export interface ExpressionCase extends Common {
  readonly expr: string;
  readonly columns: Readonly<Record<string, string>>;
  readonly in: readonly (readonly string[])[];
  readonly type?: string;
  readonly out?: readonly Answer[];
}

export interface QueryCase extends Common {
  readonly sql: string;
  readonly names?: readonly string[];
  readonly types?: readonly string[];
  readonly nullable?: readonly boolean[];
  readonly out?: readonly (readonly (string | null)[])[];
}

export type Case = ExpressionCase | QueryCase;

const DIRECTORY = fileURLToPath(new URL("cases/", import.meta.url));

/** The names of the recorded files, without their extension. */
export function caseFiles(): string[] {
  return readdirSync(DIRECTORY)
    .filter((file) => file.endsWith(".jsonl"))
    .map((file) => file.slice(0, -".jsonl".length))
    .sort();
}

/** Reads a recorded file by its name, or any file by its path. */
export function readCases(name: string): Case[] {
  const text = readFileSync(name.endsWith(".jsonl") ? name : `${DIRECTORY}${name}.jsonl`, "utf8");
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export function textOf(test: Case): string {
  return "sql" in test ? test.sql : test.expr;
}
