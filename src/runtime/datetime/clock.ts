/** The execution's one reading of the clock, in each type, and the words that stand for it in text. */
import type { Execution } from "../execution.js";
import { trimBlanks } from "../text/blanks.js";
import { localOfDate, timeOfLocal } from "./micros.js";
import { truncateTime } from "./time.js";
import { dateOfInstant, findZone, startOfDay, toCheckedLocal, toLocal, type Zone } from "./zone.js";

export function readCurrentTimestamp(execution: Execution): bigint {
  return execution.now();
}

export function readLocalTimestamp(execution: Execution, zone: Zone): bigint {
  return toCheckedLocal(execution.now(), zone);
}

export function readCurrentDate(execution: Execution, zone: Zone): number {
  return dateOfInstant(execution.now(), zone);
}

export function readCurrentTime(execution: Execution, zone: Zone, stepNanos: bigint): bigint {
  return truncateTime(timeOfLocal(toLocal(execution.now(), zone)), stepNanos);
}

const DAYS_FROM_TODAY = { now: 0, today: 0, tomorrow: 1, yesterday: -1 };

export type SpecialWord = "epoch" | keyof typeof DAYS_FROM_TODAY;

/** Any of the words but `now` may be followed by a zone, which must be valid and is then ignored. */
export function specialWord(text: string): SpecialWord | undefined {
  const match = /^(epoch|now|today|tomorrow|yesterday)(?![a-z])[ \t]*(.*)$/i.exec(trimBlanks(text));
  if (!match) return undefined;
  const word = match[1].toLowerCase() as SpecialWord;
  return match[2] === "" || (word !== "now" && findZone(match[2])) ? word : undefined;
}

export function specialDate(text: string, zone: Zone, now: bigint): number | null {
  const word = specialWord(text);
  if (word === undefined) return null;
  return word === "epoch" ? 0 : dateOfInstant(now, zone) + DAYS_FROM_TODAY[word];
}

export function specialTimestampNTZ(text: string, zone: Zone, now: bigint): bigint | null {
  if (specialWord(text) === "now") return toCheckedLocal(now, zone);
  const date = specialDate(text, zone, now);
  return date === null ? null : localOfDate(date);
}

export function specialTimestamp(text: string, zone: Zone, now: bigint): bigint | null {
  const word = specialWord(text);
  if (word === undefined) return null;
  if (word === "epoch") return 0n;
  return word === "now" ? now : startOfDay(dateOfInstant(now, zone) + DAYS_FROM_TODAY[word], zone);
}
