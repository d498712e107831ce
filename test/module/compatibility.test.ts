// Modules that users have written out must keep working. Once a version is released, its fixtures never change.
import { compile, GnistaError } from "gnista";
import * as runtime from "gnista/runtime";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { pinnedNames, reachableHelpers } from "../../scripts/runtime-helpers.js";
import events from "./fixtures/events-v1.js";
import orders from "./fixtures/orders-v1.js";

const exported = new Set(Object.keys(runtime));

test("the runtime exports every name that it ever did", () => {
  assert.equal(
    pinnedNames().filter((name) => !exported.has(name)),
    [],
  );
});

test("every helper that generated code can reach is exported and pinned", async () => {
  const pinned = new Set(pinnedNames());
  const names = [...exported, ...(await reachableHelpers()).keys()];
  assert.equal(
    names.filter((name) => !exported.has(name) || !pinned.has(name)),
    [],
    "run `npm run update:runtime`",
  );
});

/** Through each of a module's kernels: for a row, for objects and for Arrow's layouts. */
function check(module, schema, input, expected, options = {}) {
  const columnar = compile("SELECT * FROM t", { schema, timeZone: "UTC" }).run([input]);
  const copied = columnar.schema.map(({ name, type }) =>
    type.kind === "string" ? `concat(${name}, '') AS ${name}` : name,
  );
  const table = compile(`SELECT ${copied} FROM t`, { schema }).run(columnar);
  assert.equal(module.row(input, { ...options, json: true }), expected);
  for (const batch of [[input], table]) assert.equal(module.run(batch, options).toRows({ json: true }), [expected]);
}

test("version 1: numbers, a parameter and an error", () => {
  check(orders, "price DECIMAL(10,2), quantity INT", { price: "19.90", quantity: 6 }, { total: "119.40", large: true });
  assert.is(orders.row({ price: 1, quantity: 1 }, { params: { least: 2 } }), undefined);
  assert.throws(
    () => orders.row({ price: "x" }),
    (error) => error instanceof GnistaError,
  );
});

test("version 1: strings, zones, the clock and nested values", () => {
  const input = { at: "2024-05-06T22:30:00Z", email: " Ada@Example.org", tags: ["a", "bb"], body: '{"n": 7}' };
  const expected = { day: "07 May", age: 3, host: "example.org", sizes: [1, 2], n: "7", fixed: ['{"a":1.5}'] };
  const clock = () => new Date("2024-05-10T12:00Z");
  check(events, "at TIMESTAMP, email STRING, tags ARRAY<STRING>, body STRING", input, expected, { clock });
});

test.run();
