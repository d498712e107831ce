/** Operands, and the suffixes that bind tighter than any operator. */
import { fail, type Span } from "../errors.js";
import { STRING } from "../types/data-type.js";
import type { NameSyntax, Syntax } from "./ast.js";
import { functionCall } from "./calls.js";
import { atLastWord, refuseSubquery } from "./clauses.js";
import type { Cursor } from "./cursor.js";
import { expression, namedExpression, withAlias } from "./expression.js";
import { optionalLiteral } from "./literals.js";
import { isName, name, qualifiedName } from "./names.js";
import { call, literal } from "./nodes.js";
import { acceptCollation, dataType } from "./types.js";

export function primary(cursor: Cursor): Syntax {
  const first = cursor.peek();
  let result = operand(cursor);
  for (let suffixes = 1; ; suffixes++) {
    const extended = suffix(cursor, result, first);
    if (extended === undefined) return result;
    cursor.checkDepth(suffixes);
    result = extended;
  }
}

function suffix(cursor: Cursor, base: Syntax, first: Span): Syntax | undefined {
  if (cursor.accept("[")) {
    const key = expression(cursor);
    cursor.expect("]");
    return { kind: "extract", base, key, ...cursor.spanFrom(first) };
  }
  if (cursor.accept(".")) {
    const token = cursor.peek();
    if (base.kind === "name") return { ...base, parts: [...base.parts, name(cursor)], ...cursor.spanFrom(first) };
    return { kind: "extract", base, key: literal(STRING, name(cursor), token), ...cursor.spanFrom(first) };
  }
  if (cursor.accept("::")) {
    return { kind: "cast", operand: base, type: dataType(cursor), isTry: false, ...cursor.spanFrom(first) };
  }
  if (cursor.accept(":")) return variantPath(cursor, base, first);
  return acceptCollation(cursor) ? base : undefined;
}

/** `v:a.b[0]['c d']`, which takes its name from its last key. */
function variantPath(cursor: Cursor, base: Syntax, first: Span): Syntax {
  let path = "$";
  let lastKey: string | undefined;
  do {
    if (cursor.accept("[")) {
      const key = cursor.peek().kind === "string" ? cursor.string() : undefined;
      path += key === undefined ? `[${cursor.integer()}]` : pathStep(key);
      lastKey = key ?? lastKey;
      cursor.expect("]");
    } else {
      lastKey = name(cursor);
      path += pathStep(lastKey);
    }
  } while (cursor.at("[") || cursor.accept("."));
  const span = cursor.spanFrom(first);
  const value = call(":", [base, literal(STRING, path, span)], span);
  return lastKey === undefined ? value : { kind: "alias", value, name: lastKey, ...span };
}

function pathStep(key: string): string {
  if (/^\w+$/.test(key)) return `.${key}`;
  return key.includes("'") ? `["${key}"]` : `['${key}']`;
}

function operand(cursor: Cursor): Syntax {
  const first = cursor.peek();
  if (first.key === "CASE" && !atLastWord(cursor)) return caseExpression(cursor);
  if (atLambda(cursor)) return lambda(cursor);
  const constant = optionalLiteral(cursor);
  if (constant !== undefined) return constant;
  if (isName(first)) return reference(cursor);
  if (cursor.at("(")) return parenthesized(cursor);
  if (cursor.accept("*")) return star(cursor, [], first);
  if (cursor.accept(":")) return { kind: "parameter", name: name(cursor), ...cursor.spanFrom(first) };
  if (cursor.at("?")) fail("UNBOUND_SQL_PARAMETER", "Parameters need names: write :name in place of '?'.", first);
  return cursor.expected("an expression");
}

/** A column, a field, `t.*` or a call. */
function reference(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const parts = qualifiedName(cursor);
  if (cursor.at("(")) return functionCall(cursor, parts, first);
  if (cursor.accept(".", "*")) return star(cursor, parts, first);
  return { kind: "name", parts, ...cursor.spanFrom(first) };
}

function star(cursor: Cursor, qualifier: readonly string[], first: Span): Syntax {
  const except = cursor.peek(1).key === "(" && cursor.accept("EXCEPT") ? cursor.parenthesized(columnName) : [];
  return { kind: "star", qualifier, except, ...cursor.spanFrom(first) };
}

function columnName(cursor: Cursor): NameSyntax {
  const first = cursor.peek();
  return { kind: "name", parts: qualifiedName(cursor), ...cursor.spanFrom(first) };
}

/** `(a)`, or the struct `(a, b)`. */
function parenthesized(cursor: Cursor): Syntax {
  refuseSubquery(cursor);
  const first = cursor.peek();
  cursor.expect("(");
  const head = expression(cursor);
  if (cursor.accept(")")) return head;
  const items = [withAlias(cursor, head, head)];
  if (!cursor.at(",")) cursor.expected(items[0] === head ? "')'" : "',' and another field");
  while (cursor.accept(",")) items.push(namedExpression(cursor));
  cursor.expect(")");
  return call("struct", items, cursor.spanFrom(first), rowLabel(items));
}

function rowLabel(items: readonly Syntax[]): (args: readonly string[]) => string {
  return (args) =>
    `named_struct(${args.map((arg, i) => `${fieldName(items[i]) ?? `col${i + 1}`}, ${arg}`).join(", ")})`;
}

function fieldName(item: Syntax | undefined): string | undefined {
  if (item?.kind === "alias") return item.name;
  if (item?.kind === "extract" && item.key.kind === "literal" && typeof item.key.value === "string")
    return item.key.value;
  return item?.kind === "name" ? item.parts.at(-1) : undefined;
}

function atLambda(cursor: Cursor): boolean {
  if (!cursor.at("(")) return isName(cursor.peek()) && cursor.peek(1).key === "->";
  let ahead = 1;
  while (isName(cursor.peek(ahead)) && cursor.peek(ahead + 1).key === ",") ahead += 2;
  return ahead > 1 && cursor.peek(ahead + 1).key === ")" && cursor.peek(ahead + 2).key === "->";
}

function lambda(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const parameters = cursor.at("(") ? cursor.parenthesized(name) : [name(cursor)];
  cursor.expect("->");
  return { kind: "lambda", parameters, body: expression(cursor), ...cursor.spanFrom(first) };
}

function caseExpression(cursor: Cursor): Syntax {
  const first = cursor.next();
  const subject = cursor.at("WHEN") ? undefined : expression(cursor);
  const branches: [Syntax, Syntax][] = [];
  do {
    cursor.expect("WHEN");
    const match = expression(cursor);
    cursor.expect("THEN");
    branches.push([match, expression(cursor)]);
  } while (cursor.at("WHEN"));
  const otherwise = cursor.accept("ELSE") ? expression(cursor) : undefined;
  cursor.expect("END");
  const span = cursor.spanFrom(first);
  if (subject !== undefined) return { kind: "simple-case", operand: subject, branches, otherwise, ...span };
  return call("when", branches.flat().concat(otherwise ?? []), span);
}
