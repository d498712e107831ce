/** The fields of dates, times and timestamps, each as a function of its own. */
import * as calendar from "../../runtime/datetime/calendar.js";
import { dayName, monthName } from "../../runtime/datetime/dates.js";
import { hourOfLocal, minuteOfLocal, secondOfLocal } from "../../runtime/datetime/micros.js";
import { asNullable, invoke } from "../../tree/build.js";
import { DATE, INT, STRING } from "../../types/data-type.js";
import { ANY_TIME } from "../../types/families.js";
import { defineFunction, type FunctionRecord, type Signature, signature, TOTAL } from "../define.js";
import { ANY_TIMESTAMP, civil, timeAsWallClock } from "./common.js";
import { wallClock } from "./zone.js";

function dateField(helper: (date: number) => number): Signature[] {
  return [signature([DATE], INT, helper, TOTAL)];
}

function civilField(helper: (civil: number) => number): Signature[] {
  return [{ args: [DATE], lower: ([date]) => invoke(helper, [civil(date)], INT, TOTAL) }];
}

function clockField(helper: (local: bigint) => number): Signature[] {
  return [
    { args: [ANY_TIMESTAMP], lower: ([value], call) => invoke(helper, [wallClock(value, call)], INT, TOTAL) },
    {
      args: [ANY_TIME],
      folds: "late",
      lower: ([time]) => asNullable(invoke(helper, [timeAsWallClock(time)], INT, TOTAL)),
    },
  ];
}

export const fieldFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "year",
    doc: "The year of a date. The year before 1 is 0.",
    examples: [["year(DATE '2024-02-29')", "2024"]],
    signatures: civilField(calendar.civilYear),
  }),
  defineFunction({
    name: "quarter",
    doc: "The quarter of a date's year, from 1 to 4.",
    examples: [["quarter(DATE '2024-08-31')", "3"]],
    signatures: civilField(calendar.civilQuarter),
  }),
  defineFunction({
    name: "month",
    doc: "The month of a date, from 1 to 12.",
    examples: [["month(DATE '2024-02-29')", "2"]],
    signatures: civilField(calendar.civilMonth),
  }),
  defineFunction({
    name: "dayofmonth",
    aliases: ["day"],
    doc: "The day of a date's month, from 1 to 31.",
    examples: [["dayofmonth(DATE '2024-02-29')", "29"]],
    signatures: civilField(calendar.civilDay),
  }),
  defineFunction({
    name: "dayofyear",
    doc: "The day of a date's year, from 1 to 366.",
    examples: [["dayofyear(DATE '2024-12-31')", "366"]],
    signatures: dateField(calendar.dayOfYear),
  }),
  defineFunction({
    name: "dayofweek",
    doc: "The position of a date in its week, from Sunday (1) to Saturday (7).",
    examples: [["dayofweek(DATE '2024-02-29')", "5"]],
    signatures: dateField(calendar.dayOfWeek),
  }),
  defineFunction({
    name: "weekday",
    doc: "The position of a date in its week, from Monday (0) to Sunday (6).",
    examples: [["weekday(DATE '2024-02-29')", "3"]],
    signatures: dateField(calendar.weekday),
  }),
  defineFunction({
    name: "weekofyear",
    doc: "The ISO week of a date. Weeks start on Monday, and week 1 holds the year's first Thursday.",
    examples: [["weekofyear(DATE '2021-01-03')", "53"]],
    signatures: dateField(calendar.weekOfYear),
  }),
  defineFunction({
    name: "dayname",
    doc: "The English name of a date's day of the week, in three letters.",
    examples: [["dayname(DATE '2024-02-29')", "Thu"]],
    signatures: [signature([DATE], STRING, dayName, TOTAL)],
  }),
  defineFunction({
    name: "monthname",
    doc: "The English name of a date's month, in three letters.",
    examples: [["monthname(DATE '2024-02-29')", "Feb"]],
    signatures: [signature([DATE], STRING, monthName, TOTAL)],
  }),
  defineFunction({
    name: "hour",
    doc: "The hour of a timestamp or a time, from 0 to 23.",
    examples: [["hour(TIMESTAMP '2024-02-29 13:45:56')", "13"]],
    signatures: clockField(hourOfLocal),
  }),
  defineFunction({
    name: "minute",
    doc: "The minute of a timestamp or a time, from 0 to 59.",
    examples: [["minute(TIME '13:45:56')", "45"]],
    signatures: clockField(minuteOfLocal),
  }),
  defineFunction({
    name: "second",
    doc: "The whole second of a timestamp or a time, from 0 to 59.",
    examples: [["second(TIMESTAMP_NTZ '2024-02-29 13:45:56.9')", "56"]],
    signatures: clockField(secondOfLocal),
  }),
];
