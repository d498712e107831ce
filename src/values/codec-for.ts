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

/** Calls a codec's maker. The module writer passes one that also notes the call, to spell it out. */
export type CodecCall = <Args extends unknown[]>(make: (...args: Args) => Codec, ...args: Args) => Codec;

const callDirectly: CodecCall = (make, ...args) => make(...args);

/** Importing this brings in every codec, and Temporal with them. */
export function codecFor(type: DataType, timeZone: string, call: CodecCall = callDirectly): Codec {
  switch (type.kind) {
    case "void":
    case "opaque":
      return call(voidCodec);
    case "boolean":
      return call(booleanCodec);
    case "tinyint":
      return call(tinyintCodec);
    case "smallint":
      return call(smallintCodec);
    case "int":
      return call(intCodec);
    case "bigint":
      return call(bigintCodec);
    case "float":
      return call(floatCodec);
    case "double":
      return call(doubleCodec);
    case "decimal":
      return call(decimalCodec, type);
    case "string":
      return call(stringCodec);
    case "binary":
      return call(binaryCodec);
    case "date":
      return call(dateCodec);
    case "time":
      return call(timeCodec, type);
    case "timestamp":
      return call(timestampCodec, timeZone);
    case "timestamp_ntz":
      return call(timestampNTZCodec);
    case "year-month":
      return call(yearMonthCodec, type);
    case "day-time":
      return call(dayTimeCodec, type);
    case "interval":
      return call(calendarIntervalCodec);
    case "variant":
      return call(variantCodec);
    case "array":
      return call(arrayCodec, type, codecFor(type.element, timeZone, call));
    case "map":
      return call(mapCodec, type, codecFor(type.key, timeZone, call), codecFor(type.value, timeZone, call));
    case "struct":
      return call(
        structCodec,
        type,
        type.fields.map((field) => codecFor(field.type, timeZone, call)),
      );
  }
}
