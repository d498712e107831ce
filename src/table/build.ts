import { fail } from "../errors.js";
import { writeUtf8 } from "../runtime/text/utf8.js";
import type { DataType } from "../types/data-type.js";
import type { MapValue, Value } from "../types/values.js";
import { bitmapOf } from "./bitmap.js";
import { type Column, type FixedArray, type FixedArrayClass, fixedArrayClass, flatLayout, rangesOf } from "./column.js";
import { longsOf, valuesOf } from "./read.js";

type Lists = readonly (readonly Value[] | null)[];

/** Offsets are 32-bit. */
const MAX_BYTES = 2 ** 31 - 1;

export function valuesColumn(values: readonly Value[]): Column {
  return { layout: "values", length: values.length, values };
}

/** A column in Arrow's layout, wherever Arrow has one for the type. */
export function columnFromValues(values: readonly Value[], type: DataType): Column {
  const { length } = values;
  switch (type.kind) {
    case "array":
      return listColumn(values as Lists, columnFromValues(concatenate(values as Lists), type.element));
    case "map": {
      const maps = values as readonly (MapValue | null)[];
      const keys = maps.map((map) => map?.keys ?? null);
      const fields = [
        columnFromValues(concatenate(keys), type.key),
        columnFromValues(concatenate(maps.map((map) => map?.values ?? null)), type.value),
      ];
      return listColumn(keys, { layout: "struct", length: fields[0].length, validity: null, fields });
    }
    case "struct": {
      const fields = type.fields.map((field, i) => columnFromValues(fieldValues(values, i), field.type));
      return { layout: "struct", length, validity: validityOf(values), fields };
    }
    default:
      return flatColumn(values, type);
  }
}

/** The column in the layout `flatLayout(type)`. */
export function toFlatLayout(column: Column, type: DataType): Column {
  return column.layout === flatLayout(type) ? column : flatColumn(valuesOf(column, type), type);
}

/** One field of each struct. */
export function fieldValues(structs: readonly Value[], index: number): Value[] {
  return (structs as Lists).map((struct) => (struct === null ? null : struct[index]));
}

/** A column in the layout `flatLayout(type)`. */
export function flatColumn(values: readonly Value[], type: DataType): Column {
  const layout = flatLayout(type);
  if (layout === "values") return valuesColumn(values);
  const { length } = values;
  const validity = validityOf(values);
  switch (layout) {
    case "fixed":
      return { layout, length, validity, values: fixedArray(values, fixedArrayClass(type) as FixedArrayClass) };
    case "bits":
      return { layout, length, validity, bits: bitmapOf(values, false) };
    case "decimal":
      return { layout, length, validity, words: decimalWords(values as readonly (bigint | null)[]) };
    case "bytes": {
      const offsets = new Int32Array(length + 1);
      const bytes = packBytes(values as readonly (string | Uint8Array | null)[], offsets);
      return { layout, length, validity, bytes, ...rangesOf(offsets) };
    }
  }
}

function validityOf(values: readonly Value[]): Uint8Array | null {
  return values.includes(null) ? bitmapOf(values, null) : null;
}

/** The common arrays have a loop each, because a store that has seen many kinds of array is several times slower. */
function fixedArray(values: readonly Value[], ArrayClass: FixedArrayClass): FixedArray {
  const array = new ArrayClass(values.length);
  if (array instanceof Float64Array) for (let i = 0; i < array.length; i++) array[i] = (values[i] ?? 0) as number;
  else if (array instanceof Int32Array) for (let i = 0; i < array.length; i++) array[i] = (values[i] ?? 0) as number;
  else if (array instanceof BigInt64Array)
    for (let i = 0; i < array.length; i++) array[i] = (values[i] ?? 0n) as bigint;
  else for (let i = 0; i < array.length; i++) array[i] = (values[i] ?? 0) as number;
  return array;
}

function decimalWords(values: readonly (bigint | null)[]): Int32Array {
  const words = new Int32Array(4 * values.length);
  const halves = longsOf(words);
  for (let row = 0; row < values.length; row++) {
    const unscaled = values[row] ?? 0n;
    halves[2 * row] = unscaled;
    halves[2 * row + 1] = unscaled >> 64n;
  }
  return words;
}

/** Writes the values one after another, and their ends into `offsets`. */
function packBytes(values: readonly (string | Uint8Array | null)[], offsets: Int32Array): Uint8Array {
  let size = 0;
  for (const value of values) if (value !== null) size += value.length;
  let bytes = allocate(size + 256, size);
  let end = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (typeof value === "string") {
      const needed = end + 3 * value.length;
      if (needed > bytes.length) {
        const grown = allocate(needed + (bytes.length >> 1), needed);
        grown.set(bytes);
        bytes = grown;
      }
      end = writeUtf8(value, bytes, end);
    } else if (value !== null) {
      bytes.set(value, end);
      end += value.length;
    }
    offsets[row + 1] = end;
  }
  return bytes.subarray(0, end);
}

export function batchTooLarge(): never {
  return fail("LIMIT_EXCEEDED", "One batch of a column holds more than 2 GiB. Use smaller batches.");
}

function allocate(wanted: number, needed: number): Uint8Array {
  if (needed > MAX_BYTES) batchTooLarge();
  return new Uint8Array(Math.min(wanted, MAX_BYTES));
}

function concatenate(lists: Lists): Value[] {
  const all: Value[] = [];
  for (const list of lists) if (list !== null) for (const value of list) all.push(value);
  return all;
}

function listColumn(lists: Lists, elements: Column): Column {
  const { length } = lists;
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) offsets[row + 1] = offsets[row] + (lists[row]?.length ?? 0);
  const validity = validityOf(lists);
  return { layout: "list", length, validity, elements, ...rangesOf(offsets) };
}
