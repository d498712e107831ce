/** Type-checks a call and lowers it through its function's record. */
import { fail, type Span, unsupported } from "../errors.js";
import { cast } from "../functions/cast/cast.js";
import type { CallContext, FunctionRecord, Signature } from "../functions/define.js";
import { BUILT_INS } from "../functions/registry.js";
import { refuseIfKnown } from "../functions/unsupported.js";
import { evaluateConstant } from "../interpreter/constant.js";
import { nearestNames } from "../suggest.js";
import { literal } from "../tree/build.js";
import type { Call, Expression, Traits } from "../tree/expression.js";
import { isConstant } from "../tree/facts.js";
import { countUses, operands } from "../tree/traverse.js";
import { sameShape } from "../types/casting.js";
import { nameSQL, typeSQL, VOID } from "../types/data-type.js";
import { LAMBDA } from "../types/families.js";
import type { Value } from "../types/values.js";
import type { Analysis, Resolved } from "./context.js";
import { literalLabel, PARAMETER_LABEL } from "./labels.js";
import { castArguments, chooseSignature, defaultsAfter, parameterAt, signaturesFor } from "./signatures.js";

/** A lambda cannot be analyzed until its function says what the parameters stand for. */
export interface PendingLambda {
  readonly arity: number;
  bind(values: readonly Expression[]): Resolved;
}

export interface Argument extends Resolved {
  readonly span?: Span;
  readonly lambda?: PendingLambda;
}

export function lambdaArgument(lambda: PendingLambda): Argument {
  return { value: literal(null, VOID), label: "", lambda };
}

export function plainArgument(value: Expression): Argument {
  return { value, label: value.kind === "literal" ? literalLabel(value) : "" };
}

/** A user's function hides a built-in one where it is called by name, but not behind an operator. */
export function findFunction(name: string, analysis: Analysis, isByName: boolean): FunctionRecord {
  const key = name.toLowerCase();
  const own = isByName ? analysis.functions.get(key) : undefined;
  if (own) analysis.userCalls.add(key);
  const record = own ?? BUILT_INS.get(key);
  if (record) return record;
  refuseIfKnown(key);
  const near = nearestNames(key, [...analysis.functions.keys(), ...BUILT_INS.keys()]);
  const hint = near.length > 0 ? ` Did you mean ${near.join(" or ")}?` : "";
  return fail("UNRESOLVED_ROUTINE", `There is no function named ${nameSQL(name)}.${hint}`);
}

/** The call, and the labels of its arguments, including defaults. `label` is set if the lowering chose one. */
export function lowerCall(
  record: FunctionRecord,
  name: string,
  given: readonly Argument[],
  span: Span,
  analysis: Analysis,
): { value: Call; labels: string[]; label: string | undefined } {
  const labels = given.map(({ label }) => label);
  let label: string | undefined;
  const call = callContext(name, given, labels, span, analysis);
  call.relabel = (make) => {
    label = make(labels);
  };
  const values = given.map(({ value }) => value);
  const candidates = signaturesFor(record, name, given.length);
  const takesLambda = (position: number): boolean => candidates.every((each) => parameterAt(each, position) === LAMBDA);
  if (given.some(({ lambda }, i) => lambda && !takesLambda(i))) refuseLambda();
  const signature = chooseSignature(candidates, values, call);

  const defaults = defaultsAfter(signature, given.length);
  for (const value of defaults) labels.push(plainArgument(value).label);
  const args = castArguments(signature, [...values, ...defaults], call);
  const traits = traitsOf(record, signature);
  // A call that Spark rewrites is named after its arguments as they were before that.
  const shown = traits.folds === "late" ? [...labels] : labels;
  return { value: callNode(name, args, signature.lower(args, call), span, traits), labels: shown, label };
}

function traitsOf(record: FunctionRecord, signature: Signature): Traits {
  return {
    folds: signature.args.includes(LAMBDA) ? "never" : (signature.folds ?? record.folds),
    conditional: signature.conditional ?? record.conditional,
    toleratesNull: signature.toleratesNull ?? record.toleratesNull,
    ahead: signature.ahead ?? record.ahead,
    withItself: signature.withItself ?? record.withItself,
  };
}

