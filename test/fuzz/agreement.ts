/** Runs a sample's query through kernels and through the interpreter, over every kind of input. */
import { deepStrictEqual } from "node:assert";
import { Table as ArrowTable } from "apache-arrow";
import { toArrow } from "../../src/arrow/index.js";
import { compile, GnistaError, type Query } from "../../src/index.js";
import { WARM_ROWS } from "../../src/query/kernel-engine.js";
import { bitmapOf, maskColumn } from "../../src/table/bitmap.js";
import { columnFromValues } from "../../src/table/build.js";
import type { Column } from "../../src/table/column.js";
import { columnReader, readRange } from "../../src/table/read.js";
import { Table } from "../../src/table/table.js";
import type { DataType } from "../../src/types/data-type.js";
import type { Value } from "../../src/types/values.js";
import { tableOf } from "../spark/check.js";
import { attempt, CRASH, LIMITS, rowsOf } from "./analysis.js";
import { Dice, times } from "./dice.js";
import { inputOf, queryOf, type Sample } from "./sample.js";

const clock = (): Date => new Date(1_709_214_356_789);

/** Throws if the two modes differ in a value, an error class or the row that fails. */
export function checkAgreement(sample: Sample): void {
  const { ansi, timeZone } = sample;
  const { columns, in: cells } = inputOf(sample);
  const table = attempt(() => tableOf(columns, cells, { ansi, timeZone }));
  // A recorded value may be valid only in the other ANSI mode.
  if (table instanceof GnistaError) return;
  const options = { ansi, timeZone, schema: table.schema, limits: LIMITS, clock };
  const reference = attempt(() => compile(queryOf(sample), { ...options, mode: "interpreted" }));
  const kernel = attempt(() => compile(queryOf(sample), { ...options, mode: "codegen" }));
  if (reference instanceof GnistaError || kernel instanceof GnistaError) {
    deepStrictEqual(outcome(kernel), outcome(reference));
    return;
  }
  const agree = (what: string, run: (query: Query) => unknown): unknown => {
    const [actual, expected] = [kernel, reference].map((query) => attempt(() => run(query)));
    try {
      deepStrictEqual(outcome(actual), outcome(expected));
    } catch (error) {
      throw new Error(`${what}: ${(error as Error).message}`);
    }
    return expected;
  };

  const all = times(table.numRows, (row) => row);
  const single = (row: number): unknown => agree(`row ${row} alone`, (query) => query.run(rowsOf(table, [row])));
  const good = all.filter((row) => !(single(row) instanceof GnistaError));
  // One failing row hides the others, so those that succeed also get a run of their own.
  const dice = new Dice(sample.rows.length);
  for (const rows of good.length > 0 && good.length < all.length ? [good, all] : [all]) {
    const order = times(dice.between(70, 140), () => dice.pick(rows));
    const arrow = attempt(() => arrowInput(rowsOf(table, order), dice));
    const agreeOnArrow = (): unknown => arrow instanceof GnistaError || agree("Arrow", (query) => query.run(arrow));
    agreeOnArrow();
    attempt(() =>
      kernel.run(
        rowsOf(
          table,
          times(WARM_ROWS, () => rows[0]),
        ),
      ),
    );
    agreeOnArrow();
    for (const json of [false, true]) {
      const objects = attempt(() => rowsOf(table, rows).toRows({ json }));
      if (objects instanceof GnistaError) continue;
      agree("objects", (query) => query.run(objects));
      for (const object of objects) agree("row()", (query) => comparable(query.row(object, { json })));
    }
  }
}

function outcome(result: unknown): unknown {
  if (result instanceof GnistaError) {
    if (result.errorClass === CRASH) throw new Error(result.reason);
    return { errorClass: result.errorClass, row: result.row };
  }
  if (!(result instanceof Table)) return result;
  return result.schema.map(({ type }, i) => result.batches.flatMap(({ columns }) => valuesOf(columns[i], type)));
}

function valuesOf(column: Column, type: DataType): Value[] {
  return readRange(columnReader(column, type), 0, column.length);
}

/** Temporal objects and variants keep their contents private, where a deep comparison does not look. */
function comparable(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value) || value instanceof Map) return [...value].map(comparable);
  return "toJSON" in value ? String(value) : Object.entries(value).map(comparable);
}

/** Three batches that start and end at odd places, with garbage under the NULLs. */
function arrowInput({ schema, batches: [{ length, columns }], codecs }: Table, dice: Dice): ArrowTable {
  const littered = columns.map((column, i) => withGarbage(column, schema[i].type, dice));
  const [whole] = toArrow(new Table(schema, [{ length, columns: littered }], codecs)).batches;
  const cuts = [dice.below(9), dice.between(9, 20), dice.between(20, length), length];
  return new ArrowTable(times(3, (i) => whole.slice(cuts[i], cuts[i + 1])));
}

function withGarbage(column: Column, type: DataType, dice: Dice): Column {
  const values = valuesOf(column, type);
  const present = values.filter((value) => value !== null);
  if (present.length === values.length) return columnFromValues(values, type);
  const filled = columnFromValues(
    values.map((value) => value ?? dice.pick(present) ?? null),
    type,
  );
  const data = filled.layout === "fixed" ? filled.values : filled.layout === "decimal" ? filled.words : undefined;
  if (data) {
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    const width = filled.layout === "decimal" ? 16 : data.BYTES_PER_ELEMENT;
    for (const [row, value] of values.entries()) {
      if (value === null) bytes.fill(dice.pick([0, 0x7f, 0x80, 0xff]), row * width, (row + 1) * width);
    }
  }
  return maskColumn(filled, bitmapOf(values, null));
}
