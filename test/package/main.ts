/** `npm run test:package`: installs the package outside the checkout, in each way that users do, and uses it. */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const NODE_VERSIONS = [20, 24];
const scratch = mkdtempSync(join(tmpdir(), "gnista-package-"));
const repository = join(scratch, "repository");
let tarball = "";

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

const tool = (name) => join(ROOT, "node_modules/.bin", name);

function nodeBinary(version) {
  if (process.version.startsWith(`v${version}.`)) return process.execPath;
  return run(scratch, "npx", "--yes", `node@${version}`, "--print", "process.execPath").trim();
}

function installAndUse(name, specifier) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  const install = (...packages) =>
    run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  install(specifier);
  cpSync(join(ROOT, "test/package/consumer"), project, { recursive: true });
  cpSync(join(ROOT, "examples/events.csv"), join(project, "events.csv"));

  const command = join(project, "node_modules/.bin/gnista");
  assert.is(run(project, command, "run", "SELECT 1 + 1 AS n", "--format", "csv"), "n\n2\n");
  assert.not.ok(existsSync(join(project, "node_modules/apache-arrow")), "apache-arrow is optional");
  install("apache-arrow", "@types/node@20");

  for (const version of NODE_VERSIONS) {
    const node = (...args) => run(project, nodeBinary(version), ...args);
    assert.match(node("--version"), `v${version}.`);
    node(command, "run", "SELECT id, d FROM t", "events.csv", "--output", "events.arrow");
    node(command, "run", "SELECT id, d FROM t", "events.arrow", "--output", "events.parquet");
    assert.is(
      node(command, "run", "SELECT d FROM t WHERE id = 2", "events.parquet", "--format", "csv"),
      "d\n2024-02-29\n",
    );
    const flags = ["--schema", "id INT, d DATE", "--param", "total=100", "--module", "--types", "rule.d.ts"];
    writeFileSync(
      join(project, "rule.js"),
      node(command, "dump", "SELECT :total / id AS share, d + 1 AS next FROM t", ...flags),
    );
    node("use.js");
  }
  for (const [module, resolution] of [
    ["nodenext", "nodenext"],
    ["preserve", "bundler"],
  ]) {
    const flags = ["--noEmit", "--strict", "--target", "es2023", "--types", "node"];
    run(project, tool("tsc"), ...flags, "--module", module, "--moduleResolution", resolution, "types.ts");
  }
}

test.after(() => rmSync(scratch, { recursive: true, force: true }));

test("the tarball has the build and Spark's driver script, and nothing else", () => {
  run(ROOT, "npm", "pack", "--pack-destination", scratch);
  tarball = join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
  const expected =
    /^package\/(package\.json|README\.md|LICENSE|src\/.*\.py|dist\/([\w-]+\.js|LICENSE\.astring|types\/.*\.d\.ts))$/;
  const paths = run(scratch, "tar", "-tzf", tarball).trim().split("\n");
  assert.equal(
    paths.filter((path) => !expected.test(path) || /\/(parser|analyzer|tree|runtime)\//.test(path)),
    [],
  );
});

test("publint and attw pass", () => {
  run(ROOT, tool("publint"), "run", tarball, "--strict");
  run(ROOT, tool("attw"), tarball, "--profile", "esm-only");
});

test("it works from the tarball", () => installAndUse("from-tarball", tarball));

test("it works from a git URL", () => {
  // A repository of its own has the files as they are now, committed or not.
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  run(repository, "git", "init");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--message",
    "Snapshot",
  );
  installAndUse("from-git", `git+${pathToFileURL(repository)}`);
});

test.run();