export function refuseLambda(span?: Span): never {
  const reason = "A lambda can only be an argument of a function such as transform.";
  return fail("INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION", reason, span);
}

/** Lowerings know nothing of positions, so the invokes that one has just made get theirs here. Returns them. */
function claim(root: Expression, span: Span): Expression[] {
  const isFresh = (node: Expression): boolean => !node.span && node.kind !== "alias" && node.kind !== "literal";
  if (!isFresh(root)) return [];
  const reached = countUses([root], (node) => (isFresh(node) ? operands(node) : []));
  const fresh = [...reached.keys()].filter((node) => isFresh(node) && node.kind === "invoke");
  for (const node of fresh) Object.assign(node, { span });
  return fresh;
}

export function callNode(
  name: string,
  args: readonly Expression[],
  replacement: Expression,
  span: Span,
  traits: Traits = {},
): Call {
  // Spark folds whole calls and casts. A step within a call, such as reading a constant unit, waits for a row.
  const steps = claim(replacement, span);
  if (steps.length > 1 && !isConstant(replacement)) {
    for (const step of steps) if (step.type.kind !== "opaque" && isConstant(step)) Object.assign(step, { lazy: true });
  }
  return {
    kind: "call",
    type: replacement.type,
    nullable: replacement.nullable,
    args,
    span,
    name,
    replacement,
    traits,
  };
}

export function callContext(
  name: string,
  args: readonly Argument[],
  labels: string[],
  span: Span,
  analysis: Analysis,
): CallContext {
  const { session } = analysis;
  return {
    timeZone: session.timeZone,
    ansi: session.ansi,
    limits: session.limits,
    name,
    fieldNames: args.map((arg) => arg.name ?? arg.keyName),
    cast(value, type) {
      const result = cast(value, type, session);
      claim(result, span);
      return result;
    },
    apply: (other, ...values) =>
      lowerCall(findFunction(other, analysis, false), other, values.map(plainArgument), span, analysis).value,
    constant: (arg) => constantValue(arg, `An argument of ${name}`, analysis),
    nullFor(position, type) {
      labels[position] = "NULL";
      return literal(null, type);
    },
    lambdaArity: (position) => args[position].lambda?.arity ?? 1,
    lambda(position, values, type) {
      const { lambda } = args[position];
      if (lambda && lambda.arity !== values.length) {
        const reason = `The lambda of ${name} must have ${values.length} parameters, but has ${lambda.arity}.`;
        fail("INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH", reason);
      }
      // Spark reads any other expression as a lambda that ignores its parameters.
      const body = lambda ? lambda.bind(values) : args[position];
      const given = body.value.type;
      const isReplaced = type && type.kind !== "void" && given.kind === "void";
      // Spark has named the column by then, unless the body has no names left to resolve.
      const shown =
        isReplaced && (!lambda || body.label === PARAMETER_LABEL || !mentionsName(body.value)) ? "NULL" : body.label;
      labels[position] = `lambdafunction(${[shown, ...values.map(() => PARAMETER_LABEL)].join(", ")})`;
      if (isReplaced) return literal(null, type);
      if (!type) return body.value;
      if (sameShape(given, type)) return this.cast(body.value, type);
      const reason = `The lambda of ${name} must give ${typeSQL(type)}, but gives ${typeSQL(given)}.`;
      return fail("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", reason);
    },
    relabel() {},
    respell(position, before, after) {
      const place = args[position].span;
      if (!place) unsupported(`* among the arguments of this form of ${name}`);
      analysis.respellings.push(
        { start: place.start, end: place.start, text: before },
        { start: place.end, end: place.end, text: after },
      );
    },
  };
}

function mentionsName(value: Expression): boolean {
  return [...countUses([value]).keys()].some(({ kind }) => kind === "column" || kind === "alias");
}

function constantValue(value: Expression, what: string, analysis: Analysis): Value {
  if (!isConstant(value)) fail("DATATYPE_MISMATCH.NON_FOLDABLE_INPUT", `${what} must be a constant.`, value.span);
  for (const node of countUses([value]).keys()) if (node.kind === "parameter") analysis.fixedParameters.add(node.name);
  return evaluateConstant(value, analysis.execution);
}
