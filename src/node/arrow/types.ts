/** The types that a field's metadata adds to Arrow's own. */

import { declaredType } from "../../query/infer.js";
import { parseVariant } from "../../runtime/variant/parse.js";
import { type ArrowField, ArrowId, sparkTypeOf } from "../../table/arrow-format.js";
import { columnFromValues, valuesColumn } from "../../table/build.js";
import type { Column } from "../../table/column.js";
import { valuesOf } from "../../table/read.js";
import { structField } from "../../table/select.js";
import { type DataType, VARIANT } from "../../types/data-type.js";
import { checkValues } from "../columnar/columns.js";
import { canHoldVariants, readVariants } from "../columnar/variant-read.js";

export const EXTENSION_KEY = "ARROW:extension:name";
export const VARIANT_EXTENSION = "arrow.parquet.variant";

export function fieldType(field: ArrowField): DataType {
  return sparkTypeOf(field, refineType);
}

function refineType(type: DataType, field: ArrowField): DataType {
  // Spark marks a variant on its metadata field.
  const isVariant =
    field.metadata?.get(EXTENSION_KEY) === VARIANT_EXTENSION ||
    field.type.children.some(({ metadata }) => metadata?.get("variant") === "true");
  return isVariant && canHoldVariants(type) ? VARIANT : declaredType(type, field);
}

/** Turns a column of the type `sparkTypeOf(field)` into one of the type `fieldType(field)`. */
export function refineColumn(column: Column, field: ArrowField): Column {
  const { typeId, dictionary, children } = field.type;
  if (column.length === 0) return columnFromValues([], fieldType(field));
  if (typeId === ArrowId.Dictionary) return refineColumn(column, { ...field, type: dictionary });
  if (typeId === ArrowId.RunEndEncoded) return refineColumn(column, children[1]);
  const stored = sparkTypeOf(field);
  if (refineType(stored, field).kind === "variant") {
    if (stored.kind === "struct") return readVariants(column, stored);
    const texts = valuesOf(column, stored);
    return valuesColumn(texts.map((text) => (text === null ? null : parseVariant(text as string))));
  }
  if (column.layout === "list") return { ...column, elements: refineColumn(column.elements, children[0]) };
  if (column.layout !== "struct") return checkValues(column, stored);
  // What lies under a NULL need not be a value.
  const fields = column.fields.map((_, i) => refineColumn(structField(column, i), children[i]));
  return { ...column, fields };
}
