/** The commands and their flags, from which both the parsing and the help derive. */
import { parseArgs } from "node:util";
import { quote } from "../errors.js";
import { nearestNames } from "../suggest.js";

export const COMMAND_NAMES = ["run", "dump", "bench"] as const;
export type Command = (typeof COMMAND_NAMES)[number];

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  /** The one command that takes it, if not all do. */
  readonly only?: Command;
  readonly repeats?: true;
  readonly aboutFiles?: true;
  readonly doc: string;
}

export const FLAGS = {
  format: { only: "run", value: "NAME", short: "f", doc: "table (default), csv, tsv, jsonl, json, arrow or parquet" },
  output: { only: "run", value: "FILE", short: "o", doc: "Write a file, in the format of its extension" },
  compression: { only: "run", value: "CODEC", doc: "For Parquet or Arrow output, such as zstd" },
  "spreadsheet-safe": { only: "run", doc: "Keep text in CSV output from being run as a formula" },
  threads: { only: "run", value: "N", doc: "Read and evaluate on N threads (default: 1)" },
  spark: { only: "run", value: "MASTER", doc: "Run on Apache Spark, which writes the folder --output" },
  interpreted: { only: "run", doc: "Use the interpreter in place of generated code" },
  plan: { only: "dump", doc: "Add the parsed, analyzed and optimized trees" },
  module: { only: "dump", doc: "Print an ES module that runs the query with gnista/runtime alone" },
  types: { only: "dump", value: "FILE", doc: "With --module, write its TypeScript declarations to FILE" },
  json: { only: "bench", doc: "Print the measurements as JSON" },
  schema: { value: "DDL", repeats: true, doc: 'Column types, such as "id INT, d DATE"; files supply the rest' },
  "time-zone": { value: "ZONE", doc: "The session zone (default: the host's)" },
  "no-ansi": { doc: "Give NULL or wrap around where ANSI mode fails" },
  param: { value: "NAME=VALUE", repeats: true, doc: "A value for :NAME; NAME:TYPE=VALUE gives its type too" },
  help: { short: "h", doc: "Show this help" },
  version: { short: "v", doc: "Show the version" },
  "input-format": { aboutFiles: true, value: "NAME", doc: "csv, tsv, jsonl, json, arrow or parquet" },
  encoding: { aboutFiles: true, value: "NAME", doc: "The encoding of text, such as windows-1251" },
  delimiter: { aboutFiles: true, value: "CHAR", doc: "What separates the fields of CSV; `tab` for a tab" },
  escape: { aboutFiles: true, value: "MARK", doc: "quote or backslash: what precedes a quote inside quotes" },
  header: { aboutFiles: true, doc: "CSV starts with a line of column names" },
  "no-header": { aboutFiles: true, doc: "It does not: columns are those of --schema, or _c0, _c1, …" },
  decimal: { aboutFiles: true, value: "MARK", doc: "point or comma: whether 1,234 is over a thousand" },
  "date-order": { aboutFiles: true, value: "ORDER", doc: "dmy or mdy: whether 01/02/2024 is in February" },
  null: { aboutFiles: true, value: "TEXT", doc: "A field of CSV that is NULL, such as NA" },
} as const satisfies Record<string, Flag>;

const KNOWN_FLAGS = new Map<string, Flag>(Object.entries(FLAGS));

type ValueOf<F> = F extends { repeats: true } ? string[] : F extends { value: string } ? string : true;
export type Flags = { readonly [Name in keyof typeof FLAGS]?: ValueOf<(typeof FLAGS)[Name]> };

export interface Call {
  readonly command: Command | undefined;
  readonly sql: string | undefined;
  readonly files: readonly string[];
  readonly flags: Flags;
}

export class UsageError extends Error {}

export function wrongCall(message: string): never {
  throw new UsageError(message);
}

export function parseCall(args: readonly string[]): Call {
  const options = Object.fromEntries(
    [...KNOWN_FLAGS].map(([name, { value, short }]) => [
      name,
      { type: value ? "string" : "boolean", ...(short && { short }) } as const,
    ]),
  );
  const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const words: string[] = [];
  const flags: Record<string, string | string[] | true> = {};
  for (const token of tokens) {
    if (token.kind === "option-terminator") continue;
    // SQL may start with a comment.
    if (token.kind === "positional" || /^--(\s|[^=]*\n)/.test(args[token.index])) {
      words.push(args[token.index]);
      continue;
    }
    const { name, rawName, value } = token;
    const flag =
      KNOWN_FLAGS.get(name) ??
      wrongCall(`There is no option ${quote(rawName)}.${suggest(name, KNOWN_FLAGS.keys(), "--")}`);
    if (!flag.value && value !== undefined) wrongCall(`${rawName} takes no value.`);
    if (flag.value && (value === undefined || (!token.inlineValue && value.startsWith("--")))) {
      wrongCall(`${rawName} needs a value: ${rawName} ${flag.value}.`);
    }
    flags[name] = flag.repeats ? [...((flags[name] ?? []) as string[]), value as string] : (value ?? true);
  }
  if (words[0] === "help") return { command: commandNamed(words[1]), sql: undefined, files: [], flags: { help: true } };
  const [word, sql, ...files] = words;
  const command = commandNamed(word);
  const call = { command, sql, files, flags };
  if (!flags.help && !flags.version) checkCall(call);
  return call;
}

function commandNamed(word: string | undefined): Command | undefined {
  const command = COMMAND_NAMES.find((name) => name === word);
  if (command || word === undefined) return command;
  const hint = suggest(word, COMMAND_NAMES, "") || ` Start with one of ${COMMAND_NAMES.join(", ")}.`;
  return wrongCall(`There is no command ${quote(word)}.${hint}`);
}

function checkCall({ command, sql, flags }: Call): void {
  if (!command)
    wrongCall(`Give a command: ${COMMAND_NAMES.join(", ")}. For example: gnista run "SELECT localtimestamp()"`);
  for (const name of Object.keys(flags)) {
    const owner = KNOWN_FLAGS.get(name)?.only;
    if (owner && owner !== command) wrongCall(`--${name} is an option of ${owner}, not of ${command}.`);
  }
  if (sql === undefined && command !== "bench") wrongCall(`${command} needs a query: gnista ${command} "SELECT 1 + 1"`);
}

function suggest(word: string, names: Iterable<string>, prefix: string): string {
  const [near] = nearestNames(word, names);
  return near ? ` Did you mean ${prefix}${near}?` : "";
}
