// Bundles every entry point into dist/, which starts faster than hundreds of modules would.
// With --no-types it skips the declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { parsedTemplates } from "./build/parsed-templates.js";
import { pureRuntime } from "./build/pure-runtime.js";
import { withoutDocs } from "./build/without-docs.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const entries = {
  index: "src/index.ts",
  runtime: "src/module-runtime/index.ts",
  arrow: "src/arrow/index.ts",
  node: "src/node/index.ts",
  worker: "src/node/worker.ts",
  cli: "src/cli/main.ts",
};

rmSync("dist", { recursive: true, force: true });
// Rolldown keeps top-level constants `const`. V8 folds those into optimized code, but loads a `var` on every use.
await build({
  input: Object.fromEntries(
    Object.entries(entries)
      .filter(([, file]) => existsSync(file))
      .map(([name, file]) => [name, `./${file}`]),
  ),
  platform: "node",
  external: (id) => !isAbsolute(id) && !id.startsWith("."),
  optimization: { inlineConst: { mode: "all", pass: 3 } },
  plugins: [await parsedTemplates(), withoutDocs(), pureRuntime("runtime.js")],
  output: { dir: "dist", comments: { jsdoc: false } },
});
chmodSync("dist/cli.js", 0o755);

if (!process.argv.includes("--no-types")) {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
}
