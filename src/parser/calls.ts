/** Function calls, with the forms that have keywords among their arguments. */
import { fail, quote, type Span, unsupported } from "../errors.js";
import { INT, STRING } from "../types/data-type.js";
import type { Syntax } from "./ast.js";
import { endsItem, refuseSubquery } from "./clauses.js";
import type { Cursor } from "./cursor.js";
import { callOperand, expression, namedExpression } from "./expression.js";
import { isName, name } from "./names.js";
import { call, literal } from "./nodes.js";
import { dataType } from "./types.js";

const TRIM_SIDES: Readonly<Record<string, string>> = { BOTH: "trim", LEADING: "ltrim", TRAILING: "rtrim" };

/** The functions that take a bare unit before two other arguments. Each is `timestampadd` or `timestampdiff`. */
const UNIT_FUNCTION = /^(?:timestamp|date_?|time(?=diff))(add|diff)$/;

const UNIT = /^(?:year|quarter|month|week|day|dayofyear|hour|minute|(?:milli|micro)?second)$/i;

/** Parses from the parenthesis after the function's name, which starts at `first`. */
export function functionCall(cursor: Cursor, parts: readonly string[], first: Span): Syntax {
  const written = parts.join(".").replace(/^(?:system\.)?builtin\./i, "");
  refuseSubquery(cursor);
  cursor.expect("(");
  const result = keywordForm(cursor, written, first) ?? plainCall(cursor, written, first);
  refuseModifiers(cursor, written);
  return result;
}

/** The forms that their first tokens give away. */
function keywordForm(cursor: Cursor, written: string, first: Span): Syntax | undefined {
  switch (written.toLowerCase()) {
    case "cast":
      return cast(cursor, false, first);
    case "try_cast":
      return cast(cursor, true, first);
    case "identifier":
      return unsupported("IDENTIFIER with anything but a string literal", first);
    case "struct":
      return call(written, cursor.at(")") ? [] : cursor.list(namedExpression), close(cursor, first));
    case "extract":
      return isName(cursor.peek()) && cursor.peek(1).key === "FROM" ? extract(cursor, first) : undefined;
    case "trim":
      return atTrimKeyword(cursor) ? trim(cursor, first) : undefined;
    case "position":
      return cursor.at(")") || atNamedArgument(cursor) ? undefined : position(cursor, written, first);
    default:
      return undefined;
  }
}

function plainCall(cursor: Cursor, written: string, first: Span): Syntax {
  const following = cursor.peek(1);
  if (cursor.at("DISTINCT") && !endsItem(following)) refuseSyntax(written, "DISTINCT", cursor.peek());
  if (cursor.at("ALL") && (following.kind !== "symbol" || /^[-+~]$/.test(following.key))) cursor.next();
  const args = cursor.at(")") ? [] : cursor.list(argument);
  const lowerCase = written.toLowerCase();
  if (lowerCase === "trim" && args.length === 1 && cursor.at("FROM")) return trimFrom(cursor, "BOTH", args, first);
  if (lowerCase === "overlay" && args.length === 1 && cursor.at("PLACING")) return overlay(cursor, args[0], first);
  if (lowerCase === "substring" || lowerCase === "substr") {
    if (cursor.at(args.length === 1 ? "FROM" : "FOR") && args.length <= 2) return substring(cursor, args, first);
  }
  // Only aggregates, as in first(x IGNORE NULLS), take this inside the parentheses.
  if (cursor.at("IGNORE", "NULLS")) refuseSyntax(written, "IGNORE NULLS", cursor.peek());
  const span = close(cursor, first);
  return unitCall(lowerCase, args, span) ?? { ...call(written, args, span), isByName: true };
}

function close(cursor: Cursor, first: Span): Span {
  cursor.expect(")");
  return cursor.spanFrom(first);
}

function atNamedArgument(cursor: Cursor): boolean {
  return isName(cursor.peek()) && cursor.peek(1).key === "=>";
}

function argument(cursor: Cursor): Syntax {
  if (!atNamedArgument(cursor)) return expression(cursor);
  const first = cursor.peek();
  const parameter = name(cursor);
  cursor.expect("=>");
  return { kind: "named-argument", name: parameter, value: expression(cursor), ...cursor.spanFrom(first) };
}

function cast(cursor: Cursor, isTry: boolean, first: Span): Syntax {
  const operand = expression(cursor);
  cursor.expect("AS");
  return { kind: "cast", operand, type: dataType(cursor), isTry, ...close(cursor, first) };
}

