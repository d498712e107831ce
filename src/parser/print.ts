/** Shows a parsed tree, a node to a line. */
import { quote } from "../errors.js";
import { hexBytes } from "../runtime/text/bytes.js";
import { nameSQL, typeSQL } from "../types/data-type.js";
import type { IntervalAmount, IntervalSyntax, LiteralSyntax, RelationSyntax, Syntax } from "./ast.js";

/** A heading, and what is listed under it. */
type Outline = readonly [heading: string, children?: readonly (Syntax | RelationSyntax | Outline | undefined)[]];

/** Deeper lines give their depth as a number, so that a long chain prints in linear space. */
const DEEPEST_INDENT = 40;

export function printSyntax(root: RelationSyntax | Syntax): string {
  const lines: string[] = [];
  const pending: [Outline, number][] = [[outline(root), 0]];
  for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
    const [[heading, children = []], depth] = entry;
    lines.push("  ".repeat(Math.min(depth, DEEPEST_INDENT)) + (depth > DEEPEST_INDENT ? `[${depth}] ` : "") + heading);
    for (const child of children.toReversed()) {
      if (child !== undefined) pending.push(["kind" in child ? outline(child) : child, depth + 1]);
    }
  }
  return lines.join("\n");
}

function outline(node: Syntax | RelationSyntax): Outline {
  switch (node.kind) {
    case "literal":
      return [`Literal ${literalText(node)}: ${node.type}`];
    case "typed-literal":
      return [`Literal ${node.keyword} ${quote(node.text)}`];
    case "interval":
      return [`Literal INTERVAL ${intervalText(node)}`];
    case "name":
      return [`Name ${path(node.parts)}`];
    case "star":
      return [`Star ${path(node.qualifier)}`.trimEnd(), node.except.map(({ parts }) => [`Except ${path(parts)}`])];
    case "parameter":
      return [`Parameter ${nameSQL(node.name)}`];
    case "call":
      return [`Call ${node.name}`, node.args];
    case "simple-case": {
      const branches = node.branches.map((branch): Outline => ["When", branch]);
      return ["Case", [node.operand, ...branches, clause("Else", node.otherwise)]];
    }
    case "quantified-like":
      return [`Call ${node.negated ? "not " : ""}${node.name} ${node.quantifier}`, [node.operand, ...node.patterns]];
    case "cast":
      return [`${node.isTry ? "TryCast" : "Cast"} ${typeSQL(node.type)}`, [node.operand]];
    case "extract":
      return ["Extract", [node.base, node.key]];
    case "lambda":
      return [`Lambda ${nameList(node.parameters)}`, [node.body]];
    case "alias":
      return [`Alias ${nameSQL(node.name)}`, [node.value]];
    case "named-argument":
      return [`Argument ${nameSQL(node.name)}`, [node.value]];
    case "table":
      return [`Table ${path(node.parts)}`];
    case "values":
      return ["Values", node.rows.map((row) => ["Row", row])];
    case "rename":
      return [`As ${nameSQL(node.name)}${node.columns ? nameList(node.columns) : ""}`, [node.source]];
    case "select":
      return ["Select", [...node.items, clause("From", node.from), clause("Where", node.where)]];
    case "limit":
      return ["Limit", [node.limit, clause("Offset", node.offset), node.source]];
    case "with":
      return ["With", [...node.definitions, node.body]];
  }
}

function clause(heading: string, content: Syntax | RelationSyntax | undefined): Outline | undefined {
  return content && [heading, [content]];
}

function path(parts: readonly string[]): string {
  return parts.map(nameSQL).join(".");
}

function nameList(names: readonly string[]): string {
  return `(${names.map(nameSQL).join(", ")})`;
}

function literalText({ type, value }: LiteralSyntax): string {
  if (value === null) return "NULL";
  if (typeof value === "string") return quote(value);
  if (value instanceof Uint8Array) return `X${quote(hexBytes(value, "").toLowerCase())}`;
  return type.kind === "decimal" && type.scale > 0 ? `${value}e-${type.scale}` : String(value);
}

function intervalText({ form }: IntervalSyntax): string {
  switch (form.kind) {
    case "text":
      return quote(form.text);
    case "units":
      return form.parts.map(({ amount, unit }) => `${amountText(amount)} ${unit}`).join(" ");
    case "range":
      return `${amountText(form.amount)} ${form.from} to ${form.to}`;
  }
}

function amountText({ text, quoted, negated }: IntervalAmount): string {
  return (negated ? "-" : "") + (quoted ? quote(text) : text);
}
