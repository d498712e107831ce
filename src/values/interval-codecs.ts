import { formatCalendarInterval, formatDayTime, formatYearMonth } from "../runtime/intervals/text.js";
import { fitsBits, MICROS_IN } from "../runtime/intervals/units.js";
import { CALENDAR_INTERVAL, type DataType, type DayTimeType, type YearMonthType } from "../types/data-type.js";
import type { CalendarInterval } from "../types/values.js";
import { type Codec, defineCodec, unchanged } from "./codec.js";
import { nullOrMismatch, outOfRange, tagOf } from "./fit.js";
import { Temporal, toTemporal } from "./temporal.js";
import { truncator } from "./truncate.js";

/** A duration's three independent amounts, or null for NULL. Nanoseconds are dropped. */
function amountsOf(value: unknown, type: DataType): CalendarInterval | null {
  if (tagOf(value) !== "Temporal.Duration") return nullOrMismatch(value, type, "a Temporal.Duration");
  const duration = value as Temporal.Duration;
  // Temporal keeps a duration below 2^53 seconds, so this sum is exact.
  const seconds = BigInt(duration.hours * 3600 + duration.minutes * 60 + duration.seconds);
  const millis = seconds * 1000n + BigInt(duration.milliseconds);
  const micros = millis * 1000n + BigInt(duration.microseconds) + BigInt(duration.nanoseconds) / 1000n;
  return { months: duration.years * 12 + duration.months, days: duration.weeks * 7 + duration.days, micros };
}

/** Years, months, days, hours, minutes, seconds and microseconds, each with its own sign. */
function fieldsOf({ months, days, micros }: CalendarInterval): number[] {
  const clock = [micros / MICROS_IN.hour, (micros / MICROS_IN.minute) % 60n, (micros / MICROS_IN.second) % 60n];
  return [(months / 12) | 0, (months % 12) | 0, days, ...clock.map(Number), Number(micros % MICROS_IN.second)];
}

/** ISO 8601 as Temporal writes it. Where signs are mixed, each field has its own: `P1M-2D`. */
function isoDuration(interval: CalendarInterval): string {
  const fields = fieldsOf(interval);
  const isNegative = fields.some((field) => field < 0) && !fields.some((field) => field > 0);
  const [years, months, days, hours, minutes, seconds, micros] = isNegative ? fields.map(Math.abs) : fields;
  const part = (amount: number, unit: string): string => (amount === 0 ? "" : `${amount}${unit}`);
  const secondsText = (seconds + micros / 1e6).toFixed(6).replace(/\.?0+$/, "");
  const date = part(years, "Y") + part(months, "M") + part(days, "D");
  const time = part(hours, "H") + part(minutes, "M") + (seconds || micros ? `${secondsText}S` : "");
  return date || time ? `${isNegative ? "-" : ""}P${date}${time && `T${time}`}` : "PT0S";
}

function toDuration(interval: CalendarInterval): Temporal.Duration {
  const [years, months, days, hours, minutes, seconds, micros] = fieldsOf(interval);
  return toTemporal(
    () =>
      new Temporal.Duration(years, months, 0, days, hours, minutes, seconds, (micros / 1000) | 0, (micros % 1000) | 0),
    () => `the interval ${isoDuration(interval)}, whose signs are mixed`,
  );
}

export function yearMonthCodec(type: YearMonthType): Codec {
  const truncate = truncator(type) ?? unchanged;
  const widen = (months: number): CalendarInterval => ({ months, days: 0, micros: 0n });
  return defineCodec<number>(type, {
    fromJs(value) {
      const amounts = amountsOf(value, type);
      if (amounts === null) return null;
      const { months, days, micros } = amounts;
      return days === 0 && micros === 0n && (months | 0) === months ? truncate(months | 0) : outOfRange(value, type);
    },
    toJs: (months) => toDuration(widen(months)),
    toJson: (months) => isoDuration(widen(months)),
    toText: (months) => formatYearMonth(months, type),
  });
}

export function dayTimeCodec(type: DayTimeType): Codec {
  const truncate = truncator(type) ?? unchanged;
  const widen = (micros: bigint): CalendarInterval => ({
    months: 0,
    days: Number(micros / MICROS_IN.day),
    micros: micros % MICROS_IN.day,
  });
  return defineCodec<bigint>(type, {
    fromJs(value) {
      const amounts = amountsOf(value, type);
      if (amounts === null) return null;
      const micros = BigInt(amounts.days) * MICROS_IN.day + amounts.micros;
      return amounts.months === 0 && fitsBits(64, micros) ? truncate(micros) : outOfRange(value, type);
    },
    toJs: (micros) => toDuration(widen(micros)),
    toJson: (micros) => isoDuration(widen(micros)),
    toText: (micros) => formatDayTime(micros, type),
  });
}

export function calendarIntervalCodec(): Codec {
  return defineCodec<CalendarInterval>(CALENDAR_INTERVAL, {
    fromJs(value) {
      const amounts = amountsOf(value, CALENDAR_INTERVAL);
      if (amounts === null) return null;
      const { months, days, micros } = amounts;
      const fits = (months | 0) === months && (days | 0) === days && fitsBits(64, micros);
      return fits ? amounts : outOfRange(value, CALENDAR_INTERVAL);
    },
    toJs: toDuration,
    toJson: isoDuration,
    toText: formatCalendarInterval,
  });
}
