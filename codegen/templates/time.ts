/** Timestamps as whole seconds in a double, and the microseconds beside them. */
import * as micros from "../../src/runtime/datetime/micros.js";
import * as zones from "../../src/runtime/datetime/zone.js";
import { SAFE_SECONDS } from "../../src/runtime/kernel/words.js";
import { skipGap } from "../../src/runtime/patterns/epoch.js";
import type { Site } from "../emit/invoke.js";
import { computed, Operand } from "../emit/operand.js";
import { completeHalves, doubleOfHalves } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import { checkedLongDifference, checkedLongSum } from "./longs.js";
import { halvesUnless, type Template, type Templates } from "./template.js";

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

const dayKeys = new WeakMap<Operand, object>();

/** The date and the second of that day, both int32. */
export function splitDay(local: Operand, body: Body): readonly [date: Code, second: Code] {
  dayKeys.set(local, dayKeys.get(local) ?? {});
  return body.cached(dayKeys.get(local) as object, () => {
    const seconds = local.get("seconds");
    // Half a second from a whole one, the product's rounding cannot reach another day.
    const date = body.const("date", body.js`Math.floor((${seconds} + 0.5) * ${1 / 86_400}) | 0`);
    return [date, body.const("second", body.js`(${seconds} | 0) - Math.imul(${date}, 86400) | 0`)];
  });
}

function field(formula: (body: Body, date: Code, second: Code) => Code): Template {
  return ([local], site) =>
    isUnboxedTimestamp(local, site)
      ? computed(site.body, formula(site.body, ...splitDay(local, site.body)))
      : undefined;
}

/** Near the ends of the range, the helper has its say first: it may fail, but cannot give another result. */
function checkRange(seconds: Code, site: Site): void {
  site.body.if(site.body.js`Math.abs(${seconds}) > ${NEAR_SECONDS}`, site.callHelper);
}

type Shift = (body: Body, seconds: Code, zone: Code) => Code;

const localSeconds: Shift = (body, seconds, zone) =>
  body.const("seconds", body.js`${seconds} + ${zone}.offsetAt(${seconds})`);
const instantSeconds: Shift = (body, seconds, zone) =>
  body.const("seconds", body.js`${seconds} - ${zone}.offsetOfLocal(${seconds})`);

function shifting(shift: Shift, isChecked: boolean): Template {
  return ([timestamp, zone], site) => {
    if (!isUnboxedTimestamp(timestamp, site)) return undefined;
    const seconds = timestamp.get("seconds");
    if (isChecked) checkRange(seconds, site);
    return timestampOperand(shift(site.body, seconds, zone.value), () => timestamp.get("micro"), site.body);
  };
}

const localOfDate: Template = ([date], site) => {
  if (!site.unboxed) return undefined;
  const seconds = site.body.const("seconds", site.body.js`${date.value} * 86400`);
  checkRange(seconds, site);
  return timestampOperand(seconds, () => literalCode(0), site.body);
};

/** A narrow kernel calls the helper, which V8 inlines. */
const makeTimestampNTZ: Template = ([date, time], site) => {
  if (!site.unboxed || !site.isWide) return undefined;
  const { body } = site;
  const days = date.value;
  return halvesUnless(
    body.js`Math.abs(${days}) > ${NEAR_DAYS}`,
    () => {
      const inDay = body.const(
        "micros",
        body.js`Math.floor((${doubleOfHalves(time.get("halves"), body)} + 0.5) * 0.001)`,
      );
      const low = body.js`Math.imul(${days}, ${Number(BigInt.asIntN(32, micros.MICROS_PER_DAY))}) + (${inDay} | 0) | 0`;
      return completeHalves(low, body.js`${days} * 864e8 + ${inDay}`, body);
    },
    site,
  );
};

/** The halves of a reading that may lie beyond 64 bits would wrap. */
function onCheckedOperands(template: Template): Template {
  return (args, site) => {
    for (const arg of args) if (!arg.has("halves") && arg.has("seconds")) return undefined;
    const [first, second] = args;
    if (first.has("halves") && second.has("halves")) return template(args, site);
    if (!isUnboxedTimestamp(first, site) || !second.has("halves")) return undefined;
    return template([new Operand(site.body, { halves: () => first.get("halves") }), second], site);
  };
}

export const timeTemplates: Templates = [
  [micros.makeTimestampNTZ, makeTimestampNTZ],
  [micros.localOfDate, localOfDate],
  [micros.addMicros, onCheckedOperands(checkedLongSum)],
  [micros.subtractMicros, onCheckedOperands(checkedLongDifference)],
  [micros.dateOfLocal, field((_, date) => date)],
  [micros.hourOfLocal, field((body, _, second) => body.js`(${second} >>> 0) / 3600 | 0`)],
  [micros.minuteOfLocal, field((body, _, second) => body.js`(${second} / 60 | 0) % 60`)],
  [micros.secondOfLocal, field((body, _, second) => body.js`${second} % 60`)],
];

export const zoneTemplates: Templates = [
  [zones.toLocal, shifting(localSeconds, false)],
  [zones.toCheckedLocal, shifting(localSeconds, true)],
  [zones.toInstant, shifting(instantSeconds, true)],
  [skipGap, shifting((body, seconds, zone) => body.const("seconds", body.js`${zone}.skipGap(${seconds})`), true)],
];
