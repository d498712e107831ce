/** The `table` format: grids for people to read. */
import { drawGrid } from "../table/grid.js";
import { columnReader } from "../table/read.js";
import { codecFor } from "../values/codec-for.js";
import type { Writer } from "./format.js";

/** A grid's widths depend on all of its rows, so a long result is drawn as several. */
const PAGE_ROWS = 1000;
const LONGEST_CELL = 1000;

type Row = readonly (string | null)[];

export const gridWriter: Writer<Row[]> = {
  encoder(schema, { timeZone }) {
    const codecs = schema.map(({ type }) => codecFor(type, timeZone));
    return (batches) =>
      batches.flatMap(({ length, columns }) => {
        const readers = schema.map(({ type }, i) => columnReader(columns[i], type));
        return Array.from({ length }, (_, row) => readers.map((read, i) => codecs[i].toText(read(row))));
      });
  },
  async *assemble(pieces, schema) {
    const draw = (rows: readonly Row[]): Uint8Array => {
      const columns = schema.map(({ name }, i) => [name, ...rows.map((row) => row[i])]);
      return Buffer.from(`${drawGrid(columns, LONGEST_CELL)}\n`);
    };
    let page: Row[] = [];
    for await (const rows of pieces) {
      for (const row of rows) {
        if (page.length === PAGE_ROWS) {
          yield draw(page);
          page = [];
        }
        page.push(row);
      }
    }
    yield draw(page);
  },
};
