/** Dates within reach of int32 arithmetic, through tables of one century and one era. */
import {
  addCivilMonths,
  civilDay,
  civilMonth,
  civilOf,
  civilYear,
  DAYS_PER_ERA,
  dayOfWeek,
  NEAR_DAYS,
  ORIGIN_DAYS,
  ORIGIN_YEARS,
} from "../../src/runtime/datetime/calendar.js";
import { centuryCivils, eraMonthStarts, MONTHS_PER_ERA } from "../../src/runtime/kernel/calendar-tables.js";
import { computed } from "../emit/operand.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import type { Template, Templates } from "./template.js";

type Formula = (body: Body, args: readonly Code[]) => Code;

export function civilOfNear(date: Code, body: Body): Code {
  const table = body.unit.declare(civilOfNear, "civils", () => body.js`${centuryCivils}()`);
  const quarterDays = body.const("quarterDays", body.js`(${date} + ${ORIGIN_DAYS} << 2 | 3) >>> 0`);
  const centuries = body.const("centuries", body.js`${quarterDays} / ${DAYS_PER_ERA} >>> 0`);
  const day = body.js`${quarterDays} - Math.imul(${centuries}, ${DAYS_PER_ERA}) >> 2`;
  return body.const(
    "civil",
    body.js`${table}[${day}] + Math.imul(${centuries}, ${100 * 512}) - ${ORIGIN_YEARS * 512} | 0`,
  );
}

/** The dates of the first of a month and of the next. The month is counted from January of `firstYear`, a multiple of 400. */
export function monthBounds(monthCode: Code, firstYear: number, body: Body): readonly [Code, Code] {
  const table = body.unit.declare(monthBounds, "monthStarts", () => body.js`${eraMonthStarts}()`);
  const month = body.const("months", body.js`${monthCode} >>> 0`);
  const eras = body.const("eras", body.js`${month} / ${MONTHS_PER_ERA} >>> 0`);
  const inEra = body.const("month", body.js`${month} - Math.imul(${eras}, ${MONTHS_PER_ERA}) | 0`);
  const shift = body.const(
    "shift",
    body.js`Math.imul(${eras}, ${DAYS_PER_ERA}) + ${(firstYear / 400) * DAYS_PER_ERA} | 0`,
  );
  return [
    body.const("first", body.js`${table}[${inEra}] + ${shift} | 0`),
    body.const("nextFirst", body.js`${table}[${inEra} + 1] + ${shift} | 0`),
  ];
}

/** The branch is the kernel's own, so that V8 keeps it cheap whatever dates other queries have met. */
function unlessDistant(isNear: Formula, near: Formula): Template {
  return (operands, { body, callHelper, unboxed }) => {
    if (!unboxed) return undefined;
    const args = operands.map(({ value }) => value);
    const result = body.let("result", 0);
    body.if(
      isNear(body, args),
      () => body.emit`${result} = ${near(body, args)};`,
      () => body.emit`${result} = ${callHelper().value};`,
    );
    return computed(body, result);
  };
}

function isWithin(int: Code, bound: number, body: Body): Code {
  return body.js`${int} + ${bound} >>> 0 <= ${2 * bound}`;
}

const isNearDate: Formula = (body, [date]) => isWithin(date, NEAR_DAYS, body);
/** A distant date's fields make a number beyond int32. */
const isNearCivil: Formula = (body, [civil]) => body.js`${civil} > -5e7 && ${civil} < 5e7`;

const addMonths: Formula = (body, [civil, months]) => {
  const month = body.js`Math.imul(${civil} >> 9, 12) + (${civil} >> 5 & 15) + ${months} + ${ORIGIN_YEARS * 12 - 1}`;
  const [first, nextFirst] = monthBounds(month, -ORIGIN_YEARS, body);
  const beyond = body.const("beyond", body.js`${first} + (${civil} & 31) - ${nextFirst} | 0`);
  // A day beyond the month's end becomes its last, without a branch.
  return body.js`${nextFirst} - 1 + (${beyond} & ${beyond} >> 31) | 0`;
};

function inline(formula: Formula): Template {
  return ([{ value }], { body }) => computed(body, formula(body, [value]));
}

export const calendarTemplates: Templates = [
  [civilOf, unlessDistant(isNearDate, (body, [date]) => civilOfNear(date, body))],
  [civilYear, unlessDistant(isNearCivil, (body, [civil]) => body.js`${civil} >> 9`)],
  [civilMonth, inline((body, [civil]) => body.js`${civil} >> 5 & 15`)],
  [civilDay, inline((body, [civil]) => body.js`${civil} & 31`)],
  // Day 0 was a Thursday, and the multiple of 7 keeps the dividend positive.
  [dayOfWeek, unlessDistant(isNearDate, (body, [date]) => body.js`(${date} + 140000004 >>> 0) % 7 + 1`)],
  [
    addCivilMonths,
    unlessDistant((body, args) => body.js`${isNearCivil(body, args)} && ${isWithin(args[1], 1e6, body)}`, addMonths),
  ],
];
