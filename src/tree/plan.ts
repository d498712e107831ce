import type { Field, Schema } from "../types/data-type.js";
import type { ColumnRef, Expression } from "./expression.js";

/** Drops the row unless the condition is true. */
export interface FilterStep {
  readonly kind: "filter";
  readonly value: Expression;
}

/** Evaluates `value` for every row that gets here. A failure is held back until something reads the slot. */
export interface LetStep {
  readonly kind: "let";
  readonly slot: number;
  readonly value: Expression;
}

/** LIMIT and OFFSET. `value` is the execution's `RowWindow`, and `slot` the counter of rows that got here. */
export interface LimitStep {
  readonly kind: "limit";
  readonly slot: number;
  readonly value: Expression;
}

export type Step = FilterStep | LetStep | LimitStep;

export interface Output extends Field {
  readonly value: Expression;
}

/** A whole query, flat: subqueries are substituted into the steps that each row of the source takes. */
export interface Plan {
  /** The columns of the source. */
  readonly source: Schema;
  /** The source's rows as an array of arrays, or undefined if the source is the query's input. */
  readonly inlineRows: Expression | undefined;
  readonly steps: readonly Step[];
  readonly outputs: readonly Output[];
}

export interface Constant {
  readonly value: Expression;
  /** A failure is held back until something reads the slot. If not, it fails the execution at once. */
  readonly deferred: boolean;
}

export interface OptimizedPlan extends Plan {
  /** Evaluated in order, once per execution. */
  readonly constants: readonly Constant[];
  /** Every column that the steps and outputs read. */
  readonly inputs: readonly ColumnRef[];
}

/** The expressions that are evaluated for rows, in order. */
export function rowExpressions(plan: Plan): Expression[] {
  return [...plan.steps, ...plan.outputs].map(({ value }) => value);
}

export function allExpressions(plan: Plan): Expression[] {
  return plan.inlineRows ? [plan.inlineRows, ...rowExpressions(plan)] : rowExpressions(plan);
}

export function constantExpressions(plan: OptimizedPlan): Expression[] {
  return plan.constants.map(({ value }) => value);
}

/** Whether an output is a column of the source, which the result can share or gather without evaluating anything. */
export function isPassThrough(output: Output): output is Output & { readonly value: ColumnRef } {
  return output.value.kind === "column" && String(output.value.type) === String(output.type);
}
