/** Functions that move, compare and truncate by the calendar. */
import { fail, quote } from "../../errors.js";
import { fractionalMonthsBetween } from "../../runtime/datetime/arithmetic.js";
import { addCivilMonths } from "../../runtime/datetime/calendar.js";
import * as dates from "../../runtime/datetime/dates.js";
import * as truncation from "../../runtime/datetime/truncate.js";
import { asNullable, booleanLiteral, intLiteral, invoke } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isFoldable } from "../../tree/facts.js";
import { BOOLEAN, DATE, DOUBLE, INT, STRING, TIMESTAMP } from "../../types/data-type.js";
import { family } from "../../types/families.js";
import {
  type CallContext,
  defineFunction,
  type FunctionRecord,
  nullOrError,
  type Signature,
  signature,
  TOTAL,
} from "../define.js";
import { civil, DAY_COUNT } from "./common.js";
import { sessionZone } from "./zone.js";

/** Unlike STRING, this does not attract other types by implicit casts. */
const TEXT_ONLY = family("STRING", ({ kind }) => kind === "string");

function byDays(helper: (date: number, days: number) => number): Signature[] {
  return [
    { args: [DATE, DAY_COUNT], computesVoid: false, lower: (args) => invoke(helper, args, DATE, TOTAL) },
    {
      args: [DATE, TEXT_ONLY],
      lower([date, days], call) {
        if (call.ansi) return invoke(helper, [date, call.cast(days, INT)], DATE, TOTAL);
        const count = constantDays(days, call);
        call.relabel(([start]) => `${call.name === "date_sub" ? call.name : "date_add"}(${start}, ${count})`);
        return invoke(helper, [date, intLiteral(count)], DATE, TOTAL);
      },
    },
  ];
}

/** Without ANSI, Spark takes only a constant that is written as an integer, and reads NULL as 0. */
function constantDays(days: Expression, call: CallContext): number {
  if (!isFoldable(days)) {
    fail("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", `The days of ${call.name} must be an INT, not a STRING column.`);
  }
  const text = call.constant(days);
  if (typeof text !== "string") return 0;
  const count = text.includes(".") ? null : call.constant(call.cast(days, INT));
  if (typeof count === "number") return count;
  return fail("SECOND_FUNCTION_ARGUMENT_NOT_INTEGER", `The days of ${call.name} must be an integer: ${quote(text)}.`);
}

function nextDay([date, name]: readonly Expression[], call: CallContext): Expression {
  const weekday = invoke(dates.parseWeekday, [name], INT, nullOrError(dates.raiseInvalidWeekday, call.ansi));
  return asNullable(invoke(dates.nextWeekday, [date, weekday], DATE, TOTAL));
}

function truncateDate([date, unit]: readonly Expression[]): Expression {
  const level = invoke(truncation.dateTruncationLevel, [unit], INT, { returnsNull: true });
  return invoke(truncation.truncateDate, [level, date], DATE);
}

function truncateTimestamp([unit, timestamp]: readonly Expression[], call: CallContext): Expression {
  const level = invoke(truncation.timestampTruncationLevel, [unit], INT, { returnsNull: true });
  return invoke(truncation.truncateTimestamp, [level, timestamp, sessionZone(call)], TIMESTAMP);
}

export const dateFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "date_add",
    aliases: ["dateadd"],
    doc: "The date some days later. With a unit as its first argument, it is `timestampadd`.",
    examples: [["date_add(DATE '2024-02-28', 2)", "2024-03-01"]],
    signatures: byDays(dates.addDays),
    label: (args) => `date_add(${args.join(", ")})`,
  }),
  defineFunction({
    name: "date_sub",
    doc: "The date some days earlier.",
    examples: [["date_sub(DATE '2024-03-01', 1)", "2024-02-29"]],
    signatures: byDays(dates.subtractDays),
  }),
  defineFunction({
    name: "datediff",
    aliases: ["date_diff"],
    doc: "The days from the second date to the first. With a unit as its first argument, it is `timestampdiff`.",
    examples: [["datediff(DATE '2024-03-01', DATE '2024-02-01')", "29"]],
    signatures: [signature([DATE, DATE], INT, dates.subtractDays, TOTAL)],
  }),
  defineFunction({
    name: "add_months",
    doc: "The same day some months later, or that month's last day if it is shorter.",
    examples: [["add_months(DATE '2024-01-31', 1)", "2024-02-29"]],
    signatures: [{ args: [DATE, INT], lower: ([date, months]) => invoke(addCivilMonths, [civil(date), months], DATE) }],
  }),
  defineFunction({
    name: "months_between",
    doc:
      "The months from the second timestamp to the first: whole if both are on the same or the last day of their " +
      "months, and otherwise with a fraction of 31 days, rounded to 8 digits unless the third argument is false.",
    examples: [
      ["months_between(DATE '2024-03-31', DATE '2024-02-29')", "1.0"],
      ["months_between(DATE '2024-03-10', DATE '2024-01-01')", "2.29032258"],
    ],
    signatures: [
      {
        args: [TIMESTAMP, TIMESTAMP],
        optional: [[BOOLEAN, booleanLiteral(true)]],
        lower: (args, call) => invoke(fractionalMonthsBetween, [...args, sessionZone(call)], DOUBLE),
      },
    ],
  }),
  defineFunction({
    name: "last_day",
    doc: "The last day of a date's month.",
    examples: [["last_day(DATE '2024-02-10')", "2024-02-29"]],
    signatures: [signature([DATE], DATE, dates.lastDayOfMonth, TOTAL)],
  }),
  defineFunction({
    name: "next_day",
    doc: "The first later date that falls on a day of the week, named in full or by its first two or three letters.",
    examples: [["next_day(DATE '2024-02-29', 'Thu')", "2024-03-07"]],
    signatures: [{ args: [DATE, STRING], lower: nextDay }],
  }),
  defineFunction({
    name: "trunc",
    doc: "The first day of a date's YEAR, QUARTER, MONTH or WEEK. NULL for any other unit.",
    examples: [
      ["trunc(DATE '2024-08-15', 'quarter')", "2024-07-01"],
      ["trunc(DATE '2024-08-15', 'day')", null],
    ],
    signatures: [{ args: [DATE, STRING], lower: truncateDate }],
  }),
  defineFunction({
    name: "date_trunc",
    doc: "A timestamp rounded down, in the session's zone, to a unit from YEAR to MICROSECOND. NULL for any other unit.",
    examples: [["date_trunc('hour', TIMESTAMP '2024-02-29 13:45:56')", "2024-02-29 13:00:00"]],
    toleratesNull: true,
    signatures: [{ args: [STRING, TIMESTAMP], lower: truncateTimestamp }],
  }),
];
