/** Functions whose value differs from row to row. With a seed, they give Spark's values for partition 0. */
import { fail } from "../../errors.js";
import {
  drawAlphanumerics,
  drawBetween,
  drawDouble,
  drawGaussian,
  drawPermutation,
  drawUuid,
  newRowCounter,
  nextRowId,
} from "../../runtime/random/draws.js";
import { coalesce, intLiteral } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { isFoldable } from "../../tree/facts.js";
import { holdsExactly, numericRank } from "../../types/casting.js";
import { BIGINT, type DataType, DOUBLE, INT, STRING, typeSQL } from "../../types/data-type.js";
import { ANY, ANY_ARRAY, isFloating, NUMERIC, oneOf } from "../../types/families.js";
import {
  type CallContext,
  defineFunction,
  type FunctionRecord,
  requireFoldable,
  type Signature,
  sizeLimit,
} from "../define.js";
import { draw, isSeedType, state, twister, xorShift } from "./seeds.js";

const SEED = oneOf(INT, BIGINT);

function randomDouble(helper: Helper): Signature {
  return {
    args: [],
    optional: [[SEED]],
    exact: true,
    lower: ([seed], call) => {
      if (seed !== undefined && !isFoldable(seed)) {
        fail("SEED_EXPRESSION_IS_UNFOLDABLE", `The seed of ${call.name} must be a constant.`);
      }
      return draw(helper, [xorShift(seed, call)], DOUBLE);
    },
  };
}

function lowerUniform(args: readonly Expression[], call: CallContext): Expression {
  for (const [i, arg] of args.entries()) requireFoldable(arg, i < 2 ? "bound" : "seed", call);
  const [low, high, seed] = args;
  const value = draw(drawBetween, [xorShift(seed, call), call.cast(low, DOUBLE), call.cast(high, DOUBLE)], DOUBLE);
  return call.cast(value, uniformType(low.type, high.type));
}

/** Always one of the two types, even where it cannot hold the other bound. */
function uniformType(low: DataType, high: DataType): DataType {
  if (low.kind === "decimal" && high.kind === "decimal") return holdsExactly(low, high) ? low : high;
  if (low.kind === "decimal") return isFloating(high) ? high : low;
  if (high.kind === "decimal") return isFloating(low) ? low : high;
  return numericRank(low) > numericRank(high) ? low : high;
}

function lowerRandstr(args: readonly Expression[], call: CallContext): Expression {
  const [length, seed] = args;
  if (seed !== undefined && !isSeedType(seed.type)) {
    const reason = `The seed of randstr must be INT or BIGINT, not ${typeSQL(seed.type)}.`;
    fail("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", reason);
  }
  for (const arg of args) requireFoldable(arg, arg === length ? "length" : "seed", call);
  const count = call.constant(coalesce([length, intLiteral(0)])) as number;
  if (count < 0) fail("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", `The length of randstr is negative: ${count}.`);
  return draw(drawAlphanumerics, [xorShift(seed, call), intLiteral(count), sizeLimit(call)], STRING);
}

export const randomFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "rand",
    aliases: ["random"],
    doc: "A random DOUBLE from 0 up to, but not including, 1. The seed is optional.",
    examples: [["rand(1)", "0.6363787615254752"]],
    label: (args) => `rand(${args.join(", ")})`,
    signatures: [randomDouble(drawDouble)],
  }),
  defineFunction({
    name: "randn",
    doc: "A random DOUBLE from the standard normal distribution. The seed is optional.",
    examples: [["randn(1)", "1.6845611254444919"]],
    signatures: [randomDouble(drawGaussian)],
  }),
  defineFunction({
    name: "uniform",
    doc: "A random number between two constant bounds, of their type. The seed is optional.",
    examples: [
      ["uniform(0, 100, 1)", "63"],
      ["uniform(0, 100.55, 1)", "63.99"],
    ],
    signatures: [{ args: [NUMERIC, NUMERIC], optional: [[SEED]], exact: true, lower: lowerUniform }],
  }),
  defineFunction({
    name: "randstr",
    doc: "A random string of ASCII letters and digits, of a constant length. The seed is optional.",
    examples: [["randstr(8, 1)", "fYxVfArn"]],
    signatures: [{ args: [INT], optional: [[ANY]], lower: lowerRandstr }],
  }),
  defineFunction({
    name: "uuid",
    doc: "A random version 4 UUID. The seed is optional.",
    examples: [["uuid(1)", "1ced31d7-59ef-4bbc-aaf6-d506ef49e4d2"]],
    label: () => "uuid()",
    signatures: [
      { args: [], optional: [[ANY]], lower: ([seed], call) => draw(drawUuid, [twister(seed, call)], STRING) },
    ],
  }),
  defineFunction({
    name: "shuffle",
    doc: "The elements of an array in random order. The seed is optional.",
    examples: [["shuffle(array(1, 2, 3, 4, 5), 1)", "[2, 1, 5, 4, 3]"]],
    label: ([array]) => `shuffle(${array})`,
    signatures: [
      {
        args: [ANY_ARRAY],
        optional: [[ANY]],
        checkFirst: ([, seed], call) => twister(seed, call),
        lower: ([array, seed], call) => draw(drawPermutation, [twister(seed, call), array], array.type),
      },
    ],
  }),
  defineFunction({
    name: "monotonically_increasing_id",
    doc: "0 for the first row of an execution that reaches it, 1 for the next, and so on.",
    examples: [["monotonically_increasing_id()", "0"]],
    signatures: [{ args: [], lower: () => draw(nextRowId, [state(newRowCounter)], BIGINT) }],
  }),
  defineFunction({
    name: "spark_partition_id",
    doc: "Always 0, since an execution is one partition.",
    examples: [["spark_partition_id()", "0"]],
    label: () => "SPARK_PARTITION_ID()",
    folds: "never",
    signatures: [{ args: [], lower: () => intLiteral(0) }],
  }),
];
