/** How literals read in Spark's default column names. */
import { resolveZone } from "../runtime/datetime/zone.js";
import { formatValue } from "../runtime/text/format-value.js";
import type { Literal } from "../tree/expression.js";
import { typeSQL } from "../types/data-type.js";
import { literalSQL } from "../values/literal-sql.js";

export function literalLabel({ value, type }: Literal, timeZone = "UTC"): string {
  if (value === null) return "NULL";
  if (typeof value === "string") return value;
  if (type.kind === "int" || type.kind === "boolean") return String(value);
  if (type.kind === "decimal") return bigDecimalText(value as bigint, type.scale);
  if (value instanceof Uint8Array) {
    return `X'${Array.from(value, (byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join("")}'`;
  }
  const text = formatValue(value, type, resolveZone(type.kind === "timestamp" ? timeZone : "UTC"));
  switch (type.kind) {
    case "time":
      return type.precision > 6 ? literalSQL(value, type) : `TIME '${text}'`;
    case "date":
    case "timestamp":
    case "timestamp_ntz":
    case "interval":
      return `${typeSQL(type)} '${text}'`;
    default:
      return text;
  }
}

/** Java's BigDecimal turns to an exponent below a millionth. */
function bigDecimalText(unscaled: bigint, scale: number): string {
  const sign = unscaled < 0n ? "-" : "";
  const digits = String(unscaled < 0n ? -unscaled : unscaled);
  const exponent = digits.length - 1 - scale;
  if (exponent < -6) return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}E${exponent}`;
  if (scale === 0) return sign + digits;
  const padded = digits.padStart(scale + 1, "0");
  return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}
