/** Parsed expressions to typed ones. */

import { fail, type Span } from "../errors.js";
import { cast } from "../functions/cast/cast.js";
import { extractValue } from "../functions/collections/extract.js";
import { typedLiteral } from "../functions/datetime/literals.js";
import type { FunctionRecord } from "../functions/define.js";
import { intervalLiteral } from "../functions/intervals/literals.js";
import type {
  CallSyntax,
  CastSyntax,
  LambdaSyntax,
  NameSyntax,
  ParameterSyntax,
  QuantifiedLikeSyntax,
  SimpleCaseSyntax,
  Syntax,
} from "../parser/ast.js";
import { literal, NO_ARGS, stringLiteral } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { isConstant } from "../tree/facts.js";
import { typeSQL } from "../types/data-type.js";
import { isNested } from "../types/families.js";
import {
  type Argument,
  callContext,
  callNode,
  findFunction,
  lambdaArgument,
  lowerCall,
  plainArgument,
  refuseLambda,
} from "./calls.js";
import { type Analysis, blaming, type Resolved } from "./context.js";
import { literalLabel, PARAMETER_LABEL } from "./labels.js";
import { arrangeNamed } from "./named-arguments.js";
import type { Scope } from "./scope.js";
import { expandStar } from "./stars.js";

/** Functions that may be written without parentheses, unless a column has their name. */
const NILADIC = /^(current_(date|time|timestamp|user)|localtime|user|session_user)$/i;

export class Resolver {
  readonly scope: Scope;
  readonly #analysis: Analysis;

  constructor(scope: Scope, analysis: Analysis) {
    this.scope = scope;
    this.#analysis = analysis;
  }

  resolve(syntax: Syntax): Resolved {
    switch (syntax.kind) {
      case "literal":
        return this.#literal(literal(syntax.value, syntax.type), "");
      case "typed-literal": {
        const value = blaming(syntax, () => typedLiteral(syntax, this.#analysis.session));
        return this.#literal(value, `${syntax.keyword} '${syntax.text}'`);
      }
      case "interval":
        return this.#literal(
          blaming(syntax, () => intervalLiteral(syntax)),
          "",
        );
      case "name":
        return this.#name(syntax);
      case "parameter":
        return this.#parameter(syntax);
      case "call":
        return this.#callChain(syntax);
      case "simple-case":
        return this.#simpleCase(syntax);
      case "quantified-like":
        return this.#quantifiedLike(syntax);
      case "cast":
        return this.#cast(syntax);
      case "extract":
        return this.extract(this.resolve(syntax.base), this.resolve(syntax.key), syntax);
      case "alias": {
        const { value, label } = this.resolve(syntax.value);
        return { value, label: `${label} AS ${syntax.name}`, name: syntax.name };
      }
      case "lambda":
        return refuseLambda(syntax);
      case "star":
        return fail("INVALID_USAGE_OF_STAR_OR_REGEX", "A * can only be a select item or an argument.", syntax);
      case "named-argument":
        return fail("PARSE_SYNTAX_ERROR", "A named argument can only stand in a function call.", syntax);
    }
  }

  extract(base: Resolved, key: Resolved, span: Span): Resolved {
    const call = callContext("extract_value", [], [], span, this.#analysis);
    const replacement = blaming(span, () => extractValue(base.value, key.value, call));
    const value = callNode(call.name, [base.value, key.value], replacement, span);
    const { type } = base.value;
    const isField = type.kind === "struct" || (type.kind === "array" && key.value.type.kind === "string");
    const keyName = key.value.kind === "literal" && typeof key.value.value === "string" ? key.value.value : undefined;
    return { value, label: isField ? `${base.label}.${key.label}` : `${base.label}[${key.label}]`, keyName };
  }

  field(base: Resolved, name: string, span: Span): Resolved {
    return { ...this.extract(base, { value: stringLiteral(name), label: name }, span), name };
  }

  #literal(value: Expression, written: string): Resolved {
    return { value, label: value.kind === "literal" ? literalLabel(value, this.#analysis.session.timeZone) : written };
  }

  #name(syntax: NameSyntax): Resolved {
    const { parts } = syntax;
    const match = this.scope.find(parts, syntax);
    if (!match) {
      if (parts.length > 1 || !NILADIC.test(parts[0])) this.scope.unresolved(parts, syntax);
      return this.#apply(parts[0], [], syntax);
    }
    const name = parts[parts.length - match.fields.length - 1];
    const label = { column: name, lambda: PARAMETER_LABEL, lateral: `lateralAliasReference(${name})` };
    const root: Resolved = { value: match.binding.value, label: label[match.origin], name };
    return match.fields.reduce((base, field) => this.field(base, field, syntax), root);
  }

  #parameter({ name, start, end }: ParameterSyntax): Resolved {
    const value = this.#analysis.parameters.get(name);
    if (!value) fail("UNBOUND_SQL_PARAMETER", `The parameter :${name} needs a value in params.`, { start, end });
    this.#analysis.parameterMentions.push({ name, start, end });
    return { value, label: `:${name}` };
  }

  #cast(syntax: CastSyntax): Resolved {
    const operand = this.resolve(syntax.operand);
    const { type, isTry } = syntax;
    const replacement = blaming(syntax, () =>
      cast(operand.value, type, this.#analysis.session, isTry ? "try" : undefined),
    );
    const value = callNode(`${isTry ? "try_cast" : "cast"}<${type}>`, [operand.value], replacement, syntax);
    // Spark leaves a cast to a nested type out of the column's name.
    if (isNested(type)) return { value, label: operand.label };
    return { value, label: `${isTry ? "TRY_CAST" : "CAST"}(${operand.label} AS ${typeSQL(type)})` };
  }

  #simpleCase(syntax: SimpleCaseSyntax): Resolved {
    const operand = this.resolve(syntax.operand);
    const args = syntax.branches.flatMap(([match, value]) => [
      this.#apply("=", [operand, this.resolve(match)], match),
      this.resolve(value),
    ]);
    if (syntax.otherwise) args.push(this.resolve(syntax.otherwise));
    return this.#apply("when", args, syntax);
  }

