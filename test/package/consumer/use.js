// Runs in a project that has installed the package, beside the module that its command wrote.
import assert from "node:assert/strict";
import { compile, GnistaError } from "gnista";
import { toArrow } from "gnista/arrow";
import { queryFiles } from "gnista/node";
import rule from "./rule.js";

const events = await (await queryFiles("SELECT id, d FROM t", "events.csv", { threads: 2 })).toTable();
assert.equal(toArrow(events).numRows, events.numRows);

// A module and the library take each other's tables, and throw the same class.
const result = rule.run(events);
const next = compile("SELECT share, year(next) AS year FROM t LIMIT 1", { schema: rule.schema });
assert.equal(next.mode, "codegen");
assert.deepEqual(next.run(result).toRows(), [{ share: 100, year: 2023 }]);
assert.equal(toArrow(result).numRows, events.numRows);
assert.throws(() => rule.row({ id: 0 }), GnistaError);
