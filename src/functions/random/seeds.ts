/** The generator of one call site, made once for each execution. */
import { fail } from "../../errors.js";
import { hostEntropy, seededTwister, seededXorShift, unseededXorShift } from "../../runtime/random/draws.js";
import { coalesce, invoke, literal } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { BIGINT, type DataType, OPAQUE } from "../../types/data-type.js";
import type { CallContext } from "../define.js";

export function state(make: Helper, ...args: Expression[]): Expression {
  return invoke(make, args, OPAQUE, { effect: "state" });
}

export function draw(helper: Helper, args: readonly Expression[], type: DataType): Expression {
  return invoke(helper, args, type, { effect: "volatile" });
}

export function isSeedType({ kind }: DataType): boolean {
  return kind === "int" || kind === "bigint" || kind === "void";
}

/** The seed must be foldable. */
export function xorShift(seed: Expression | undefined, call: CallContext): Expression {
  return seed === undefined ? state(unseededXorShift) : state(seededXorShift, seedValue(seed, call));
}

export function twister(seed: Expression | undefined, call: CallContext): Expression {
  // Unlike the seed of `rand`, a NULL here is no seed at all.
  if (seed === undefined || seed.type.kind === "void") return state(hostEntropy);
  if ((seed.kind !== "literal" && seed.kind !== "parameter") || !isSeedType(seed.type)) {
    fail("INVALID_PARAMETER_VALUE.LONG", `The seed of ${call.name} must be an INT or BIGINT literal.`);
  }
  return state(seededTwister, seedValue(seed, call));
}

/** A NULL seed counts as 0. */
function seedValue(seed: Expression, call: CallContext): Expression {
  return coalesce([call.cast(seed, BIGINT), literal(0n, BIGINT)]);
}
