/** `gnista/arrow`: results as apache-arrow tables. */
import { makeData, RecordBatch, Schema, Struct, Table } from "apache-arrow";
import { fail } from "../errors.js";
import { Table as Result } from "../table/table.js";
import { describe, failInColumn } from "../values/fit.js";
import { toData } from "./data.js";
import { toField } from "./fields.js";

/** Shares the result's buffers wherever Arrow has the same layout, so do not write to the table. */
export function toArrow(table: Result): Table {
  if (!(table instanceof Result)) fail("INVALID_INPUT", `toArrow takes a query's result, not ${describe(table)}.`);
  const schema = new Schema(table.schema.map(toField));
  const type = new Struct(schema.fields);
  const batches = table.batches.map(({ length, columns }) => {
    const children = table.schema.map((field, i) => {
      try {
        return toData(columns[i], field.type, schema.fields[i].type);
      } catch (error) {
        return failInColumn(error, field.name);
      }
    });
    const batch = new RecordBatch(schema, makeData({ type, length, nullCount: 0, children }));
    // The constructor merges fields of the same name, and would give them all one type.
    return Object.assign(batch, { schema });
  });
  return new Table(schema, batches);
}
