import { fail } from "../../errors.js";
import {
  dateSequence,
  intSequence,
  longSequence,
  stepOfMicros,
  stepOfMonths,
  timestampSequence,
} from "../../runtime/collections/sequences.js";
import { invoke } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { hasDate, isInterval } from "../../types/casting.js";
import { widerType } from "../../types/coercion.js";
import { arrayType, CALENDAR_INTERVAL, typeSQL } from "../../types/data-type.js";
import { ANY, isIntegral } from "../../types/families.js";
import { zoneFor } from "../datetime/zone.js";
import { type CallContext, defineFunction, sizeLimit, TOTAL } from "../define.js";

function calendarStep(step: Expression): Expression {
  if (step.type.kind === "interval") return step;
  return invoke(step.type.kind === "year-month" ? stepOfMonths : stepOfMicros, [step], CALENDAR_INTERVAL, TOTAL);
}

function lower(args: readonly Expression[], call: CallContext): Expression {
  const intervalStep = args.slice(2).filter(({ type }) => isInterval(type));
  const points = args.slice(0, args.length - intervalStep.length);
  const type = widerType(
    points.map((point) => point.type),
    call.ansi,
  );
  const fits = type && (isIntegral(type) ? intervalStep.length === 0 : hasDate(type) && points.length === 2);
  if (!fits) {
    const given = args.map((arg) => typeSQL(arg.type)).join(", ");
    const reason = `sequence takes integers, or dates or timestamps and an interval, but was given ${given}.`;
    fail("DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES", reason);
  }
  const values = [...points.map((point) => call.cast(point, type)), ...intervalStep.map(calendarStep)];
  const result = arrayType(type, false);
  if (isIntegral(type))
    return invoke(type.kind === "bigint" ? longSequence : intSequence, [sizeLimit(call), ...values], result);
  const helper = type.kind === "date" ? dateSequence : timestampSequence;
  return invoke(helper, [sizeLimit(call), zoneFor(type, call), ...values], result);
}

export const sequence = defineFunction({
  name: "sequence",
  doc: "The integers, dates or timestamps from a start up to and including a stop. The default step is one, or one day, towards the stop.",
  examples: [
    ["sequence(3, 1)", "[3, 2, 1]"],
    ["sequence(DATE '2024-01-31', DATE '2024-03-31', INTERVAL 1 MONTH)", "[2024-01-31, 2024-02-29, 2024-03-31]"],
  ],
  toleratesNull: true,
  signatures: [{ args: [ANY, ANY], optional: [[ANY]], lower }],
});
