/** Decides which loops a batch kernel has, and what each may assume. */
import { fixedArrayClass } from "../../src/table/column.js";
import type { ColumnRef, Expression } from "../../src/tree/expression.js";
import { isPassThrough, type OptimizedPlan } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { isRepeatable, isStrict, keepsState } from "./eager.js";
import { cutIntoPieces, isPiece, storedType } from "./pieces.js";
import { selectableSteps } from "./select.js";
import { type LoopPlan, splitLoops } from "./split.js";

export interface Loop extends LoopPlan {
  /** All that it evaluates. */
  readonly roots: readonly Expression[];
  /** It visits the rows in `selection`, and otherwise the first `length`. */
  readonly isSparse: boolean;
  /** It evaluates the bytes under a NULL, and its results take their bitmaps from its inputs'. */
  readonly ignoresNulls: boolean;
  /** The positions of the pieces that no later loop reads. */
  readonly releases: number[];
  /** One of those, whose buffer this loop's own piece takes over. A chain then needs one, which stays in the cache. */
  overwrites?: number;
}

export interface BatchPlan {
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
    eager.conditions.length > selectableSteps(plan.steps, false) ||
    eager.loops.some(({ ignoresNulls, piece }) => ignoresNulls || piece);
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
    return { ...part, roots, isSparse, ignoresNulls, releases: [] };
  });
  if (plan.inputs.some(isPiece)) planMemory(loops, plan.inputs);
  return { inputs: plan.inputs, conditions: plan.steps.slice(0, selected).map(({ value }) => value), loops };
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
