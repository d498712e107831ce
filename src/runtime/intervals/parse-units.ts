/** Reads intervals that are spelled as amounts with units: `1 year -2 days 3.5 seconds`. */
import type { CalendarInterval } from "../../types/values.js";
import { fitsBits, MICROS_IN } from "./units.js";

type Part = keyof CalendarInterval;

const UNITS: ReadonlyMap<string, readonly [part: Part, size: bigint]> = new Map([
  ["year", ["months", 12n]],
  ["month", ["months", 1n]],
  ["week", ["days", 7n]],
  ["day", ["days", 1n]],
  ["hour", ["micros", MICROS_IN.hour]],
  ["minute", ["micros", MICROS_IN.minute]],
  ["second", ["micros", MICROS_IN.second]],
  ["millisecond", ["micros", 1000n]],
  ["microsecond", ["micros", 1n]],
]);

export interface UnitList {
  readonly interval: CalendarInterval;
  /** The units that were mentioned, in the singular. */
  readonly units: readonly string[];
}

export interface UnitListProblem {
  /** The subclass of INVALID_INTERVAL_FORMAT. */
  readonly subclass: string;
  readonly problem: string;
}

/** The words of `text`. Control characters separate them, as spaces do. */
export function intervalWords(text: string): string[] {
  return text.split(/[^!-~\u0080-\uffff]+/).filter((word) => word !== "");
}

export function readUnitList(text: string): UnitList | UnitListProblem {
  const words = intervalWords(text.toLowerCase());
  const totals: Record<Part, bigint> = { months: 0n, days: 0n, micros: 0n };
  const units: string[] = [];
  let at = words[0] === "interval" ? 1 : 0;
  if (at === words.length) return { subclass: "INPUT_IS_EMPTY", problem: "it has no amounts" };
  while (at < words.length) {
    let amount = words[at++];
    if (amount === "+" || amount === "-") amount += words[at++] ?? "";
    const match = /^([+-]?)(\d*)(?:\.(\d*))?$/.exec(amount);
    if (!match || amount === ".") {
      const subclass = /^[-+.\d]/.test(amount) ? "INVALID_VALUE" : "UNRECOGNIZED_NUMBER";
      return { subclass, problem: "each unit needs a number before it" };
    }
    const [, sign, whole, fraction] = match;
    if (fraction?.length > 9) return { subclass: "INVALID_PRECISION", problem: "a fraction has at most nine digits" };
    if (at === words.length) return { subclass: "MISSING_UNIT", problem: "the last number has no unit" };
    const unit = words[at++].replace(/s$/, "");
    if (fraction !== undefined && unit !== "second") {
      return { subclass: "INVALID_FRACTION", problem: "only seconds can have a fraction" };
    }
    const meaning = UNITS.get(unit);
    if (!meaning) return { subclass: "INVALID_UNIT", problem: `the units are ${[...UNITS.keys()].join(", ")}` };
    const [part, size] = meaning;
    const count = intervalCount(whole);
    const magnitude = count * size + fractionToMicros(fraction);
    const signed = sign === "-" ? -magnitude : magnitude;
    totals[part] += signed;
    if (!fitsBits(64, count) || !fitsBits(64, signed) || !fitsBits(part === "micros" ? 64 : 32, totals[part])) {
      return { subclass: "ARITHMETIC_EXCEPTION", problem: "it is too long" };
    }
    units.push(unit);
  }
  return { interval: { months: Number(totals.months), days: Number(totals.days), micros: totals.micros }, units };
}

/** The value of a run of digits, or for a very long one, some value that is out of every range. */
export function intervalCount(digits: string): bigint {
  return BigInt(digits.replace(/^0+/, "").slice(0, 21));
}

/** The digits after a second's point, cut off at the microsecond. */
export function fractionToMicros(digits = ""): bigint {
  return BigInt(digits.slice(0, 6).padEnd(6, "0"));
}

export function parseCalendarInterval(text: string): CalendarInterval | null {
  const list = readUnitList(text);
  return "interval" in list ? list.interval : null;
}
