import * as assert from "uvu/assert";
import { GnistaError } from "../../src/errors.js";
import { DEFAULT_LIMITS } from "../../src/limits.js";
import { parseSchema, parseType } from "../../src/parser/index.js";
import { inferSchema } from "../../src/query/infer.js";
import { readBatches } from "../../src/table/input.js";
import { Table } from "../../src/table/table.js";
import { codecFor } from "../../src/values/codec-for.js";

export const typeOf = (ddl) => parseType(ddl, DEFAULT_LIMITS);

/** The input as a table, with no query in between. */
export function load(input, ddl?) {
  const schema = ddl ? parseSchema(ddl, DEFAULT_LIMITS) : inferSchema(input);
  const codecs = schema.map(({ type }) => codecFor(type, "Europe/Paris"));
  return new Table(schema, [...readBatches(input, schema, codecs, [...schema.keys()])], codecs);
}

export const typesOf = ({ schema }) => schema.map(({ type }) => String(type));

export function assertFails(work, errorClass, message = /./) {
  try {
    work();
  } catch (error) {
    assert.instance(error, GnistaError, String(error.stack));
    assert.is(error.errorClass.split(".")[0], errorClass, error.message);
    assert.match(error.message, message);
    return error;
  }
  assert.unreachable(`expected ${errorClass}`);
}
