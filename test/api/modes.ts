import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, GnistaError } from "../../src/index.js";

/** Registers the test once for each mode, handing it a `compile` for that mode, in UTC by default. */
export function inBothModes(name, body) {
  for (const mode of ["codegen", "interpreted"]) {
    test(`${name} (${mode})`, () => body((sql, options) => compile(sql, { timeZone: "UTC", mode, ...options })));
  }
}

/** The GnistaError that `work` throws, which must have this class. */
export function errorOf(work, errorClass) {
  try {
    work();
  } catch (error) {
    assert.instance(error, GnistaError, String(error?.stack));
    assert.is(error.errorClass, errorClass, error.message);
    return error;
  }
  assert.unreachable(`expected ${errorClass}`);
}

export async function collect(tables) {
  const rows = [];
  for await (const table of tables) rows.push(...table.toRows({ json: true }));
  return rows;
}
