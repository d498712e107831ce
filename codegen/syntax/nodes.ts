/** ESTree nodes that templates cannot express. Data enters generated code through `literalCode` and nowhere else. */
import type { Expression, Identifier, Statement } from "estree";

export type Code = Expression;
export type Primitive = null | undefined | boolean | number | bigint | string;

export function identifier(name: string): Identifier {
  return { type: "Identifier", name };
}

export function literalCode(value: Primitive): Code {
  if (value === undefined) return identifier("undefined");
  if (typeof value === "string") {
    // An escaped < lets the code stand in a script element.
    return { type: "Literal", value, raw: JSON.stringify(value).replace(/[<\u2028\u2029]/g, escapeUnit) };
  }
  if (typeof value !== "number" && typeof value !== "bigint") return { type: "Literal", value, raw: String(value) };
  if (value < 0 || Object.is(value, -0)) {
    return { type: "UnaryExpression", operator: "-", prefix: true, argument: literalCode(-value) };
  }
  if (typeof value === "bigint") return { type: "Literal", value, bigint: String(value), raw: `${value}n` };
  if (Number.isFinite(value)) return { type: "Literal", value, raw: String(value) };
  // To V8 the globals NaN and Infinity are objects, and a double that may be one of them is kept boxed.
  return { type: "BinaryExpression", operator: "/", left: literalCode(value > 0 ? 1 : 0), right: literalCode(0) };
}

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Whether evaluating the code twice costs nothing. */
export function isAtom(code: Code): boolean {
  return (
    code.type === "Identifier" ||
    code.type === "Literal" ||
    (code.type === "UnaryExpression" && code.argument.type === "Literal")
  );
}

export function block(body: readonly Statement[]): Statement {
  return { type: "BlockStatement", body: [...body] };
}

export function labeledBlock(label: Identifier, body: readonly Statement[]): Statement {
  return { type: "LabeledStatement", label, body: block(body) };
}

export function breakTo(label: Identifier): Statement {
  return { type: "BreakStatement", label };
}

export function leaveLoop(): Statement {
  return { type: "BreakStatement" };
}

export function objectCode(entries: readonly (readonly [key: string, value: Code])[]): Code {
  return {
    type: "ObjectExpression",
    properties: entries.map(([key, value]) => ({
      type: "Property",
      kind: "init",
      key: literalCode(key),
      value,
      // Only a computed key makes __proto__ an ordinary property.
      computed: key === "__proto__",
      method: false,
      shorthand: false,
    })),
  };
}
