/** Changes of zone. A constant zone's table is read in place, and the zone is asked only where that has no answer. */
import { timestampPlusDayTime, timestampPlusMonths } from "../../src/runtime/datetime/arithmetic.js";
import { shiftMonths } from "../../src/runtime/datetime/calendar.js";
import { epochSecond, MICROS_PER_DAY } from "../../src/runtime/datetime/micros.js";
import { MINUTE, truncateDate, truncateTimestamp, unitSeconds, WEEK } from "../../src/runtime/datetime/truncate.js";
import * as zones from "../../src/runtime/datetime/zone.js";
import { BUCKETS } from "../../src/runtime/datetime/zone-rules.js";
import { skipGap } from "../../src/runtime/patterns/epoch.js";
import type { Site } from "../emit/invoke.js";
import { type Operand, operandOf } from "../emit/operand.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { areUnboxed, type Template, type Templates } from "./template.js";
import { addMicros, checkRange, isUnboxedTimestamp, timestampOperand } from "./time.js";

interface Shift {
  /** One of the zone's tables. */
  table(zone: Code, body: Body): Code;
  /** The seconds to add, from an odd entry of the table. */
  tabled(entry: Code, body: Body): Code;
  /** The same from the zone itself. */
  asked(seconds: Code, zone: Code, body: Body): Code;
}

const TO_LOCAL: Shift = {
  table: (zone, body) => body.js`${zone}.instantTable()`,
  tabled: (entry, body) => body.js`${entry} >> 1`,
  asked: (seconds, zone, body) => body.js`${zone}.offsetAt(${seconds})`,
};

const TO_INSTANT: Shift = {
  table: (zone, body) => body.js`${zone}.localTable()`,
  tabled: (entry, body) => body.js`0 - (${entry} >> 1)`,
  asked: (seconds, zone, body) => body.js`0 - ${zone}.offsetOfLocal(${seconds})`,
};

const PAST_GAP: Shift = {
  table: TO_INSTANT.table,
  tabled: (_, body) => body.js`0`,
  asked: (seconds, zone, body) => body.js`${zone}.skipGap(${seconds}) - ${seconds}`,
};

function bucketOf(timestamp: Operand, body: Body): Code {
  if (timestamp.has("halves"))
    return body.js`(${timestamp.get("halves")[1]} >> ${BUCKETS.bits - 32}) + ${-BUCKETS.first} >>> 0`;
  return body.js`Math.floor(${timestamp.get("seconds")} * ${BUCKETS.perSecond}) + ${-BUCKETS.first} >>> 0`;
}

/** `beforeAsking` writes what only a timestamp beyond the table needs. */
function shifted(timestamp: Operand, zone: Operand, shift: Shift, body: Body, beforeAsking?: () => void): Code {
  const seconds = timestamp.get("seconds");
  const offset = body.let("offset", 0);
  const ask = (): void => {
    beforeAsking?.();
    body.emit`${offset} = ${shift.asked(seconds, zone.value, body)} | 0;`;
  };
  if ((zone.constant as zones.Zone | undefined)?.isFixed === false) {
    const table = body.unit.declare({}, "offsets", () => shift.table(zone.value, body));
    const bucket = body.const("bucket", bucketOf(timestamp, body));
    const entry = body.const("entry", body.js`${bucket} < ${BUCKETS.count} ? ${table}[${bucket}] : 0`);
    body.if(body.js`${entry} & 1`, () => body.emit`${offset} = ${shift.tabled(entry, body)};`, ask);
  } else ask();
  return body.const("seconds", body.js`${seconds} + ${offset}`);
}

/** The instant of a wall-clock reading that is far from the ends of the range. */
export function instantSeconds(local: Operand, zone: Operand, body: Body): Code {
  return shifted(local, zone, TO_INSTANT, body);
}

function shifting(shift: Shift, isChecked: boolean): Template {
  return ([timestamp, zone], site) => {
    if (!isUnboxedTimestamp(timestamp, site)) return undefined;
    const check = (): void => checkRange(timestamp.get("seconds"), site);
    const seconds = shifted(timestamp, zone, shift, site.body, isChecked ? check : undefined);
    return timestampOperand(seconds, () => timestamp.get("micro"), site.body);
  };
}

/** Sets an instant's wall clock to `move` of it. The helper chooses if that reading may be skipped or repeated. */
function onWallClock(instant: Operand, zone: Operand, move: (local: Operand) => Code, site: Site): Code {
  const { body } = site;
  const reading = (seconds: Code): Operand => operandOf(body, "seconds", seconds);
  const moved = body.const("moved", move(reading(shifted(instant, zone, TO_LOCAL, body))));
  checkRange(moved, site);
  const asked = (): Code => {
    const offset = body.let("offset", TO_INSTANT.asked(body.js`${moved} - 86400`, zone.value, body));
    body.if(body.js`${offset} !== ${TO_INSTANT.asked(body.js`${moved} + 86400`, zone.value, body)}`, () => {
      body.emit`${offset} = ${epochSecond}(${site.callHelper().value}) - ${moved};`;
    });
    return offset;
  };
  return shifted(reading(moved), zone, { ...TO_INSTANT, asked }, body);
}

const truncate: Template = ([{ constant: level }, instant, zone], site) => {
  const { body } = site;
  if (typeof level !== "number" || level < MINUTE || !areUnboxed([instant], site)) return undefined;
  const unit = unitSeconds(level);
  const move = (local: Operand): Code =>
    level < WEEK
      ? body.js`Math.floor(${local.get("seconds")} / ${unit}) * ${unit}`
      : body.js`${truncateDate}(${level}, ${local.get("day")[0]}) * 86400`;
  return timestampOperand(onWallClock(instant, zone, move, site), () => body.js`0`, body);
};

function adding(move: (local: Operand, amount: Operand, body: Body) => Code): Template {
  return ([instant, amount, zone], site) => {
    if (!areUnboxed([instant], site)) return undefined;
    const seconds = onWallClock(instant, zone, (local) => move(local, amount, site.body), site);
    return timestampOperand(seconds, () => instant.get("micro"), site.body);
  };
}

const plusMonths = adding((local, months, body) => {
  const [date, second] = local.get("day");
  return body.js`${shiftMonths}(${date}, ${months.value}) * 86400 + ${second}`;
});

const plusDays = adding((local, micros, body) => body.js`${local.get("seconds")} + ${micros.get("seconds")}`);

/** Whole days move the wall clock, and less than a day moves the instant. */
const plusDayTime: Template = (args, site) => {
  const { constant } = args[1];
  if (typeof constant !== "bigint") return undefined;
  if (constant / MICROS_PER_DAY === 0n) return addMicros(args, site);
  return constant % MICROS_PER_DAY === 0n ? plusDays(args, site) : undefined;
};

export const zoneTemplates: Templates = [
  [zones.toLocal, shifting(TO_LOCAL, false)],
  [zones.toCheckedLocal, shifting(TO_LOCAL, true)],
  [zones.toInstant, shifting(TO_INSTANT, true)],
  [skipGap, shifting(PAST_GAP, true)],
  [truncateTimestamp, truncate],
  [timestampPlusMonths, plusMonths],
  [timestampPlusDayTime, plusDayTime],
];
