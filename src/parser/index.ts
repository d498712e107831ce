/** SQL text to syntax trees, and DDL text to types. */
import type { Limits } from "../limits.js";
import type { DataType, Schema } from "../types/data-type.js";
import type { RelationSyntax, Syntax } from "./ast.js";
import { Cursor } from "./cursor.js";
import { namedExpression } from "./expression.js";
import { statement } from "./query.js";
import { dataType, schema } from "./types.js";

export function parseQuery(sql: string, limits: Limits): RelationSyntax {
  return parseWhole(sql, limits, statement, "query");
}

/** One expression, which may have an alias. */
export function parseExpression(sql: string, limits: Limits): Syntax {
  return parseWhole(sql, limits, namedExpression, "expression");
}

/** `a INT NOT NULL, b STRING`, or a STRUCT type. */
export function parseSchema(ddl: string, limits: Limits): Schema {
  return parseWhole(ddl, limits, schema, "schema");
}

export function parseType(text: string, limits: Limits): DataType {
  return parseWhole(text, limits, dataType, "type");
}

function parseWhole<Result>(text: string, limits: Limits, rule: (cursor: Cursor) => Result, what: string): Result {
  const cursor = new Cursor(text, limits);
  const result = rule(cursor);
  if (cursor.peek().kind !== "end") cursor.expected(`the end of the ${what}`);
  return result;
}
