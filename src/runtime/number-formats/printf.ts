/** `format_string`. Spark hands its internal values to Java's formatter, so a date is an integer and a decimal is no number. */
import { unsupported } from "../../errors.js";
import { type DataType, typeSQL } from "../../types/data-type.js";
import { isFloating } from "../../types/families.js";
import type { CalendarInterval, Value } from "../../types/values.js";
import { murmur3String } from "../hashing/murmur3.js";
import { formatCalendarInterval } from "../intervals/text.js";
import { formatDecimalScientific, formatDouble, formatFloat } from "../numbers/text.js";
import { checkValueSize } from "../size.js";
import { asJavaString, fromJavaString } from "../text/validity.js";
import { bitsOfDouble, printDouble, printInteger } from "./printf-numbers.js";
import { type PrintfPattern, refuseSpecifier, type Specifier } from "./printf-pattern.js";

/** The width of each type that Spark holds as a Java integer. */
const INTEGER_BITS: Partial<Record<DataType["kind"], number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  date: 32,
  "year-month": 32,
  bigint: 64,
  time: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  "day-time": 64,
};

export function printFormatted(
  pattern: PrintfPattern | null,
  types: readonly DataType[],
  limit: number,
  ...values: Value[]
): string | null {
  if (pattern === null) return null;
  let text = "";
  for (const piece of pattern) {
    text +=
      typeof piece === "string" ? piece : printPadded(piece, values[piece.position], types[piece.position], limit);
    checkValueSize(text.length, limit, "format_string");
  }
  return text;
}

function printPadded(specifier: Specifier, value: Value | undefined, type: DataType, limit: number): string {
  const { conversion, flags, width, precision = 0 } = specifier;
  if (conversion === "n") return "\n";
  checkValueSize(Math.max(width, "efga".includes(conversion) ? precision : 0), limit, "format_string");
  const plain = conversion === "%" ? "%" : printValue(specifier, value, type);
  const text = specifier.isUpperCase ? plain.toUpperCase() : plain;
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

function printValue(specifier: Specifier, value: Value | undefined, type: DataType): string {
  const { conversion, precision, text } = specifier;
  if (value === undefined) refuseSpecifier(text, "has no argument");
  if (conversion === "b") return String(value !== null && value !== false).slice(0, precision);
  if (value === null) return "null".slice(0, precision);
  if (conversion === "s") return cut(javaText(value, type), precision);
  if (conversion === "h") return (javaHashCode(value, type) >>> 0).toString(16).slice(0, precision);

  const bits = INTEGER_BITS[type.kind];
  if (bits === undefined) {
    if (isFloating(type) && "efga".includes(conversion)) return printDouble(value as number, specifier);
  } else if ("dox".includes(conversion)) {
    return printInteger(value as number | bigint, bits, specifier);
  } else if (conversion === "c" && typeof value === "number") {
    if (value < 0 || value > 0x10ffff) refuseSpecifier(text, `needs a code point, not ${value}`);
    return fromJavaString(String.fromCodePoint(value));
  } else if (conversion === "t" && bits === 64) {
    unsupported("%t in format_string, whose answer depends on the time zone of Spark's JVM; use date_format");
  }
  const hint = type.kind === "decimal" ? "; cast it to DOUBLE" : "";
  return refuseSpecifier(text, `cannot show a value of type ${typeSQL(type)}${hint}`);
}

/** Java counts UTF-16 code units, and may split a pair. */
function cut(text: string, length: number | undefined): string {
  return length === undefined ? text : fromJavaString(text.slice(0, length));
}

function javaText(value: NonNullable<Value>, type: DataType): string {
  switch (type.kind) {
    case "string":
      return asJavaString(value as string);
    case "float":
      return formatFloat(value as number);
    case "double":
      return formatDouble(value as number);
    case "decimal":
      return formatDecimalScientific(value as bigint, type.scale);
    case "interval":
      return formatCalendarInterval(value as CalendarInterval);
    case "binary":
    case "array":
    case "map":
    case "struct":
      return unsupported(`%s of ${typeSQL(type)}, for which Spark shows its internals; cast the value to STRING`);
    default:
      return String(value);
  }
}

const STRING_HASH_SEED = 42;

function javaHashCode(value: NonNullable<Value>, type: DataType): number {
  if (typeof value === "boolean") return value ? 1231 : 1237;
  if (typeof value === "string") return murmur3String(STRING_HASH_SEED, value);
  if (typeof value === "object") return unsupported(`%h of ${typeSQL(type)}`);
  if (type.kind === "decimal") return unsupported("%h of DECIMAL");
  // Java gives every NaN the same bits.
  if (Number.isNaN(value)) return type.kind === "float" ? 0x7fc00000 : 0x7ff80000;
  if (type.kind === "float") return new Int32Array(Float32Array.of(Number(value)).buffer)[0];
  const long = type.kind === "double" ? bitsOfDouble(Number(value)) : value;
  return typeof long === "number" ? long : Number(BigInt.asIntN(32, long ^ (long >> 32n)));
}
