/** Constructors for the typed tree. They work out nullability, and do not check or cast types. */
import { arrayType, BOOLEAN, type DataType, INT, OPAQUE, STRING } from "../types/data-type.js";
import type { Value } from "../types/values.js";
import type {
  Closure,
  Effect,
  Expression,
  Fallback,
  Helper,
  Literal,
  Loop,
  StaticInvoke,
  Variable,
} from "./expression.js";

export const NO_ARGS: readonly Expression[] = [];

export function literal(value: Value, type: DataType): Literal {
  return { kind: "literal", type, nullable: value === null, args: NO_ARGS, value };
}

export const intLiteral = (value: number): Literal => literal(value, INT);
export const stringLiteral = (value: string): Literal => literal(value, STRING);
export const booleanLiteral = (value: boolean): Literal => literal(value, BOOLEAN);

/**
 * A fixed argument for a helper: a data type, or plain data (objects, arrays, primitives, data types), which
 * an exported module can spell out. Anything else, such as a RegExp or a function, comes from `prepared`.
 */
export function data(value: object): Literal {
  return literal(value, OPAQUE);
}

/** See `StaticInvoke` for each option. */
export interface InvokeOptions {
  readonly takesNull?: boolean;
  readonly returnsNull?: boolean;
  readonly orRaise?: Helper;
  readonly total?: boolean;
  readonly catches?: boolean;
  readonly effect?: Effect;
}

export function invoke(
  helper: Helper,
  args: readonly Expression[],
  type: DataType,
  options: InvokeOptions = {},
): StaticInvoke {
  const { takesNull = false, returnsNull = false, orRaise, total = false, catches = false, effect = "pure" } = options;
  const nullable = catches || (returnsNull && !orRaise) || (!takesNull && args.some(isNullable));
  return { kind: "invoke", type, nullable, args, helper, takesNull, returnsNull, orRaise, total, catches, effect };
}

/**
 * An opaque value made from `args`, such as a compiled pattern: once if they are constant, or else for each row.
 * Its errors wait until a row needs it.
 */
export function prepared(helper: Helper, ...args: Expression[]): StaticInvoke {
  return invoke(helper, args, OPAQUE);
}

export function fallback(name: string, helper: Helper, args: readonly Expression[], type: DataType): Fallback {
  return { kind: "fallback", type, nullable: false, args, name, helper };
}

/** The values must have one type already; the result takes the first one's unless `type` says otherwise. */
export function caseWhen(
  branches: readonly (readonly [condition: Expression, value: Expression])[],
  otherwise?: Expression,
  type: DataType = branches[0][1].type,
): Expression {
  const last = otherwise ?? literal(null, type);
  const nullable = last.nullable || branches.some(([, value]) => value.nullable);
  return { kind: "case", type, nullable, args: [...branches.flat(), last] };
}

export function and(args: readonly Expression[]): Expression {
  return { kind: "and", type: BOOLEAN, nullable: args.some(isNullable), args };
}

export function or(args: readonly Expression[]): Expression {
  return { kind: "or", type: BOOLEAN, nullable: args.some(isNullable), args };
}

export function coalesce(args: readonly Expression[], type: DataType = args[0].type): Expression {
  return { kind: "coalesce", type, nullable: args.every(isNullable), args };
}

export function isNull(arg: Expression): Expression {
  return { kind: "is-null", type: BOOLEAN, nullable: false, args: [arg] };
}

/** NULL if anything within `arg` fails. */
export function tryEval(arg: Expression): Expression {
  return { kind: "try", type: arg.type, nullable: true, args: [arg] };
}

/** Evaluates `guards` in turn, and is NULL at the first that is. Otherwise it is `value`. */
export function unlessNull(guards: readonly Expression[], value: Expression): Expression {
  // One that cannot be NULL may still fail, and has to do so in its turn.
  const tested = guards.filter(({ nullable, args }) => nullable || args.length > 0);
  if (tested.length === 0) return value;
  const branches = tested.map((guard) => [isNull(guard), literal(null, value.type)] as const);
  return { ...caseWhen(branches, value), nullable: value.nullable || tested.some(isNullable) };
}

/** Evaluates each of `args`, NULL or not, for the errors that it may raise. Then it is `value`. */
export function afterAll(args: readonly Expression[], value: Expression): Expression {
  if (args.length === 0) return value;
  // No row takes these branches. Their value differs from a plain NULL, or they would be dropped beside one.
  const unreached = { ...literal(null, value.type), lazy: true };
  const branches = args.map((arg) => [isNull(isNull(arg)), unreached] as const);
  return { ...caseWhen(branches, value), nullable: value.nullable };
}

/** For where Spark reports a result as nullable although it cannot be NULL. */
export function asNullable(expression: Expression): Expression {
  return expression.nullable ? expression : { ...coalesce([expression]), nullable: true };
}

export function variable(name: string, type: DataType, nullable: boolean): Variable {
  return { kind: "variable", type, nullable, args: NO_ARGS, name };
}

/** The variables of a loop over `array`. */
function loopVariables(array: Expression): Pick<Loop, "element" | "index"> {
  if (array.type.kind !== "array") throw new TypeError(`Cannot loop over ${array.type}`);
  return {
    element: variable("element", array.type.element, array.type.containsNull),
    index: variable("index", INT, false),
  };
}

type Body = (element: Expression, index: Expression) => Expression;

export function mapLoop(array: Expression, makeBody: Body): Loop {
  const variables = loopVariables(array);
  const body = makeBody(variables.element, variables.index);
  const type = arrayType(body.type, body.nullable);
  return { kind: "loop", mode: "map", type, nullable: array.nullable, args: [array, body], ...variables };
}

export function filterLoop(array: Expression, makeCondition: Body): Loop {
  const variables = loopVariables(array);
  const args = [array, makeCondition(variables.element, variables.index)];
  return { kind: "loop", mode: "filter", type: array.type, nullable: array.nullable, args, ...variables };
}

export function foldLoop(
  array: Expression,
  initial: Expression,
  makeStep: (accumulator: Expression, element: Expression, index: Expression) => Expression,
  stopAt?: boolean,
): Loop {
  const variables = loopVariables(array);
  const accumulator = variable("accumulator", initial.type, true);
  const args = [array, makeStep(accumulator, variables.element, variables.index), initial];
  return { kind: "loop", mode: "fold", type: initial.type, nullable: true, args, accumulator, stopAt, ...variables };
}

export function closure(parameters: readonly Variable[], body: Expression): Closure {
  return { kind: "closure", type: OPAQUE, nullable: false, args: [body], parameters };
}

function isNullable(expression: Expression): boolean {
  return expression.nullable;
}
