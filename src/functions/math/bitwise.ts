import * as runtime from "../../runtime/numbers/bits.js";
import { intLiteral, invoke } from "../../tree/build.js";
import type { Helper } from "../../tree/expression.js";
import { integralBits } from "../../types/casting.js";
import { BIGINT, BOOLEAN, INT, TINYINT } from "../../types/data-type.js";
import { ANY, INTEGRAL, oneOf } from "../../types/families.js";
import { defineFunction, type FunctionRecord, infix, type Signature, signature, TOTAL } from "../define.js";
import { ONLY_BINARY } from "../strings/shared.js";
import { numericOperands } from "./operands.js";

function bitwise(onInts: Helper, onLongs: Helper): Signature[] {
  const lower: Signature["lower"] = ([left, right], call) => {
    const args = numericOperands([left, right], call, INTEGRAL);
    const { type } = args[0];
    return invoke(type.kind === "bigint" ? onLongs : onInts, args, type, TOTAL);
  };
  return [INTEGRAL, ANY].map((accepted) => ({ args: [accepted, accepted], lower }));
}

function byWidth(onInt: Helper, onLong: Helper): Signature["lower"] {
  return (args) => invoke(args[0].type.kind === "bigint" ? onLong : onInt, args, args[0].type, TOTAL);
}

function shift(onInt: Helper, onLong: Helper): Pick<FunctionRecord, "signatures" | "label"> {
  return {
    signatures: [{ args: [oneOf(INT, BIGINT), INT], lower: byWidth(onInt, onLong) }],
    label: (args, calledAs) =>
      calledAs.startsWith("shift") ? `${calledAs}(${args.join(", ")})` : infix(calledAs)(args),
  };
}

export const bitwiseFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "&",
    doc: "The bits that are set in both integers.",
    examples: [["6 & 3", "2"]],
    signatures: bitwise(runtime.andInts, runtime.andLongs),
    label: infix("&"),
  }),
  defineFunction({
    name: "|",
    doc: "The bits that are set in either integer.",
    examples: [["6 | 3", "7"]],
    signatures: bitwise(runtime.orInts, runtime.orLongs),
    label: infix("|"),
  }),
  defineFunction({
    name: "^",
    doc: "The bits that are set in just one of two integers.",
    examples: [["6 ^ 3", "5"]],
    signatures: bitwise(runtime.xorInts, runtime.xorLongs),
    label: infix("^"),
  }),
  defineFunction({
    name: "~",
    doc: "An integer with every bit flipped.",
    examples: [["~5", "-6"]],
    signatures: [{ args: [INTEGRAL], exact: true, lower: byWidth(runtime.invertInt, runtime.invertLong) }],
    label: ([value]) => `~${value}`,
  }),
  defineFunction({
    name: "shiftleft",
    aliases: ["<<"],
    doc: "Shifts an INT or a BIGINT left. The count is taken modulo the type's width.",
    examples: [["shiftleft(3, 2)", "12"]],
    ...shift(runtime.shiftIntLeft, runtime.shiftLongLeft),
  }),
  defineFunction({
    name: "shiftright",
    aliases: [">>"],
    doc: "Shifts an INT or a BIGINT right, keeping its sign.",
    examples: [["shiftright(-12, 2)", "-3"]],
    ...shift(runtime.shiftIntRight, runtime.shiftLongRight),
  }),
  defineFunction({
    name: "shiftrightunsigned",
    aliases: [">>>"],
    doc: "Shifts an INT or a BIGINT right, filling with zeros.",
    examples: [["shiftrightunsigned(-1, 28)", "15"]],
    ...shift(runtime.shiftIntRightUnsigned, runtime.shiftLongRightUnsigned),
  }),
  defineFunction({
    name: "bit_count",
    doc: "The number of bits that are set in an integer or a boolean, read as 64 bits.",
    examples: [
      ["bit_count(7)", "3"],
      ["bit_count(-1)", "64"],
    ],
    signatures: [
      {
        args: [oneOf(INTEGRAL, BOOLEAN)],
        exact: true,
        lower: ([value], call) =>
          value.type.kind === "bigint"
            ? invoke(runtime.countLongBits, [value], INT, TOTAL)
            : invoke(runtime.countIntBits, [call.cast(value, INT)], INT, TOTAL),
      },
    ],
  }),
  defineFunction({
    name: "bit_get",
    aliases: ["getbit"],
    doc: "The bit of an integer at a position, counted from 0 at the right.",
    examples: [["bit_get(4, 2)", "1"]],
    signatures: [
      {
        args: [INTEGRAL, INT],
        lower: ([value, position], call) =>
          invoke(
            runtime.bitOfLong,
            [call.cast(value, BIGINT), position, intLiteral(integralBits(value.type))],
            TINYINT,
          ),
      },
    ],
  }),
  defineFunction({
    name: "bitmap_bucket_number",
    doc: "Which bitmap of 32,768 bits holds a number.",
    examples: [["bitmap_bucket_number(32769)", "2"]],
    signatures: [signature([BIGINT], BIGINT, runtime.bitmapBucketNumber, TOTAL)],
  }),
  defineFunction({
    name: "bitmap_bit_position",
    doc: "The position of a number within its bitmap.",
    examples: [["bitmap_bit_position(32770)", "1"]],
    signatures: [signature([BIGINT], BIGINT, runtime.bitmapBitPosition, TOTAL)],
  }),
  defineFunction({
    name: "bitmap_count",
    doc: "The number of bits that are set in a bitmap.",
    examples: [["bitmap_count(X'0F01')", "5"]],
    signatures: [{ args: [ONLY_BINARY], lower: (args) => invoke(runtime.bitmapCount, args, BIGINT, TOTAL) }],
  }),
];
