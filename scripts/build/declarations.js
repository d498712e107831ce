// tsc declares every file. The package ships only the declarations that its entry points' types reach.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { parseAst } from "rolldown/parseAst";
import { nodesOf } from "./syntax.js";

const require = createRequire(import.meta.url);
const TYPES = "dist/types";

function namesDeclaredBy(statement) {
  const declaration = statement.declaration ?? statement;
  return (declaration.declarations ?? [declaration]).map(({ id }) => id?.name);
}

/** The names of types and values that a statement mentions. */
function mentionsIn(statement) {
  return [...nodesOf(statement)].flatMap((node) => {
    if (node.type === "TSImportType") throw new Error(`Annotate ${namesDeclaredBy(statement)} with an imported type`);
    const name = node.typeName ?? node.exprName ?? node.superClass ?? node.expression;
    return [...nodesOf(name)].flatMap((part) => part.name ?? []);
  });
}

class DeclarationFile {
  /** Statements, and the specifiers of imports and re-exports. */
  #kept = new Set();

  constructor(path, text, open) {
    Object.assign(this, { path, text, open, body: parseAst(text, { lang: "dts" }).body });
  }

  /** Keeps what declares, imports or re-exports the name, with all that this needs. No name stands for every one. */
  keep(name) {
    for (const statement of this.body) {
      const source = statement.source?.value;
      for (const specifier of statement.specifiers ?? []) {
        const matches = name ? (specifier.exported ?? specifier.local).name === name : specifier.exported;
        if (!matches || !this.#add(specifier)) continue;
        const original = (specifier.imported ?? specifier.local).name;
        if (!source) this.keep(original);
        else if (source.startsWith(".")) this.open(this.#resolve(source)).keep(original);
      }
      const matches = name ? namesDeclaredBy(statement).includes(name) : statement.declaration;
      if (matches && this.#add(statement)) for (const mention of mentionsIn(statement)) this.keep(mention);
    }
  }

  #add(part) {
    return !this.#kept.has(part) && this.#kept.add(part);
  }

  #resolve(source) {
    return posix.join(posix.dirname(this.path), source).replace(/\.js$/, ".d.ts");
  }

  print() {
    const parts = this.body.map((statement, i) => {
      // A statement takes its comment along.
      if (this.#kept.has(statement)) return this.text.slice(this.body[i - 1]?.end ?? 0, statement.end).trim();
      const all = statement.specifiers ?? [];
      const list = all.filter((each) => this.#kept.has(each)).map(({ start, end }) => this.text.slice(start, end));
      if (list.length === 0) return "";
      return (
        this.text.slice(statement.start, all[0].start) +
        list.join(", ") +
        this.text.slice(all.at(-1).end, statement.end)
      );
    });
    return `${parts.filter(Boolean).join("\n")}\nexport {};\n`;
  }
}

/** The text of each declaration file, by its path in the package. */
export function publicDeclarations() {
  const outDir = mkdtempSync(join(tmpdir(), "gnista-types-"));
  try {
    const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
    const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", outDir];
    const cwd = fileURLToPath(new URL("../..", import.meta.url));
    execFileSync(process.execPath, [tsc, ...flags], { cwd, stdio: ["ignore", 2, 2] });

    const files = new Map();
    const open = (path) => {
      const read = () => readFileSync(join(outDir, posix.relative(TYPES, path)), "utf8");
      if (!files.has(path)) files.set(path, new DeclarationFile(path, read(), open));
      return files.get(path);
    };
    for (const { types } of Object.values(require("../../package.json").exports)) {
      if (types) open(posix.normalize(types)).keep();
    }
    return new Map([...files.keys()].sort().map((path) => [path, files.get(path).print()]));
  } finally {
    rmSync(outDir, { recursive: true });
  }
}
