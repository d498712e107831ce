import { decodeUtf8 } from "../runtime/text/utf8.js";
import type { ArrayType, DataType, MapType, StructType } from "../types/data-type.js";
import type { Value } from "../types/values.js";
import { hasBit } from "./bitmap.js";
import type { Column, ListColumn, StructColumn, ValuesColumn } from "./column.js";

export type Reader = (row: number) => Value;

/** Reads the rows of a column in any layout, as helpers see them. */
export function columnReader(column: Column, type: DataType): Reader {
  if (column.layout === "values") return (row) => column.values[row];
  const read = presentReader(column, type);
  const { validity } = column;
  return validity === null ? read : (row) => (hasBit(validity, row) ? read(row) : null);
}

export function readRange(read: Reader, start: number, end: number): Value[] {
  const values = new Array<Value>(Math.max(0, end - start));
  for (let row = start; row < end; row++) values[row - start] = read(row);
  return values;
}

export function valuesOf(column: Column, type: DataType): readonly Value[] {
  return column.layout === "values" ? column.values : readRange(columnReader(column, type), 0, column.length);
}

/** Two 64-bit halves for each of a decimal column's rows. */
export function longsOf(words: Int32Array): BigInt64Array {
  return new BigInt64Array(words.buffer, words.byteOffset, words.length >> 1);
}

/** For the rows that are not NULL. */
function presentReader(column: Exclude<Column, ValuesColumn>, type: DataType): Reader {
  switch (column.layout) {
    case "fixed": {
      const { values } = column;
      return (row) => values[row];
    }
    case "bits":
      return (row) => hasBit(column.bits, row);
    case "decimal": {
      const { words } = column;
      const halves = longsOf(words);
      return (row) => {
        const sign = words[4 * row + 1] >> 31;
        const low = halves[2 * row];
        if (words[4 * row + 2] === sign && words[4 * row + 3] === sign) return low;
        return (halves[2 * row + 1] << 64n) | BigInt.asUintN(64, low);
      };
    }
    case "bytes": {
      const { bytes, starts, ends } = column;
      if (type.kind === "string") return (row) => decodeUtf8(bytes, starts[row], ends[row]);
      return (row) => bytes.subarray(starts[row], ends[row]);
    }
    case "list":
      return listReader(column, type as ArrayType | MapType);
    case "struct": {
      const readers = (type as StructType).fields.map((field, i) => columnReader(column.fields[i], field.type));
      return (row) => readers.map((read) => read(row));
    }
  }
}

function listReader({ elements, starts, ends }: ListColumn, type: ArrayType | MapType): Reader {
  if (type.kind === "array") {
    const read = columnReader(elements, type.element);
    return (row) => readRange(read, starts[row], ends[row]);
  }
  const [keys, values] = (elements as StructColumn).fields;
  const readKey = columnReader(keys, type.key);
  const readValue = columnReader(values, type.value);
  return (row) => ({
    keys: readRange(readKey, starts[row], ends[row]),
    values: readRange(readValue, starts[row], ends[row]),
  });
}
