/** Takes runs of whole rows from a column chunk, wherever its pages happen to end. */

import { hasBit, newBitmap } from "../../table/bitmap.js";
import { batchTooLarge, columnFromValues, valuesColumn } from "../../table/build.js";
import type {
  BitsColumn,
  BytesColumn,
  Column,
  DecimalColumn,
  FixedArrayClass,
  FixedColumn,
  ValuesColumn,
} from "../../table/column.js";
import { bytesOf, joinBytes, type RandomAccess, totalLength } from "../columnar/bytes.js";
import { damaged } from "../columnar/damage.js";
import { countEqual, type Page, type PageReader } from "./pages.js";
import type { LeafShape } from "./shape.js";

/** What one leaf has for some rows. The levels are as in a `Page`. */
export interface LeafRun {
  readonly entries: number;
  readonly definitions: Int32Array | null;
  readonly repetitions: Int32Array | null;
  /** Without the NULLs. */
  readonly values: Column;
}

/** A stretch of one page. */
interface Stretch {
  readonly page: Page;
  readonly start: number;
  readonly end: number;
  readonly firstValue: number;
  readonly endValue: number;
}

export class ChunkCursor {
  readonly #leaf: LeafShape;
  readonly #pages: PageReader;
  #page: Page | undefined;
  #entry = 0;
  #value = 0;

  constructor(leaf: LeafShape, pages: PageReader) {
    this.#leaf = leaf;
    this.#pages = pages;
  }

  skip(file: RandomAccess, rows: number): void {
    this.#advance(file, rows);
  }

  take(file: RandomAccess, rows: number): LeafRun {
    const { defined, repeats, type } = this.#leaf;
    const stretches: Stretch[] = [];
    this.#advance(file, rows, stretches);
    const entries = stretches.reduce((sum, { start, end }) => sum + end - start, 0);
    const joinLevels = (name: "definitions" | "repetitions"): Int32Array => {
      const levels = new Int32Array(entries);
      let at = 0;
      for (const { page, start, end } of stretches) {
        if (page[name]) levels.set(page[name].subarray(start, end), at);
        else levels.fill(defined, at, at + end - start);
        at += end - start;
      }
      return levels;
    };
    const parts = stretches.flatMap(({ page, firstValue, endValue }) =>
      endValue > firstValue ? page.values(firstValue, endValue) : [],
    );
    const values = parts.length === 0 ? columnFromValues([], type) : concatenate(parts);
    return {
      entries,
      definitions: values.length < entries ? joinLevels("definitions") : null,
      repetitions: repeats > 0 ? joinLevels("repetitions") : null,
      values,
    };
  }

  /** In a list, a row ends only where the next begins, which may be on a later page. */
  #advance(file: RandomAccess, rows: number, taken?: Stretch[]): void {
    const { defined, repeats } = this.#leaf;
    let left = rows;
    while (left > 0 || repeats > 0) {
      if (!this.#page) {
        if (this.#pages.isDone) break;
        const next = this.#pages.next(file, taken || repeats > 0 ? 0 : left);
        if (typeof next === "number") {
          left -= next;
          continue;
        }
        [this.#page, this.#entry, this.#value] = [next, 0, 0];
      }
      const page = this.#page;
      const { entries, definitions, repetitions } = page;
      const start = this.#entry;
      let end = start;
      if (repetitions) {
        for (; end < entries && (repetitions[end] !== 0 || left > 0); end++) if (repetitions[end] === 0) left--;
      } else {
        end = Math.min(entries, start + left);
        left -= end - start;
      }
      const firstValue = this.#value;
      this.#value += definitions ? countEqual(definitions.subarray(start, end), defined) : end - start;
      this.#entry = end;
      taken?.push({ page, start, end, firstValue, endValue: this.#value });
      if (end < entries) break;
      this.#page = undefined;
    }
    if (left > 0) damaged("a column has fewer rows than its row group");
  }
}

/** For flat columns of one layout, without NULLs. */
function concatenate(parts: readonly Column[]): Column {
  const [first] = parts;
  if (parts.length === 1) return first;
  const length = totalLength(parts);
  switch (first.layout) {
    case "fixed": {
      const values = new (first.values.constructor as FixedArrayClass)(length);
      joinBytes(
        parts.map((part) => bytesOf((part as FixedColumn).values)),
        bytesOf(values),
      );
      return { ...first, length, values };
    }
    case "decimal":
      return {
        ...first,
        length,
        words: new Int32Array(joinBytes(parts.map((part) => bytesOf((part as DecimalColumn).words))).buffer),
      };
    case "bits": {
      const bits = newBitmap(length);
      let to = 0;
      for (const part of parts as BitsColumn[]) {
        for (let row = 0; row < part.length; row++, to++) if (hasBit(part.bits, row)) bits[to >> 3] |= 1 << (to & 7);
      }
      return { ...first, length, bits };
    }
    case "bytes":
      return concatenateBytes(parts as BytesColumn[], length);
    default:
      return valuesColumn(parts.flatMap((part) => (part as ValuesColumn).values));
  }
}

/** Parts that come from one dictionary keep sharing it. */
function concatenateBytes(parts: readonly BytesColumn[], length: number): Column {
  const buffers = [...new Set(parts.map(({ bytes }) => bytes))];
  const bases = new Map<Uint8Array, number>();
  let size = 0;
  for (const buffer of buffers) {
    bases.set(buffer, size);
    size += buffer.length;
  }
  if (size >= 2 ** 31) batchTooLarge();
  const [starts, ends] = [new Int32Array(length), new Int32Array(length)];
  let to = 0;
  for (const { bytes, starts: partStarts, ends: partEnds } of parts) {
    const base = bases.get(bytes) as number;
    for (let row = 0; row < partStarts.length; row++, to++) {
      starts[to] = base + partStarts[row];
      ends[to] = base + partEnds[row];
    }
  }
  return {
    layout: "bytes",
    length,
    validity: null,
    bytes: buffers.length === 1 ? buffers[0] : joinBytes(buffers),
    starts,
    ends,
  };
}
