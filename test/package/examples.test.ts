import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "uvu";
import * as assert from "uvu/assert";

const output = (name) => execFileSync(process.execPath, [`examples/${name}.js`], { encoding: "utf8" });

test("a feature for each request", async () => {
  const server = spawn(process.execPath, ["examples/http-feature.js"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [url] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    const post = async (body) => {
      const response = await fetch(String(url).trim(), { method: "POST", body });
      return [response.status, await response.json()];
    };
    const [status, features] = await post('{"amount": "250.00", "average": "40.00", "signed_up": "2024-05-06"}');
    assert.equal([status, features.spend_ratio], [200, "6.25"]);
    assert.ok(features.account_days > 0);
    assert.equal(await post('{"amount": 1, "average": 0}'), [400, { error: "DIVIDE_BY_ZERO" }]);
    assert.equal(await post("{"), [400, { error: "SyntaxError" }]);
  } finally {
    server.kill();
  }
});

test("Delta constraints", () => {
  assert.is(output("delta-constraints"), "order 2 breaks valid_quantity\norder 3 breaks order_date\n");
});

test("a unit test with a fixed clock", () => assert.match(output("fixed-clock"), /pass 1\b/));

test("filtering an Arrow table", () => assert.is(output("filter-arrow"), "roof-1 88.7\nroof-3 104\n"));

test.run();
