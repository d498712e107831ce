/** Splits a nested column into its leaves' levels and values, in the order and with the levels of `fileLayout`. */

import { bitmapOf } from "../../table/bitmap.js";
import type { Column, ListColumn, StructColumn } from "../../table/column.js";
import { elementType } from "../../table/compact.js";
import { gatherColumn } from "../../table/select.js";
import type { DataType, StructType } from "../../types/data-type.js";
import { toStorable } from "../columnar/columns.js";
import { STORED_VARIANT } from "../columnar/variant-format.js";

interface Levels {
  readonly definitions: Int32Array;
  readonly repetitions: Int32Array;
  /** The most that each level can be. */
  readonly defined: number;
  readonly repeats: number;
}

export interface ShreddedLeaf extends Levels {
  readonly type: DataType;
  /** Without the NULLs. */
  readonly values: Column;
}

/** The entries so far. Those that are defined to the full depth each have a row of the current column. */
interface Entries extends Levels {
  /** Those rows in order, or null for all of the column's. */
  readonly rows: Int32Array | null;
}

export function shredColumn(column: Column, type: DataType): ShreddedLeaf[] {
  const zeros = new Int32Array(column.length);
  return shred(column, type, { definitions: zeros, repetitions: zeros, defined: 0, repeats: 0, rows: null }, false);
}

function shred(given: Column, type: DataType, outer: Entries, isRequired: boolean): ShreddedLeaf[] {
  const column = toStorable(given, type);
  const entries = isRequired ? outer : dropNulls(outer, column);
  switch (type.kind) {
    case "variant":
      return shredFields(column, STORED_VARIANT, entries, STORED_VARIANT.fields.length);
    case "struct":
      return shredFields(column, type, entries, 0);
    case "array":
    case "map": {
      const list = column as ListColumn;
      const inner = enterLists(entries, list);
      if (type.kind === "array") return shred(list.elements, type.element, inner, false);
      return shredFields(list.elements, elementType(type) as StructType, inner, 1);
    }
    default: {
      const { rows, ...levels } = entries;
      const dense = column.layout === "values" ? column : { ...column, validity: null };
      return [{ ...levels, type, values: rows ? gatherColumn(dense, rows, rows.length) : dense }];
    }
  }
}

/** The first `required` fields have no level of their own. */
function shredFields(column: Column, { fields }: StructType, entries: Entries, required: number): ShreddedLeaf[] {
  return fields.flatMap(({ type }, i) => shred((column as StructColumn).fields[i], type, entries, i < required));
}

function dropNulls(entries: Entries, column: Column): Entries {
  const { definitions: outer, defined, rows } = entries;
  const validity = column.layout === "values" ? bitmapOf(column.values, null) : column.validity;
  if (validity === null && defined === 0)
    return { ...entries, definitions: new Int32Array(outer.length).fill(1), defined: 1 };
  const definitions = outer.slice();
  const kept = new Int32Array(rows?.length ?? column.length);
  let count = 0;
  for (let i = 0, next = 0; i < outer.length; i++) {
    if (outer[i] < defined) continue;
    const row = rows === null ? next++ : rows[next++];
    const isValid = validity === null ? 1 : (validity[row >> 3] >> (row & 7)) & 1;
    definitions[i] += isValid;
    kept[count] = row;
    count += isValid;
  }
  return {
    ...entries,
    definitions,
    defined: defined + 1,
    rows: count === kept.length ? rows : kept.subarray(0, count),
  };
}

/** Replaces the entry of each list that has elements with one for each element. */
function enterLists(entries: Entries, { starts, ends, length }: ListColumn): Entries {
  const { definitions: outer, defined, repeats, rows } = entries;
  let elements = 0;
  for (let i = 0; i < (rows?.length ?? length); i++) elements += ends[rows?.[i] ?? i] - starts[rows?.[i] ?? i];
  const definitions = new Int32Array(outer.length + elements).fill(defined + 1);
  const repetitions = new Int32Array(definitions.length).fill(repeats + 1);
  const elementRows = new Int32Array(elements);
  let to = 0;
  for (let i = 0, next = 0, element = 0; i < outer.length; i++) {
    repetitions[to] = entries.repetitions[i];
    const first = element;
    if (outer[i] === defined) {
      const row = rows === null ? next++ : rows[next++];
      for (let at = starts[row]; at < ends[row]; at++) elementRows[element++] = at;
    }
    if (element === first) definitions[to++] = outer[i];
    else to += element - first;
  }
  return {
    definitions: definitions.subarray(0, to),
    repetitions: repetitions.subarray(0, to),
    defined: defined + 1,
    repeats: repeats + 1,
    rows: elementRows,
  };
}
