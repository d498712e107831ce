/**
 * Cuts large expressions into pieces, each a `let` that the eager kernel computes for a whole batch and then reads as a
 * column. V8 does not optimize a function beyond a certain size, and the processor overlaps only short rows.
 */

import { unscaledOf } from "../../src/runtime/kernel/words.js";
import { decimalToDouble } from "../../src/runtime/numbers/convert.js";
import { concatStrings } from "../../src/runtime/text/assemble.js";
import { booleanLiteral, intLiteral, invoke, isNull, literal, NO_ARGS } from "../../src/tree/build.js";
import type { ColumnRef, Expression } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import { type OptimizedPlan, rowExpressions, type Step } from "../../src/tree/plan.js";
import { countUses, foldUp, withArgs } from "../../src/tree/traverse.js";
import { BOOLEAN, type DataType, DOUBLE, MAX_PRECISION, OPAQUE } from "../../src/types/data-type.js";
import { isFloating } from "../../src/types/families.js";
import { SMALL_DIGITS } from "../emit/columns.js";
import { codeSize } from "../templates/sizes.js";
import { isFixedWidth } from "./eager.js";

/** In nodes. An expression up to this size stays whole. */
const WHOLE_SIZE = 96;
/** Each floating-point step waits several cycles for the last, so that rows overlap only in shorter pieces. */
const FLOATING_PIECE_SIZE = 40;
/** By `sizeOf`. Only beyond this is a piece worth computing for rows that may not need it, or if costly to store. */
const HUGE_SIZE = 600;
const COSTLY_PIECE_SIZE = 300;

/** Gives the column that holds the value. */
type Cut = (value: Expression) => Expression;

/** A piece's column has no index in the source. */
export function isPiece(node: Expression): boolean {
  return node.kind === "column" && node.index < 0;
}

/** What a piece's column holds. A wall-clock reading or a decimal on its way to a result may fit no buffer. */
export function storedType(type: DataType): DataType {
  const isUnbounded = type.kind === "timestamp_ntz" || (type.kind === "decimal" && type.precision > MAX_PRECISION);
  return isUnbounded ? OPAQUE : type;
}

/** Such a decimal is computed as a double, and is quicker to store as one. */
function fitsDouble(type: DataType): boolean {
  return type.kind === "decimal" && type.precision <= SMALL_DIGITS;
}

function isCheapToStore(node: Expression): boolean {
  return isFixedWidth(node) && storedType(node.type) === node.type;
}

/** In the result, a `let`'s slot is the position of its column among the inputs. */
export function cutIntoPieces(plan: OptimizedPlan): OptimizedPlan {
  const roots = rowExpressions(plan);
  const hasLets = plan.steps.some(({ kind }) => kind === "let");
  if (!hasLets && sizeOfLargest(roots) <= WHOLE_SIZE) return plan;

  const inputs = [...plan.inputs];
  const steps: Step[] = [];
  const lets = new Map<number, Expression>();
  const pieces = new Map<Expression, Expression>();
  const rewritten = new Map<Expression, Expression>();
  const isHuge = hasLets || sizeOfLargest(roots) > HUGE_SIZE;
  const alwaysReached = countUses(roots, ({ kind, args }) => (kind === "invoke" ? args : args.slice(0, 1)));

  function cut(value: Expression): Expression {
    if (!pieces.has(value)) pieces.set(value, store(value));
    return pieces.get(value) as Expression;
  }

  function store(value: Expression): Expression {
    const { type, nullable } = value;
    if (fitsDouble(type)) {
      const double = store(invoke(decimalToDouble, [value, intLiteral(0)], DOUBLE, { total: true }));
      return invoke(unscaledOf, [double], type, { total: true });
    }
    const column: ColumnRef = { kind: "column", type, nullable, args: NO_ARGS, name: "", index: -1, path: [] };
    steps.push({ kind: "let", slot: inputs.push(column) - 1, value });
    return column;
  }

  function isWorthCutting(node: Expression, original: Expression): boolean {
    const { size, free } = factsOf(node);
    if (free.length > 0 || node.kind === "closure") return false;
    if (isHuge && sizeOf(node) >= COSTLY_PIECE_SIZE) return true;
    const isCheap = alwaysReached.has(original) && isCheapToStore(node);
    return isCheap && size >= (isFloating(node.type) || fitsDouble(node.type) ? FLOATING_PIECE_SIZE : WHOLE_SIZE);
  }

  function visit(original: Expression, given: Expression[]): Expression {
    if (original.kind === "stored" && original.scope === "row") return lets.get(original.slot) ?? original;
    const isChain = isHuge && isConcat(original) && isConcat(given[0]);
    const args = given.map((arg, i) =>
      !(isChain && i === 0) && isWorthCutting(arg, original.args[i]) ? cut(arg) : arg,
    );
    const node = withArgs(original, args);
    if (!isHuge || factsOf(node).free.length > 0) return node;
    return isChain ? flattened(node, cut) : shortened(node, cut);
  }

  const rewrite = (root: Expression): Expression =>
    !hasLets && sizeOf(root) <= WHOLE_SIZE ? root : foldUp(root, visit, rewritten);
  for (const step of plan.steps) {
    const value = rewrite(step.value);
    if (step.kind === "let") lets.set(step.slot, isCheapToStore(value) ? cut(value) : value);
    else steps.push({ ...step, value });
  }
  const outputs = plan.outputs.map((output) => ({ ...output, value: rewrite(output.value) }));
  return { ...plan, inputs, steps, outputs };
}

