import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import * as assert from "uvu/assert";

const root = mkdtempSync(join(tmpdir(), "gnista-test-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

/** A new folder with these files. */
export function folder(files = {}) {
  const path = mkdtempSync(join(root, "f"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

export function file(name, content) {
  return join(folder({ [name]: content }), name);
}

export function lines(count, line) {
  return Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");
}

export async function failure(promise) {
  const error = await promise.then(
    () => assert.unreachable("It should have failed."),
    (thrown) => thrown,
  );
  assert.is(error.name, "GnistaError", error.stack);
  return error;
}
