import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { bundle, serve } from "../../playground/site.js";
import { compile } from "../../src/index.js";
import { toModule } from "../../src/module.js";
import { caseFiles, readCases } from "../spark/case.js";
import { KNOWN_DIFFERENCES } from "../spark/known-differences.js";
import { launch, newPage } from "./chromium.js";

const test = suite("library");
const HERE = fileURLToPath(new URL(".", import.meta.url));
const STRICT = { "content-security-policy": "default-src 'none'; script-src 'self'" };
const HTML = '<!doctype html><title>gnista</title><script type="module" src="page.js"></script>';
const ANSWERS = { run: [{ at: "2024-05-06T07:08:09" }], temporal: ["2024-05-07T07:08:09", true] };

let browser: Browser;

test.before(async () => {
  browser = await launch();
});

test.after(() => browser?.close());

/** Bundles a script of pages/ as an application would, and opens it. Its imports of "gnista" are those of dist/. */
async function visit(script, headers, inspect, options = {}) {
  const code = await bundle(new URL(`pages/${script}`, import.meta.url), { format: "esm", ...options });
  const server = await serve(new Map(Object.entries({ "index.html": HTML, "page.js": code })), 0, headers);
  const page = await newPage(browser);
  try {
    const crash = new Promise((_, reject) => page.on("pageerror", reject));
    return await Promise.race([crash, page.goto(server.url).then(() => inspect(page))]);
  } finally {
    await page.context().close();
    server.close();
  }
}

async function findings(page) {
  return JSON.parse(await page.textContent("pre"));
}

test("compiles kernels on an ordinary page", async () => {
  const expected = { newFunction: "allowed", mode: "codegen", codegen: "codegen", ...ANSWERS };
  assert.equal(await visit("compile.ts", {}, findings), expected);
});

test("interprets under a strict policy, and refuses an explicit codegen", async () => {
  const expected = { newFunction: "EvalError", mode: "interpreted", codegen: "CODEGEN_NOT_ALLOWED", ...ANSWERS };
  assert.equal(await visit("compile.ts", STRICT, findings), expected);
});

test("runs an exported module under a strict policy", async () => {
  const sql = "SELECT make_timestamp_ntz(d, t) AS at FROM events WHERE localtimestamp() > d";
  const { code } = toModule(compile(sql, { schema: "d DATE, t TIME", timeZone: "Europe/Paris" }));
  const exported = {
    name: "exported",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^exported-query$/ }, ({ path }) => ({ path, namespace: "exported" }));
      onLoad({ filter: /./, namespace: "exported" }, () => ({ contents: code, resolveDir: HERE }));
    },
  };
  const found = await visit("module.ts", STRICT, findings, { plugins: [exported] });
  assert.equal(found, { newFunction: "EvalError", run: ANSWERS.run, row: ANSWERS.run[0], in1970: "filtered out" });
});

const asked = process.argv.slice(2);
for (const file of asked.includes("all") ? caseFiles() : new Set(["core", ...asked])) {
  const cases = readCases(file).filter(({ id }) => !KNOWN_DIFFERENCES.has(id));
  test(`gives Spark's answers to the ${cases.length} cases of ${file}`, async () => {
    assert.ok(cases.length > 0);
    const check = (page) => page.evaluate((text) => differences(JSON.parse(text)), JSON.stringify(cases));
    const found = await visit("cases.ts", {}, check);
    assert.is(found.length, 0, `${found.length} cases differ:\n${found.slice(0, 20).join("\n")}`);
  });
}

test.run();
