import { makeDayTime, makeYearMonth } from "../../runtime/intervals/arithmetic.js";
import { makeCalendarInterval, raiseCalendarIntervalTooLong } from "../../runtime/intervals/calendar.js";
import { intLiteral, invoke, literal } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { CALENDAR_INTERVAL, dayTimeType, decimalType, INT, yearMonthType } from "../../types/data-type.js";
import { defineFunction, nullOrError, type Optional } from "../define.js";

const COUNT: Optional = [INT, intLiteral(0)];
/** At this scale the unscaled value is a count of microseconds. */
const SECONDS: Optional = [decimalType(18, 6), literal(0n, decimalType(18, 6))];
const AFTER_YEARS = [COUNT, COUNT, COUNT, COUNT, COUNT, SECONDS];

function calendarInterval(args: readonly Expression[], raises: boolean): Expression {
  return invoke(makeCalendarInterval, args, CALENDAR_INTERVAL, nullOrError(raiseCalendarIntervalTooLong, raises));
}

export const makeInterval = defineFunction({
  name: "make_interval",
  doc: "A calendar interval of years, months, weeks, days, hours, minutes and seconds. Those left out are zero.",
  examples: [
    ["make_interval(1, 2, 1, 3, 4, 5, 6.5)", "1 years 2 months 10 days 4 hours 5 minutes 6.5 seconds"],
    ["make_interval(0, -1, 0, 2)", "-1 months 2 days"],
  ],
  signatures: [
    { args: [], optional: [COUNT, ...AFTER_YEARS], lower: (args, call) => calendarInterval(args, call.ansi) },
  ],
});

export const tryMakeInterval = defineFunction({
  name: "try_make_interval",
  doc: "Like `make_interval`, but NULL if the interval is too long.",
  examples: [
    ["try_make_interval(1, 6)", "1 years 6 months"],
    ["try_make_interval(2147483647)", null],
  ],
  folds: "late",
  signatures: [{ args: [INT], optional: AFTER_YEARS, lower: (args) => calendarInterval(args, false) }],
});

export const makeDayTimeInterval = defineFunction({
  name: "make_dt_interval",
  doc: "A day-time interval of days, hours, minutes and seconds. Those left out are zero.",
  examples: [["make_dt_interval(1, 26, 0, 4.5)", "INTERVAL '2 02:00:04.5' DAY TO SECOND"]],
  signatures: [
    { args: [], optional: [COUNT, COUNT, COUNT, SECONDS], lower: (args) => invoke(makeDayTime, args, dayTimeType()) },
  ],
});

export const makeYearMonthInterval = defineFunction({
  name: "make_ym_interval",
  doc: "A year-month interval of years and months. Those left out are zero.",
  examples: [["make_ym_interval(1, 14)", "INTERVAL '2-2' YEAR TO MONTH"]],
  signatures: [{ args: [], optional: [COUNT, COUNT], lower: (args) => invoke(makeYearMonth, args, yearMonthType()) }],
});
