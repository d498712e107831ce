import {
  arrayType,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  type Field,
  MAX_PRECISION,
  sameName,
  structType,
} from "../../types/data-type.js";
import { isFloating } from "../../types/families.js";

/** In each chain, a later type holds the earlier ones. */
const WIDENINGS = [
  ["bigint", "float", "double"],
  ["date", "timestamp_ntz", "timestamp"],
];

/** The type for two values at the same place in a document, or `unrelated`. Struct fields are sorted by name. */
export function mergeTypes(a: DataType, b: DataType, unrelated: DataType): DataType {
  if (a.kind === "void" || b.kind === "void") return a.kind === "void" ? b : a;
  if (a.kind === "array" && b.kind === "array") return arrayType(mergeTypes(a.element, b.element, unrelated));
  if (a.kind === "struct" && b.kind === "struct") return structType(mergeFields(a.fields, b.fields, unrelated));
  if (a.kind === "decimal") return mergeWithDecimal(a, b) ?? unrelated;
  if (b.kind === "decimal") return mergeWithDecimal(b, a) ?? unrelated;
  if (!areAkin(a, b)) return unrelated;
  return WIDENINGS.some((kinds) => kinds.indexOf(a.kind) > kinds.indexOf(b.kind)) ? a : b;
}

function areAkin({ kind: a }: DataType, { kind: b }: DataType): boolean {
  return a === b || a === "void" || b === "void" || WIDENINGS.some((kinds) => kinds.includes(a) && kinds.includes(b));
}

function mergeWithDecimal(decimal: DecimalType, other: DataType): DataType | undefined {
  if (other.kind === "bigint") return mergeWithDecimal(decimal, decimalType(20, 0));
  if (other.kind !== "decimal") return isFloating(other) ? DOUBLE : undefined;
  const scale = Math.max(decimal.scale, other.scale);
  const precision = scale + Math.max(decimal.precision - decimal.scale, other.precision - other.scale);
  return precision > MAX_PRECISION ? DOUBLE : decimalType(precision, scale);
}

function mergeFields(a: readonly Field[], b: readonly Field[], unrelated: DataType): Field[] {
  // Letter case is ignored only when that makes all the fields pair up, by name and by type.
  const pairsUp =
    a.length === b.length && a.every(({ name, type }, i) => sameName(name, b[i].name) && areAkin(type, b[i].type));
  const merged: Field[] = [];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    if (pairsUp || a[i].name === b[j].name) {
      merged.push({ ...a[i], type: mergeTypes(a[i++].type, b[j++].type, unrelated) });
    } else {
      merged.push(a[i].name < b[j].name ? a[i++] : b[j++]);
    }
  }
  return merged.concat(a.slice(i), b.slice(j));
}
