/** The parsed tree. Operators and most special syntax are calls, named as in Spark's `SHOW FUNCTIONS`. */
import type { Span } from "../errors.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

/** A number, string, binary, boolean or NULL, with its type and value worked out. */
export interface LiteralSyntax extends Span {
  readonly kind: "literal";
  readonly type: DataType;
  readonly value: Value;
}

/** `DATE '2024-02-29'` and the like, whose value depends on the session. */
export interface TypedLiteralSyntax extends Span {
  readonly kind: "typed-literal";
  readonly keyword: "DATE" | "TIME" | "TIMESTAMP" | "TIMESTAMP_NTZ" | "TIMESTAMP_LTZ";
  readonly text: string;
}

/** Every form of INTERVAL literal. Units are in lower case, as written: "day" or "days". */
export interface IntervalSyntax extends Span {
  readonly kind: "interval";
  readonly form:
    | { readonly kind: "text"; readonly text: string }
    | { readonly kind: "units"; readonly parts: readonly IntervalPart[] }
    | { readonly kind: "range"; readonly amount: IntervalAmount; readonly from: string; readonly to: string };
}

/** The amount as written, without the minus sign that may stand before it. */
export interface IntervalAmount {
  readonly text: string;
  readonly quoted: boolean;
  readonly negated: boolean;
}

export interface IntervalPart {
  readonly amount: IntervalAmount;
  readonly unit: string;
}

/** `a` or `t.a.b`: the analyzer decides which parts name a table, a column or a field. */
export interface NameSyntax extends Span {
  readonly kind: "name";
  readonly parts: readonly string[];
}

/** `*` or `t.*`, in a select list or among a function's arguments. */
export interface StarSyntax extends Span {
  readonly kind: "star";
  readonly qualifier: readonly string[];
  readonly except: readonly NameSyntax[];
}

export interface ParameterSyntax extends Span {
  readonly kind: "parameter";
  readonly name: string;
}

export interface CallSyntax extends Span {
  readonly kind: "call";
  /** As written for a function; in lower case for an operator. */
  readonly name: string;
  readonly args: readonly Syntax[];
  /** It is written as `name(arguments)`, and not with an operator or keywords. */
  readonly isByName?: boolean;
  /** The default column name, from the arguments' names, where the syntax has its own: `(- a)`. */
  readonly label?: (args: readonly string[]) => string;
}

/** `CASE operand WHEN …`. The form without an operand is a call to `when`. */
export interface SimpleCaseSyntax extends Span {
  readonly kind: "simple-case";
  readonly operand: Syntax;
  readonly branches: readonly (readonly [match: Syntax, value: Syntax])[];
  readonly otherwise: Syntax | undefined;
}

/** `operand NOT ILIKE ANY (p, q)`, where the NOT applies to each pattern. */
export interface QuantifiedLikeSyntax extends Span {
  readonly kind: "quantified-like";
  /** `like` or `ilike`. */
  readonly name: string;
  readonly negated: boolean;
  readonly quantifier: "any" | "all";
  readonly operand: Syntax;
  readonly patterns: readonly Syntax[];
}

export interface CastSyntax extends Span {
  readonly kind: "cast";
  readonly operand: Syntax;
  readonly type: DataType;
  readonly isTry: boolean;
}

/** `base[key]`, or `base.key` after something that is not a plain name, where `key` is a string literal. */
export interface ExtractSyntax extends Span {
  readonly kind: "extract";
  readonly base: Syntax;
  readonly key: Syntax;
}

export interface LambdaSyntax extends Span {
  readonly kind: "lambda";
  readonly parameters: readonly string[];
  readonly body: Syntax;
}

/** `value AS name`, in a select list, a row of VALUES or `struct(…)`. `v:name` is an alias too, anywhere. */
export interface AliasSyntax extends Span {
  readonly kind: "alias";
  readonly value: Syntax;
  readonly name: string;
}

/** `name => value`, among a function's arguments. */
export interface NamedArgumentSyntax extends Span {
  readonly kind: "named-argument";
  readonly name: string;
  readonly value: Syntax;
}

export type Syntax =
  | LiteralSyntax
  | TypedLiteralSyntax
  | IntervalSyntax
  | NameSyntax
  | StarSyntax
  | ParameterSyntax
  | CallSyntax
  | SimpleCaseSyntax
  | QuantifiedLikeSyntax
  | CastSyntax
  | ExtractSyntax
  | LambdaSyntax
  | AliasSyntax
  | NamedArgumentSyntax;

/** The query's input, by any name, or a WITH query. */
export interface TableSyntax extends Span {
  readonly kind: "table";
  readonly parts: readonly string[];
}

export interface ValuesSyntax extends Span {
  readonly kind: "values";
  /** Each row's cells: `(1, 'a')` has two, and `1` has one. */
  readonly rows: readonly (readonly Syntax[])[];
}

/** `source AS name(columns)`. */
export interface RenameSyntax extends Span {
  readonly kind: "rename";
  readonly source: RelationSyntax;
  readonly name: string;
  readonly columns: readonly string[] | undefined;
}

export interface SelectSyntax extends Span {
  readonly kind: "select";
  readonly items: readonly Syntax[];
  readonly from: RelationSyntax | undefined;
  readonly where: Syntax | undefined;
}

export interface LimitSyntax extends Span {
  readonly kind: "limit";
  readonly source: RelationSyntax;
  readonly limit: Syntax | undefined;
  readonly offset: Syntax | undefined;
}

export interface WithSyntax extends Span {
  readonly kind: "with";
  readonly definitions: readonly RenameSyntax[];
  readonly body: RelationSyntax;
}

export type RelationSyntax = TableSyntax | ValuesSyntax | RenameSyntax | SelectSyntax | LimitSyntax | WithSyntax;
