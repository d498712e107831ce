/** Column handling that Arrow and Parquet share. */

import { fail, GnistaError } from "../../errors.js";
import { NANOS_PER_DAY } from "../../runtime/datetime/micros.js";
import { formatDecimal } from "../../runtime/numbers/text.js";
import { hasBit } from "../../table/bitmap.js";
import { columnFromValues, valuesColumn } from "../../table/build.js";
import type { Column, DecimalColumn, FixedColumn, ValuesColumn } from "../../table/column.js";
import { columnReader } from "../../table/read.js";
import { type DataType, type DecimalType, type Field, type MapType, STRING } from "../../types/data-type.js";
import { storeVariants } from "./variant-write.js";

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

/** Kernels trust a value to be one of its type, which a file's buffers do not ensure. */
export function checkValues(column: Column, type: DataType): Column {
  if (type.kind === "time" && column.layout === "fixed") checkTimes(column);
  if (type.kind === "decimal" && column.layout === "decimal") checkDigits(column, type);
  return column;
}

/** Some engines allow 24:00:00. */
function checkTimes({ values, validity }: FixedColumn): void {
  const times = values as BigInt64Array;
  for (let row = 0; row < times.length; row++) {
    if ((times[row] < 0n || times[row] >= NANOS_PER_DAY) && (validity === null || hasBit(validity, row))) {
      fail("DATETIME_OVERFLOW", `A TIME is ${times[row]} nanoseconds after midnight, which is not within a day.`);
    }
  }
}

function checkDigits(column: DecimalColumn, type: DecimalType): void {
  const { words, length } = column;
  const read = columnReader(column, type);
  const bound = 10n ** BigInt(type.precision);
  // A double settles all but the values next to the bound.
  const surelyBelow = 0.999 * Number(bound);
  for (let row = 0; row < length; row++) {
    const sign = words[4 * row + 3] >> 31;
    let size = 0;
    for (let i = 3; i >= 0; i--) size = size * 2 ** 32 + ((words[4 * row + i] ^ sign) >>> 0);
    if (size + 1 < surelyBelow) continue;
    const unscaled = read(row) as bigint | null;
    if (unscaled !== null && (unscaled >= bound || unscaled <= -bound)) {
      fail(
        "NUMERIC_VALUE_OUT_OF_RANGE",
        `${formatDecimal(unscaled, type.scale)} has more digits than its type, ${type}.`,
      );
    }
  }
}

/** Both formats require a map's keys, and other programs refuse a required column that can only be NULL. */
export function checkMapKey(type: MapType): void {
  if (type.key.kind !== "void") return;
  fail("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", `A file cannot hold a ${type}. CAST it to give its keys a type.`);
}
