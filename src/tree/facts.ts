import type { Expression, Variable } from "./expression.js";
import { foldUp } from "./traverse.js";

/** What holds for a node and everything under it. */
export interface Facts {
  /** It reads the clock, a parameter or other state of the execution. */
  readonly readsExecution: boolean;
  readonly readsRow: boolean;
  /** It has a call that Spark does not count as foldable. */
  readonly unfoldable: boolean;
  readonly volatile: boolean;
  readonly canFail: boolean;
  /** The variables that it reads and does not bind. */
  readonly free: readonly Variable[];
  readonly depth: number;
  /** The number of nodes if shared ones were copied. */
  readonly size: number;
}

const known = new WeakMap<Expression, Facts>();

export function factsOf(node: Expression): Facts {
  return known.get(node) ?? foldUp(node, combine, known);
}

/** Whether a node has one value for a whole execution. */
export function isConstant(node: Expression): boolean {
  const { readsRow, free } = factsOf(node);
  return !readsRow && free.length === 0;
}

/** Whether a node may stand where Spark requires a constant. */
export function isFoldable(node: Expression): boolean {
  return isConstant(node) && !factsOf(node).unfoldable;
}

export function boundVariables(node: Expression): readonly Variable[] {
  if (node.kind === "closure") return node.parameters;
  if (node.kind !== "loop") return [];
  return node.accumulator ? [node.element, node.index, node.accumulator] : [node.element, node.index];
}

function combine(node: Expression, children: readonly Facts[]): Facts {
  const { kind } = node;
  const effect = kind === "invoke" ? node.effect : "pure";
  let volatile = effect === "volatile";
  let readsRow = volatile || kind === "column" || kind === "alias" || (kind === "stored" && node.scope === "row");
  let readsExecution = effect === "state" || kind === "parameter" || kind === "fallback" || kind === "stored";
  let unfoldable = kind === "call" && node.traits.folds !== undefined;
  let canFail = failsItself(node);
  let free: readonly Variable[] = kind === "variable" ? [node] : kind === "stored" ? node.free : [];
  let depth = 1;
  let size = 1;
  for (const child of children) {
    volatile ||= child.volatile;
    readsRow ||= child.readsRow;
    readsExecution ||= child.readsExecution;
    unfoldable ||= child.unfoldable;
    canFail ||= child.canFail;
    if (child.free.length > 0) free = [...new Set([...free, ...child.free])];
    depth = Math.max(depth, child.depth + 1);
    size += child.size;
  }
  if (free.length > 0) free = free.filter((variable) => !boundVariables(node).includes(variable));
  return { readsExecution, readsRow, unfoldable, volatile, canFail, free, depth, size };
}

function failsItself(node: Expression): boolean {
  if (node.kind === "invoke") return !node.total || node.orRaise !== undefined;
  return node.kind === "fallback" || (node.kind === "stored" && node.canFail);
}
