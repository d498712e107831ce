import { deepStrictEqual } from "node:assert";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { nearestNames } from "../../src/suggest.js";
import { columnFromValues, toFlatLayout, valuesColumn } from "../../src/table/build.js";
import { flatLayout } from "../../src/table/column.js";
import { columnReader, readRange } from "../../src/table/read.js";
import { gatherColumn, sliceColumn, structField } from "../../src/table/select.js";
import { sampleTables } from "./samples.js";
import { typeOf } from "./support.js";

const valuesOf = (column, type) => readRange(columnReader(column, type), 0, column.length);

for (const { ddl, table } of sampleTables()) {
  test(`${ddl} keeps its values in every layout, slice and selection`, () => {
    const { type } = table.schema[0];
    const values = valuesOf(table.batches[0].columns[0], type);
    const rows = Int32Array.of(20, 3, 0, 1, 2, 2, 9, 10, 11, 17, 5, 99);
    for (const column of [valuesColumn(values), columnFromValues(values, type)]) {
      const flat = toFlatLayout(column, type);
      assert.is(flat.layout, flatLayout(type));
      assert.is(toFlatLayout(flat, type), flat);
      deepStrictEqual(valuesOf(flat, type), values);
      for (const [start, end] of [
        [0, 0],
        [3, 3],
        [1, 20],
        [8, 21],
        [7, 9],
      ]) {
        deepStrictEqual(valuesOf(sliceColumn(column, start, end), type), values.slice(start, end));
      }
      const picked = [...rows.subarray(0, 11)].map((row) => values[row]);
      deepStrictEqual(valuesOf(gatherColumn(column, rows, 11), type), picked);
    }
  });
}

test("a struct's field is NULL where the struct is, and shares its data", () => {
  const type = typeOf("STRUCT<a: INT>");
  const struct = { ...columnFromValues([[1], [2], [null]], type), validity: Uint8Array.of(0b101) };
  assert.equal(valuesOf(structField(struct, 0), typeOf("INT")), [1, null, null]);
  assert.is(structField(struct, 0).values, struct.fields[0].values);
  assert.equal(structField(valuesColumn([[1], null]), 0).values, [1, null]);
});

test("near names are found through swaps and letter case, and far ones are not", () => {
  assert.equal(nearestNames("pirce", ["id", "prices", "Price"]), ["Price", "prices"]);
  assert.equal(nearestNames("quantity", ["id", "price"]), []);
});

test.run();