function extract(cursor: Cursor, first: Span): Syntax {
  const token = cursor.peek();
  const field = literal(STRING, name(cursor), token);
  cursor.expect("FROM");
  const args = [field, callOperand(cursor)];
  return call("extract", args, close(cursor, first), ([part, source]) => `extract(${part} FROM ${source})`);
}

function atTrimKeyword(cursor: Cursor): boolean {
  const { key } = cursor.peek();
  return (key === "FROM" || Object.hasOwn(TRIM_SIDES, key)) && !endsItem(cursor.peek(1));
}

function trim(cursor: Cursor, first: Span): Syntax {
  const side = cursor.at("FROM") ? "BOTH" : cursor.next().key;
  return trimFrom(cursor, side, cursor.at("FROM") ? [] : [callOperand(cursor)], first);
}

/** The trim functions take the characters to remove, if any, before the text. */
function trimFrom(cursor: Cursor, side: string, characters: readonly Syntax[], first: Span): Syntax {
  cursor.expect("FROM");
  const args = [...characters, callOperand(cursor)];
  const label = ([removed, text]: readonly string[]): string => `TRIM(${side} ${removed} FROM ${text})`;
  return call(TRIM_SIDES[side], args, close(cursor, first), characters.length > 0 ? label : undefined);
}

function position(cursor: Cursor, written: string, first: Span): Syntax {
  const args = [callOperand(cursor)];
  if (cursor.accept("IN")) {
    args.push(callOperand(cursor), literal(INT, 1, first));
    return call("locate", args, close(cursor, first));
  }
  while (cursor.accept(",")) args.push(argument(cursor));
  return call(written, args, close(cursor, first));
}

function overlay(cursor: Cursor, input: Syntax, first: Span): Syntax {
  cursor.expect("PLACING");
  const replacement = callOperand(cursor);
  cursor.expect("FROM");
  const start = callOperand(cursor);
  const length = cursor.accept("FOR") ? callOperand(cursor) : literal(INT, -1, first);
  return call("overlay", [input, replacement, start, length], close(cursor, first));
}

/** A comma may stand for either of FROM and FOR. */
function substring(cursor: Cursor, leading: readonly Syntax[], first: Span): Syntax {
  const args = [...leading];
  if (cursor.accept("FROM")) args.push(callOperand(cursor));
  if (cursor.accept("FOR") || cursor.accept(",")) args.push(callOperand(cursor));
  return call("substring", args, close(cursor, first));
}

function unitCall(lowerCase: string, args: readonly Syntax[], span: Span): Syntax | undefined {
  const operation = UNIT_FUNCTION.exec(lowerCase)?.[1];
  if (operation === undefined) return undefined;
  const [unit, ...operands] = args;
  if (operands.length !== 2) return withoutUnit(lowerCase, span);
  if (unit.kind === "literal" && typeof unit.value === "string") {
    const reason = `${lowerCase} takes its unit as a bare word such as DAY, not as the string ${quote(unit.value)}.`;
    fail("INVALID_PARAMETER_VALUE.DATETIME_UNIT", reason, unit);
  }
  if (unit.kind !== "name" || unit.parts.length > 1 || !UNIT.test(unit.parts[0])) return withoutUnit(lowerCase, span);
  return call(`timestamp${operation}`, [literal(STRING, unit.parts[0], unit), ...operands], span);
}

/** The names that start with `date` are also functions of two arguments. The others are syntax and nothing else. */
function withoutUnit(lowerCase: string, span: Span): undefined {
  if (lowerCase.startsWith("date")) return undefined;
  const units = "YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND";
  return fail("UNRESOLVED_ROUTINE", `${lowerCase} takes a unit (${units}) and then two arguments.`, span);
}

function refuseModifiers(cursor: Cursor, written: string): void {
  const token = cursor.peek();
  if (cursor.at("WITHIN", "GROUP")) refuseSyntax(written, "WITHIN GROUP", token);
  if (cursor.at("FILTER", "(")) refuseSyntax(written, "FILTER", token);
  if (cursor.at("IGNORE", "NULLS")) refuseSyntax(written, "IGNORE NULLS", token);
  cursor.accept("RESPECT", "NULLS");
  const following = cursor.peek(1);
  if (cursor.at("OVER") && (following.key === "(" || (isName(following) && following.key !== "FROM"))) {
    unsupported("windows (OVER)", cursor.peek());
  }
}

function refuseSyntax(written: string, syntax: string, span: Span): never {
  return fail(
    "INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX",
    `${syntax} in the call to ${quote(written)} is for aggregates and windows, which gnista does not support.`,
    span,
  );
}
