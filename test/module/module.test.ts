import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tableFromArrays } from "apache-arrow";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bundle } from "../../bench/size.js";
import { compile, GnistaError } from "../../src/index.js";
import { toModule } from "../../src/module.js";
import { compileToModule, importModule, loadModule } from "./load.js";

const failsWith = (errorClass) => (error) => error instanceof GnistaError && error.errorClass === errorClass;

test("a module has run, row, stream and schema, and takes parameters", async () => {
  const options = { schema: "id INT, name STRING", params: { least: 2 } };
  const query = compile("SELECT upper(name) AS loud, id FROM t WHERE id >= :least", options);
  const module = await importModule(toModule(query).code);
  const rows = [
    { id: 1, name: "a" },
    { id: 2, name: "b" },
  ];
  const kept = [{ loud: "B", id: 2 }];
  assert.equal(module.schema, query.schema);
  assert.is(String(module.schema[1].type), "int");
  assert.equal(module.run(rows).toRows(), kept);
  assert.equal(module.run(tableFromArrays({ id: Int32Array.of(1, 2), name: ["a", "b"] })).toRows(), kept);
  assert.is(module.row(rows[0]), undefined);
  assert.equal(module.row(rows[0], { params: { least: 0 } }), { loud: "A", id: 1 });
  const streamed = [];
  for await (const table of module.stream([rows, rows])) streamed.push(table.toRows());
  assert.equal(streamed, [kept, kept]);
});

test("its eager kernel, which long inputs reach, agrees with the interpreter", () => {
  const sum = Array.from({ length: 60 }, (_, i) => `id * ${i}`).join(" + ");
  const sql = `SELECT ${sum} AS y, 100 div id AS z FROM t WHERE id > 0 AND id % 3 = 1`;
  const input = { id: Array.from({ length: 3000 }, (_, i) => (i % 7 === 0 ? null : i - 5)) };
  const expected = compile(sql, { schema: "id INT", mode: "interpreted" }).run(input).toRows();
  assert.is(expected.length, 856);
  assert.equal(compileToModule(sql, { schema: "id INT" }).run(input).toRows(), expected);
});

test("it reads the clock when it runs, in the zone that it was written for", () => {
  const options = { timeZone: "Asia/Tokyo", clock: () => new Date(0) };
  const module = compileToModule("SELECT localtimestamp() - INTERVAL 1 HOUR AS at", options);
  const at = (clock?) => module.row({}, { clock, json: true }).at;
  assert.is(
    at(() => new Date("2024-05-06T00:00Z")),
    "2024-05-06T08:00:00",
  );
  assert.is(
    at(() => new Date("2025-05-06T00:00Z")),
    "2025-05-06T08:00:00",
  );
  assert.ok(at() > "2024");
});

test("its errors name the row and the place in the SQL", () => {
  const module = compileToModule("SELECT 1, 10 / n FROM t", { schema: "n INT" });
  const isLocated = (error) => failsWith("DIVIDE_BY_ZERO")(error) && error.row === 1 && error.fragment === "10 / n";
  assert.throws(() => module.run({ n: [1, 0] }), isLocated);
});

test("constants of every kind come through", () => {
  const sql = `SELECT array(named_struct('v', parse_json('{"__proto__": [1.50, null, 1e300]}'))) AS nested,
    map(X'00FF', CAST(DATE '2024-05-06' AS VARIANT)) AS bytes, array(-0.0D, double('NaN'), -1L) AS numbers,
    make_interval(1, 2) AS span, :given AS given, s RLIKE if(1 < 2, 'a+', 'b') AS picked FROM t`;
  const options = { schema: "s STRING", params: { given: '{"a": 1}' }, paramTypes: { given: "VARIANT" } };
  const shown = (query) => query.run([{ s: "aa" }]).toString({ truncate: false });
  assert.is(shown(compileToModule(sql, options)), shown(compile(sql, options)));
});

