/** What CSV and JSON output share: short cuts for numbers, dates and times. */
import { hasBit } from "../../table/bitmap.js";
import type { Column, FixedColumn } from "../../table/column.js";
import { columnReader } from "../../table/read.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import type { Sink } from "./sink.js";

export type CellWriter = (row: number) => void;

/** Writes a row that is not NULL and says so, or leaves a rare value alone. */
export type ShortCut = (row: number) => boolean;

/** 0000-01-01 and 10000-01-01. */
const [FIRST_DAY, END_DAY] = [-719_528, 2_932_897];
const MICROS_PER_DAY = 86_400e6;

export function cellWriter(
  column: Column,
  type: DataType,
  shortCut: ShortCut | undefined,
  write: (value: Value) => void,
): CellWriter {
  const read = columnReader(column, type);
  if (!shortCut || column.layout === "values") return (row) => write(read(row));
  const { validity } = column;
  return (row) => {
    if ((validity !== null && !hasBit(validity, row)) || !shortCut(row)) write(read(row));
  };
}

/** Numbers as CAST writes them. */
export function numberShortCut(column: Column, type: DataType, sink: Sink): ShortCut | undefined {
  if (column.layout === "decimal" && type.kind === "decimal") {
    const { words } = column;
    return (row) => {
      const sign = words[4 * row + 1] >> 31;
      const isSmall = words[4 * row + 2] === sign && words[4 * row + 3] === sign;
      return isSmall && writeSafe(int64At(words, 2 * row), type.scale, sink);
    };
  }
  if (column.layout !== "fixed") return undefined;
  if (type.kind === "int") {
    const values = column.values as Int32Array;
    return (row) => writeSafe(values[row], 0, sink);
  }
  if (type.kind !== "bigint") return undefined;
  const words = wordsOf(column);
  return (row) => writeSafe(int64At(words, row), 0, sink);
}

function writeSafe(unscaled: number, scale: number, sink: Sink): boolean {
  if (Math.abs(unscaled) >= 1e15) return false;
  sink.number(unscaled, scale);
  return true;
}

/** Dates, times and wall-clock timestamps, between `quote`s, with the byte `gap` after a timestamp's date. */
export function momentShortCut(
  column: Column,
  type: DataType,
  sink: Sink,
  gap: number,
  quote: string,
): ShortCut | undefined {
  if (column.layout !== "fixed") return undefined;
  const words = wordsOf(column);
  switch (type.kind) {
    case "date":
      return (row) => {
        if (words[row] < FIRST_DAY || words[row] >= END_DAY) return false;
        if (quote) sink.text(quote);
        sink.date(words[row]);
        if (quote) sink.text(quote);
        return true;
      };
    case "time":
      return (row) => {
        const nanos = int64At(words, row);
        const second = Math.floor(nanos / 1e9);
        if (quote) sink.text(quote);
        sink.clock(second | 0, (nanos - second * 1e9) | 0);
        if (quote) sink.text(quote);
        return true;
      };
    case "timestamp_ntz":
      return (row) => {
        const local = int64At(words, row);
        if (Math.abs(local) >= 2 ** 52) return false;
        const date = Math.floor(local / MICROS_PER_DAY);
        const micros = local - date * MICROS_PER_DAY;
        const second = Math.floor(micros / 1e6);
        if (quote) sink.text(quote);
        sink.date(date | 0);
        sink.byte(gap);
        sink.clock(second | 0, ((micros - second * 1e6) * 1000) | 0);
        if (quote) sink.text(quote);
        return true;
      };
    default:
      return undefined;
  }
}

function wordsOf({ values }: FixedColumn): Int32Array {
  return values.BYTES_PER_ELEMENT < 4
    ? new Int32Array(0)
    : new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
}

/** Exact if the result is a safe integer. */
function int64At(words: Int32Array, index: number): number {
  return words[2 * index + 1] * 2 ** 32 + (words[2 * index] >>> 0);
}

/** A table of the bytes for which `isSpecial` holds, for `Sink.copyPlain`. */
export function markBytes(isSpecial: (character: string) => boolean): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(isSpecial(String.fromCharCode(byte))));
}
