import { dayOf, epochDay, monthOf, yearOf } from "../runtime/datetime/calendar.js";
import { MICROS_PER_DAY } from "../runtime/datetime/micros.js";
import {
  formatDate,
  formatTime,
  formatTimestamp,
  formatTimestampNTZ,
  parseDate,
  parseTime,
  parseTimestamp,
  parseTimestampNTZ,
} from "../runtime/datetime/text.js";
import { resolveZone } from "../runtime/datetime/zone.js";
import { divideFloor } from "../runtime/numbers/decimal.js";
import { DATE, TIMESTAMP, TIMESTAMP_NTZ, type TimeType } from "../types/data-type.js";
import { type Codec, defineCodec, unchanged } from "./codec.js";
import { nullOrMismatch, outOfRange, tagOf, unreadable } from "./fit.js";
import { Temporal, toTemporal } from "./temporal.js";
import { truncator } from "./truncate.js";

/** ISO 8601 as JavaScript writes it, where a year with a sign has at least six digits. */
function isoText(sqlText: string): string {
  const text = sqlText.replace(" ", "T");
  return text[0] >= "0" ? text : text.replace(/\d+/, (year) => year.padStart(6, "0"));
}

function daysOf(date: Temporal.PlainDate | Temporal.PlainDateTime): number {
  const { year, month, day } = date.calendarId === "iso8601" ? date : date.withCalendar("iso8601");
  return epochDay(year, month, day);
}

function nanosOf(time: Temporal.PlainTime | Temporal.PlainDateTime): bigint {
  const seconds = time.hour * 3600 + time.minute * 60 + time.second;
  return BigInt(seconds * 1e9 + time.millisecond * 1e6 + time.microsecond * 1e3 + time.nanosecond);
}

function dateFields(days: number): [number, number, number] {
  return [yearOf(days), monthOf(days), dayOf(days)];
}

/** From hours down to nanoseconds. */
function timeFields(nanos: number): [number, number, number, number, number, number] {
  const field = (unit: number, count: number): number => Math.floor(nanos / unit) % count;
  return [field(3600e9, 24), field(60e9, 60), field(1e9, 60), field(1e6, 1000), field(1e3, 1000), nanos % 1000];
}

export function dateCodec(): Codec {
  return defineCodec<number>(DATE, {
    fromJs(value) {
      if (typeof value === "string") return parseDate(value) ?? unreadable(value, DATE);
      if (tagOf(value) === "Temporal.PlainDate") return daysOf(value as Temporal.PlainDate);
      return nullOrMismatch(value, DATE, "a Temporal.PlainDate or text such as '2024-05-06'");
    },
    toJs: (days) =>
      toTemporal(
        () => new Temporal.PlainDate(...dateFields(days)),
        () => formatDate(days),
      ),
    toJson: (days) => isoText(formatDate(days)),
    toText: formatDate,
  });
}

export function timeCodec(type: TimeType): Codec {
  const truncate = truncator(type) ?? unchanged;
  return defineCodec<bigint>(type, {
    fromJs(value) {
      if (typeof value === "string") return truncate(parseTime(value) ?? unreadable(value, type));
      if (tagOf(value) === "Temporal.PlainTime") return truncate(nanosOf(value as Temporal.PlainTime));
      return nullOrMismatch(value, type, "a Temporal.PlainTime or text such as '07:08:09'");
    },
    toJs: (nanos) => new Temporal.PlainTime(...timeFields(Number(nanos))),
    toJson: formatTime,
    toText: formatTime,
  });
}

function plainDateTime(micros: bigint): Temporal.PlainDateTime {
  const days = divideFloor(micros, MICROS_PER_DAY);
  const nanos = Number(micros - days * MICROS_PER_DAY) * 1000;
  return new Temporal.PlainDateTime(...dateFields(Number(days)), ...timeFields(nanos));
}

export function timestampNTZCodec(): Codec {
  return defineCodec<bigint>(TIMESTAMP_NTZ, {
    fromJs(value) {
      if (typeof value === "string") return parseTimestampNTZ(value) ?? unreadable(value, TIMESTAMP_NTZ);
      if (tagOf(value) !== "Temporal.PlainDateTime") {
        return nullOrMismatch(value, TIMESTAMP_NTZ, "a Temporal.PlainDateTime or text such as '2024-05-06 07:08:09'");
      }
      const local = value as Temporal.PlainDateTime;
      return BigInt(daysOf(local)) * MICROS_PER_DAY + nanosOf(local) / 1000n;
    },
    toJs: (micros) =>
      toTemporal(
        () => plainDateTime(micros),
        () => formatTimestampNTZ(micros),
      ),
    toJson: (micros) => isoText(formatTimestampNTZ(micros)),
    toText: formatTimestampNTZ,
  });
}

/** The epoch microseconds of a Date, Instant or ZonedDateTime; undefined for any other value. */
function instantMicros(value: unknown): bigint | undefined {
  switch (tagOf(value)) {
    case "Date": {
      const millis = (value as Date).getTime();
      return Number.isNaN(millis) ? outOfRange(value, TIMESTAMP) : BigInt(millis) * 1000n;
    }
    case "Temporal.Instant":
    case "Temporal.ZonedDateTime":
      return divideFloor((value as Temporal.Instant).epochNanoseconds, 1000n);
    default:
      return undefined;
  }
}

/** Text without an offset is read in the zone, and `show` prints in it. */
export function timestampCodec(zoneId: string): Codec {
  const zone = resolveZone(zoneId);
  const toJson = (micros: bigint): string => `${isoText(formatTimestampNTZ(micros))}Z`;
  return defineCodec<bigint>(TIMESTAMP, {
    fromJs(value) {
      if (typeof value === "string") return parseTimestamp(value, zone) ?? unreadable(value, TIMESTAMP);
      return instantMicros(value) ?? nullOrMismatch(value, TIMESTAMP, "a Temporal.Instant, a Date or text");
    },
    toJs: (micros) =>
      toTemporal(
        () => new Temporal.Instant(micros * 1000n),
        () => toJson(micros),
      ),
    toJson,
    toText: (micros) => formatTimestamp(micros, zone),
  });
}
