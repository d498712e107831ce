/** What may follow a value to test it: BETWEEN, IN, LIKE and IS. */
import { fail, quote, type Span } from "../errors.js";
import { BOOLEAN, STRING } from "../types/data-type.js";
import type { Syntax } from "./ast.js";
import { atLastWord, refuseSubquery } from "./clauses.js";
import type { Cursor } from "./cursor.js";
import { expression, valueExpression } from "./expression.js";
import { call, literal, negatedIf } from "./nodes.js";

const KEYWORDS: ReadonlySet<string> = new Set(["BETWEEN", "IN", "LIKE", "ILIKE", "RLIKE", "REGEXP"]);

/** Applies the predicate that comes next, if one does, to `value`, whose text starts at `first`. */
export function predicate(cursor: Cursor, value: Syntax, first: Span): Syntax {
  if (atLastWord(cursor)) return value;
  if (cursor.accept("IS")) return isTest(cursor, value, first);
  const hasNot = cursor.at("NOT") || cursor.at("!");
  const { key } = cursor.peek(hasNot ? 1 : 0);
  if (!KEYWORDS.has(key)) return value;
  const negated = acceptNot(cursor);
  cursor.next();
  switch (key) {
    case "BETWEEN": {
      const low = valueExpression(cursor);
      cursor.expect("AND");
      return negatedIf(negated, call("between", [value, low, valueExpression(cursor)], cursor.spanFrom(first)));
    }
    case "IN":
      if (cursor.accept("(", ")")) {
        fail("INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE", "IN needs at least one value.", cursor.spanFrom(first));
      }
      refuseSubquery(cursor);
      return negatedIf(negated, call("in", [value, ...cursor.parenthesized(expression)], cursor.spanFrom(first)));
    case "LIKE":
    case "ILIKE":
      if (cursor.at("ANY", "(") || cursor.at("SOME", "(") || cursor.at("ALL", "(")) {
        return quantifiedLike(cursor, key.toLowerCase(), negated, value, first);
      }
      return negatedIf(negated, call(key.toLowerCase(), [value, ...likePattern(cursor)], cursor.spanFrom(first)));
    default:
      return negatedIf(negated, call("rlike", [value, valueExpression(cursor)], cursor.spanFrom(first), rlikeLabel));
  }
}

function rlikeLabel([text, pattern]: readonly string[]): string {
  return `RLIKE(${text}, ${pattern})`;
}

function acceptNot(cursor: Cursor): boolean {
  if (cursor.at("!")) fail("SYNTAX_DISCONTINUED.BANG_EQUALS_NOT", "Write NOT here in place of '!'.", cursor.peek());
  return cursor.accept("NOT");
}

function isTest(cursor: Cursor, value: Syntax, first: Span): Syntax {
  const negated = acceptNot(cursor);
  const token = cursor.peek();
  if (cursor.accept("NULL") || cursor.accept("UNKNOWN")) {
    const operand = token.key === "NULL" ? value : call("truth value", [value], value);
    // Spark keeps the word in a column's name only after a literal.
    const word = value.kind === "literal" ? token.key : "NULL";
    const label = ([text]: readonly string[]): string => `(${text} IS ${negated ? "NOT " : ""}${word})`;
    return call(negated ? "isnotnull" : "isnull", [operand], cursor.spanFrom(first), label);
  }
  if (cursor.accept("TRUE") || cursor.accept("FALSE")) {
    const truth = literal(BOOLEAN, token.key === "TRUE", token);
    return negatedIf(negated, call("<=>", [value, truth], cursor.spanFrom(first)));
  }
  if (!cursor.accept("DISTINCT", "FROM")) cursor.expected("NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM");
  return negatedIf(!negated, call("<=>", [value, valueExpression(cursor)], cursor.spanFrom(first)));
}

/** The pattern, and its escape character if one is given. */
function likePattern(cursor: Cursor): Syntax[] {
  const pattern = valueExpression(cursor);
  const first = cursor.peek(1);
  if (first.kind !== "string" || !cursor.accept("ESCAPE")) return [pattern];
  const character = cursor.string();
  const span = cursor.spanFrom(first);
  if (character.length !== 1) fail("INVALID_ESC", `ESCAPE takes one character, not ${quote(character)}.`, span);
  return [pattern, literal(STRING, character, span)];
}

function quantifiedLike(cursor: Cursor, name: string, negated: boolean, operand: Syntax, first: Span): Syntax {
  const quantifier = cursor.next().key === "ALL" ? "all" : "any";
  if (cursor.accept("(", ")")) {
    const operator = `${name} ${quantifier}`.toUpperCase();
    fail(
      "INVALID_SQL_SYNTAX.EMPTY_QUANTIFIED_PATTERN",
      `${operator} needs at least one pattern.`,
      cursor.spanFrom(first),
    );
  }
  const patterns = cursor.parenthesized(expression);
  return { kind: "quantified-like", name, negated, quantifier, operand, patterns, ...cursor.spanFrom(first) };
}
