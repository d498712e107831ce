/**
 * A template is a fast path for one helper: code that works on unboxed forms and needs no inlining by V8.
 * The helper remains the meaning. Rare values go to it, and the tests compare the two.
 */
import type { Helper } from "../../src/tree/expression.js";
import type { Site } from "../emit/invoke.js";
import { type Halves, type Operand, operandOf } from "../emit/operand.js";
import { valueOfHalves } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";

/** Gives undefined, having written nothing, where the plain call is as good. No argument is NULL. */
export type Template = (args: readonly Operand[], site: Site) => Operand | undefined;

export type Templates = readonly (readonly [Helper, Template])[];

/** For values that make the helper fail or give NULL, so that the code after it never sees them. */
export function reject(condition: Code, { body, callHelper }: Site): void {
  body.if(condition, callHelper);
}

/** Leaves without a call, if the helper's answer to these values is NULL and no error. Tells whether it is. */
export function nullIf(overflows: Code, { body, node, exit }: Site): boolean {
  const givesNull = node.returnsNull && !node.orRaise;
  if (givesNull) body.exitIf(overflows, exit);
  return givesNull;
}

/** `reject` for a test that is exact. */
export function rejectOverflow(overflows: Code, site: Site): void {
  if (!nullIf(overflows, site)) reject(overflows, site);
}

/** A 64-bit result from `fast`, unless `isRare` holds. */
export function halvesUnless(isRare: Code, fast: () => Halves, { body, callHelper }: Site): Operand {
  const result: Halves = [body.let("low", 0), body.let("high", 0)];
  const assign = ([low, high]: Halves): void => body.emit`${result[0]} = ${low}; ${result[1]} = ${high};`;
  body.if(
    isRare,
    () => assign(callHelper().get("halves")),
    () => assign(fast()),
  );
  return operandOf(body, "halves", result);
}

/** A 64-bit integer as a bigint that V8 keeps in a register, as it does one that comes straight from a typed array. */
export function machineWord(long: Operand, body: Body): Code {
  return long.invariant ? body.hoisted(long, () => valueOfHalves(long.get("halves"), body), body.entry) : long.value;
}

/** Whether these 64-bit integers are better taken apart than handled as bigints. */
export function areUnboxed(args: readonly Operand[], { unboxed }: Site): boolean {
  return unboxed && args.some((arg) => arg.has("halves", "seconds") && !arg.invariant);
}
