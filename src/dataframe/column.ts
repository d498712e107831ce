import { fail, quote } from "../errors.js";
import { type DataType, typeSQL } from "../types/data-type.js";
import {
  aliased,
  expressionFragment,
  type Fragment,
  literalFragment,
  operand,
  Precedence,
  pathFragment,
  primary,
  quoteName,
  readType,
  requireString,
} from "./sql-text.js";

/** An expression for a DataFrame. Wherever a method takes an operand, anything but a Column is a literal. */
export class Column {
  /** @internal */
  readonly fragment: Fragment;

  /** @internal */
  constructor(fragment: Fragment) {
    this.fragment = fragment;
  }

  /** Names the column in a `select`. */
  as(name: string): Column {
    return new Column({ ...this.fragment, alias: requireString(name, "An alias") });
  }

  /** `type` is SQL, such as `"DECIMAL(10,2)"`, or a type from a schema. */
  cast(type: string | DataType): Column {
    return new Column(primary(`CAST(${this.fragment.sql} AS ${typeSQL(readType(type))})`));
  }

  eq(other: unknown): Column {
    return this.#compare("=", other);
  }

  neq(other: unknown): Column {
    return this.#compare("!=", other);
  }

  /** Like `eq`, but NULL equals NULL and nothing else. */
  eqNullSafe(other: unknown): Column {
    return this.#compare("<=>", other);
  }

  lt(other: unknown): Column {
    return this.#compare("<", other);
  }

  leq(other: unknown): Column {
    return this.#compare("<=", other);
  }

  gt(other: unknown): Column {
    return this.#compare(">", other);
  }

  geq(other: unknown): Column {
    return this.#compare(">=", other);
  }

  plus(other: unknown): Column {
    return this.#chain("+", other, Precedence.Sum);
  }

  minus(other: unknown): Column {
    return this.#chain("-", other, Precedence.Sum);
  }

  multiply(other: unknown): Column {
    return this.#chain("*", other, Precedence.Product);
  }

  divide(other: unknown): Column {
    return this.#chain("/", other, Precedence.Product);
  }

  mod(other: unknown): Column {
    return this.#chain("%", other, Precedence.Product);
  }

  and(other: unknown): Column {
    return this.#chain("AND", other, Precedence.And);
  }

  or(other: unknown): Column {
    return this.#chain("OR", other, Precedence.Or);
  }

  not(): Column {
    return new Column({ sql: `NOT ${operand(this.fragment, Precedence.Primary)}`, precedence: Precedence.And });
  }

  isNull(): Column {
    return this.#predicate("IS NULL");
  }

  isNotNull(): Column {
    return this.#predicate("IS NOT NULL");
  }

  /** Takes the values one by one, or as one array. */
  isin(...values: unknown[]): Column {
    const list: unknown[] = values.length === 1 && Array.isArray(values[0]) ? values[0] : values;
    if (list.length === 0) return lit(false);
    return this.#predicate(`IN (${list.map((value) => lit(value).fragment.sql).join(", ")})`);
  }

  /** Both bounds are included. */
  between(lower: unknown, upper: unknown): Column {
    return this.#predicate(`BETWEEN ${term(lower)} AND ${term(upper)}`);
  }

  like(pattern: string | Column): Column {
    return this.#compare("LIKE", pattern);
  }

  rlike(pattern: string | Column): Column {
    return this.#compare("RLIKE", pattern);
  }

  /** A field of a struct. */
  getField(name: string): Column {
    const field = quoteName(requireString(name, "A field's name"));
    return new Column(primary(`${operand(this.fragment, Precedence.Primary)}.${field}`));
  }

  /** An element of an array, counted from 0, or the value of a map's key. */
  getItem(key: unknown): Column {
    return new Column(primary(`${operand(this.fragment, Precedence.Primary)}[${lit(key).fragment.sql}]`));
  }

  /** Joins this DATE and a TIME into a TIMESTAMP_NTZ. */
  make_timestamp_ntz(time: unknown): Column {
    return this.call("make_timestamp_ntz", time);
  }

  /** Calls any function, built in or declared, with this column as its first argument. */
  call(name: string, ...args: unknown[]): Column {
    if (!/^[\p{L}_][\p{L}\d_]*$/u.test(requireString(name, "A function's name"))) {
      fail("UNRESOLVED_ROUTINE", `${quote(name)} is not the name of a function.`);
    }
    const spell = name.toLowerCase() === "struct" ? aliased : ({ sql }: Fragment): string => sql;
    return new Column(primary(`${name}(${[this, ...args].map((arg) => spell(lit(arg).fragment)).join(", ")})`));
  }

  /** The expression as SQL. */
  toString(): string {
    return aliased(this.fragment);
  }

  /** Needs no parentheses on its left at the same precedence, so that a long chain does not nest. */
  #chain(operator: string, other: unknown, precedence: Precedence): Column {
    const right = operand(lit(other).fragment, precedence + 1);
    return new Column({ sql: `${operand(this.fragment, precedence)} ${operator} ${right}`, precedence });
  }

  #compare(operator: string, other: unknown): Column {
    return this.#predicate(`${operator} ${term(other)}`);
  }

  #predicate(rest: string): Column {
    return new Column({ sql: `${term(this)} ${rest}`, precedence: Precedence.Predicate });
  }
}

/** A CASE that can take more branches. It is NULL where none matches. */
export class CaseColumn extends Column {
  readonly #branches: string;

  /** @internal */
  constructor(earlier: string, condition: Column | string, value: unknown) {
    const branches = `${earlier} WHEN ${toCondition(condition).sql} THEN ${lit(value).fragment.sql}`;
    super(primary(`CASE${branches} END`));
    this.#branches = branches;
  }

  when(condition: Column | string, value: unknown): CaseColumn {
    return new CaseColumn(this.#branches, condition, value);
  }

  otherwise(value: unknown): Column {
    return new Column(primary(`CASE${this.#branches} ELSE ${lit(value).fragment.sql} END`));
  }
}

/** A side of a comparison. */
function term(value: unknown): string {
  return operand(lit(value).fragment, Precedence.Sum);
}

/** A string is SQL. */
export function toCondition(condition: Column | string): Fragment {
  return (typeof condition === "string" ? expr(condition) : lit(condition)).fragment;
}

/** A column by name. Dots reach into structs, a name with dots goes in backticks, and `*` is every column. */
export function col(name: string): Column {
  return new Column(pathFragment(requireString(name, "A column's name")));
}

/** A constant, whose type is inferred unless it is given. A Column is returned as it is. */
export function lit(value: unknown, type?: string | DataType): Column {
  if (value instanceof Column) return type === undefined ? value : value.cast(type);
  return new Column(literalFragment(value, type === undefined ? undefined : readType(type)));
}

/** One SQL expression, which may have an alias. */
export function expr(sql: string): Column {
  return new Column(expressionFragment(requireString(sql, "An expression")));
}

/** Starts a CASE. A condition that is a string is SQL. */
export function when(condition: Column | string, value: unknown): CaseColumn {
  return new CaseColumn("", condition, value);
}
