/** The hashes that Spark buckets and samples by. */
import { fail } from "../../errors.js";
import { directRoutine, type Hasher, MURMUR3, XXHASH64 } from "../../runtime/hashing/values.js";
import { coalesce, data, intLiteral, invoke, literal } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { partsOf } from "../../types/casting.js";
import { BIGINT, type DataType, typeSQL } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { defineFunction, type FunctionRecord, type Signature, TOTAL } from "../define.js";

function hashSignature<Hash>(hasher: Hasher<Hash>, initialSeed: Expression): Signature {
  return {
    args: [ANY],
    rest: ANY,
    lower: (args, call) => {
      for (const { type } of args) checkHashable(type, call.name);
      return args.reduce((seed, value) => hashStep(hasher, seed, value), initialSeed);
    },
  };
}

/** The hash so far is the seed for the next value, and a NULL leaves it as it is. */
function hashStep<Hash>(hasher: Hasher<Hash>, seed: Expression, value: Expression): Expression {
  const routine = directRoutine(value.type);
  if (routine === undefined) return invoke(hasher.any, [seed, value, data(value.type)], seed.type, { takesNull: true });
  const hash = invoke(hasher[routine], [seed, value], seed.type, TOTAL);
  return value.nullable ? coalesce([hash, seed]) : hash;
}

function checkHashable(type: DataType, name: string): void {
  if (type.kind === "map" || type.kind === "variant") {
    fail(`DATATYPE_MISMATCH.HASH_${type.kind.toUpperCase()}_TYPE`, `${name} cannot take a ${typeSQL(type)}.`);
  }
  for (const part of partsOf(type)) checkHashable(part.type, name);
}

export const hashFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "hash",
    doc: "Spark's 32-bit Murmur3 hash of the arguments, with the seed 42. NULLs are skipped.",
    examples: [
      ["hash(1)", "-559580957"],
      ["hash(NULL)", "42"],
    ],
    signatures: [hashSignature(MURMUR3, intLiteral(42))],
  }),
  defineFunction({
    name: "xxhash64",
    doc: "Spark's 64-bit xxHash of the arguments, with the seed 42. NULLs are skipped.",
    examples: [["xxhash64(1)", "-6698625589789238999"]],
    signatures: [hashSignature(XXHASH64, literal(42n, BIGINT))],
  }),
];
