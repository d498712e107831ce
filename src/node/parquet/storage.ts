/** The Spark type of a primitive Parquet column, and how its values are stored. */
import type { ParquetType, SchemaElement } from "hyparquet";
import { quote, unsupported } from "../../errors.js";
import { notedType } from "../../query/infer.js";
import { ArrowId, type ArrowType, plainTypeOf } from "../../table/arrow-format.js";
import {
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  type DataType,
  decimalType,
  INT,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TINYINT,
  VOID,
} from "../../types/data-type.js";
import { damaged } from "../columnar/damage.js";
import type { Hint } from "./hints.js";

export interface Storage {
  readonly type: DataType;
  readonly physical: ParquetType;
  /** The bytes of a decoded value, or 0 if they vary. */
  readonly width: number;
  /** The Arrow type whose buffer the plain values are, if there is one. */
  readonly arrow?: ArrowType;
  /** Set if Spark cannot read the column as `type`, and names what it is. */
  readonly foreign?: string;
}

type Meaning = Omit<Storage, "physical" | "width">;

const WIDTHS = { BOOLEAN: 1, INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8, BYTE_ARRAY: 0 } as const;
/** In Arrow's numbering. */
const UNITS = { MILLIS: 1, MICROS: 2, NANOS: 3 } as const;

export function storageOf(element: SchemaElement, hint: Hint): Storage {
  const physical = element.type ?? unsupported(`Parquet groups without fields, such as ${quote(element.name)}`);
  const width = physical === "FIXED_LEN_BYTE_ARRAY" ? Number(element.type_length) : WIDTHS[physical];
  if (!(width > 0) && physical !== "BYTE_ARRAY") damaged("a column of a fixed length has none");
  const meaning = meaningOf(element, width, hint);
  return { ...meaning, type: hintedType(meaning.type, hint), physical, width };
}

function asArrow(parameters: Partial<ArrowType>, foreign?: string): Meaning {
  const arrow = parameters as ArrowType;
  return { type: plainTypeOf(arrow), arrow, foreign };
}

function meaningOf(element: SchemaElement, width: number, hint: Hint): Meaning {
  const { type: physical, logical_type: logical } = element;
  const annotation = logical?.type ?? element.converted_type;
  if (annotation === "NULL") return { type: VOID };
  if (annotation === "DECIMAL") return decimalMeaning(element, width);
  switch (physical) {
    case "BOOLEAN":
      return { type: BOOLEAN };
    case "INT32":
    case "INT64":
      return timeMeaning(element, 8 * width) ?? integerMeaning(element, 8 * width, hint);
    case "INT96":
      return { type: TIMESTAMP };
    case "FLOAT":
    case "DOUBLE":
      return asArrow({ typeId: ArrowId.Float, precision: width / 4 });
    case "BYTE_ARRAY": {
      const isText = ["STRING", "UTF8", "ENUM", "JSON"].includes(annotation ?? "") || hint.sparkType === "string";
      return { type: isText ? STRING : BINARY, foreign: annotation?.startsWith("GEO") ? annotation : undefined };
    }
    default:
      if (annotation === "UUID" && width === 16) return { type: STRING, foreign: annotation };
      if (annotation === "INTERVAL" && width === 12) return { type: CALENDAR_INTERVAL, foreign: annotation };
      if (annotation === "FLOAT16" && width === 2) return asArrow({ typeId: ArrowId.Float, precision: 0 }, annotation);
      return { type: BINARY };
  }
}

function decimalMeaning(element: SchemaElement, width: number): Meaning {
  const { precision = 0, scale = 0 } = element.logical_type?.type === "DECIMAL" ? element.logical_type : element;
  const isInteger = element.type === "INT32" || element.type === "INT64";
  const isValid = [precision, scale].every(Number.isInteger) && precision > 0 && scale >= 0 && scale <= precision;
  if (!isValid || !(isInteger || element.type?.endsWith("BYTE_ARRAY"))) damaged("a decimal type is not valid");
  if (precision > MAX_PRECISION) {
    unsupported(`decimals of more than ${MAX_PRECISION} digits, such as those of ${quote(element.name)}`);
  }
  if (!isInteger) return { type: decimalType(precision, scale) };
  return asArrow({ typeId: ArrowId.Decimal, precision, scale, bitWidth: 8 * width });
}

function timeMeaning(
  { logical_type: logical, converted_type: converted }: SchemaElement,
  bitWidth: number,
): Meaning | undefined {
  if ((logical?.type ?? converted) === "DATE" && bitWidth === 32) return asArrow({ typeId: ArrowId.Date, unit: 0 });
  const stated = logical?.type === "TIME" || logical?.type === "TIMESTAMP" ? logical : undefined;
  const [kind, unitName] = stated ? [stated.type, stated.unit] : (converted?.split("_") ?? []);
  const unit = UNITS[unitName as keyof typeof UNITS];
  const isUtc = stated?.isAdjustedToUTC ?? true;
  if (kind === "TIME") {
    const foreign = unit === UNITS.MILLIS ? "TIME in milliseconds" : isUtc ? "TIME adjusted to UTC" : undefined;
    return asArrow({ typeId: ArrowId.Time, unit, bitWidth }, foreign);
  }
  if (kind !== "TIMESTAMP") return undefined;
  const foreign = unit === UNITS.NANOS ? "TIMESTAMP in nanoseconds" : undefined;
  return asArrow({ typeId: ArrowId.Timestamp, unit, bitWidth, timezone: isUtc ? "UTC" : null }, foreign);
}

function integerMeaning(
  { logical_type: logical, converted_type: converted }: SchemaElement,
  bitWidth: number,
  hint: Hint,
): Meaning {
  const unit = hint.durationUnit;
  if (unit !== undefined && bitWidth === 64) {
    return asArrow(
      { typeId: ArrowId.Duration, unit },
      unit === UNITS.MICROS ? undefined : "a duration that is not in microseconds",
    );
  }
  const signed = logical?.type === "INTEGER" ? logical.isSigned : !converted?.startsWith("UINT");
  const bits = logical?.type === "INTEGER" ? logical.bitWidth : Number(converted?.split("_")[1]);
  if (bitWidth === 32 && bits === 8) return { type: signed ? TINYINT : SMALLINT };
  if (bitWidth === 32 && bits === 16) return { type: signed ? SMALLINT : INT };
  return asArrow({ typeId: ArrowId.Int, bitWidth, signed });
}

/** Spark stores intervals as plain integers, and every TIME in one of two units. */
const HINTED_KINDS: Partial<Record<DataType["kind"], DataType["kind"]>> = {
  int: "year-month",
  bigint: "day-time",
  time: "time",
};

function hintedType(stored: DataType, { sparkType }: Hint): DataType {
  const hinted = sparkType && /^(interval |time\()/.test(sparkType) ? notedType(sparkType) : undefined;
  return hinted && hinted.kind === HINTED_KINDS[stored.kind] ? hinted : stored;
}
