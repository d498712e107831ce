/** Turns the fields of one column into values. */
import { GnistaError, quote } from "../../errors.js";
import { decodeUtf8, encodeUtf8 } from "../../runtime/text/utf8.js";
import { newBitmap } from "../../table/bitmap.js";
import { flatColumn } from "../../table/build.js";
import type { Column } from "../../table/column.js";
import { longsOf } from "../../table/read.js";
import type { DataType, Field } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { present } from "../../values/fit.js";
import { inferTextType } from "../text/infer.js";
import { misfit } from "../text/misfit.js";
import { type TextRules, textParser } from "../text/parse.js";
import { type Scanner, scannerFor } from "../text/scanners.js";
import type { Cells } from "./grid.js";

export interface ColumnRules extends TextRules {
  readonly field: Field;
  /** The text that stands for NULL, besides none. */
  readonly nullText: string | undefined;
}

/** If there is an error, only the rows before it are filled in. */
export interface Converted {
  readonly column: Column;
  readonly failure?: { readonly row: number; readonly error: GnistaError };
}

/** A column being filled. */
interface Target {
  /** Stores the value if it is spelled in the usual way, and says whether it was. */
  scan(row: number, start: number, end: number): boolean;
  store(row: number, value: Value): void;
  finish(validity: Uint8Array | null): Column;
}

export function convertCells(cells: Cells, rules: ColumnRules): Converted {
  const { bytes, starts, ends } = cells;
  const { field, nullText, isDeclared } = rules;
  const { length } = starts;
  const target = targetFor(field.type, cells, rules);
  const parse = textParser(field.type, rules);
  const nullBytes = encodeUtf8(nullText ?? "");
  let validity: Uint8Array | null = null;
  let row = 0;
  try {
    for (; row < length; row++) {
      const start = starts[row];
      const end = ends[row];
      const isNull = start === end || (end - start === nullBytes.length && startsWith(bytes, start, nullBytes));
      if (!isNull && target.scan(row, start, end)) continue;
      const text = isNull ? "" : decodeUtf8(bytes, start, end).trim();
      if (text === "") {
        present(null, field.nullable);
        validity ??= newBitmap(length).fill(255);
        validity[row >> 3] &= ~(1 << (row & 7));
        continue;
      }
      const value = parse(text);
      if (value === null) throw misfit(quote(text), inferTextType([text], rules, false), field, isDeclared);
      target.store(row, value);
    }
    return { column: target.finish(validity) };
  } catch (error) {
    if (!(error instanceof GnistaError)) throw error;
    return { column: target.finish(validity), failure: { row, error } };
  }
}

function startsWith(bytes: Uint8Array, start: number, prefix: Uint8Array): boolean {
  for (let i = 0; i < prefix.length; i++) if (bytes[start + i] !== prefix[i]) return false;
  return true;
}

function targetFor(type: DataType, { bytes, starts, ends }: Cells, { decimal }: TextRules): Target {
  const { length } = starts;
  if (type.kind === "string" || type.kind === "binary") {
    const finish: Target["finish"] = (validity) => ({ layout: "bytes", length, validity, bytes, starts, ends });
    return { scan: () => true, store() {}, finish };
  }
  const scanner = scannerFor(type, bytes, decimal);
  if (!scanner || type.kind === "timestamp") return valuesTarget(length, type);
  if (type.kind === "int" || type.kind === "date") return int32Target(length, scanner);
  if (type.kind === "double") return doubleTarget(length, scanner);
  return type.kind === "decimal" ? decimalTarget(length, scanner) : int64Target(length, scanner);
}

function int32Target(length: number, scanner: Scanner): Target {
  const values = new Int32Array(length);
  return {
    scan(row, start, end) {
      const value = scanner(start, end);
      values[row] = value;
      return !Number.isNaN(value);
    },
    store(row, value) {
      values[row] = value as number;
    },
    finish: (validity) => ({ layout: "fixed", length, validity, values }),
  };
}

function int64Target(length: number, scanner: Scanner): Target {
  const values = new BigInt64Array(length);
  const words = new Int32Array(values.buffer);
  return {
    scan(row, start, end) {
      const value = scanner(start, end);
      words[2 * row] = value;
      words[2 * row + 1] = Math.floor(value / 2 ** 32);
      return !Number.isNaN(value);
    },
    store(row, value) {
      values[row] = value as bigint;
    },
    finish: (validity) => ({ layout: "fixed", length, validity, values }),
  };
}

function doubleTarget(length: number, scanner: Scanner): Target {
  const values = new Float64Array(length);
  return {
    scan(row, start, end) {
      values[row] = scanner(start, end);
      return !Number.isNaN(values[row]);
    },
    store(row, value) {
      values[row] = value as number;
    },
    finish: (validity) => ({ layout: "fixed", length, validity, values }),
  };
}

function decimalTarget(length: number, scanner: Scanner): Target {
  const words = new Int32Array(4 * length);
  const halves = longsOf(words);
  return {
    scan(row, start, end) {
      const unscaled = scanner(start, end);
      words[4 * row] = unscaled;
      words[4 * row + 1] = Math.floor(unscaled / 2 ** 32);
      words[4 * row + 2] = words[4 * row + 3] = unscaled < 0 ? -1 : 0;
      return !Number.isNaN(unscaled);
    },
    store(row, value) {
      halves[2 * row] = value as bigint;
      halves[2 * row + 1] = (value as bigint) >> 64n;
    },
    finish: (validity) => ({ layout: "decimal", length, validity, words }),
  };
}

function valuesTarget(length: number, type: DataType): Target {
  const values = new Array<Value>(length).fill(null);
  return {
    scan: () => false,
    store(row, value) {
      values[row] = value;
    },
    finish: () => flatColumn(values, type),
  };
}
