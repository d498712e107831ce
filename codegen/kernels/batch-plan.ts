/** Decides which loops a batch kernel has, and what each may assume. */
import { fixedArrayClass } from "../../src/table/column.js";
import type { ColumnRef, Expression } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import { isPassThrough, type OptimizedPlan, type Step } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { isBranchless, templateFor } from "../templates/index.js";
import { inliningCost } from "../templates/sizes.js";
import { isFixedWidth, isRepeatable, isStrict, keepsState } from "./eager.js";
import { cutIntoPieces, isPiece, storedType } from "./pieces.js";
import { UNROLLED_ROWS } from "./row-loop.js";
import { type LoopPlan, splitLoops } from "./split.js";

/** Beyond this, skipping the later conditions for most rows is the better deal. */
const MOST_SELECTED_NODES = 24;
/** A loop over no more than this many nodes is unrolled, and one over half as many twice as far. */
const SHORT_LOOP_NODES = 24;

export interface Loop extends LoopPlan {
  /** All that it evaluates. */
  readonly roots: readonly Expression[];
  /** It visits the rows in `selection`, and otherwise the first `length`. */
  readonly isSparse: boolean;
  /** It evaluates the bytes under a NULL, and its results take their bitmaps from its inputs'. */
  readonly ignoresNulls: boolean;
  readonly rowsInTurn: number;
  /** The positions of the pieces that no later loop reads. */
  readonly releases: number[];
  /** One of those, whose buffer this loop's own piece takes over. A chain then needs one, which stays in the cache. */
  overwrites?: ColumnRef;
}

export interface BatchPlan {
  readonly isEager: boolean;
  /** The plan's, and then the pieces. */
  readonly inputs: readonly ColumnRef[];
  /** What `select` tests. */
  readonly conditions: readonly Expression[];
  readonly loops: readonly Loop[];
}

export function exactPlan(plan: OptimizedPlan): BatchPlan {
  return planLoops(plan, false);
}

/** Undefined if there can be no eager kernel, or if it would be the exact one. */
export function eagerPlan(plan: OptimizedPlan): BatchPlan | undefined {
  if (!isRepeatable(plan)) return undefined;
  const eager = planLoops(cutIntoPieces(plan), true);
  const differs =
    eager.conditions.length > 0 || eager.loops.some((loop) => loop.ignoresNulls || loop.rowsInTurn > 1 || loop.piece);
  return differs ? eager : undefined;
}

function planLoops(plan: OptimizedPlan, isEager: boolean): BatchPlan {
  const selected = selectableSteps(plan.steps, isEager);
  const steps = plan.steps.slice(selected);
  const outputs = plan.outputs.filter((output) => !isPassThrough(output) || isPiece(output.value));
  // After an error the earlier loops are run again, and an exact kernel's `let`s are variables of one loop.
  const canSplit = isEager || (steps.every(({ kind }) => kind === "filter") && !keepsState(plan));
  const parts: LoopPlan[] = canSplit ? splitLoops(steps, outputs) : [{ steps, outputs }];

  let hasDropped = selected > 0;
  const loops = parts.map((part): Loop => {
    const roots = (part.piece ? [part.piece] : [...part.steps, ...part.outputs]).map(({ value }) => value);
    const isSparse = hasDropped;
    hasDropped ||= part.steps.length > 0;
    const keepsPositions = part.piece !== undefined || !hasDropped;
    const ignoresNulls = isEager && keepsPositions && roots.every(isStrict) && roots.some(({ nullable }) => nullable);
    const rowsInTurn = isEager && part.steps.length === 0 ? unrollingOf(roots, ignoresNulls) : 1;
    return { ...part, roots, isSparse, ignoresNulls, rowsInTurn, releases: [] };
  });
  if (plan.inputs.some(isPiece)) planMemory(loops, plan.inputs);
  return { isEager, inputs: plan.inputs, conditions: plan.steps.slice(0, selected).map(({ value }) => value), loops };
}

/** How many of the first steps `selectFunction` can take. Only for an eager kernel may they fail. */
export function selectableSteps(steps: readonly Step[], isEager: boolean): number {
  let total = 0;
  const first = steps.findIndex(({ kind, value }, position) => {
    const nodes = [...countUses([value]).keys()];
    const isCheap = (node: Expression): boolean =>
      node.kind !== "invoke" ||
      (isEager ? position === 0 || templateFor(node.helper) !== undefined : isBranchless(node));
    total += nodes.length;
    const isSafe = isEager || !factsOf(value).canFail;
    return kind !== "filter" || total > MOST_SELECTED_NODES || !isSafe || !isStrict(value) || !nodes.every(isCheap);
  });
  return first < 0 ? steps.length : first;
}

function unrollingOf(roots: readonly Expression[], ignoresNulls: boolean): number {
  const nodes = [...countUses(roots).keys()].filter(({ kind }) => kind !== "literal");
  // V8 would not inline a helper for every row of a turn, and the templates that make text call some.
  const isPlain = (node: Expression): boolean =>
    node.kind === "column" ||
    (isFixedWidth(node) && (node.kind !== "invoke" || templateFor(node.helper) !== undefined));
  if (nodes.length > SHORT_LOOP_NODES || !nodes.every(isPlain) || inliningCost(nodes) > 2) return 1;
  const testsNulls = !ignoresNulls && nodes.some(({ kind, nullable }) => kind === "column" && nullable);
  return testsNulls || 2 * nodes.length > SHORT_LOOP_NODES ? UNROLLED_ROWS : 2 * UNROLLED_ROWS;
}

function planMemory(loops: readonly Loop[], inputs: readonly ColumnRef[]): void {
  const readLater = new Set<Expression>();
  for (const loop of loops.toReversed()) {
    const wanted = loop.piece && bufferKind(loop.piece.value);
    for (const node of countUses(loop.roots).keys()) {
      if (node.kind !== "column" || !isPiece(node) || readLater.has(node)) continue;
      readLater.add(node);
      loop.releases.push(inputs.indexOf(node));
      if (wanted && bufferKind(node) === wanted) loop.overwrites = node;
    }
  }
}

/** Equal for values whose columns can share a buffer. */
function bufferKind({ type }: Expression): unknown {
  return fixedArrayClass(storedType(type)) ?? storedType(type).kind === "decimal";
}
