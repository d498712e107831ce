/** The reference semantics of the tree: each node becomes a closure that evaluates it for one row. */
import type { Span } from "../errors.js";
import type { Execution } from "../runtime/execution.js";
import { Failure, recover, unwrap } from "../runtime/failure.js";
import type { Closure, ColumnRef, Expression, Fallback, Loop, StaticInvoke, Variable } from "../tree/expression.js";
import { boundVariables, factsOf } from "../tree/facts.js";
import { countUses } from "../tree/traverse.js";
import type { Value } from "../types/values.js";

/** Everything that changes during evaluation. */
export class Frame {
  readonly execution: Execution;
  readonly constants: readonly (Value | Failure)[];
  readers: readonly ((row: number) => Value)[] = [];
  row = 0;
  readonly lets: (Value | Failure)[] = [];
  /** The values of variables and of shared nodes. */
  readonly cells: Value[] = [];
  /** For a shared node's cell, the row or turn that its value belongs to. For a variable's, the current turn. */
  readonly stamps: number[] = [];
  /** Counts the turns of all lambdas. */
  turn = 0;
  /** The place of the last call that could fail. */
  span: Span | undefined;

  constructor(execution: Execution, constants: readonly (Value | Failure)[]) {
    this.execution = execution;
    this.constants = constants;
  }
}

export type Evaluator = (frame: Frame) => Value;
type Callable = (...args: unknown[]) => Value;

/** A node without generated code, as kernels see it. */
export interface InterpretedNode {
  eval(execution: Execution, ...args: Value[]): Value;
}

export function interpretedNode(node: Fallback): InterpretedNode {
  return { eval: node.helper as Callable };
}

/** Builds evaluators for a set of roots that share one frame. */
export class Evaluators {
  readonly #inputs: ReadonlyMap<Expression, number>;
  readonly #uses: ReadonlyMap<Expression, number>;
  readonly #built = new Map<Expression, Evaluator>();
  readonly #cells = new Map<Expression, number>();
  /** The loops and closures whose bodies are being built. */
  readonly #lambdas: Expression[] = [];

  constructor(roots: readonly Expression[], inputs: readonly ColumnRef[] = []) {
    this.#inputs = new Map(inputs.map((input, position) => [input, position]));
    this.#uses = countUses(roots);
  }

  of(node: Expression): Evaluator {
    let evaluator = this.#built.get(node);
    if (!evaluator) {
      evaluator = this.#build(node);
      const isLeaf = node.args.length === 0 && node.kind !== "invoke";
      if (!isLeaf && this.#uses.get(node) !== 1) evaluator = this.#remember(node, evaluator);
      this.#built.set(node, evaluator);
    }
    return evaluator;
  }

  #cell(node: Expression): number {
    const cell = this.#cells.get(node) ?? this.#cells.size;
    this.#cells.set(node, cell);
    return cell;
  }

