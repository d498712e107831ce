/** The first filters of a query, without branches: a mispredicted one costs more than several comparisons. */
import type { Statement } from "estree";
import type { Variant } from "../../src/query/kernel-engine.js";
import type { ColumnRef, Expression } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import type { Step } from "../../src/tree/plan.js";
import { countUses } from "../../src/tree/traverse.js";
import { Emitter, neverNull } from "../emit/emitter.js";
import { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import type { Unit } from "../syntax/unit.js";
import { isBranchless, templateFor } from "../templates/index.js";
import { isStrict } from "./eager.js";
import { BatchInput, inChunks, POSITION_MASK, UNROLLED_ROWS, unrolled } from "./row-loop.js";

/** Beyond this, skipping the later conditions for most rows is the better deal. */
const MAX_NODES = 24;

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
    return kind !== "filter" || total > MAX_NODES || !isSafe || !isStrict(value) || !nodes.every(isCheap);
  });
  return first < 0 ? steps.length : first;
}

/** A loop that calls `keep` for every row, and moves `count` on if the row meets the conditions. */
export function branchlessLoop(
  conditions: readonly Expression[],
  emitter: Emitter,
  input: BatchInput,
  rowsInTurn: number,
  keep: () => void,
): Statement[] {
  const { body } = emitter;
  const { unit } = body;
  const validity = input.jointValidity(conditions);
  const valid = unit.name("valid");

  const statements = input.row(undefined, () =>
    emitter.inScope([], () => {
      body.emit`const row = next;`;
      const tests = conditions.map((condition) => emitter.evaluate(condition, neverNull).get("bit"));
      keep();
      body.emit`count += ${tests.reduce((all, test) => body.js`${all} & ${test}`, validity ? valid : body.js`1`)};`;
      if (validity) body.emit`${valid} >>= 1;`;
    }),
  );
  // The rows of a turn lie within one byte of the bitmap, or fill two.
  const turn = (rows: number): Statement[] => {
    const byte = body.js`${validity}[next >> 3]`;
    const bits = rows > 8 ? body.js`${byte} | ${validity}[(next >> 3) + 1] << 8` : body.js`${byte} >> (next & 7)`;
    const read = validity ? unit.statementsOf`let ${valid} = ${validity} === null ? -1 : ${bits};` : [];
    return [...read, ...unrolled(statements, rows, unit)];
  };
  const turns =
    rowsInTurn === 1
      ? turn(1)
      : unit.statementsOf`if (last - next >= ${rowsInTurn}) { ${turn(rowsInTurn)}; } else { ${turn(1)}; }`;
  return unit.statementsOf`while (next < last) { next &= ${POSITION_MASK}; count &= ${POSITION_MASK}; ${turns}; }`;
}

export function selectFunction(
  conditions: readonly Expression[],
  inputs: readonly ColumnRef[],
  variant: Variant,
  unit: Unit,
): Code {
  const body = new Body(unit, true);
  const input = new BatchInput(body, conditions, inputs, variant);
  input.assumeConstants(conditions, (isNull) => body.emit`if (${isNull}) return 0;`);
  const emitter = new Emitter(body, conditions, input);
  const rowsInTurn = [2 * UNROLLED_ROWS, UNROLLED_ROWS][emitter.inliningCost] ?? 1;
  const loop = branchlessLoop(conditions, emitter, input, rowsInTurn, () => body.emit`selection[count] = row;`);
  return body.js`function select(columns, length, selection, run) {
    const { constants } = run;
    ${body.prologue.statements};
    ${inChunks("selectRows", loop, body)};
    return count;
  }`;
}