test("a long VALUES is written out, and what a constant repeats is written once", () => {
  const rows = Array.from({ length: 20_000 }, (_, i) => `(${i}, 'v${i}')`);
  const long = compileToModule(`SELECT col2 FROM VALUES ${rows} WHERE col1 > 19998`);
  assert.equal(long.run().toRows(), [{ col2: "v19999" }]);

  const { code } = toModule(compile("SELECT array_repeat(array_repeat(repeat('x', 1000), 50), 50) AS big"));
  assert.ok(code.length < 20_000, `${code.length} characters`);
  assert.is(loadModule(code).run().column(0)[0][49][49].length, 1000);
});

test("constants too many to write are an error", () => {
  const query = compile("SELECT sequence(1, 2000)", { limits: { sqlLength: 1000 } });
  assert.throws(() => toModule(query), failsWith("LIMIT_EXCEEDED"));
});

test("a JavaScript function cannot be exported", () => {
  const functions = { twice: { args: ["INT"], returns: "INT", run: (n) => 2 * n } };
  const query = compile("SELECT twice(n) FROM t", { schema: "n INT", functions });
  assert.throws(() => toModule(query), failsWith("UNSUPPORTED_FEATURE"));
  assert.throws(() => toModule(query), /JavaScript functions/);
});

test("a module for a later runtime is refused", () => {
  const code = toModule(compile("SELECT 1")).code.replace(/checkRuntimeVersion\(\d+\)/, "checkRuntimeVersion(999)");
  assert.throws(() => loadModule(code), failsWith("RUNTIME_VERSION_MISMATCH"));
});

test("a bundled module has no compiler and no eval", async () => {
  const { code } = toModule(compile("SELECT date_format(now(), p) RLIKE p FROM t", { schema: "p STRING" }));
  const bundled = Buffer.from(await bundle(code)).toString();
  assert.match(bundled, "INVALID_INPUT");
  assert.not.match(bundled, /PARSE_SYNTAX_ERROR|UNRESOLVED_ROUTINE|\bFunction\(|[^.]\beval\(/);
});

test("a minified copy of the library writes the same imports", async () => {
  const library = await bundle('export { compile } from "gnista"; export { toModule } from "gnista/module";');
  const minified = await import(`data:text/javascript;base64,${Buffer.from(library).toString("base64")}`);
  const { code } = minified.toModule(minified.compile("SELECT soundex(s) AS sound FROM t", { schema: "s STRING" }));
  assert.equal(loadModule(code).row({ s: "Robert" }), { sound: "R163" });
});

test("dump --module prints the module, and --types writes its declarations", () => {
  const folder = mkdtempSync(join(tmpdir(), "gnista-"));
  try {
    const call = ["dist/cli.js", "dump", "SELECT id + 1 AS next FROM t", "--schema", "id BIGINT NOT NULL"];
    const types = join(folder, "next.d.ts");
    const code = execFileSync(process.execPath, [...call, "--module", "--types", types], { encoding: "utf8" });
    assert.equal(loadModule(code).row({ id: 1 }), { next: 2n });
    assert.match(readFileSync(types, "utf8"), 'Input {\n  "id": bigint | number;\n}');
    assert.is(spawnSync(process.execPath, [...call, "--types", types]).status, 2);
    assert.is(spawnSync(process.execPath, [...call, "--module", "--plan"]).status, 2);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("where code generation is forbidden, the interpreter and modules still run", () => {
  const script = `
    import { compile } from "gnista";
    import { toModule } from "gnista/module";
    import rule from "./test/module/fixtures/orders-v1.js";
    const query = compile("SELECT n + 1 AS next FROM t", { schema: "n INT" });
    let refusal;
    try { compile("SELECT 1", { mode: "codegen" }); } catch (error) { refusal = error.errorClass; }
    const exports = toModule(query).code.includes("export default");
    console.log(JSON.stringify([query.mode, query.row({ n: 1 }), refusal, exports, rule.row({ price: 2, quantity: 3 })]));`;
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "--eval", script];
  const printed = JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
  assert.equal(printed, ["interpreted", { next: 2 }, "CODEGEN_NOT_ALLOWED", true, { total: "6.00", large: false }]);
});

test.run();
