import type { Execution } from "../runtime/execution.js";
import type { Expression } from "../tree/expression.js";
import type { Value } from "../types/values.js";
import { Evaluators, Frame } from "./evaluator.js";

/** Evaluates, at compile time, a node that reads no row. */
export function evaluateConstant(node: Expression, execution: Execution): Value {
  return node.kind === "literal" ? node.value : new Evaluators([node]).of(node)(new Frame(execution, []));
}
