/** The parts of the docs that derive from the function records. */
import { readFileSync } from "node:fs";
import type { FunctionRecord, Signature } from "../src/functions/define.js";
import { BUILT_INS, FAMILIES, FAMILY_TITLES } from "../src/functions/registry.js";
import { ABSENT } from "../src/functions/unsupported.js";
import { type Accepted, acceptedSQL } from "../src/types/families.js";

const ROOT = new URL("..", import.meta.url);
const ACCOUNTING_MARK = "<!-- `npm run docs` writes everything below. -->";
/** Spark lists these as functions. Here the parser deals with them. */
const SYNTAX = new Set(["!", "!=", "<>", "==", "||", "case", "cast"]);

export function readFile(path: string): string {
  return readFileSync(new URL(path, ROOT), "utf8").replaceAll("\r\n", "\n");
}

export function sparkFunctions(): string[] {
  return readFile("test/spark/functions.txt").trim().split("\n");
}

export function isSupported(name: string): boolean {
  return BUILT_INS.has(name) || SYNTAX.has(name);
}

/** What each generated page should hold, by its path. */
export function docPages(): Map<string, string> {
  const compatibility = "docs/spark-compatibility.md";
  const [prose] = readFile(compatibility).split(ACCOUNTING_MARK);
  return new Map([
    ["docs/functions.md", referencePage()],
    [compatibility, `${prose}${ACCOUNTING_MARK}\n\n${accounting()}`],
  ]);
}

function referencePage(): string {
  const families = FAMILIES.map((records, i) => [FAMILY_TITLES[i], records] as const);
  const anchor = (title: string): string => title.toLowerCase().replaceAll(",", "").replaceAll(" ", "-");
  const blocks = [
    "# Functions",
    "<!-- `npm run docs` writes this page from the records in src/functions. -->",
    [
      "The built-in functions and operators. `CAST`, `TRY_CAST`, subscripts and fields work as in Spark. Names ignore",
      "case, and arguments are cast implicitly, as Spark casts them. `[…]` marks an optional argument, and `name =>` one",
      "that may be given by name. `ANY` is any type, though a function may still refuse some, and `VOID` is the type of a",
      "bare NULL. Each example is a test, and shows its value cast to STRING, in UTC and with the default `ansi: true`.",
      "[Spark compatibility](spark-compatibility.md) lists the functions that Spark has and gnista does not.",
    ].join("\n"),
    families.map(([title]) => `- [${title}](#${anchor(title)})`).join("\n"),
    ...families.flatMap(([title, records]) => [
      `## ${title}`,
      ...records.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(entry),
    ]),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function entry({ name, aliases = [], doc, signatures, examples, syntaxOnly }: FunctionRecord): string {
  const forms = syntaxOnly ? [] : [...new Set(signatures.map((signature) => form(name, signature)))];
  const results = examples.map(([sql, text]) => `${sql}  -- ${resultText(text)}`);
  return [
    `### ${[name, ...aliases].map(code).join(", ")}`,
    doc,
    ...(forms.length > 0 ? [forms.map((text) => `- ${code(text)}`).join("\n")] : []),
    ["```sql", ...results, "```"].join("\n"),
  ].join("\n\n");
}

function resultText(text: string | null): string {
  if (text === null) return "NULL";
  return /^$|^\s|\s$|\p{Cc}/u.test(text) ? JSON.stringify(text) : text;
}

function form(name: string, { args, optional = [], rest, names = [] }: Signature): string {
  const parameter = (accepted: Accepted, i: number): string =>
    `${names[i] ? `${names[i]} => ` : ""}${acceptedSQL(accepted)}`;
  const parameters = [
    ...args.map(parameter),
    ...optional.map(([accepted], i) => `[${parameter(accepted, args.length + i)}]`),
    ...(rest ? [`[${acceptedSQL(rest)}, …]`] : []),
  ];
  if (/^\w/.test(name)) return `${name}(${parameters.join(", ")})`;
  return parameters.length === 2 ? parameters.join(` ${name} `) : `${name} ${parameters.join(", ")}`;
}

function code(text: string): string {
  return `\`${text}\``;
}

function accounting(): string {
  const names = sparkFunctions();
  const supported = names.filter(isSupported);
  const groups = ABSENT.map((group) => ({
    ...group,
    members: names.filter((name) => !isSupported(name) && ABSENT.find((each) => each.names.test(name)) === group),
  })).filter(({ members }) => members.length > 0);
  const section = (title: string, rowWise: boolean): string[] => {
    const chosen = groups.filter((group) => group.rowWise === rowWise);
    const rows = chosen.map(({ what, members }) => `| ${what} | ${members.map(code).join(" ")} |`);
    const count = chosen.flatMap(({ members }) => members).length;
    return [`### ${title} (${count})`, ["| Kind | Functions |", "| --- | --- |", ...rows].join("\n")];
  };
  const blocks = [
    "## Every function of Spark",
    `Spark's \`SHOW FUNCTIONS\` lists ${names.length} names. Calling one that is not supported raises \`UNSUPPORTED_FEATURE\`.`,
    ...section("Missing", true),
    ...section("Not row-wise", false),
    `### Supported (${supported.length})`,
    "[Functions](functions.md) describes them.",
    supported.map(code).join(" "),
  ];
  return `${blocks.join("\n\n")}\n`;
}
