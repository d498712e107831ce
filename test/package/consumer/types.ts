// Only type-checked, in a project that has installed the package.

import type { Table as ArrowTable } from "apache-arrow";
import { col, compile, from, type Table } from "gnista";
import { toArrow } from "gnista/arrow";
import { toModule } from "gnista/module";
import { queryFiles } from "gnista/node";
import rule, { type Output } from "./rule.js";

const table: Table = compile("SELECT 1 AS id").run();
export const arrow: ArrowTable = toArrow(rule.run(table));
export const frame: Table = from(table).filter(col("id").gt(0)).run();
export const files: Table = await (await queryFiles("SELECT * FROM t", "events.csv")).toTable();
export const code: string = toModule(compile("SELECT 1")).code;

export const rows: Output[] = rule.run([{ id: 1, d: "2024-05-06" }], { params: { total: 5 } }).toRows();
export const year: number | undefined = rule.row({ id: 1 })?.next?.year;
export const text: string | null | undefined = rule.row({ id: 1 }, { json: true })?.next;
rule.run({ id: Int32Array.of(1), d: ["2024-05-06"] });

// @ts-expect-error: an INT is no string.
rule.row({ id: "1" });
// @ts-expect-error: nor in a list of rows.
rule.run([{ id: "1" }]);
// @ts-expect-error: there is no such column.
rows[0].missing;
// @ts-expect-error: there is no such parameter.
rule.run(table, { params: { missing: 1 } });
// @ts-expect-error: internals are not declared.
table.batches;
