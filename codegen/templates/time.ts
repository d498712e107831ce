/** Timestamps as whole seconds in a double, and the microseconds beside them. */
import * as micros from "../../src/runtime/datetime/micros.js";
import { SAFE_SECONDS } from "../../src/runtime/kernel/words.js";
import { LONG_MAX, LONG_MIN } from "../../src/runtime/numbers/convert.js";
import { wrappedMicros } from "../../src/runtime/patterns/epoch.js";
import type { Site } from "../emit/invoke.js";
import { computed, type Day, type Halves, Operand, operandOf, primitiveOperand } from "../emit/operand.js";
import { completeHalves, doubleOfHalves, halvesOfSeconds, quotientOf } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import { checkedLongDifference, checkedLongSum } from "./longs.js";
import { areUnboxed, halvesUnless, machineWord, reject, type Template, type Templates } from "./template.js";

/** Leaves room for two changes of zone. */
const NEAR_SECONDS = SAFE_SECONDS - 2 * micros.SECONDS_PER_DAY;
const NEAR_DAYS = Math.floor(NEAR_SECONDS / micros.SECONDS_PER_DAY);

export function timestampOperand(seconds: Code, micro: () => Code, body: Body): Operand {
  return new Operand(body, { seconds: () => seconds, micro });
}

/** A bigint that a helper made may be a wall-clock reading beyond 64 bits, which its halves would not show. */
export function isUnboxedTimestamp(timestamp: Operand, { unboxed, node }: Site): boolean {
  const [source] = node.args;
  const isChecked = source.kind === "invoke" && source.helper === micros.makeTimestampNTZ;
  return unboxed && (timestamp.has("halves", "seconds") || isChecked);
}

/** Whole hours, from the second of a day. */
export function hourOf(second: Code, body: Body): Code {
  return quotientOf(body.js`${second} >> 4`, 225, 5400, body);
}

/** Whole minutes since midnight. */
function minutesOf(second: Code, body: Body): Code {
  return quotientOf(body.js`${second} >> 2`, 15, 21_600, body);
}

export function minuteOf(second: Code, body: Body): Code {
  return body.js`${minutesOf(second, body)} - Math.imul(${hourOf(second, body)}, 60) | 0`;
}

export function secondOf(second: Code, body: Body): Code {
  return body.js`${second} - Math.imul(${minutesOf(second, body)}, 60) | 0`;
}

function field(formula: (day: Day, body: Body) => Code): Template {
  return ([local], site) =>
    isUnboxedTimestamp(local, site) ? computed(site.body, formula(local.get("day"), site.body)) : undefined;
}

/** Near the ends of the range, the helper has its say first: it may fail, but cannot give another result. */
export function checkRange(seconds: Code, site: Site): void {
  site.body.if(site.body.js`Math.abs(${seconds}) > ${NEAR_SECONDS}`, site.callHelper);
}

const localOfDate: Template = ([date], site) => {
  if (!site.unboxed) return undefined;
  const seconds = site.body.const("seconds", site.body.js`${date.value} * 86400`);
  checkRange(seconds, site);
  return timestampOperand(seconds, () => literalCode(0), site.body);
};

const fromSeconds: Template = (args, site) => {
  if (!areUnboxed(args, site)) return undefined;
  const { body } = site;
  const seconds = body.const("seconds", doubleOfHalves(args[0].get("halves"), body));
  const fast = (): Halves => halvesOfSeconds(seconds, literalCode(0), body);
  return halvesUnless(body.js`Math.abs(${seconds}) > ${NEAR_SECONDS}`, fast, site);
};

/** A narrow kernel calls the helper, which V8 inlines. */
const makeTimestampNTZ: Template = ([date, time], site) => {
  if (!site.unboxed) return undefined;
  const { body } = site;
  const days = date.value;
  // Half a nanosecond keeps the rounding of a product from reaching the next whole number.
  const nanos = (): Code => body.js`${doubleOfHalves(time.get("halves"), body)} + 0.5`;
  const day = (): Day => [days, body.const("second", body.js`${nanos()} * 1e-9 | 0`)];
  if (!site.isWide) {
    const { value } = site.callHelper();
    return new Operand(body, { value: () => value, day });
  }
  const halves = halvesUnless(
    body.js`Math.abs(${days}) > ${NEAR_DAYS}`,
    () => {
      const inDay = body.const("micros", body.js`Math.floor(${nanos()} * 0.001)`);
      const low = body.js`Math.imul(${days}, ${Number(BigInt.asIntN(32, micros.MICROS_PER_DAY))}) + (${inDay} | 0) | 0`;
      return completeHalves(low, body.js`${days} * 864e8 + ${inDay}`, body);
    },
    site,
  ).get("halves");
  return new Operand(body, { halves: () => halves, day });
};

/** Adds a constant to a bigint. Since the range is tested first, V8 never sees a sum beyond 64 bits. */
function stepped({ value }: Operand, step: bigint, site: Site): Operand {
  const { body } = site;
  const word = (constant: bigint): Code => machineWord(primitiveOperand(body, constant), body);
  const limit = word(step < 0n ? LONG_MIN - step : LONG_MAX - step);
  reject(step < 0n ? body.js`${value} < ${limit}` : body.js`${value} > ${limit}`, site);
  return computed(body, body.js`${value} + ${word(step)}`);
}

/** Adds or subtracts an interval, in the form that the timestamp has. */
function moving(onHalves: Template, sign: bigint): Template {
  return ([timestamp, interval], site) => {
    if (!interval.has("halves") || !isUnboxedTimestamp(timestamp, site)) return undefined;
    if (timestamp.has("halves")) return onHalves([timestamp, interval], site);
    // The halves of a reading that may lie beyond 64 bits would wrap.
    if (timestamp.has("seconds")) return undefined;
    const { constant } = interval;
    if (typeof constant === "bigint" && constant > LONG_MIN) return stepped(timestamp, sign * constant, site);
    return onHalves([operandOf(site.body, "halves", timestamp.get("halves")), interval], site);
  };
}

export const addMicros = moving(checkedLongSum, 1n);

export const timeTemplates: Templates = [
  [micros.makeTimestampNTZ, makeTimestampNTZ],
  [micros.localOfDate, localOfDate],
  [wrappedMicros, fromSeconds],
  [micros.addMicros, addMicros],
  [micros.subtractMicros, moving(checkedLongDifference, -1n)],
  [micros.dateOfLocal, field(([date]) => date)],
  [micros.hourOfLocal, field(([, second], body) => hourOf(second, body))],
  [micros.minuteOfLocal, field(([, second], body) => minuteOf(second, body))],
  [micros.secondOfLocal, field(([, second], body) => secondOf(second, body))],
];
