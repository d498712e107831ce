/** The imports among the files of src/ and codegen/. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { parseAst } from "rolldown/parseAst";
import { nodesOf } from "../../scripts/build/syntax.js";

export interface Import {
  readonly from: string;
  readonly to: string;
  /** It brings only types, so nothing of it is left at run time. */
  readonly isType: boolean;
}

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function sourceFiles(): string[] {
  return ["src", "codegen"].flatMap((top) =>
    readdirSync(ROOT + top, { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => `${top}/${path.replaceAll("\\", "/")}`),
  );
}

/** Re-exports and `import()` count too. Packages do not. */
export function importsOf(from: string): Import[] {
  const tree = parseAst(readFileSync(ROOT + from, "utf8"), { lang: "ts" });
  return [...nodesOf(tree)]
    .filter(({ source }) => source?.value?.startsWith("."))
    .map(({ type, source, importKind, exportKind }) => ({
      from,
      to: posix.join(posix.dirname(from), source.value).replace(/\.js$/, ".ts"),
      isType: type === "TSImportType" || (importKind ?? exportKind) === "type",
    }));
}

/** Each largest set of names that all lead to one another, sorted. */
export function cyclesIn(edges: readonly Pick<Import, "from" | "to">[]): string[][] {
  const targets = new Map<string, string[]>();
  for (const { from, to } of edges) targets.set(from, [...(targets.get(from) ?? []), to]);
  const reach = new Map<string, Set<string>>();
  for (const [start, next] of targets) {
    const reached = new Set(next);
    for (const name of reached) for (const target of targets.get(name) ?? []) reached.add(target);
    reach.set(start, reached);
  }
  return [...reach.keys()].sort().flatMap((start) => {
    const cycle = [...(reach.get(start) ?? [])].filter((name) => reach.get(name)?.has(start)).sort();
    return cycle[0] === start ? [cycle] : [];
  });
}
