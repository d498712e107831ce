/** Where one clause ends and the next begins. Since keywords can be names, that takes a look ahead. */
import { fail, unsupported } from "../errors.js";
import type { Cursor } from "./cursor.js";
import type { Token } from "./lexer.js";
import { declaredName, isName } from "./names.js";

const JOIN_WORDS = ["JOIN", "INNER", "CROSS", "LEFT", "RIGHT", "FULL", "NATURAL", "SEMI", "ANTI"];
const SET_OPERATORS = ["UNION", "INTERSECT", "EXCEPT", "MINUS"];

/** The clauses beyond row-wise queries, by their first token. */
const REFUSED_CLAUSES: ReadonlyMap<string, string> = new Map([
  ...JOIN_WORDS.map((word) => [word, "joins"] as const),
  ...SET_OPERATORS.map((word) => [word, `set operations (${word})`] as const),
  ["GROUP", "aggregation (GROUP BY)"],
  ["HAVING", "aggregation (HAVING)"],
  ["ORDER", "sorting (ORDER BY)"],
  ["SORT", "sorting (SORT BY)"],
  ["CLUSTER", "sorting (CLUSTER BY)"],
  ["DISTRIBUTE", "DISTRIBUTE BY"],
  ["WINDOW", "windows"],
  ["QUALIFY", "windows (QUALIFY)"],
  ["LATERAL", "generators (LATERAL VIEW)"],
  ["PIVOT", "PIVOT"],
  ["UNPIVOT", "UNPIVOT"],
  ["TABLESAMPLE", "TABLESAMPLE"],
  ["|>", "the pipe operator (|>)"],
]);

const CLAUSES: ReadonlySet<string> = new Set(["SELECT", "FROM", "WHERE", "LIMIT", "OFFSET"]);

/** The words that can follow a column, and so show that a `from` before them is one. */
const AFTER_COLUMN = /^(?:AS|IS|IN|[IR]?LIKE|REGEXP|BETWEEN|NOT|AND|OR|DIV|WHEN|THEN|ELSE|END|FROM|WHERE|LIMIT)$/;

/** Whether this token can only follow an item of a list, and never continue one. */
export function endsItem({ kind, key }: Token): boolean {
  return kind === "end" || key === "," || key === ")" || key === ";";
}

/** Whether a FROM clause starts this many tokens ahead, and not a column or an alias named `from`. */
export function atFromClause(cursor: Cursor, ahead = 0): boolean {
  if (cursor.peek(ahead).key !== "FROM") return false;
  const following = cursor.peek(ahead + 1);
  if (following.key === "(") return true;
  return isName(following) && !AFTER_COLUMN.test(following.key) && cursor.peek(ahead + 2).key !== "FROM";
}

/** Whether the next word is the last of its item, so that it is a name even if it is also a keyword. */
export function atLastWord(cursor: Cursor): boolean {
  return cursor.peek().kind === "word" && (endsItem(cursor.peek(1)) || atFromClause(cursor, 1));
}

/** Consumes a keyword that needs something after it. */
export function acceptKeyword(cursor: Cursor, keyword: string): boolean {
  return cursor.at(keyword) && !atLastWord(cursor) && cursor.accept(keyword);
}

function atClause(cursor: Cursor): boolean {
  const { key } = cursor.peek();
  if ((!CLAUSES.has(key) && !REFUSED_CLAUSES.has(key)) || atLastWord(cursor)) return false;
  // The other clauses can start with a column, and it can have any name.
  return key === "WHERE" || key === "SELECT" || key === "FROM" || !/^(?:WHERE|LIMIT)$/.test(cursor.peek(1).key);
}

/** `AS name`, or a bare name. */
export function optionalAlias(cursor: Cursor): string | undefined {
  const hasKeyword = acceptKeyword(cursor, "AS");
  if (cursor.at("(") && isName(cursor.peek(1)) && endsItem(cursor.peek(2))) {
    fail("MULTI_ALIAS_WITHOUT_GENERATOR", "An expression takes one alias, without parentheses.", cursor.peek());
  }
  return hasKeyword || (isName(cursor.peek()) && !atClause(cursor)) ? declaredName(cursor) : undefined;
}

/** The words of joins and set operations are the only ones that cannot name a table. */
export function optionalTableAlias(cursor: Cursor): string | undefined {
  const hasKeyword = cursor.accept("AS");
  const { key } = cursor.peek();
  if (!JOIN_WORDS.includes(key) && !SET_OPERATORS.includes(key) && key !== "ON" && key !== "USING") {
    if (hasKeyword || (isName(cursor.peek()) && !atClause(cursor))) return declaredName(cursor);
  }
  return hasKeyword ? cursor.expected("a name for the table") : undefined;
}

export function refuseClause(cursor: Cursor): void {
  const token = cursor.peek();
  const what = REFUSED_CLAUSES.get(token.key);
  if (what !== undefined && !endsItem(cursor.peek(1))) unsupported(what, token);
}

/** Whether a query starts this many tokens ahead. */
export function atQuery(cursor: Cursor, ahead = 0): boolean {
  const following = cursor.peek(ahead + 1);
  switch (cursor.peek(ahead).key) {
    case "SELECT":
      return !endsItem(following);
    case "VALUES":
      return following.key === "(" || following.kind === "number" || following.kind === "string";
    case "WITH":
    case "FROM":
    case "TABLE":
      return isName(following);
    default:
      return false;
  }
}

/** Refuses a query in parentheses where an expression belongs. */
export function refuseSubquery(cursor: Cursor): void {
  if (cursor.at("(") && atQuery(cursor, 1)) unsupported("subqueries in expressions", cursor.peek(1));
}
