/** How a SQL function is declared. The registry, the reference page, example tests and the fuzzer all read these records. */

import { fail } from "../errors.js";
import type { Session } from "../session.js";
import { asNullable, type InvokeOptions, invoke, literal } from "../tree/build.js";
import type { Expression, Helper, Traits } from "../tree/expression.js";
import { isConstant, isFoldable } from "../tree/facts.js";
import { type DataType, DOUBLE, INT } from "../types/data-type.js";
import type { Accepted } from "../types/families.js";
import type { Value, ValueOf } from "../types/values.js";

/** What the analyzer offers a function while it lowers one call. An error thrown meanwhile points at the call. */
export interface CallContext extends Session {
  /** The name or alias that the query used, in lower case. */
  readonly name: string;
  /** For each argument, the name it would give a struct field: its alias, or the column or field that it reads. */
  readonly fieldNames: readonly (string | undefined)[];
  /** Casts as the session does. Nothing happens if the type is right already. */
  cast(value: Expression, type: DataType): Expression;
  /** Lowers a call to another function or operator, with its coercions. */
  apply(name: string, ...args: Expression[]): Expression;
  /** The value of an argument that has to be known now. A parameter within it is fixed from here on. */
  constant(arg: Expression): Value;
  /** The NULL that Spark puts in the place of a VOID argument, which is then never computed. */
  nullFor(position: number, type: DataType): Expression;
  /** How many parameters the lambda at this position declares. */
  lambdaArity(position: number): number;
  /**
   * The body of the lambda at this position, with its parameters standing for `values`. Their number must match.
   * If it has to give `type`, it may also be VOID, or differ in the names of fields.
   */
  lambda(position: number, values: readonly Expression[], type?: DataType): Expression;
  /** Has `toSQL` wrap an argument's text, where gnista accepts more than Spark does. */
  respell(position: number, before: string, after: string): void;
  /** Sets the default column name, from the arguments' names, where it depends on their types or values. */
  relabel(label: (args: readonly string[]) => string | undefined): void;
}

/** A parameter that may be left out. With a default, the call reads as if that had been written. */
export type Optional = readonly [accepted: Accepted, defaultValue?: Expression];

/** Its traits are added to its record's. */
export interface Signature extends Traits {
  readonly args: readonly Accepted[];
  readonly optional?: readonly Optional[];
  /** Any number of further arguments. */
  readonly rest?: Accepted;
  /** The parameters' names, if Spark takes `name => value`. Optional ones that can be skipped need defaults. */
  readonly names?: readonly string[];
  /** No implicit casts, except that an untyped NULL takes the parameter's type. */
  readonly exact?: boolean;
  /**
   * Whether a VOID argument, such as `raise_error`, is computed, or replaced by a NULL. By default it is replaced
   * where the signature is `exact` and the parameter is no BOOLEAN, or else where the parameter is nested.
   */
  readonly computesVoid?: boolean;
  /** What Spark checks before the types. It runs if they do not fit, so that of two mistakes Spark's is reported. */
  readonly checkFirst?: (args: readonly Expression[], call: CallContext) => void;
  /** The call's meaning. The arguments have been cast to fit; one that is a `LAMBDA` is a placeholder. */
  readonly lower: (args: readonly Expression[], call: CallContext) => Expression;
}

/** An expression, and its value cast to STRING, in UTC and ANSI mode. */
export type Example = readonly [sql: string, text: string | null];

export interface FunctionRecord extends Traits {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One or two sentences for the reference page. The build leaves this and the examples out of dist/. */
  readonly doc: string;
  readonly examples: readonly Example[];
  /** The first that fits without casts is chosen, or else the first that fits with them. */
  readonly signatures: readonly Signature[];
  /** The default column name, from the arguments' names, if it is not `name(a, b)` with the name as called. */
  readonly label?: (args: readonly string[], calledAs: string) => string;
  /** Stands for a piece of syntax, and is not one of the functions that Spark lists. */
  readonly syntaxOnly?: boolean;
}

export function defineFunction(record: FunctionRecord): FunctionRecord {
  return record;
}

type ValuesOf<Types extends readonly DataType[]> = { -readonly [I in keyof Types]: ValueOf<Types[I]> };

/** The common signature: fixed types and one helper, whose TypeScript type they fix. NULL in, NULL out. */
export function signature<const Args extends readonly DataType[], Result extends DataType>(
  args: Args,
  returns: Result,
  run: (...values: ValuesOf<Args>) => ValueOf<Result> | null,
  options?: InvokeOptions,
): Signature {
  return { args, lower: (values) => invoke(run as never, values, returns, options) };
}

/** Spark calls the result nullable even if no argument is. */
export function reportedNullable(signature: Signature): Signature {
  return { ...signature, lower: (args, call) => asNullable(signature.lower(args, call)) };
}

/** The label of an infix operator: `(a + b)`. */
export function infix(symbol: string): (args: readonly string[]) => string {
  return ([left, right]) => `(${left} ${symbol} ${right})`;
}

export function requireFoldable(arg: Expression, name: string, call: CallContext): void {
  if (isFoldable(arg)) return;
  const hint = isConstant(arg) ? " Spark does not count a call in it as one: write its value instead." : "";
  fail("DATATYPE_MISMATCH.NON_FOLDABLE_INPUT", `The ${name} of ${call.name} must be a constant.${hint}`);
}

/** The value of an argument that Spark requires to be foldable. */
export function constantArgument(arg: Expression, name: string, call: CallContext): Value {
  requireFoldable(arg, name, call);
  return call.constant(arg);
}

/** `limits.valueSize`, as an argument for a helper. */
export function sizeLimit({ limits }: CallContext): Expression {
  return literal(limits.valueSize, limits.valueSize === (limits.valueSize | 0) ? INT : DOUBLE);
}

/** The options of a helper that never throws. */
export const TOTAL: InvokeOptions = { total: true };

/** The options of a helper that gives null when it fails: an error from `raise` if `raises`, and otherwise NULL. */
export function nullOrError(raise: Helper, raises = true): InvokeOptions {
  return { returnsNull: true, orRaise: raises ? raise : undefined };
}