  #remember(node: Expression, evaluate: Evaluator): Evaluator {
    const cell = this.#cell(node);
    const { free, volatile } = factsOf(node);
    // The value lasts for a turn of the innermost lambda that it depends on, or else for the row.
    const home = this.#lambdas.findLast(
      (lambda) => volatile || boundVariables(lambda).some((each) => free.includes(each)),
    );
    const turnCell = home && this.#cell(boundVariables(home)[0]);
    return (frame) => {
      const stamp = turnCell === undefined ? frame.row : frame.stamps[turnCell];
      if (frame.stamps[cell] !== stamp) {
        frame.cells[cell] = evaluate(frame);
        frame.stamps[cell] = stamp;
      }
      return frame.cells[cell];
    };
  }

  #argument(node: Expression, position: number): Evaluator {
    const isBody = node.kind === "closure" || (node.kind === "loop" && position === 1);
    if (isBody) this.#lambdas.push(node);
    const evaluator = this.of(node.args[position]);
    if (isBody) this.#lambdas.pop();
    return evaluator;
  }

  #build(node: Expression): Evaluator {
    if (node.kind === "call") return this.of(node.replacement);
    if (node.kind === "alias") return this.of(node.target);
    const args = node.args.map((_, position) => this.#argument(node, position));
    switch (node.kind) {
      case "literal":
        return () => node.value;
      case "column": {
        const position = this.#inputs.get(node) as number;
        return (frame) => frame.readers[position](frame.row);
      }
      case "parameter":
        return (frame) => frame.execution.parameters[node.index];
      case "stored":
        return (frame) => unwrap((node.scope === "row" ? frame.lets : frame.constants)[node.slot]);
      case "variable": {
        const cell = this.#cell(node);
        return (frame) => frame.cells[cell];
      }
      case "invoke":
        return invocation(node, args);
      case "fallback": {
        const interpreted = interpretedNode(node);
        return (frame) => interpreted.eval(frame.execution, ...args.map((arg) => arg(frame)));
      }
      case "case":
        return caseWhen(args);
      case "and":
        return connective(args, false);
      case "or":
        return connective(args, true);
      case "coalesce":
        return coalesce(args);
      case "is-null":
        return (frame) => args[0](frame) === null;
      case "try":
        return orNull(args[0]);
      case "block":
        return (frame) => {
          for (const [i, slot] of node.slots.entries()) frame.lets[slot] = hold(args[i], frame);
          return args[args.length - 1](frame);
        };
      case "loop":
        return this.#loop(node, args);
      case "closure":
        return this.#closure(node, args[0]);
    }
  }

  #setter(variable: Variable): (frame: Frame, value: Value) => void {
    const cell = this.#cell(variable);
    return (frame, value) => {
      frame.cells[cell] = value;
      frame.stamps[cell] = ++frame.turn;
    };
  }

  #loop(node: Loop, [source, body, initial]: readonly Evaluator[]): Evaluator {
    const setElement = this.#setter(node.element);
    const setIndex = this.#setter(node.index);
    const setAccumulator = node.accumulator && this.#setter(node.accumulator);
    return (frame) => {
      const elements = source(frame) as readonly Value[] | null;
      if (elements === null) return null;
      const step = (element: Value, index: number): Value => {
        setElement(frame, element);
        setIndex(frame, index);
        return body(frame);
      };
      if (!setAccumulator) return node.mode === "map" ? elements.map(step) : elements.filter(step);
      let accumulator = initial(frame);
      for (let index = 0; index < elements.length && accumulator !== node.stopAt; index++) {
        setAccumulator(frame, accumulator);
        accumulator = step(elements[index], index);
      }
      return accumulator;
    };
  }

  #closure(node: Closure, body: Evaluator): Evaluator {
    const setters = node.parameters.map((parameter) => this.#setter(parameter));
    return (frame) =>
      (...values: Value[]): Value => {
        for (const [i, set] of setters.entries()) set(frame, values[i]);
        return body(frame);
      };
  }
}

/** The value, or the failure to raise when something reads it. */
export function hold(evaluate: Evaluator, frame: Frame): Value | Failure {
  try {
    return evaluate(frame);
  } catch (error) {
    return new Failure(error, frame.span);
  }
}

function invocation(node: StaticInvoke, args: readonly Evaluator[]): Evaluator {
  const { takesNull, span } = node;
  const helper = node.catches ? orNull(node.helper as Callable) : (node.helper as Callable);
  const orRaise = node.orRaise as Callable | undefined;
  return (frame) => {
    const values = new Array<Value>(args.length);
    for (let i = 0; i < args.length; i++) {
      values[i] = args[i](frame);
      if (values[i] === null && !takesNull) return null;
    }
    frame.span = span;
    const result = helper(...values);
    return result === null && orRaise ? orRaise(...values) : result;
  };
}

function caseWhen(args: readonly Evaluator[]): Evaluator {
  const last = args.length - 1;
  return (frame) => {
    for (let i = 0; i < last; i += 2) if (args[i](frame) === true) return args[i + 1](frame);
    return args[last](frame);
  };
}

/** AND, which `false` settles, or OR, which `true` does. */
function connective(args: readonly Evaluator[], settling: boolean): Evaluator {
  return (frame) => {
    let result: Value = !settling;
    for (const arg of args) {
      const value = arg(frame);
      if (value === settling) return settling;
      if (value === null) result = null;
    }
    return result;
  };
}

function coalesce(args: readonly Evaluator[]): Evaluator {
  return (frame) => {
    for (const arg of args) {
      const value = arg(frame);
      if (value !== null) return value;
    }
    return null;
  };
}

function orNull<Args extends unknown[]>(work: (...args: Args) => Value): (...args: Args) => Value {
  return (...args) => {
    try {
      return work(...args);
    } catch (error) {
      return recover(error);
    }
  };
}
