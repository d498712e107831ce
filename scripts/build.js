// Bundles every entry point into dist/, which starts faster than hundreds of modules would.
// With --no-types it skips the declarations.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { publicDeclarations } from "./build/declarations.js";
import { inlinedConstants } from "./build/inlined-constants.js";
import { parsedTemplates } from "./build/parsed-templates.js";
import { pureRuntime } from "./build/pure-runtime.js";
import { shortProperties } from "./build/short-properties.js";
import { similarTogether } from "./build/similar-together.js";
import { trimmedPrinter } from "./build/trimmed-printer.js";
import { withoutDocs } from "./build/without-docs.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const entries = {
  index: "./src/index.ts",
  runtime: "./src/module-runtime/index.ts",
  module: "./src/module.ts",
  arrow: "./src/arrow/index.ts",
  node: "./src/node/index.ts",
  worker: "./src/node/worker.ts",
  noble: "./src/node/noble-on-demand.ts",
  cli: "./src/cli/main.ts",
};

// The core does not import the compiler, since chunks that import each other may start in the wrong order.
const CORE =
  /src[\\/]((runtime|types|values|table)[\\/]|limits|errors|suggest|query[\\/](runner|execution|kernel-engine|locate|program))/;
const COMPILER =
  /src[\\/](parser|analyzer|optimizer|functions|tree|interpreter|compile|dataframe|query|session|index)|codegen[\\/](?!module)|astring/;

rmSync("dist", { recursive: true, force: true });
// Rolldown keeps top-level constants `const`. V8 folds those into optimized code, but loads a `var` on every use.
await build({
  input: entries,
  preserveEntrySignatures: "allow-extension",
  platform: "node",
  external: (id) => !isAbsolute(id) && !id.startsWith("."),
  // esbuild shortens only the global.
  transform: { define: { "Number.POSITIVE_INFINITY": "Infinity", "Number.NEGATIVE_INFINITY": "-Infinity" } },
  checks: { bundlerTimings: false },
  optimization: { inlineConst: { mode: "all", pass: 3 } },
  plugins: [
    await parsedTemplates(),
    trimmedPrinter(/codegen[\\/]syntax[\\/]/),
    withoutDocs(),
    inlinedConstants(entries),
    pureRuntime("runtime.js"),
    shortProperties(["index.js", "module.js"]),
    similarTogether("index.js"),
  ],
  output: {
    dir: "dist",
    paths: (id) => id.replace(/^@noble\//, "#noble/"),
    comments: { jsdoc: false },
    // Left alone, the entries would cut what they share into a dozen chunks, each of which takes time to load.
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [
        { name: "core", test: CORE },
        { name: "compiler", test: COMPILER },
      ],
    },
  },
});
chmodSync("dist/cli.js", 0o755);

if (!process.argv.includes("--no-types")) {
  for (const [path, text] of publicDeclarations()) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
