import { fail, quote } from "../../errors.js";
import type { IntervalAmount, IntervalPart, IntervalSyntax } from "../../parser/ast.js";
import { parseDayTime, parseYearMonth } from "../../runtime/intervals/parse-fields.js";
import { readUnitList, type UnitList } from "../../runtime/intervals/parse-units.js";
import { checkedIntervalMicros, MICROS_IN } from "../../runtime/intervals/units.js";
import { literal } from "../../tree/build.js";
import type { Literal } from "../../tree/expression.js";
import { DAY_TIME_UNITS, dayTimeType, YEAR_MONTH_UNITS, yearMonthType } from "../../types/data-type.js";

/** The field that holds each unit that is not a field itself. */
const FIELD_OF: Readonly<Record<string, string>> = { week: "day", millisecond: "second", microsecond: "second" };

export function intervalLiteral({ form }: IntervalSyntax): Literal {
  if (form.kind === "text") return fromText(form.text);
  return form.kind === "units" ? fromParts(form.parts) : fromRange(form.amount, form.from, form.to);
}

/** `INTERVAL '1 day 2 hours'` */
function fromText(text: string): Literal {
  const list = readUnitList(text);
  if ("problem" in list) fail("INVALID_TYPED_LITERAL", `${quote(text)} is not a valid interval: ${list.problem}.`);
  return fromUnitList(list);
}

/** `INTERVAL 1 DAY '2' HOURS` */
function fromParts(parts: readonly IntervalPart[]): Literal {
  for (const { amount, unit } of parts) {
    if (/[a-z]/i.test(amount.text)) {
      fail("INVALID_INTERVAL_FORMAT.INVALID_VALUE", `The amount ${quote(amount.text)} before ${unit} is not a number.`);
    }
  }
  const text = parts.map(({ amount, unit }) => `${signedText(amount)} ${unit}`).join(" ");
  const list = readUnitList(text);
  if ("problem" in list) {
    fail(`INVALID_INTERVAL_FORMAT.${list.subclass}`, `${quote(text)} is not a valid interval: ${list.problem}.`);
  }
  return fromUnitList(list);
}

/** `INTERVAL '1 02' DAY TO HOUR` */
function fromRange(amount: IntervalAmount, from: string, to: string): Literal {
  if (!amount.quoted) {
    fail("INVALID_INTERVAL_FORMAT.INVALID_VALUE", `The amount ${amount.text} before ${from} to ${to} needs quotes.`);
  }
  const text = signedText(amount);
  if (from === "year" && to === "month") return literal(parseYearMonth(text, yearMonthType()), yearMonthType());
  const [start, end] = DAY_TIME_UNITS.filter((unit) => unit === from || unit === to);
  if (start !== from || end !== to) {
    fail("INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION", `There is no interval type from ${from} to ${to}.`);
  }
  const type = dayTimeType(start, end);
  return literal(parseDayTime(text, type), type);
}

function signedText({ text, negated }: IntervalAmount): string {
  if (!negated) return text;
  return text.startsWith("-") ? text.slice(1) : `-${text}`;
}

/** The type spans the fields that were mentioned. */
function fromUnitList({ interval, units }: UnitList): Literal {
  const fields = new Set(units.map((unit) => FIELD_OF[unit] ?? unit));
  const yearMonth = YEAR_MONTH_UNITS.filter((unit) => fields.has(unit));
  const dayTime = DAY_TIME_UNITS.filter((unit) => fields.has(unit));
  if (dayTime.length === 0) return literal(interval.months, yearMonthType(yearMonth[0], yearMonth.at(-1)));
  if (yearMonth.length > 0) {
    fail(
      "INVALID_INTERVAL_FORMAT.MIXED_UNITS",
      `An interval literal cannot have both ${yearMonth[0]}s and ${dayTime[0]}s. Use two literals, or make_interval.`,
    );
  }
  const micros = checkedIntervalMicros(BigInt(interval.days) * MICROS_IN.day + interval.micros);
  return literal(micros, dayTimeType(dayTime[0], dayTime.at(-1)));
}
