/** Queries and what they read from. */
import { fail, quote, type Span, unsupported } from "../errors.js";
import type { RelationSyntax, RenameSyntax, Syntax } from "./ast.js";
import { acceptKeyword, atFromClause, atQuery, endsItem, optionalTableAlias, refuseClause } from "./clauses.js";
import type { Cursor } from "./cursor.js";
import { expression, namedExpression } from "./expression.js";
import { declaredName, isName, qualifiedName } from "./names.js";

const OTHER_STATEMENTS =
  /^(?:ADD|ALTER|ANALYZE|BEGIN|CACHE|CALL|CLEAR|COMMENT|CREATE|DECLARE|DELETE|DESC|DESCRIBE|DROP|EXECUTE|EXPLAIN|INSERT|LIST|LOAD|MERGE|MSCK|REFRESH|REPAIR|REPLACE|RESET|SET|SHOW|TRUNCATE|UNCACHE|UPDATE|USE)$/;

export function statement(cursor: Cursor): RelationSyntax {
  if (cursor.peek().kind === "end") fail("PARSE_EMPTY_STATEMENT", "The query is empty.", cursor.peek());
  const result = query(cursor);
  while (cursor.at(";")) cursor.next();
  return result;
}

function query(cursor: Cursor): RelationSyntax {
  const first = cursor.peek();
  if (!cursor.accept("WITH")) return limited(cursor, queryBody(cursor), first);
  if (cursor.at("RECURSIVE") && cursor.peek(1).key !== "AS") unsupported("recursive queries", cursor.peek());
  const definitions = cursor.list(definition);
  checkDistinct(definitions);
  const bodyStart = cursor.peek();
  return { kind: "with", definitions, body: limited(cursor, queryBody(cursor), bodyStart), ...cursor.spanFrom(first) };
}

function checkDistinct(definitions: readonly RenameSyntax[]): void {
  const seen = new Set<string>();
  for (const definition of definitions) {
    const key = definition.name.toLowerCase();
    if (seen.has(key)) fail("DUPLICATED_CTE_NAMES", `WITH defines ${quote(definition.name)} twice.`, definition);
    seen.add(key);
  }
}

function definition(cursor: Cursor): RenameSyntax {
  const first = cursor.peek();
  const name = declaredName(cursor);
  const columns = cursor.at("(") && !atQuery(cursor, 1) ? cursor.parenthesized(declaredName) : undefined;
  cursor.accept("AS");
  return { kind: "rename", source: subquery(cursor), name, columns, ...cursor.spanFrom(first) };
}

function subquery(cursor: Cursor): RelationSyntax {
  cursor.expect("(");
  const result = cursor.nested(query);
  cursor.expect(")");
  return result;
}

function queryBody(cursor: Cursor): RelationSyntax {
  const first = cursor.peek();
  switch (first.key) {
    case "SELECT":
      return select(cursor, undefined, first);
    case "FROM": {
      const source = fromClause(cursor);
      return cursor.at("SELECT") ? select(cursor, source, first) : source;
    }
    case "VALUES":
      return aliased(cursor, values(cursor), first);
    case "TABLE":
      cursor.next();
      return table(cursor);
    case "(":
      return subquery(cursor);
    default:
      if (OTHER_STATEMENTS.test(first.key)) unsupported(`${first.key} statements, only queries`, first);
      return cursor.expected("a query, such as SELECT");
  }
}

/** `leading` is the source of a query that puts FROM before SELECT. */
function select(cursor: Cursor, leading: RelationSyntax | undefined, first: Span): RelationSyntax {
  cursor.expect("SELECT");
  const quantifier = cursor.peek();
  if (acceptKeyword(cursor, "DISTINCT")) unsupported("SELECT DISTINCT", quantifier);
  acceptKeyword(cursor, "ALL");
  if (atFromClause(cursor)) cursor.expected("an expression");
  const items = cursor.list(selectItem);
  const from = leading ?? (cursor.at("FROM") ? fromClause(cursor) : undefined);
  const where = cursor.accept("WHERE") ? expression(cursor) : undefined;
  return { kind: "select", items, from, where, ...cursor.spanFrom(first) };
}

function selectItem(cursor: Cursor): Syntax {
  if (atFromClause(cursor)) fail("TRAILING_COMMA_IN_SELECT", "Remove the comma before FROM.", cursor.peek());
  return namedExpression(cursor);
}

function limited(cursor: Cursor, source: RelationSyntax, first: Span): RelationSyntax {
  refuseClause(cursor);
  const limit = !cursor.accept("LIMIT", "ALL") && cursor.accept("LIMIT") ? expression(cursor) : undefined;
  const offset = cursor.accept("OFFSET") ? expression(cursor) : undefined;
  refuseClause(cursor);
  if (limit === undefined && offset === undefined) return source;
  return { kind: "limit", source, limit, offset, ...cursor.spanFrom(first) };
}

function fromClause(cursor: Cursor): RelationSyntax {
  cursor.expect("FROM");
  return relation(cursor);
}

function relation(cursor: Cursor): RelationSyntax {
  const first = cursor.peek();
  const result = aliased(cursor, source(cursor), first);
  if (cursor.at(",")) unsupported("joins", cursor.peek());
  return result;
}

function source(cursor: Cursor): RelationSyntax {
  const first = cursor.peek();
  if (first.key === "VALUES" && !endsItem(cursor.peek(1))) return values(cursor);
  if (first.key !== "(") return table(cursor);
  if (atQuery(cursor, 1) || cursor.at("(", "FROM")) return subquery(cursor);
  cursor.next();
  const result = limited(cursor, cursor.nested(relation), first);
  cursor.expect(")");
  return result;
}

function table(cursor: Cursor): RelationSyntax {
  const first = cursor.peek();
  if (!isName(first)) cursor.expected("a table");
  const parts = qualifiedName(cursor);
  const span = cursor.spanFrom(first);
  if (cursor.at("(")) unsupported(`table functions, such as ${quote(parts.join("."))}`, span);
  return { kind: "table", parts, ...span };
}

function values(cursor: Cursor): RelationSyntax {
  const first = cursor.next();
  const rows = cursor.list(expression).map((row) => (isStruct(row) ? row.args : [row]));
  return { kind: "values", rows, ...cursor.spanFrom(first) };
}

function isStruct(row: Syntax): row is Syntax & { kind: "call" } {
  return row.kind === "call" && row.name.toLowerCase() === "struct";
}

function aliased(cursor: Cursor, source: RelationSyntax, first: Span): RelationSyntax {
  const name = optionalTableAlias(cursor);
  if (name === undefined) return source;
  const columns = cursor.at("(") ? cursor.parenthesized(declaredName) : undefined;
  return { kind: "rename", source, name, columns, ...cursor.spanFrom(first) };
}
