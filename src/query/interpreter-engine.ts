import { type Evaluator, Evaluators, Frame, hold } from "../interpreter/evaluator.js";
import { Failure, unwrap } from "../runtime/failure.js";
import { admitRow, type Progress, type RowWindow } from "../runtime/rows.js";
import { columnFromValues } from "../table/build.js";
import { columnReader } from "../table/read.js";
import { constantExpressions, isPassThrough, type OptimizedPlan, rowExpressions, type Step } from "../tree/plan.js";
import type { Value } from "../types/values.js";
import type { Engine, Evaluated } from "./program.js";

/** Runs a plan a row at a time, without generating code. */
export function interpret(plan: OptimizedPlan): Engine {
  const evaluators = new Evaluators([...constantExpressions(plan), ...rowExpressions(plan)], plan.inputs);
  const constants = plan.constants.map(({ value, deferred }) => ({ evaluate: evaluators.of(value), deferred }));
  const steps = plan.steps.map((step) => interpretStep(step, evaluators.of(step.value)));
  const computed = plan.outputs.filter((output) => !isPassThrough(output));
  const outputs = computed.map((output) => evaluators.of(output.value));

  return {
    prepare(execution) {
      const values: (Value | Failure)[] = [];
      const frame = new Frame(execution, values);
      for (const { evaluate, deferred } of constants) {
        const held = hold(evaluate, frame);
        values.push(deferred ? held : unwrap(held));
      }
      return values;
    },

    evaluate(columns, length, { execution, constants, progress }): Evaluated {
      const frame = new Frame(execution, constants);
      frame.readers = plan.inputs.map((input, i) => columnReader(columns[i], input.type));
      const results = outputs.map((): Value[] => []);
      const selection = new Int32Array(length);
      let count = 0;
      try {
        for (; frame.row < length && !progress.finished; frame.row++) {
          if (!steps.every((step) => step(frame, progress))) continue;
          for (let i = 0; i < outputs.length; i++) results[i].push(outputs[i](frame));
          selection[count++] = frame.row;
        }
      } catch (error) {
        throw new Failure(error, frame.span, frame.row);
      }
      return { count, selection, columns: results.map((values, i) => columnFromValues(values, computed[i].type)) };
    },
  };
}

/** The result tells whether the row goes on. */
function interpretStep(step: Step, value: Evaluator): (frame: Frame, progress: Progress) => boolean {
  switch (step.kind) {
    case "filter":
      return (frame) => value(frame) === true;
    case "limit":
      return (frame, progress) => admitRow(progress, step.slot, value(frame) as RowWindow);
    case "let":
      return (frame) => {
        frame.lets[step.slot] = hold(value, frame);
        return true;
      };
  }
}