const sizes = new WeakMap<Expression, number>();

/** The amount of code, in plain nodes, if shared ones were copied. */
function sizeOf(root: Expression): number {
  return foldUp<number>(root, (node, below) => below.reduce((sum, size) => sum + size, codeSize(node)), sizes);
}

function sizeOfLargest(roots: readonly Expression[]): number {
  return roots.reduce((largest, root) => Math.max(largest, sizeOf(root)), 0);
}

function isConcat(node: Expression): boolean {
  return node.kind === "invoke" && node.helper === concatStrings;
}

/** Sets the pieces of `a || b || …` side by side. Nested, each would copy all the text before it. */
function flattened(node: Expression, cut: Cut): Expression {
  const parts = [...node.args[0].args, ...node.args.slice(1)];
  const done = parts.findLastIndex(isPiece) + 1;
  const rest = parts.slice(done);
  const isFull = rest.reduce((size, part) => size + sizeOf(part), 0) >= COSTLY_PIECE_SIZE;
  return withArgs(node, isFull ? [...parts.slice(0, done), cut(withArgs(node, rest))] : parts);
}

/** Puts pieces in the place of the first arguments of a long AND, OR, COALESCE or CASE, which the rest then wait for. */
function shortened(node: Expression, cut: Cut): Expression {
  if (!/^(and|or|coalesce|case)$/.test(node.kind)) return node;
  const stride = node.kind === "case" ? 2 : 1;
  const mayChooseNull = node.args.some((arg, i) => i % 2 === 1 && arg.nullable);
  const [yes, no] = [true, false].map(booleanLiteral);

  function summary(args: readonly Expression[]): Expression[] {
    if (stride === 1) return [cut(withArgs(node, args))];
    const chosen = cut(withArgs(node, [...args, literal(null, node.type)]));
    const flag = (flagArgs: Expression[]): Expression => withArgs({ ...node, type: BOOLEAN }, flagArgs);
    const hasChosen = mayChooseNull
      ? cut(flag([...args.map((arg, i) => (i % 2 === 0 ? arg : yes)), no]))
      : flag([isNull(chosen), no, yes]);
    return [hasChosen, chosen];
  }

  let args: Expression[] = [];
  let size = 0;
  for (const [i, arg] of node.args.entries()) {
    if (size >= COSTLY_PIECE_SIZE && i % stride === 0) [args, size] = [summary(args), 0];
    args.push(arg);
    size += sizeOf(arg);
  }
  return withArgs(node, args);
}
