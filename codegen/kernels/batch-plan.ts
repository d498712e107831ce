/** Decides which loops a batch kernel has, and what each may assume. */
import { fixedArrayClass } from "../../src/table/column.js";
import type { ColumnRef, Expression } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import { isPassThrough, type OptimizedPlan, type Step } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { inliningCost, isBranchless, templateFor } from "../templates/index.js";
import { isFixedWidth, isRepeatable, isStrict, keepsState } from "./eager.js";
import { cutIntoPieces, isPiece, storedType } from "./pieces.js";
import { type LoopPlan, splitLoops } from "./split.js";

/** Beyond this, skipping the later conditions for most rows is the better deal. */
const MOST_SELECTED_NODES = 24;
/** A loop over no more than this many fixed-width nodes is unrolled, or twice as many if it has no NULL to test. */
const SHORT_LOOP_NODES = 10;

export interface Loop extends LoopPlan {
  /** All that it evaluates. */
  readonly roots: readonly Expression[];
  /** It visits the rows in `selection`, and otherwise the first `length`. */
  readonly isSparse: boolean;
  /** It evaluates the bytes under a NULL, and its results take their bitmaps from its inputs'. */
  readonly ignoresNulls: boolean;
  /** It takes several rows in a turn. */
  readonly isUnrolled: boolean;
  /** The positions of the pieces that no later loop reads. */
  readonly releases: number[];
  /** One of those, whose buffer this loop's own piece takes over. A chain then needs one, which stays in the cache. */
  overwrites?: number;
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
    eager.conditions.length > 0 || eager.loops.some((loop) => loop.ignoresNulls || loop.isUnrolled || loop.piece);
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
    const isUnrolled = isEager && part.steps.length === 0 && isShort(roots, ignoresNulls);
    return { ...part, roots, isSparse, ignoresNulls, isUnrolled, releases: [] };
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

function isShort(roots: readonly Expression[], ignoresNulls: boolean): boolean {
  const nodes = [...countUses(roots).keys()].filter(({ kind }) => kind !== "literal");
  const testsNulls = !ignoresNulls && nodes.some(({ kind, nullable }) => kind === "column" && nullable);
  const mostNodes = testsNulls ? SHORT_LOOP_NODES : 2 * SHORT_LOOP_NODES;
  return nodes.length <= mostNodes && nodes.every(isFixedWidth) && inliningCost(nodes) <= 1;
}

function planMemory(loops: readonly Loop[], inputs: readonly ColumnRef[]): void {
  const readLater = new Set<Expression>();
  for (const loop of loops.toReversed()) {
    const wanted = loop.piece && bufferKind(loop.piece.value);
    for (const node of countUses(loop.roots).keys()) {
      if (node.kind !== "column" || !isPiece(node) || readLater.has(node)) continue;
      readLater.add(node);
      loop.releases.push(inputs.indexOf(node));
      if (wanted && bufferKind(node) === wanted) loop.overwrites = loop.releases.at(-1);
    }
  }
}

/** Equal for values whose columns can share a buffer. */
function bufferKind({ type }: Expression): unknown {
  return fixedArrayClass(storedType(type)) ?? storedType(type).kind === "decimal";
}
