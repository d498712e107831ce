/** How literals and the parameters of lambdas read in Spark's default column names. */
import { resolveZone } from "../runtime/datetime/zone.js";
import { formatDecimalScientific } from "../runtime/numbers/text.js";
import { formatValue } from "../runtime/text/format-value.js";
import type { Literal } from "../tree/expression.js";
import { typeSQL } from "../types/data-type.js";
import { literalSQL } from "../values/literal-sql.js";

export const PARAMETER_LABEL = "namedlambdavariable()";

export function literalLabel({ value, type }: Literal, timeZone = "UTC"): string {
  if (value === null) return "NULL";
  if (typeof value === "string") return value;
  if (type.kind === "int" || type.kind === "boolean") return String(value);
  if (type.kind === "decimal") return formatDecimalScientific(value as bigint, type.scale);
  if (type.kind === "binary") return literalSQL(value, type);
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