  #quantifiedLike(syntax: QuantifiedLikeSyntax): Resolved {
    const { name, negated, quantifier } = syntax;
    const operand = this.resolve(syntax.operand);
    const patterns = syntax.patterns.map((pattern) => this.resolve(pattern));
    const tests = patterns.map((pattern) => {
      const test = this.#apply(name, [operand, pattern], syntax);
      return negated ? this.#apply("not", [test], syntax) : test;
    });
    const result = tests.length === 1 ? tests[0] : this.#apply(quantifier === "all" ? "and" : "or", tests, syntax);
    // Where every pattern is a constant string, Spark has one node for the whole test and names the column after it.
    if (!patterns.every(({ value }) => value.type.kind === "string" && isConstant(value))) return result;
    const subject = name === "ilike" ? `lower(${operand.label})` : operand.label;
    return { value: result.value, label: `${negated ? "not" : ""}like${quantifier}(${subject})` };
  }

  /** Works up a chain of first arguments in a loop, since `a + b + …` may be thousands deep. */
  #callChain(outermost: CallSyntax): Resolved {
    const chain = [outermost];
    for (let first = outermost.args[0]; first?.kind === "call"; first = first.args[0]) chain.push(first);
    let inner: Resolved | undefined;
    for (const syntax of chain.reverse()) inner = this.#call(syntax, inner);
    return inner as Resolved;
  }

  #call(syntax: CallSyntax, first: Resolved | undefined): Resolved {
    const record = blaming(syntax, () => findFunction(syntax.name, this.#analysis, syntax.isByName === true));
    const given = syntax.args.flatMap((arg, position): [string | undefined, Argument][] => {
      if (position === 0 && first) return [[undefined, argumentAt(first, arg)]];
      if (arg.kind === "star") return expandStar(arg, this).map((column) => [undefined, column]);
      return [arg.kind === "named-argument" ? [arg.name, this.#argument(arg.value)] : [undefined, this.#argument(arg)]];
    });
    const args = given.some(([name]) => name !== undefined)
      ? blaming(syntax, () => arrangeNamed(record, given, plainArgument))
      : given.map(([, argument]) => argument);
    return this.#apply(syntax.name, args, syntax, syntax.label, record);
  }

  #argument(syntax: Syntax): Argument {
    return syntax.kind === "lambda" ? this.#lambda(syntax) : argumentAt(this.resolve(syntax), syntax);
  }

  #lambda(syntax: LambdaSyntax): Argument {
    const { parameters, body } = syntax;
    if (new Set(parameters.map((name) => name.toLowerCase())).size < parameters.length) {
      fail("INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES", "The lambda's parameters need different names.", syntax);
    }
    const bind = (values: readonly Expression[]): Resolved => {
      const bindings = parameters.map((name, i) => ({ name, qualifier: [], value: aliasRef(name, values[i]) }));
      return new Resolver(this.scope.withParameters(bindings), this.#analysis).resolve(body);
    };
    return lambdaArgument({ arity: parameters.length, bind });
  }

  #apply(
    calledAs: string,
    args: readonly Argument[],
    { start, end }: Span,
    label?: CallSyntax["label"],
    found?: FunctionRecord,
  ): Resolved {
    const span = { start, end };
    const name = calledAs.toLowerCase();
    return blaming(span, () => {
      const record = found ?? findFunction(name, this.#analysis, false);
      const { value, labels, label: chosen } = lowerCall(record, name, args, span, this.#analysis);
      return {
        value,
        label: chosen ?? label?.(labels) ?? record.label?.(labels, name) ?? `${name}(${labels.join(", ")})`,
      };
    });
  }
}

/** Spelled out, since a spread that adds a field takes V8 a microsecond. */
function argumentAt({ value, label, name, keyName }: Resolved, span: Span): Argument {
  return { value, label, name, keyName, span };
}

export function aliasRef(name: string, target: Expression): Expression {
  if (target.kind === "column" || target.kind === "alias") return target;
  return { kind: "alias", type: target.type, nullable: target.nullable, args: NO_ARGS, name, target };
}
