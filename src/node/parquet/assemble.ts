/** Builds nested columns from their leaves' levels. */
import { firstNull, maskColumn, newBitmap } from "../../table/bitmap.js";
import { columnFromValues } from "../../table/build.js";
import { type Column, rangesOf, type StructColumn } from "../../table/column.js";
import { gatherColumn } from "../../table/select.js";
import type { StructType } from "../../types/data-type.js";
import { damaged } from "../columnar/damage.js";
import { readVariants } from "../columnar/variant-read.js";
import type { LeafRun } from "./cursor.js";
import { leavesOf, type Shape } from "./shape.js";

/**
 * Builds `length` rows. An entry of a leaf starts a row of this column if it repeats no deeper than the column, and
 * is defined at least to `floor`, below which an enclosing list is empty or NULL.
 */
export function assembleColumn(shape: Shape, runs: ReadonlyMap<number, LeafRun>, length: number, floor = 0): Column {
  if (shape.kind === "variant") {
    return readVariants(assembleColumn(shape.stored, runs, length, floor), shape.stored.type as StructType);
  }
  const run = runs.get(leavesOf(shape)[0].chunk) as LeafRun;
  const validity = validityOf(shape, run, length, floor);
  switch (shape.kind) {
    case "leaf":
      if (validity) return spread(run.values, validity, length, shape);
      return run.values.length === length ? run.values : mismatch();
    case "struct":
      return {
        layout: "struct",
        length,
        validity,
        fields: shape.fields.map((field) => assembleColumn(field, runs, length, floor)),
      };
    case "list": {
      const offsets = offsetsOf(shape, run, length, floor);
      const elements = assembleColumn(shape.element, runs, offsets[length], shape.defined + 1);
      if (shape.type.kind === "map" && firstNull((elements as StructColumn).fields[0]) >= 0)
        damaged("a map has a NULL key");
      return { layout: "list", length, validity, elements, ...rangesOf(offsets) };
    }
  }
}

function mismatch(): never {
  return damaged("the parts of a nested column do not match");
}

function validityOf({ defined, repeats }: Shape, run: LeafRun, length: number, floor: number): Uint8Array | null {
  const { entries, definitions, repetitions } = run;
  if (!definitions) return null;
  const validity = newBitmap(length);
  let row = 0;
  let valid = 0;
  for (let i = 0; i < entries; i++) {
    if (definitions[i] < floor || (repetitions !== null && repetitions[i] > repeats)) continue;
    if (definitions[i] >= defined) {
      validity[row >> 3] |= 1 << (row & 7);
      valid++;
    }
    row++;
  }
  if (row !== length) mismatch();
  return valid < length ? validity : null;
}

function offsetsOf({ defined, repeats }: Shape, run: LeafRun, length: number, floor: number): Int32Array {
  const { entries, definitions } = run;
  const repetitions = run.repetitions as Int32Array;
  const offsets = new Int32Array(length + 1);
  let row = 0;
  let elements = 0;
  for (let i = 0; i < entries; i++) {
    const definition = definitions === null ? defined + 1 : definitions[i];
    if (repetitions[i] <= repeats && definition >= floor) offsets[row++] = elements;
    if (repetitions[i] <= repeats + 1 && definition > defined) elements++;
  }
  if (row !== length) mismatch();
  offsets[length] = elements;
  return offsets;
}

/** Moves the values to their rows. A NULL takes the data of a neighbour. */
function spread(values: Column, validity: Uint8Array, length: number, { type }: Shape): Column {
  const places = new Int32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) {
    count += (validity[row >> 3] >> (row & 7)) & 1;
    places[row] = count > 0 ? count - 1 : 0;
  }
  if (count !== values.length) mismatch();
  return maskColumn(gatherColumn(count > 0 ? values : columnFromValues([null], type), places, length), validity);
}
