/**
 * The typed tree. Nodes do not change once their call has been analyzed. A node may have several parents: it then has
 * one value per row, computed when it is first needed. So a lowering may mention an argument twice at no cost.
 */
import type { Span } from "../errors.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

/** A plain function from runtime/, which the interpreter and kernels both call. */
export type Helper = (...args: never[]) => unknown;

interface Node {
  readonly type: DataType;
  readonly nullable: boolean;
  readonly args: readonly Expression[];
  /** The SQL to blame if this node fails. */
  readonly span?: Span;
  /** A constant in here that fails does so only for a row that needs it, as within a conditional branch. */
  readonly lazy?: boolean;
}

export interface Literal extends Node {
  readonly kind: "literal";
  readonly value: Value;
  /** How an opaque value was made, for a module that has to make it again. */
  readonly origin?: Expression;
}

/** A column of the input, or with a `path` of field positions, a field within a struct column. */
export interface ColumnRef extends Node {
  readonly kind: "column";
  readonly name: string;
  readonly index: number;
  readonly path: readonly number[];
}

export interface Parameter extends Node {
  readonly kind: "parameter";
  readonly name: string;
  readonly index: number;
}

/** How Spark's optimizer treats a function. This decides what counts as a constant, and when an error is raised. */
export interface Traits {
  /**
   * When Spark computes a call of constants, if it does not count it as foldable. `late`: while it optimizes, so the
   * call cannot stand where a constant is required. `never`: for each row, so it also fails only for a row.
   */
  readonly folds?: "late" | "never";
  /** A constant argument that fails does so only for a row that needs it. */
  readonly conditional?: boolean;
  /** A constant NULL does not spare the arguments before it from being evaluated. */
  readonly toleratesNull?: boolean;
  /** What Spark computes ahead of a select item, outside conditional branches, since its rewrite uses it twice. */
  readonly ahead?: "argument" | "call";
  /** What a comparison gives for a value and itself. */
  readonly withItself?: boolean;
}

/** A type-checked call, which is runtime-replaceable: the optimizer puts `replacement` in its place. */
export interface Call extends Node {
  readonly kind: "call";
  readonly name: string;
  readonly replacement: Expression;
  readonly traits: Traits;
}

/** A mention of an earlier select item. As in Spark, it is never foldable, even if its target is. */
export interface AliasRef extends Node {
  readonly kind: "alias";
  readonly name: string;
  readonly target: Expression;
}

/**
 * - `pure`: the result depends on the arguments alone, so the call may be folded, hoisted and shared.
 * - `state`: makes the state of one call site, such as a random generator, once per execution.
 * - `volatile`: is called for every row that reaches it, and is never folded, shared or moved.
 */
export type Effect = "pure" | "state" | "volatile";

/** A direct call to a helper. Arguments are evaluated from left to right. */
export interface StaticInvoke extends Node {
  readonly kind: "invoke";
  readonly helper: Helper;
  /** If false, the first NULL argument makes the result NULL, and the rest are not evaluated. */
  readonly takesNull: boolean;
  readonly returnsNull: boolean;
  /** Called with the same arguments when the helper returns null, to raise the error. */
  readonly orRaise: Helper | undefined;
  /** The helper never throws, whatever bits it is given, so a kernel may call it on rows that do not need it. */
  readonly total: boolean;
  /** An error from this helper, but not from its arguments, gives NULL. */
  readonly catches: boolean;
  readonly effect: Effect;
  /** The helper runs a user's code, which must never see a row that Spark would skip. */
  readonly callsUser?: boolean;
}

/**
 * A node without generated code: kernels call the interpreted node's `eval`. Its helper takes the execution
 * before the arguments. It is foldable, but only within one execution.
 */
export interface Fallback extends Node {
  readonly kind: "fallback";
  readonly name: string;
  readonly helper: Helper;
}

/** `args` are condition, value, condition, value, …, and last the ELSE value. */
export interface CaseWhen extends Node {
  readonly kind: "case";
}

/** Forms that decide for themselves which arguments to evaluate and what NULL means. `try` turns errors into NULL. */
export interface SpecialForm extends Node {
  readonly kind: "and" | "or" | "coalesce" | "is-null" | "try";
}

/** A name that a loop or a closure binds. It is known by identity. */
export interface Variable extends Node {
  readonly kind: "variable";
  readonly name: string;
}

/**
 * A loop over the array `args[0]`, NULL if that is. `args[1]` is the body.
 * - `map` collects the body's values; `filter` keeps the elements for which it is true.
 * - `fold` starts `accumulator` at `args[2]` and sets it to the body's value, until it equals `stopAt`.
 */
export interface Loop extends Node {
  readonly kind: "loop";
  readonly mode: "map" | "filter" | "fold";
  readonly element: Variable;
  readonly index: Variable;
  readonly accumulator?: Variable;
  readonly stopAt?: boolean;
}

/** An opaque JavaScript function of `parameters` that evaluates `args[0]`, for a helper that has to call back. */
export interface Closure extends Node {
  readonly kind: "closure";
  readonly parameters: readonly Variable[];
}

/** Reads what the plan computed earlier: once per execution, or in a `let` step. If that failed, this raises its error. */
export interface Stored extends Node {
  readonly kind: "stored";
  readonly scope: "execution" | "row";
  readonly canFail: boolean;
  /** The variables that the value was computed from. */
  readonly free: readonly Variable[];
  readonly slot: number;
}

/** A lambda's body, last among `args`, after the values that each turn first puts into `slots`, as `let` steps do. */
export interface Block extends Node {
  readonly kind: "block";
  readonly slots: readonly number[];
}

export type Expression =
  | Literal
  | ColumnRef
  | Parameter
  | Call
  | AliasRef
  | StaticInvoke
  | Fallback
  | CaseWhen
  | SpecialForm
  | Variable
  | Loop
  | Closure
  | Stored
  | Block;
