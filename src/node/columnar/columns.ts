/** Column handling that Arrow and Parquet share. */
import { fail, GnistaError } from "../../errors.js";
import { hasBit } from "../../table/bitmap.js";
import { columnFromValues, valuesColumn } from "../../table/build.js";
import type { Column, FixedColumn, ValuesColumn } from "../../table/column.js";
import { type DataType, type Field, STRING } from "../../types/data-type.js";
import { storeVariants } from "./variant-write.js";

const NANOS_PER_DAY = 86_400_000_000_000n;

/** A column of a type that Spark lacks is listed as a STRING, and is an error only for a query that reads it. */
export function listedField(name: string, typeOf: () => DataType): Field {
  try {
    return { name, type: typeOf(), nullable: true };
  } catch (error) {
    if (error instanceof GnistaError) return { name, type: STRING, nullable: true };
    throw error;
  }
}

/** The column in Arrow's layout, with variants in their stored form. Only VOID and INTERVAL stay as values. */
export function toStorable(column: Column, type: DataType): Column {
  if (type.kind === "variant") return storeVariants((column as ValuesColumn).values);
  if (type.kind === "void") return valuesColumn(new Array(column.length).fill(null));
  return column.layout === "values" ? columnFromValues(column.values, type) : column;
}

export function countNulls(validity: Uint8Array | null, length: number): number {
  if (validity === null) return 0;
  let valid = 0;
  for (let row = 0; row < length; row++) valid += (validity[row >> 3] >> (row & 7)) & 1;
  return length - valid;
}

/** Some engines allow 24:00:00, and no function here expects it. */
export function checkTimes(column: Column): Column {
  const { values, validity } = column as FixedColumn;
  const times = values as BigInt64Array;
  for (let row = 0; row < times.length; row++) {
    if ((times[row] < 0n || times[row] >= NANOS_PER_DAY) && (validity === null || hasBit(validity, row))) {
      fail("DATETIME_OVERFLOW", `A TIME is ${times[row]} nanoseconds after midnight, which is not within a day.`);
    }
  }
  return column;
}
