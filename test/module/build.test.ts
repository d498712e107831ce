// These read dist/, which `npm test` builds first.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import * as built from "gnista";
import { toModule as builtToModule } from "gnista/module";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { measureSizes } from "../../bench/size.js";
import { INTERNAL_PROPERTIES } from "../../scripts/build/short-properties.js";
import { compile } from "../../src/index.js";
import { toModule } from "../../src/module.js";
import { SNAPSHOT } from "../package/api.js";
import { caseFiles, readCases } from "../spark/case.js";
import { inlineTable } from "../spark/check.js";

test("bundles keep to their budgets", async () => {
  const budgeted = (await measureSizes()).filter(({ budget }) => budget);
  assert.equal(
    budgeted.map(({ budget }) => budget),
    [15_000, 200_000],
  );
  for (const { name, gzipped, budget } of budgeted) assert.ok(gzipped < budget, `${name} takes ${gzipped} bytes`);
});

const SAMPLE = caseFiles()
  .flatMap(readCases)
  .filter((each, i) => i % 10 === 0 && !each.skip);

/** The bundler renames a helper whose name is taken, and kernels then call it by that name. */
const shape = (code) => code.replace(/(?<![."\w])[a-z]\w+(?=[(,\]])/g, "name");

/** What the work gives, or the message of its error. */
function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    if (!error.errorClass) throw error;
    return error.message;
  }
}

test("the build, with its parsed templates and short names, writes the kernels and modules that the sources write", () => {
  for (const each of SAMPLE.filter(({ error }) => !error)) {
    const schema =
      Object.entries(each.columns ?? {})
        .map((column) => column.join(" "))
        .join(", ") || undefined;
    const sql = each.sql ?? `SELECT ${each.expr}${schema ? " FROM t" : ""}`;
    const options = { schema, timeZone: each.timeZone, ansi: each.ansi !== false };
    const [actual, expected] = [built.compile(sql, options), compile(sql, options)];
    assert.is(shape(actual.code), shape(expected.code), sql);
    assert.is(shape(builtToModule(actual).code), shape(toModule(expected).code), sql);
  }
});

test("the build gives the answers and errors that the sources give", () => {
  for (const each of SAMPLE) {
    const hasColumns = Object.keys(each.columns ?? {}).length > 0;
    const rows = each.in?.filter((_, row) => !each.out?.[row]?.skip);
    const sql = each.sql ?? `SELECT ${each.expr}${hasColumns ? ` FROM ${inlineTable(each.columns, rows)}` : ""}`;
    for (const mode of ["interpreted", "codegen"]) {
      const options = { mode, timeZone: each.timeZone, ansi: each.ansi === true };
      const answer = (compiler) => outcomeOf(() => compiler(sql, options).run().toRows({ json: true }));
      assert.equal(answer(built.compile), answer(compile), sql);
    }
  }
});

test("the build finds its ciphers and digests, in Node and in a bundle for Node", async () => {
  const calls = [
    "md5(key)",
    "sha1(key)",
    ...[224, 256, 384, 512].map((bits) => `sha2(key, ${bits})`),
    "hmac(key, 'text', 'SHA-1')",
  ];
  const sql = `SELECT string(aes_decrypt(aes_encrypt('text', key), key)), ${calls} FROM VALUES ('0123456789abcdef') t(key)`;
  const stdin = { contents: 'export * from "gnista";', resolveDir: process.cwd() };
  const [{ text }] = (await build({ stdin, bundle: true, platform: "node", format: "esm", write: false })).outputFiles;
  // A data URL has no node_modules to fall back on.
  const bundled = await import(`data:text/javascript;base64,${Buffer.from(text).toString("base64")}`);
  for (const library of [built, bundled])
    assert.equal(library.compile(sql).run().toRows(), compile(sql).run().toRows());
});

test("no property that the build renames is in a public type", () => {
  const api = readFileSync(SNAPSHOT, "utf8");
  assert.equal(
    INTERNAL_PROPERTIES.filter((name) => new RegExp(`^ +(readonly |get )?${name}\\??[:(<]`, "m").test(api)),
    [],
  );
});

test.run();
