/** The first filters of a query, without branches: a mispredicted one costs more than several comparisons. */
import type { Variant } from "../../src/query/kernel-engine.js";
import type { Expression } from "../../src/tree/expression.js";
import type { OptimizedPlan, Step } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { bitAt } from "../emit/columns.js";
import { Emitter, neverNull } from "../emit/emitter.js";
import { zeroOf } from "../emit/operand.js";
import { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import type { Unit } from "../syntax/unit.js";
import { isBranchless } from "../templates/index.js";
import { BatchInput, inChunks, ROW, UNROLLED_ROWS, unrolled } from "./row-loop.js";

/** Beyond this, skipping the later conditions for most rows is the better deal. */
const MAX_NODES = 24;

/** Whether a node is NULL exactly if one of its leaves is, and can be computed from whatever lies under a NULL. */
function isCheap(node: Expression): boolean {
  if (node.type.kind === "string" || zeroOf(node.type) === null) return false;
  if (node.kind === "invoke") return node.total && !node.returnsNull && isBranchless(node) && node.args.every(isCheap);
  if (node.kind === "stored") return node.scope === "execution" && !node.canFail;
  return node.kind === "column" || (node.kind === "literal" && node.value !== null);
}

/** How many of the first steps `selectFunction` can take. */
export function selectableSteps(steps: readonly Step[]): number {
  let nodes = 0;
  const first = steps.findIndex(({ kind, value }) => {
    nodes += countUses([value]).size;
    return kind !== "filter" || nodes > MAX_NODES || !isCheap(value);
  });
  return first < 0 ? steps.length : first;
}

export function selectFunction(
  conditions: readonly Expression[],
  plan: OptimizedPlan,
  variant: Variant,
  unit: Unit,
): Code {
  const body = new Body(unit);
  const input = new BatchInput(body, conditions, plan.inputs, variant);
  const emitter = new Emitter(body, conditions, {
    unboxed: true,
    textAsBytes: input.textAsBytes,
    column: (node) => input.column(node),
    constant: (node) => ({ operand: input.constant(node).operand }),
  });
  for (const node of countUses(conditions).keys()) {
    const isNull = node.kind === "stored" && input.constant(node).isNull?.();
    if (isNull) body.emit`if (${isNull}) return 0;`;
  }

  const loop = (validity: Code | undefined): void => {
    const statements = body.capture(() =>
      emitter.inScope([], () => {
        body.emit`const row = next;`;
        const tests = conditions.map((condition) => emitter.evaluate(condition, neverNull).value);
        const passes = tests.reduce(
          (all, test) => body.js`${all} & ${test}`,
          validity ? bitAt(validity, ROW, body) : body.js`1`,
        );
        body.emit`selection[count] = row; count = count + (${passes}) | 0;`;
      }),
    );
    body.emit`while (next < last) {
      if (last - next >= ${UNROLLED_ROWS}) { ${unrolled(statements, unit)}; }
      else { ${statements}; next++; }
    }`;
  };
  const validity = input.jointValidity();
  const loops = body.capture(() => {
    if (validity)
      body.if(
        body.js`${validity} === null`,
        () => loop(undefined),
        () => loop(validity),
      );
    else loop(undefined);
  });
  return body.js`function select(columns, length, selection, run) {
    const { constants } = run;
    ${body.prologue.statements};
    ${inChunks("selectRows", loops, body)};
    return count;
  }`;
}
