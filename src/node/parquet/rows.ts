/** Decodes a range of a row group's rows. */
import type { Batch } from "../../table/column.js";
import { BATCH_ROWS } from "../../table/column.js";
import { failInColumn } from "../../values/fit.js";
import type { RandomAccess } from "../columnar/bytes.js";
import { loadDecompressor } from "../columnar/compression.js";
import { assembleColumn } from "./assemble.js";
import type { LegacyCalendar } from "./calendar.js";
import { ChunkCursor } from "./cursor.js";
import { type ChunkPlace, PageReader } from "./pages.js";
import { leavesOf, type Shape } from "./shape.js";

export interface RowRange {
  /** Identifies the row group, and the pass over its file. */
  readonly group: string;
  readonly start: number;
  readonly end: number;
  readonly isLast: boolean;
  readonly columns: readonly { readonly name: string; readonly shape: Shape }[];
  /** For each leaf of the columns, in order. */
  readonly places: readonly ChunkPlace[];
  readonly calendar: LegacyCalendar;
}

interface Bookmark {
  readonly group: string;
  readonly row: number;
  /** For each column, by the position of its leaves' chunks. */
  readonly cursors: readonly ReadonlyMap<number, ChunkCursor>[];
}

/** Where this thread stopped, so that its next range of the same row group need not start from the first page. */
let bookmark: Bookmark | undefined;

export async function* decodeRows(range: RowRange, file: RandomAccess): AsyncGenerator<Batch> {
  const { group, start, end } = range;
  const resumed = bookmark?.group === group && bookmark.row <= start ? bookmark : undefined;
  bookmark = undefined;
  const { row, cursors } = resumed ?? (await startOf(range));
  for (const leaves of cursors) for (const cursor of leaves.values()) cursor.skip(file, start - row);
  for (let done = start; done < end; done += BATCH_ROWS) {
    const length = Math.min(BATCH_ROWS, end - done);
    const columns = range.columns.map(({ name, shape }, i) => {
      try {
        const runs = new Map([...cursors[i]].map(([chunk, cursor]) => [chunk, cursor.take(file, length)]));
        return assembleColumn(shape, runs, length);
      } catch (error) {
        return failInColumn(error, name);
      }
    });
    yield { length, columns };
  }
  if (!range.isLast) bookmark = { group, row: end, cursors };
}

async function startOf({ group, columns, places, calendar }: RowRange): Promise<Bookmark> {
  const decompressors = await Promise.all(places.map(({ codec }) => loadDecompressor(codec)));
  let next = 0;
  const cursors = columns.map(({ shape }) => {
    const leaves = new Map<number, ChunkCursor>();
    for (const leaf of leavesOf(shape)) {
      leaves.set(leaf.chunk, new ChunkCursor(leaf, new PageReader(leaf, places[next], calendar, decompressors[next])));
      next++;
    }
    return leaves;
  });
  return { group, row: 0, cursors };
}
