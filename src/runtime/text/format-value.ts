import type { DataType } from "../../types/data-type.js";
import type { CalendarInterval, MapValue, Value } from "../../types/values.js";
import { formatDate, formatTime, formatTimestamp, formatTimestampNTZ } from "../datetime/text.js";
import type { Zone } from "../datetime/zone.js";
import { formatCalendarInterval, formatDayTime, formatYearMonth } from "../intervals/text.js";
import { formatDecimal, formatDecimalScientific, formatDouble, formatFloat } from "../numbers/text.js";
import { decodeUtf8 } from "./utf8.js";

/** CAST AS STRING. A NULL within a nested value is written `null`. Only tiny decimals depend on `ansi`. */
export function formatValue(value: Value, type: DataType, zone: Zone, ansi = true): string {
  if (value === null) return "null";
  switch (type.kind) {
    case "float":
      return formatFloat(value as number);
    case "double":
      return formatDouble(value as number);
    case "decimal":
      return (ansi ? formatDecimal : formatDecimalScientific)(value as bigint, type.scale);
    case "binary":
      return decodeUtf8(value as Uint8Array);
    case "date":
      return formatDate(value as number);
    case "time":
      return formatTime(value as bigint);
    case "timestamp":
      return formatTimestamp(value as bigint, zone);
    case "timestamp_ntz":
      return formatTimestampNTZ(value as bigint);
    case "year-month":
      return formatYearMonth(value as number, type);
    case "day-time":
      return formatDayTime(value as bigint, type);
    case "interval":
      return formatCalendarInterval(value as CalendarInterval);
    case "array":
      return `[${(value as Value[]).map((element) => formatValue(element, type.element, zone, ansi)).join(", ")}]`;
    case "map": {
      const { keys, values } = value as MapValue;
      const entries = keys.map(
        (key, i) => `${formatValue(key, type.key, zone, ansi)} -> ${formatValue(values[i], type.value, zone, ansi)}`,
      );
      return `{${entries.join(", ")}}`;
    }
    case "struct":
      return `{${type.fields.map((field, i) => formatValue((value as Value[])[i], field.type, zone, ansi)).join(", ")}}`;
    default:
      return `${value}`;
  }
}
