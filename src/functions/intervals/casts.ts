import {
  countDayTime,
  countYearMonth,
  intervalCountToDecimal,
  narrowIntervalCount,
  numberToDayTime,
  numberToYearMonth,
  truncateDayTime,
  truncateYearMonth,
} from "../../runtime/intervals/casts.js";
import { parseDayTime, parseYearMonth } from "../../runtime/intervals/parse-fields.js";
import { parseCalendarInterval } from "../../runtime/intervals/parse-units.js";
import { formatCalendarInterval, formatDayTime, formatYearMonth } from "../../runtime/intervals/text.js";
import { asNullable, data, intLiteral, invoke } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { type CastMode, integralBits, isAnsiInterval } from "../../types/casting.js";
import { BIGINT, type DataType, type DayTimeType, type YearMonthType } from "../../types/data-type.js";
import { isIntegral } from "../../types/families.js";
import { TOTAL } from "../define.js";

const HELPERS = {
  "year-month": {
    parse: parseYearMonth,
    format: formatYearMonth,
    truncate: truncateYearMonth,
    count: countYearMonth,
    fromNumber: numberToYearMonth,
  },
  "day-time": {
    parse: parseDayTime,
    format: formatDayTime,
    truncate: truncateDayTime,
    count: countDayTime,
    fromNumber: numberToDayTime,
  },
};

/** A cast with an interval on either side, if there is one for these types. It fails alike in both ANSI modes. */
export function intervalCast(value: Expression, to: DataType, mode: CastMode): Expression | undefined {
  const from = value.type;
  const catches = mode === "try";
  if (isAnsiInterval(to)) return toInterval(value, to, catches);
  if (isAnsiInterval(from)) return fromInterval(value, from, to, catches);
  if (from.kind === "string" && to.kind === "interval") {
    return invoke(parseCalendarInterval, [value], to, { returnsNull: true });
  }
  if (from.kind === "interval" && to.kind === "string") return invoke(formatCalendarInterval, [value], to);
  return undefined;
}

function toInterval(value: Expression, to: YearMonthType | DayTimeType, catches: boolean): Expression | undefined {
  const { parse, truncate, fromNumber } = HELPERS[to.kind];
  const from = value.type;
  if (from.kind === to.kind) return invoke(truncate, [value, data(to)], to, TOTAL);
  if (from.kind === "string") return asNullable(invoke(parse, [value, data(to)], to, { catches }));
  if (from.kind !== "decimal" && !isIntegral(from)) return undefined;
  const scale = intLiteral(from.kind === "decimal" ? from.scale : 0);
  return invoke(fromNumber, [value, scale, data(to)], to, { catches });
}

function fromInterval(
  value: Expression,
  from: YearMonthType | DayTimeType,
  to: DataType,
  catches: boolean,
): Expression | undefined {
  if (to.kind === "string") return invoke(HELPERS[from.kind].format, [value, data(from)], to);
  const count = invoke(HELPERS[from.kind].count, [value, data(from)], BIGINT, TOTAL);
  if (to.kind === "bigint") return count;
  if (isIntegral(to)) {
    return invoke(narrowIntervalCount, [count, intLiteral(integralBits(to)), data(to)], to, { catches });
  }
  if (to.kind !== "decimal") return undefined;
  // Only seconds keep their fraction.
  const amount = from.end === "second" ? [value, intLiteral(6)] : [count, intLiteral(0)];
  return asNullable(invoke(intervalCountToDecimal, [...amount, data(to)], to, { catches }));
}
