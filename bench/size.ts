/** What a browser downloads: dist/ and its dependencies, bundled, minified and gzipped. Run it with `npm run size`. */

import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { compile } from "../src/index.js";
import { toModule } from "../src/module.js";

export interface Size {
  readonly name: string;
  readonly minified: number;
  readonly gzipped: number;
  /** In gzipped bytes. */
  readonly budget: number | undefined;
}

const ROOT = fileURLToPath(new URL("..", import.meta.url));

function moduleOf(sql: string, schema: string): string {
  return toModule(compile(sql, { schema, timeZone: "Europe/Paris" })).code;
}

/** Minified for browsers. `gnista` resolves to dist/, which must have been built. */
export async function bundle(contents: string): Promise<Uint8Array> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].contents;
}

export function measureSizes(): Promise<Size[]> {
  const subjects: [name: string, code: string, budget?: number][] = [
    [
      "Module: numeric rule",
      moduleOf(
        "SELECT price * quantity * (1 - discount) > 100 AND quantity < 50 AS flagged FROM orders",
        "price DOUBLE, quantity INT, discount DOUBLE",
      ),
      15_000,
    ],
    ["Module: string rule", moduleOf("SELECT lower(trim(email)) LIKE '%.org' AS is_org FROM users", "email STRING")],
    ["Module: dates and zones", moduleOf("SELECT date_trunc('week', at) AS week FROM events", "at TIMESTAMP")],
    ["Whole library", 'export * from "gnista";', 200_000],
  ];
  return Promise.all(
    subjects.map(async ([name, code, budget]) => {
      const bytes = await bundle(code);
      return { name, minified: bytes.length, gzipped: gzipSync(bytes, { level: 9 }).length, budget };
    }),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} KB`.padStart(9);
  for (const { name, minified, gzipped, budget } of await measureSizes()) {
    const note = budget ? ` (budget ${budget / 1000} KB)` : "";
    console.log(`${name.padEnd(24)}${kilobytes(minified)} minified,${kilobytes(gzipped)} gzipped${note}`);
  }
}
