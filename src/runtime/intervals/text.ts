/** Intervals as CAST(… AS STRING) writes them. */
import { DAY_TIME_UNITS, type DayTimeType, typeSQL, type YearMonthType } from "../../types/data-type.js";
import type { CalendarInterval } from "../../types/values.js";
import { MICROS_IN, unitsBetween } from "./units.js";

function asLiteral(negative: boolean, fields: string, type: YearMonthType | DayTimeType): string {
  return `INTERVAL '${negative ? "-" : ""}${fields}' ${typeSQL(type).slice("INTERVAL ".length)}`;
}

export function formatYearMonth(months: number, type: YearMonthType): string {
  const size = Math.abs(months);
  const years = Math.floor(size / 12);
  if (type.start === "month") return asLiteral(months < 0, `${size}`, type);
  return asLiteral(months < 0, type.end === "year" ? `${years}` : `${years}-${size % 12}`, type);
}

export function formatDayTime(micros: bigint, type: DayTimeType): string {
  let rest = micros < 0n ? -micros : micros;
  let fields = "";
  for (const unit of unitsBetween(DAY_TIME_UNITS, type.start, type.end)) {
    if (unit !== type.start) fields += unit === "hour" ? " " : ":";
    fields += `${rest / MICROS_IN[unit]}`.padStart(unit === "day" ? 1 : 2, "0");
    rest %= MICROS_IN[unit];
  }
  return asLiteral(micros < 0n, type.end === "second" ? fields + fractionOfSecond(rest) : fields, type);
}

export function formatCalendarInterval({ months, days, micros }: CalendarInterval): string {
  const amounts = {
    years: Math.trunc(months / 12),
    months: months % 12,
    days,
    hours: micros / MICROS_IN.hour,
    minutes: (micros % MICROS_IN.hour) / MICROS_IN.minute,
    seconds: signedSeconds(micros % MICROS_IN.minute),
  };
  const parts = Object.entries(amounts).filter(([, amount]) => Number(amount) !== 0);
  return parts.map(([unit, amount]) => `${amount} ${unit}`).join(" ") || "0 seconds";
}

function signedSeconds(micros: bigint): string {
  if (micros < 0n) return `-${signedSeconds(-micros)}`;
  return `${micros / MICROS_IN.second}${fractionOfSecond(micros % MICROS_IN.second)}`;
}

/** The point and the digits after it, without trailing zeros. */
function fractionOfSecond(micros: bigint): string {
  return micros === 0n ? "" : `.${`${micros}`.padStart(6, "0").replace(/0+$/, "")}`;
}
