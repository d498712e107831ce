/** The first filters of a query, without branches: a mispredicted one costs more than several comparisons. */
import type { Statement } from "estree";
import type { Variant } from "../../src/query/kernel-engine.js";
import type { Expression } from "../../src/tree/expression.js";
import { Emitter, neverNull } from "../emit/emitter.js";
import { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import type { Unit } from "../syntax/unit.js";
import type { BatchPlan } from "./batch-plan.js";
import { BatchInput, inChunks, POSITION_MASK, UNROLLED_ROWS, unrolled } from "./row-loop.js";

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

export function selectFunction({ conditions, inputs, isEager }: BatchPlan, variant: Variant, unit: Unit): Code {
  const body = new Body(unit, true);
  const input = new BatchInput(body, conditions, inputs, variant);
  input.assumeConstants(conditions, (isNull) => body.emit`if (${isNull}) return 0;`);
  const emitter = new Emitter(body, conditions, input);
  const rowsInTurn = (isEager && [2 * UNROLLED_ROWS, UNROLLED_ROWS][emitter.inliningCost]) || 1;
  const loop = branchlessLoop(conditions, emitter, input, rowsInTurn, () => body.emit`selection[count] = row;`);
  return body.js`function select(columns, length, selection, run) {
    const constants = run.constants;
    ${body.prologue.statements};
    ${inChunks("selectRows", loop, body)};
    return count;
  }`;
}
