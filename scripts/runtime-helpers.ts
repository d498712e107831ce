/** Lists the helpers that generated code can reach, in src/module-runtime/helpers.ts: `npm run update:runtime`. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = new URL("..", import.meta.url);
export const HELPERS_FILE = new URL("src/module-runtime/helpers.ts", ROOT);

/** Who puts helpers into trees or kernels, and from where they take them. */
const USERS: readonly (readonly [user: RegExp, source: RegExp])[] = [
  [/^src\/(functions|analyzer|optimizer|tree)\//, /^src\/runtime\//],
  [/^codegen\//, /^src\/(runtime|table)\/|^src\/values\/fit/],
  [/^src\/values\/codec-for/, /-codecs?\.js$/],
  [/^codegen\/module\/scope/, /^src\/types\//],
];
const IMPORT = /^import (?:\{([^}]*)\}|\* as (\w+)) from "(\.[^"]+)";/gm;

/** The functions and classes that the file imports, each with the file that it comes from. */
async function helpersUsedBy(file: string): Promise<[name: string, source: string][]> {
  const text = readFileSync(new URL(file, ROOT), "utf8");
  const used: [string, string][] = [];
  for (const [statement, list, namespace, specifier] of text.matchAll(IMPORT)) {
    const source = posix.join(posix.dirname(file), specifier);
    if (!USERS.some(([user, from]) => user.test(file) && from.test(source))) continue;
    const exported = await import(new URL(source, ROOT).href);
    const mentions = [
      ...text.replace(statement, "").matchAll(new RegExp(`(?<![\\w/.])${namespace}\\b(\\.\\w+)?`, "g")),
    ];
    const isPassedWhole = mentions.some(([, member]) => !member);
    const members = isPassedWhole ? Object.keys(exported) : mentions.map(([, member]) => member.slice(1));
    const names = list?.split(",").map((item) => item.trim().split(" ")[0]) ?? members;
    for (const name of names) if (typeof exported[name] === "function") used.push([name, source]);
  }
  return used;
}

/** Each helper's name, and its file. */
export async function reachableHelpers(): Promise<Map<string, string>> {
  const files = ["src", "codegen"].flatMap((folder) =>
    readdirSync(new URL(folder, ROOT), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => `${folder}/${path.replaceAll("\\", "/")}`),
  );
  const helpers = new Map<string, string>();
  for (const [name, source] of (await Promise.all(files.map(helpersUsedBy))).flat()) {
    const other = helpers.get(name) ?? source;
    if (other !== source) throw new Error(`${other} and ${source} both export ${name}`);
    helpers.set(name, source);
  }
  return helpers;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const bySource = new Map<string, string[]>();
  for (const [name, source] of await reachableHelpers()) bySource.set(source, [...(bySource.get(source) ?? []), name]);
  const lines = [...bySource].map(([source, names]) => `export { ${names.join(", ")} } from "..${source.slice(3)}";\n`);
  writeFileSync(HELPERS_FILE, `// Written by \`npm run update:runtime\`. Do not edit.\n${lines.join("")}`);
}
