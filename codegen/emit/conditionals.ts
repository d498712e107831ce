/** CASE, COALESCE, AND and OR. Their branches follow one another, so thousands of them nest no deeper than two. */
import { equalStrings, equalTo } from "../../src/runtime/compare.js";
import type { Expression } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import type { Exit } from "../syntax/body.js";
import type { Emitter } from "./emitter.js";
import { type Operand, operandOf } from "./operand.js";

/** Writes the code that takes a value. */
export type Sink = (operand: Operand) => void;

export function emitCase({ args }: Expression, sink: Sink, exit: Exit, emitter: Emitter): void {
  const { body } = emitter;
  const last = args.length - 1;
  emitter.attempt(
    args[0],
    (done) => {
      for (let i = 0; i < last; i += 2) {
        const branch = (skip: Exit): void => {
          emitter.test(args[i], skip);
          emitter.evaluateInto(args[i + 1], sink, exit);
          body.add(done());
        };
        emitter.attempt(args[i], branch, "when");
      }
      emitter.evaluateInto(args[last], sink, exit);
    },
    "choice",
  );
}

export function emitCoalesce({ args }: Expression, sink: Sink, exit: Exit, emitter: Emitter): void {
  emitter.attempt(
    args[0],
    (done) => {
      for (const arg of args.slice(0, -1)) {
        emitter.attempt(arg, (skip) => {
          emitter.evaluateInto(arg, sink, skip);
          emitter.body.add(done());
        });
      }
      emitter.evaluateInto(args[args.length - 1], sink, exit);
    },
    "choice",
  );
}

/** AND or OR as a value. A NULL operand does not settle the result, so those after it still run. */
export function emitConnective(node: Expression, exit: Exit, emitter: Emitter): Operand {
  const { body } = emitter;
  const settling = node.kind === "or";
  const result = body.let("result", settling);
  emitter.attempt(
    node.args[0],
    (settled) => {
      const unknown = node.nullable ? body.let("unknown", 0) : undefined;
      for (const arg of node.args) {
        if (unknown && arg.nullable) body.emit`${unknown}++;`;
        emitter.attempt(arg, (skip) => {
          const { value } = emitter.evaluate(arg, skip);
          body.exitIf(settling ? value : body.js`!${value}`, settled);
          if (unknown && arg.nullable) body.emit`${unknown}--;`;
        });
      }
      if (unknown) body.exitIf(body.js`${unknown} > 0`, exit);
      body.emit`${result} = ${!settling};`;
    },
    "settled",
  );
  return operandOf(body, "value", result);
}

/** Where NULL counts as false, AND and OR need no value. */
export function emitTest(node: Expression, exit: Exit, emitter: Emitter): void {
  const { body } = emitter;
  const { kind, args } = node;
  if (kind === "and" && !hasEffectAfterNull(args)) {
    for (const arg of args) emitter.test(arg, exit);
  } else if (kind === "or" && isMembershipTest(args)) {
    const tests = args.map((arg) => emitter.evaluate(arg, exit).get("bit"));
    body.exitIf(body.js`(${tests.reduce((any, test) => body.js`${any} | ${test}`)}) === 0`, exit);
  } else if (kind === "or") {
    const alternatives = (passed: Exit): void => {
      for (const arg of args.slice(0, -1)) {
        const alternative = (skip: Exit): void => {
          emitter.test(arg, skip);
          body.add(passed());
        };
        emitter.attempt(arg, alternative, "alternative");
      }
      emitter.test(args[args.length - 1], exit);
    };
    emitter.attempt(args[0], alternatives, "either");
  } else {
    body.exitIf(body.js`!${emitter.evaluate(node, exit).value}`, exit);
  }
}

/** `x IN (1, 2, 3)`. Testing every item costs less than a mispredicted branch after each. */
function isMembershipTest(args: readonly Expression[]): boolean {
  const isItem = ({ kind, nullable }: Expression): boolean => kind === "literal" && !nullable;
  return (
    args.length <= 8 &&
    args.every((arg) => {
      const isEquality = arg.kind === "invoke" && (arg.helper === equalTo || arg.helper === equalStrings);
      return isEquality && arg.args[0] === args[0].args[0] && isItem(arg.args[1]);
    })
  );
}

function hasEffectAfterNull(args: readonly Expression[]): boolean {
  const firstNullable = args.findIndex(({ nullable }) => nullable);
  return (
    firstNullable >= 0 && args.slice(firstNullable + 1).some((arg) => factsOf(arg).canFail || factsOf(arg).volatile)
  );
}
