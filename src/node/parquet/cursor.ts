/** Takes runs of whole rows from a column chunk, wherever its pages happen to end. */

import { columnFromValues } from "../../table/build.js";
import type { Column } from "../../table/column.js";
import type { RandomAccess } from "../columnar/bytes.js";
import { damaged } from "../columnar/damage.js";
import { concatenate } from "./concatenate.js";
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
