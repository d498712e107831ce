import { GnistaError, placed, type Span, unsupported } from "../errors.js";
import type { FunctionRecord } from "../functions/define.js";
import type { Execution } from "../runtime/execution.js";
import type { Session } from "../session.js";
import type { Expression, Parameter } from "../tree/expression.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

/** A change to the SQL text that `toSQL` makes. */
export interface Edit extends Span {
  readonly text: string;
}

/** What holds throughout the analysis of one query, and what it notes down along the way. */
export interface Analysis {
  readonly session: Session;
  /** The user's functions, by name in lower case. */
  readonly functions: ReadonlyMap<string, FunctionRecord>;
  readonly parameters: ReadonlyMap<string, Parameter>;
  /** Evaluates arguments that must be known now, with the parameters' defaults. */
  readonly execution: Execution;
  readonly fixedParameters: Set<string>;
  readonly parameterMentions: (Span & { readonly name: string })[];
  readonly respellings: Edit[];
  /** The user's functions that the query calls. */
  readonly userCalls: Set<string>;
}

/** What an analysis starts from. */
export interface Declarations {
  readonly session: Session;
  readonly functions: ReadonlyMap<string, FunctionRecord>;
  readonly parameters: readonly { readonly name: string; readonly type: DataType; readonly defaultValue: Value }[];
}

export function startAnalysis({ session, functions, parameters }: Declarations): Analysis {
  const nodes = parameters.map(({ name, type }, index): [string, Parameter] => [
    name,
    { kind: "parameter", type, nullable: true, args: [], name, index },
  ]);
  return {
    session,
    functions,
    parameters: new Map(nodes),
    execution: { now: refuseClock, parameters: parameters.map(({ defaultValue }) => defaultValue) },
    fixedParameters: new Set(),
    parameterMentions: [],
    respellings: [],
    userCalls: new Set(),
  };
}

/** A reading taken now would be stale in every execution. */
function refuseClock(): never {
  return unsupported("the clock in an argument that has to be known when the query is compiled");
}

/** An analyzed expression, with the names that Spark derives from it. */
export interface Resolved {
  readonly value: Expression;
  /** How it reads within a default column name. */
  readonly label: string;
  /** The name that it has of its own, as an alias, a column or a field. */
  readonly name?: string;
  /** The `k` of `x['k']` or `f(x).k`, which names a struct's field but not a column. */
  readonly keyName?: string;
}

/** Something that a name can refer to. */
export interface Binding {
  readonly name: string;
  /** The parts of its table's name. */
  readonly qualifier: readonly string[];
  readonly value: Expression;
}

/** Runs `work`, and points an error that has no place yet at `span`. */
export function blaming<Result>(span: Span, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GnistaError) || error.span) throw error;
    throw placed(error, { span });
  }
}
