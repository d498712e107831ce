/** Pieces of SQL made from users' names, values and text. None can reach beyond its own place in a query. */
import { fail, quote } from "../errors.js";
import { DEFAULT_LIMITS } from "../limits.js";
import { parseExpression, parseType } from "../parser/index.js";
import { tokenize } from "../parser/lexer.js";
import { inferType } from "../query/infer.js";
import { withText } from "../query/locate.js";
import { type DataType, isDataType } from "../types/data-type.js";
import { codecFor } from "../values/codec-for.js";
import { describe } from "../values/fit.js";
import { literalSQL } from "../values/literal-sql.js";

/** How tightly an expression holds together, loosest first. */
export enum Precedence {
  Unknown,
  Or,
  And,
  Predicate,
  Sum,
  Product,
  Primary,
}

export interface Fragment {
  readonly sql: string;
  readonly precedence: Precedence;
  readonly alias?: string;
}

export function primary(sql: string): Fragment {
  return { sql, precedence: Precedence.Primary };
}

/** The fragment's text, in parentheses unless it holds together at least this tightly. */
export function operand({ sql, precedence }: Fragment, needed: Precedence): string {
  return precedence >= needed ? sql : `(${sql})`;
}

/** As an item of a select list. */
export function aliased({ sql, alias }: Fragment): string {
  return alias === undefined ? sql : `${sql} AS ${quoteName(alias)}`;
}

export function requireString(value: unknown, what: string): string {
  return typeof value === "string"
    ? value
    : fail("INVALID_ARGUMENT", `${what} must be a string, not ${describe(value)}.`);
}

/** Always in backticks, since a plain word may be a keyword. */
export function quoteName(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** A name as Spark's `col` reads it: dots reach into structs, backticks hide dots, and a last `*` is every column. */
export function pathFragment(path: string): Fragment {
  const part = /(?:`((?:[^`]|``)*)`|([^.`]+))(\.|$)/y;
  const parts: string[] = [];
  for (let more = true; more; ) {
    const [, quoted, plain, dot] =
      part.exec(path) ??
      fail("INVALID_ATTRIBUTE_NAME_SYNTAX", `${quote(path)} is not a column name. Put a name with dots in backticks.`);
    more = dot === ".";
    parts.push(plain === "*" && !more ? "*" : `\`${quoted ?? plain}\``);
  }
  return primary(parts.join("."));
}

export function literalFragment(value: unknown, type: DataType = inferType(value)): Fragment {
  // Text for a TIMESTAMP means an instant only in the zone of the query that it ends up in.
  if (type.kind === "timestamp" && typeof value === "string") return primary(`TIMESTAMP ${literalFragment(value).sql}`);
  const sql = literalSQL(codecFor(type, "UTC").fromJs(value), type);
  return { sql, precedence: /^(-|INTERVAL)/.test(sql) ? Precedence.Product : Precedence.Primary };
}

/** One whole expression, without its alias and without the comments around it. */
export function expressionFragment(text: string): Fragment {
  const syntax = withText(text, () => parseExpression(text, DEFAULT_LIMITS));
  const tokens = tokenize(text).filter(({ kind }) => kind !== "end");
  if (syntax.kind === "alias") tokens.splice(tokens.length > 2 && tokens.at(-2)?.key === "AS" ? -2 : -1);
  return {
    sql: text.slice(tokens[0].start, tokens[tokens.length - 1].end),
    precedence: syntax.kind === "star" ? Precedence.Primary : Precedence.Unknown,
    alias: syntax.kind === "alias" ? syntax.name : undefined,
  };
}

export function readType(type: string | DataType): DataType {
  if (isDataType(type)) return type;
  const text = requireString(type, "A type");
  return withText(text, () => parseType(text, DEFAULT_LIMITS));
}
