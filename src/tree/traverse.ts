/** Traversals that visit a shared node once, and that do not recurse: a chain may be thousands of nodes deep. */
import { NO_ARGS } from "./build.js";
import type { Expression, StaticInvoke } from "./expression.js";

/** The nodes that a node's value is computed from. */
export function operands(node: Expression): readonly Expression[] {
  if (node.kind === "call") return [node.replacement];
  return node.kind === "alias" ? [node.target] : node.args;
}

/** What a node stands for, behind any calls and aliases. */
export function lowering(node: Expression): Expression {
  let inner = node;
  while (inner.kind === "call" || inner.kind === "alias") [inner] = operands(inner);
  return inner;
}

interface Memo<Result> {
  has(node: Expression): boolean;
  get(node: Expression): Result | undefined;
  set(node: Expression, result: Result): unknown;
}

/** Combines results from the leaves up, from left to right. Nodes that are in `memo` are not visited again. */
export function foldUp<Result extends NonNullable<unknown> | null>(
  root: Expression,
  combine: (node: Expression, results: Result[]) => Result,
  memo: Memo<Result> = new Map(),
): Result {
  const pending = [root];
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    if (memo.has(node)) {
      pending.pop();
      continue;
    }
    const children = operands(node);
    const results = children.map((child) => memo.get(child) as Result);
    const waiting = pending.length;
    for (let i = children.length - 1; i >= 0; i--) if (results[i] === undefined) pending.push(children[i]);
    if (pending.length === waiting) memo.set(pending.pop() as Expression, combine(node, results));
  }
  return memo.get(root) as Result;
}

/** Every node under the roots, with the number of places that mention it. */
export function countUses(
  roots: readonly Expression[],
  childrenOf: (node: Expression) => readonly Expression[] = operands,
): Map<Expression, number> {
  const uses = new Map<Expression, number>();
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const count = uses.get(node) ?? 0;
    uses.set(node, count + 1);
    const children = count === 0 ? childrenOf(node) : NO_ARGS;
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
  return uses;
}

/** The same node over other arguments, with its nullability worked out again. */
export function withArgs(node: Expression, args: readonly Expression[]): Expression {
  if (args.length === 0) return node;
  const nullable = nullability(node, args);
  const isSame = args.length === node.args.length && args.every((arg, i) => arg === node.args[i]);
  return isSame && nullable === node.nullable ? node : { ...node, args, nullable };
}

/** Whether the call can be NULL although no argument is. */
export function makesNull({ catches, returnsNull, orRaise }: StaticInvoke): boolean {
  return catches || (returnsNull && !orRaise);
}

function nullability(node: Expression, args: readonly Expression[]): boolean {
  const someNull = args.some((arg) => arg.nullable);
  switch (node.kind) {
    case "invoke":
      return makesNull(node) || (!node.takesNull && someNull);
    case "case":
      return args.some((arg, i) => arg.nullable && (i % 2 === 1 || i === args.length - 1));
    case "and":
    case "or":
      return someNull;
    case "coalesce":
      return args.every((arg) => arg.nullable);
    case "loop":
      return node.mode === "fold" || args[0].nullable;
    default:
      return node.nullable;
  }
}
