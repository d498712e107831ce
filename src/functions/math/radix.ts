import { binaryToHex, convertBase, hexToBinary, longToBinaryText, longToHex } from "../../runtime/numbers/radix.js";
import { booleanLiteral, invoke } from "../../tree/build.js";
import { BIGINT, BINARY, INT, STRING } from "../../types/data-type.js";
import { oneOf } from "../../types/families.js";
import { defineFunction, type FunctionRecord, signature, sizeLimit, TOTAL } from "../define.js";

export const radixFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "bin",
    doc: "A BIGINT in base 2. A negative one shows as its two's complement.",
    examples: [["bin(13)", "1101"]],
    signatures: [signature([BIGINT], STRING, longToBinaryText, TOTAL)],
  }),
  defineFunction({
    name: "hex",
    doc: "A BIGINT in base 16, or two hexadecimal digits for each byte of a string or a binary value.",
    examples: [
      ["hex(255)", "FF"],
      ["hex('é')", "C3A9"],
    ],
    signatures: [
      {
        args: [oneOf(BIGINT, BINARY, STRING)],
        lower: ([value], call) =>
          value.type.kind === "bigint"
            ? invoke(longToHex, [value], STRING, TOTAL)
            : invoke(binaryToHex, [call.cast(value, BINARY), sizeLimit(call)], STRING),
      },
    ],
  }),
  defineFunction({
    name: "unhex",
    doc: "The bytes that hexadecimal digits stand for, or NULL if there is any other character.",
    examples: [["unhex('6F6B')", "ok"]],
    signatures: [signature([STRING], BINARY, hexToBinary, { returnsNull: true, total: true })],
  }),
  defineFunction({
    name: "conv",
    doc: "`conv(text, from, to)` converts a 64-bit number between bases from 2 to 36. It is unsigned unless `to` is negative.",
    examples: [
      ["conv('ff', 16, 2)", "11111111"],
      ["conv('-1', 10, 16)", "FFFFFFFFFFFFFFFF"],
    ],
    signatures: [
      {
        args: [STRING, INT, INT],
        lower: (args, call) => invoke(convertBase, [...args, booleanLiteral(call.ansi)], STRING, { returnsNull: true }),
      },
    ],
  }),
];
