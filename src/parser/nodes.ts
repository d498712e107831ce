/** Constructors of the nodes that many rules of the grammar make. */
import type { Span } from "../errors.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";
import type { CallSyntax, LiteralSyntax, Syntax } from "./ast.js";

export function literal(type: DataType, value: Value, { start, end }: Span): LiteralSyntax {
  return { kind: "literal", type, value, start, end };
}

export function call(
  name: string,
  args: readonly Syntax[],
  { start, end }: Span,
  label?: CallSyntax["label"],
): CallSyntax {
  return { kind: "call", name, args, label, start, end };
}

export function negatedIf(negated: boolean, condition: Syntax): Syntax {
  return negated ? call("not", [condition], condition) : condition;
}
