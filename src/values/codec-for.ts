import type { DataType } from "../types/data-type.js";
import type { Codec } from "./codec.js";
import { dateCodec, timeCodec, timestampCodec, timestampNTZCodec } from "./datetime-codecs.js";
import { calendarIntervalCodec, dayTimeCodec, yearMonthCodec } from "./interval-codecs.js";
import { arrayCodec, mapCodec, structCodec } from "./nested-codecs.js";
import {
  bigintCodec,
  decimalCodec,
  doubleCodec,
  floatCodec,
  intCodec,
  smallintCodec,
  tinyintCodec,
} from "./number-codecs.js";
import { binaryCodec, booleanCodec, stringCodec, voidCodec } from "./plain-codecs.js";
import { variantCodec } from "./variant-codec.js";

/** Importing this brings in every codec, and Temporal with them. */
export function codecFor(type: DataType, timeZone: string): Codec {
  switch (type.kind) {
    case "void":
    case "opaque":
      return voidCodec();
    case "boolean":
      return booleanCodec();
    case "tinyint":
      return tinyintCodec();
    case "smallint":
      return smallintCodec();
    case "int":
      return intCodec();
    case "bigint":
      return bigintCodec();
    case "float":
      return floatCodec();
    case "double":
      return doubleCodec();
    case "decimal":
      return decimalCodec(type);
    case "string":
      return stringCodec();
    case "binary":
      return binaryCodec();
    case "date":
      return dateCodec();
    case "time":
      return timeCodec(type);
    case "timestamp":
      return timestampCodec(timeZone);
    case "timestamp_ntz":
      return timestampNTZCodec();
    case "year-month":
      return yearMonthCodec(type);
    case "day-time":
      return dayTimeCodec(type);
    case "interval":
      return calendarIntervalCodec();
    case "variant":
      return variantCodec();
    case "array":
      return arrayCodec(type, codecFor(type.element, timeZone));
    case "map":
      return mapCodec(type, codecFor(type.key, timeZone), codecFor(type.value, timeZone));
    case "struct":
      return structCodec(
        type,
        type.fields.map((field) => codecFor(field.type, timeZone)),
      );
  }
}
