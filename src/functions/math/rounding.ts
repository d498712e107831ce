import { fail } from "../../errors.js";
import { wrapToLong } from "../../runtime/numbers/convert.js";
import { divideCeiling, divideFloor, divideHalfEven, divideHalfUp } from "../../runtime/numbers/decimal.js";
import { raiseNarrowOverflow } from "../../runtime/numbers/ints.js";
import { withinLong } from "../../runtime/numbers/longs.js";
import * as runtime from "../../runtime/numbers/rounding.js";
import { asNullable, intLiteral, invoke, literal } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { isFoldable } from "../../tree/facts.js";
import { BIGINT, type DecimalType, DOUBLE, decimalType, INT, MAX_PRECISION } from "../../types/data-type.js";
import { ANY, ANY_DECIMAL, isIntegral, NUMERIC } from "../../types/families.js";
import {
  type CallContext,
  constantArgument,
  defineFunction,
  type FunctionRecord,
  nullOrError,
  reportedNullable,
  type Signature,
  signature,
  TOTAL,
} from "../define.js";
import { narrowed, sessionMode } from "./arithmetic.js";
import { decimalTypeOf, powerOfTenLiteral, shifted, toDecimalType, wholeDigits } from "./decimal.js";

/** The type has room for a carry, and for the power of ten that a negative scale may round to. */
function roundedType(from: DecimalType, scale: number): DecimalType {
  const kept = Math.max(Math.min(from.scale, scale), 0);
  const whole = Math.max(wholeDigits(from), -scale) + 1;
  return decimalType(Math.min(whole + kept, MAX_PRECISION), kept);
}

/** `divide` rounds a quotient of unscaled integers. Overflow is an error in either ANSI mode. */
function roundDecimal(value: Expression, wantedScale: number, divide: Helper): Expression {
  const from = decimalTypeOf(value);
  // From here on, every coarser scale gives zero or overflows alike.
  const scale = Math.max(wantedScale, -MAX_PRECISION - 1);
  const type = roundedType(from, scale);
  if (scale >= from.scale) return toDecimalType(value, type, false);
  const digits = Math.max(wholeDigits(from) + scale, 0) + 1;
  const args = [value, powerOfTenLiteral(from.scale - scale)];
  const units = invoke(divide, args, decimalType(digits, type.scale), TOTAL);
  return toDecimalType(scale < 0 ? shifted(units, -scale, decimalType(digits - scale, 0)) : units, type, false);
}

/** How ties are broken, for each representation. */
interface Rounding {
  readonly decimal: Helper;
  readonly float: Helper;
  readonly double: Helper;
}

function roundNumber(value: Expression, scale: number, rounding: Rounding, call: CallContext): Expression {
  const { type } = value;
  if (type.kind === "decimal") return roundDecimal(value, scale, rounding.decimal);
  if (type.kind === "float" || type.kind === "double") {
    return invoke(rounding[type.kind], [value, intLiteral(scale)], type, TOTAL);
  }
  if (scale >= 0) return value;
  if (type.kind !== "bigint") {
    const wide = invoke(rounding.double, [call.cast(value, DOUBLE), intLiteral(scale)], DOUBLE, TOTAL);
    return narrowed(wide, type, sessionMode(call), raiseNarrowOverflow);
  }
  const wide = roundDecimal(call.cast(value, decimalType(20, 0)), Math.max(scale, -20), rounding.decimal);
  return call.ansi
    ? invoke(withinLong, [wide], BIGINT, nullOrError(runtime.raiseRoundingOverflow))
    : invoke(wrapToLong, [wide], BIGINT, TOTAL);
}

function toNearest(rounding: Rounding): Signature {
  return {
    args: [NUMERIC],
    optional: [[INT, intLiteral(0)]],
    lower: ([value, scaleArg], call) => {
      const scale = constantArgument(scaleArg, "scale", call);
      if (typeof scale === "number") return asNullable(roundNumber(value, scale, rounding, call));
      return literal(null, value.type.kind === "decimal" ? roundedType(value.type, 0) : value.type);
    },
  };
}

/** Rounding in one direction, for each representation. */
interface Direction {
  readonly decimal: Helper;
  readonly double: Helper;
  readonly doubleExact: Helper;
}

function toWhole(value: Expression, direction: Direction, call: CallContext): Expression {
  const { type } = value;
  if (type.kind === "decimal") return type.scale === 0 ? value : roundDecimal(value, 0, direction.decimal);
  if (isIntegral(type)) return call.cast(value, BIGINT);
  const helper = call.ansi ? direction.doubleExact : direction.double;
  return invoke(helper, [call.cast(value, DOUBLE)], BIGINT, { total: !call.ansi });
}

function constantScale([, arg]: readonly Expression[], call: CallContext): number {
  const scale = arg.type.kind === "int" && isFoldable(arg) ? call.constant(arg) : null;
  if (typeof scale === "number") return scale;
  return fail("NON_FOLDABLE_ARGUMENT", `The scale of ${call.name} must be a constant INT.`);
}

function directed(direction: Direction): Pick<FunctionRecord, "signatures" | "label"> {
  const toScale: Signature["lower"] = (args, call) =>
    asNullable(roundDecimal(args[0], constantScale(args, call), direction.decimal));
  return {
    signatures: [
      { args: [NUMERIC], lower: ([value], call) => asNullable(toWhole(value, direction, call)) },
      { args: [ANY_DECIMAL, ANY], checkFirst: constantScale, lower: toScale },
    ],
    label: (args, calledAs) =>
      `${args.length === 1 && calledAs !== "ceiling" ? calledAs.toUpperCase() : calledAs}(${args.join(", ")})`,
  };
}

export const roundingFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "round",
    doc: "Rounds to a constant number of decimal places, with ties away from zero. A negative number rounds to tens, hundreds and so on.",
    examples: [
      ["round(2.5)", "3"],
      ["round(1.005D, 2)", "1.01"],
      ["round(1250, -2)", "1300"],
    ],
    signatures: [toNearest({ decimal: divideHalfUp, float: runtime.roundFloat, double: runtime.roundDouble })],
  }),
  defineFunction({
    name: "bround",
    doc: "Like `round`, but ties go to the even neighbour.",
    examples: [["bround(2.5)", "2"]],
    signatures: [
      toNearest({ decimal: divideHalfEven, float: runtime.roundFloatHalfEven, double: runtime.roundDoubleHalfEven }),
    ],
  }),
  defineFunction({
    name: "ceil",
    aliases: ["ceiling"],
    doc: "Rounds up, to a whole number or to a constant number of decimal places.",
    examples: [
      ["ceil(-1.5)", "-1"],
      ["ceil(1.231, 2)", "1.24"],
    ],
    ...directed({ decimal: divideCeiling, double: runtime.ceilDouble, doubleExact: runtime.ceilDoubleExact }),
  }),
  defineFunction({
    name: "floor",
    doc: "Rounds down, to a whole number or to a constant number of decimal places.",
    examples: [
      ["floor(-1.5)", "-2"],
      ["floor(1299, -2)", "1200"],
    ],
    ...directed({ decimal: divideFloor, double: runtime.floorDouble, doubleExact: runtime.floorDoubleExact }),
  }),
  defineFunction({
    name: "rint",
    doc: "The nearest whole DOUBLE, with ties to the even one.",
    examples: [["rint(2.5)", "2.0"]],
    signatures: [reportedNullable(signature([DOUBLE], DOUBLE, runtime.nearestWhole, TOTAL))],
  }),
];
