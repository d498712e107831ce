/**
 * `npm run update:runtime` lists in src/module-runtime/helpers.ts the helpers that generated code can reach, and those
 * that it once could. It adds them to the pinned names, from which it never takes one.
 */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = new URL("..", import.meta.url);
const HELPERS_FILE = new URL("src/module-runtime/helpers.ts", ROOT);
const PINNED_FILE = new URL("test/module/runtime-exports.txt", ROOT);

/** Who puts helpers into trees or kernels, and from where they take them. */
const USERS: readonly (readonly [user: RegExp, source: RegExp])[] = [
  [/^src\/(functions|analyzer|optimizer|tree)\//, /^src\/runtime\//],
  [/^codegen\//, /^src\/(runtime|table)\/|^src\/values\/names/],
  [/^src\/values\/codec-for/, /-codecs?\.js$/],
  [/^codegen\/module\/scope/, /^src\/types\//],
];
const IMPORT = /^import (?:\{([^}]*)\}|\* as (\w+)) from "(\.[^"]+)";/gm;

function sourceFiles(folder: string): string[] {
  return readdirSync(new URL(folder, ROOT), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => `${folder}/${path.replaceAll("\\", "/")}`);
}

function exportsOf(file: string): Promise<Record<string, unknown>> {
  return import(new URL(file, ROOT).href);
}

/** What the file imports from the sources that it may take helpers from. */
async function valuesUsedBy(file: string): Promise<unknown[]> {
  const text = readFileSync(new URL(file, ROOT), "utf8");
  const used: unknown[] = [];
  for (const [statement, list, namespace, specifier] of text.matchAll(IMPORT)) {
    const source = posix.join(posix.dirname(file), specifier);
    if (!USERS.some(([user, from]) => user.test(file) && from.test(source))) continue;
    const exported = await exportsOf(source);
    if (list) {
      used.push(...list.split(",").map((item) => exported[item.trim().split(" ")[0]]));
    } else {
      const mentions = text
        .replace(statement, "")
        .matchAll(new RegExp(`(?<![\\w/.])${namespace}\\b(?:\\.(\\w+))?`, "g"));
      for (const [, member] of mentions) used.push(member ? exported[member] : exported);
    }
  }
  // A helper may also be picked from a table of them.
  return used.flatMap((value) => (typeof value === "object" && value ? Object.values(value) : [value]));
}

/** What modules written so far may import. */
export function pinnedNames(): string[] {
  return readFileSync(PINNED_FILE, "utf8").match(/\w+/g) ?? [];
}

/** Each helper's name, and its file. */
export async function reachableHelpers(): Promise<Map<string, string>> {
  const files = ["src", "codegen"].flatMap(sourceFiles);
  const used = new Set((await Promise.all(files.map(valuesUsedBy))).flat());
  const usedNames = new Set([...used].map((value) => (typeof value === "function" ? value.name : "")));
  const pinned = new Set(pinnedNames());
  const seen = new Set<unknown>();
  const helpers = new Map<string, string>();
  for (const source of files.map((file) => file.replace(/ts$/, "js")).sort()) {
    if (!USERS.some(([, from]) => from.test(source))) continue;
    for (const [name, value] of Object.entries(await exportsOf(source))) {
      if (typeof value !== "function" || seen.has(value)) continue;
      const isPinnedOnly = pinned.has(name) && !usedNames.has(name);
      if (!used.has(value) && !isPinnedOnly) continue;
      seen.add(value);
      if (helpers.has(name)) throw new Error(`${helpers.get(name)} and ${source} both export ${name}`);
      helpers.set(name, source);
    }
  }
  return helpers;
}

function exportStatement(source: string, names: readonly string[]): string {
  const from = `from "..${source.slice("src".length)}";\n`;
  const list = names.toSorted().join(", ");
  const oneLine = `export { ${list} } ${from}`;
  return oneLine.length <= 120 ? oneLine : `export {\n${`${list},`.replace(/(.{1,116},)(?: |$)/g, "  $1\n")}} ${from}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const bySource = new Map<string, string[]>();
  const helpers = await reachableHelpers();
  writeFileSync(PINNED_FILE, `${[...new Set([...pinnedNames(), ...helpers.keys()])].sort().join("\n")}\n`);
  for (const [name, source] of helpers) bySource.set(source, [...(bySource.get(source) ?? []), name]);
  const statements = [...bySource.keys()].sort().map((source) => exportStatement(source, bySource.get(source) ?? []));
  writeFileSync(HELPERS_FILE, `// Written by \`npm run update:runtime\`. Do not edit.\n${statements.join("")}`);
}
