import { formatDate, formatTime, formatTimestampNTZ } from "../runtime/datetime/text.js";
import { formatDayTime, formatYearMonth } from "../runtime/intervals/text.js";
import { formatDecimal, formatDouble, formatFloat } from "../runtime/numbers/text.js";
import { hexBytes } from "../runtime/text/bytes.js";
import { encodeUtf8 } from "../runtime/text/utf8.js";
import {
  isVariantArray,
  isVariantObject,
  type TaggedScalar,
  Variant,
  type VariantNode,
} from "../runtime/variant/variant.js";
import {
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  MAX_PRECISION,
  reviveType,
  typeSQL,
} from "../types/data-type.js";
import type { CalendarInterval, MapValue, Value } from "../types/values.js";
import { escapeUnit } from "./escape.js";
import { wellFormed } from "./plain-codecs.js";

/** SQL that Spark and gnista read as exactly this value and type, in any session zone. It may start with a minus. */
export function literalSQL(value: Value, type: DataType): string {
  if (value === null) return type.kind === "void" ? "NULL" : castSQL("NULL", type);
  switch (type.kind) {
    case "tinyint":
      return `${value}Y`;
    case "smallint":
      return `${value}S`;
    case "bigint":
      return `${value}L`;
    case "float": {
      // Spark refuses the shortest text of the largest float, which is a little larger than it.
      const text = formatFloat(value as number);
      return Math.abs(value as number) < 3.4e38 ? `${text}F` : castSQL(`'${text}'`, type);
    }
    case "double": {
      const text = formatDouble(value as number);
      return Number.isFinite(value) ? `${text}D` : castSQL(`'${text}'`, type);
    }
    case "decimal":
      return decimalSQL(value as bigint, type);
    case "string":
      return stringSQL(value as string);
    case "binary":
      return `X'${hexBytes(value as Uint8Array, "")}'`;
    case "date":
      return `DATE '${formatDate(value as number)}'`;
    case "time": {
      const text = formatTime(value as bigint);
      if (type.precision > 6) return `TIME '${text.padEnd(9, ".").padEnd(9 + type.precision, "0")}'`;
      return type.precision === 6 ? `TIME '${text}'` : castSQL(`TIME '${text}'`, type);
    }
    case "timestamp":
      return `TIMESTAMP '${formatTimestampNTZ(value as bigint)}Z'`;
    case "timestamp_ntz":
      return `TIMESTAMP_NTZ '${formatTimestampNTZ(value as bigint)}'`;
    case "year-month":
      return formatYearMonth(value as number, type);
    case "day-time":
      return formatDayTime(value as bigint, type);
    case "interval": {
      const { months, days, micros } = value as CalendarInterval;
      const [minutes, rest] = [(micros / 60_000_000n) % 60n, micros % 60_000_000n];
      const hours = micros / 3_600_000_000n;
      if (BigInt.asIntN(32, hours) !== hours) {
        return castSQL(`'${months} months ${days} days ${hours} hours ${minutes} minutes ${rest} microseconds'`, type);
      }
      return `make_interval(0, ${months}, 0, ${days}, ${hours}, ${minutes}, ${formatDecimal(rest, 6)})`;
    }
    case "variant":
      return variantSQL(value as Variant, type);
    case "array": {
      const elements = (value as readonly Value[]).map((element) => literalSQL(element, type.element));
      return elements.length > 0 ? `array(${elements.join(", ")})` : castSQL("array()", type);
    }
    case "map": {
      const { keys, values } = value as MapValue;
      const entries = keys.map((key, i) => `${literalSQL(key, type.key)}, ${literalSQL(values[i], type.value)}`);
      return entries.length > 0 ? `map(${entries.join(", ")})` : castSQL("map()", type);
    }
    case "struct": {
      const values = value as readonly Value[];
      const fields = type.fields.map((field, i) => `${stringSQL(field.name)}, ${literalSQL(values[i], field.type)}`);
      return `named_struct(${fields.join(", ")})`;
    }
    default:
      return String(value);
  }
}

function castSQL(sql: string, type: DataType): string {
  return `CAST(${sql} AS ${typeSQL(type)})`;
}

function decimalSQL(unscaled: bigint, type: DecimalType): string {
  const text = formatDecimal(unscaled, type.scale) + (type.scale === 0 ? "BD" : "");
  const digits = String(unscaled < 0n ? -unscaled : unscaled).length;
  return Math.max(digits, type.scale) === type.precision ? text : castSQL(text, type);
}

/** Escapes the `$` of `${` too, since Spark replaces variables before it parses. */
export function stringSQL(text: string): string {
  if (wellFormed(text) !== text) return `CAST(X'${hexBytes(encodeUtf8(text), "")}' AS STRING)`;
  const escaped = text.replace(/[\\'\p{Cc}\u2028\u2029]|\$(?=\{)/gu, escapeUnit);
  return `'${escaped}'`;
}

/** JSON text where that reads back the same, and otherwise a CAST of each scalar. */
function variantSQL(variant: Variant, type: DataType): string {
  const spell = (node: VariantNode): string => {
    if (isPlainJson(node)) return `parse_json(${stringSQL(new Variant(node).toString())})`;
    if (typeof node === "number") return castSQL(literalSQL(node, DOUBLE), type);
    if (isVariantArray(node)) return `to_variant_object(array(${node.map(spell).join(", ")}))`;
    if (isVariantObject(node)) {
      const entries = [...node].map(([name, field]) => `${stringSQL(name)}, ${spell(field)}`);
      return `to_variant_object(map(${entries.join(", ")}))`;
    }
    const scalar = node as TaggedScalar;
    const scalarType = scalar.kind === "decimal" ? decimalType(MAX_PRECISION, scalar.scale) : { kind: scalar.kind };
    return castSQL(literalSQL(scalar.value, reviveType(scalarType)), type);
  };
  return spell(variant.root);
}

function isPlainJson(node: VariantNode): boolean {
  if (node === null || typeof node !== "object") return typeof node !== "number";
  if (isVariantArray(node)) return node.every(isPlainJson);
  if (isVariantObject(node)) return [...node.values()].every(isPlainJson);
  return node.kind === "decimal" && node.scale > 0;
}
