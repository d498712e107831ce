/** Each scenario runs in its own process, with a 512 MB heap. `npm run bench -- limits` times them. */
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { SCENARIOS } from "./scenarios.js";

const script = fileURLToPath(new URL("run-scenario.js", import.meta.url));

for (const [name, { expected }] of Object.entries(SCENARIOS)) {
  test(name, async () => {
    for (const mode of ["codegen", "interpreted"]) {
      const { stdout } = await promisify(execFile)(process.execPath, ["--max-old-space-size=512", script, name, mode]);
      const { outcome } = JSON.parse(stdout);
      if (expected instanceof RegExp) assert.match(outcome, expected);
      else assert.equal(outcome, expected, mode);
    }
  });
}

test.run();
