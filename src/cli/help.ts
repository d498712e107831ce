import { COMMAND_NAMES, type Command, FLAGS, type Flag } from "./arguments.js";

const COMMANDS: Readonly<Record<Command, { usage: string; doc: string; examples: readonly string[] }>> = {
  run: {
    usage: "run SQL [FILE…]",
    doc: "Run a query. The files or folders are its table; - is standard input",
    examples: [
      `run "SELECT make_timestamp_ntz(DATE '2023-12-25', TIME '14:30:00'), localtimestamp()"`,
      `run "SELECT * FROM events WHERE d > :since" events.csv --param since=2024-01-01`,
      `run "SELECT id, upper(name) AS name FROM t" big.csv.gz --output out.parquet --threads 4`,
    ],
  },
  dump: {
    usage: "dump SQL [FILE]",
    doc: "Print the JavaScript that the query compiles to",
    examples: [
      `dump "SELECT make_timestamp_ntz(d, t) FROM events" --schema "d DATE, t TIME" --plan`,
      `dump "SELECT amount > 100 AS big FROM t" --schema "amount DOUBLE" --module --types rule.d.ts > rule.js`,
    ],
  },
  bench: {
    usage: "bench [SQL [FILE]]",
    doc: "Time generated code against the interpreter",
    examples: ["bench", `bench "SELECT amount * 1.25 FROM events" events.csv --json`],
  },
};

/** For one command, or for all. */
export function helpText(command: Command | undefined): string {
  const commands = command ? [command] : COMMAND_NAMES;
  const flags = Object.entries<Flag>(FLAGS);
  const flagLines = (isListed: (flag: Flag) => boolean): string[] =>
    flags
      .filter(([, flag]) => isListed(flag))
      .map(([name, { short, value, doc }]) => line(`${short ? `-${short}, ` : ""}--${name} ${value ?? ""}`, doc));
  const sections: (readonly string[])[] = [
    ["gnista runs row-wise Spark SQL on files, with no JVM."],
    ["Usage:", ...commands.map((name) => line(`gnista ${COMMANDS[name].usage}`, COMMANDS[name].doc))],
    ["Examples:", ...commands.flatMap((name) => COMMANDS[name].examples.map((example) => `  gnista ${example}`))],
    ...commands.map((name) => [`Options of ${name}:`, ...flagLines(({ only }) => only === name)]),
    ["Options of every command:", ...flagLines(({ only, aboutFiles }) => !only && !aboutFiles)],
    ["Reading files (each is detected unless it is given):", ...flagLines(({ aboutFiles }) => aboutFiles === true)],
    ["The exit status is 0, 1 for a failed query, or 2 for a wrong call."],
  ];
  return sections.map((lines) => lines.join("\n")).join("\n\n");
}

function line(term: string, doc: string): string {
  return `  ${term.padEnd(27)}${doc}`;
}
