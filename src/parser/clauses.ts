/** Where one clause ends and the next begins. Since keywords can be names, that takes a look ahead. */
import { unsupported } from "../errors.js";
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

/** Whether this token can only follow an item of a list, and never continue one. */
export function endsItem({ kind, key }: Token): boolean {
  return kind === "end" || key === "," || key === ")" || key === ";";
}

/** Whether a clause starts here. A keyword that nothing follows is a name instead. */
export function atClause(cursor: Cursor): boolean {
  const { key } = cursor.peek();
  if (!CLAUSES.has(key) && !REFUSED_CLAUSES.has(key)) return false;
  const following = cursor.peek(1);
  return !endsItem(following) && (following.key !== "FROM" || endsItem(cursor.peek(2)));
}

/** `AS name`, or a bare name. */
export function optionalAlias(cursor: Cursor): string | undefined {
  if (cursor.at("AS", "("))
    unsupported("several aliases for one expression, which only generators take", cursor.peek());
  if (cursor.accept("AS") || (isName(cursor.peek()) && !atClause(cursor))) return declaredName(cursor);
  return undefined;
}

export function refuseClause(cursor: Cursor): void {
  const token = cursor.peek();
  const what = REFUSED_CLAUSES.get(token.key);
  if (what !== undefined) unsupported(what, token);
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
