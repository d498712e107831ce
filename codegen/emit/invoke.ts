import type { StaticInvoke } from "../../src/tree/expression.js";
import type { Body, Exit } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { templateFor } from "../templates/index.js";
import type { Emitter } from "./emitter.js";
import { type Operand, operandOf } from "./operand.js";

/** A call in source code may have no more than 65,535. */
const MOST_ARGUMENTS = 10_000;

/** One call, as a template sees it. */
export interface Site {
  readonly body: Body;
  readonly node: StaticInvoke;
  /** See `Environment` and `Emitter`. */
  readonly unboxed: boolean;
  readonly textAsBytes: boolean;
  readonly isWide: boolean;
  /** Leaves with NULL. */
  readonly exit: Exit;
  /** Notes this call as the one to blame, before code that may fail. */
  blame(): void;
  /** Calls the helper itself, which gives the value, NULL or the error. Fast paths hand it their rare cases. */
  callHelper(): Operand;
}

export function emitInvoke(node: StaticInvoke, exit: Exit, emitter: Emitter): Operand {
  const { body, isWide, environment } = emitter;
  const boxed = node.takesNull ? node.args.map((arg) => emitter.boxed(arg)) : undefined;
  const operands = boxed ? [] : node.args.map((arg) => emitter.evaluate(arg, exit));

  function call(): Operand {
    const args: readonly Code[] = boxed ?? operands.map(({ value }) => value);
    if (!node.total || node.orRaise) emitter.blame(node);
    const result = body.const(
      "result",
      args.length > MOST_ARGUMENTS ? body.js`${node.helper}(...[${args}])` : body.js`${node.helper}(${args})`,
    );
    if (node.orRaise) body.emit`if (${result} === null) ${node.orRaise}(${args});`;
    else if (node.returnsNull) body.exitIf(body.js`${result} === null`, exit);
    return operandOf(body, "value", result);
  }

  const callHelper = node.catches ? () => emitter.recovering(node, exit, (sink) => sink(call())) : call;
  const { unboxed, textAsBytes } = environment;
  const site: Site = { body, node, unboxed, textAsBytes, isWide, exit, blame: () => emitter.blame(node), callHelper };
  return (boxed ? undefined : templateFor(node.helper)?.(operands, site)) ?? callHelper();
}
