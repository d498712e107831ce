/**
 * Turns a tree into statements. NULL is control flow: the code for a node jumps to an `Exit` if its value is NULL,
 * so that what follows has a plain, unboxed value and no flag to test.
 */
import type { Identifier } from "estree";
import type { Span } from "../../src/errors.js";
import { interpretedNode } from "../../src/interpreter/evaluator.js";
import { Failure, recover } from "../../src/runtime/failure.js";
import type { ColumnRef, Expression, Literal, Stored, Variable } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import { countUses, makesNull } from "../../src/tree/traverse.js";
import type { Block, Body, Exit } from "../syntax/body.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import { inliningCost } from "../templates/sizes.js";
import { emitCase, emitCoalesce, emitConnective, emitTest, type Sink } from "./conditionals.js";
import { emitInvoke } from "./invoke.js";
import { emitClosure, emitLoop } from "./loops.js";
import { computed, Operand, operandOf, primitiveOperand } from "./operand.js";
import { Slot } from "./slot.js";

/** A value that has been computed, NULL or not. */
export interface Held {
  /** Absent if it cannot be NULL. */
  readonly isNull?: () => Code;
  /** A `Failure` or null, for a value whose error is raised only when it is read. */
  readonly failure?: Code;
  readonly operand: Operand;
}

/** What differs between kernels. */
export interface Environment {
  /** Whether values start out in the forms that columns have. If not, the fast paths would only add conversions. */
  readonly unboxed: boolean;
  /** Whether strings start out as bytes. */
  readonly textAsBytes: boolean;
  column(node: ColumnRef): Held;
  constant(node: Stored): Held;
}

/** The part of a kernel that runs once for each row, or for each turn of a lambda. */
interface Scope {
  readonly block: Block;
  readonly variables: readonly Variable[];
  /** Shared nodes that are first needed in a branch. */
  readonly memos: Map<Expression, { done: Identifier; isNull: Identifier; slot: Slot }>;
}

/** A kernel within both bounds can count on V8 to inline a short helper. */
const NARROW_COST = 3;
const NARROW_NODES = 12;

export class Emitter {
  readonly body: Body;
  readonly environment: Environment;
  /** Of one row's code. See `inliningCost`. */
  readonly inliningCost: number;
  /** The kernel has too many calls to count on V8 to inline them. */
  readonly isWide: boolean;
  readonly lets = new Map<number, Held>();
  readonly #uses: ReadonlyMap<Expression, number>;
  readonly #scopes: Scope[] = [];
  readonly #heldKeys = new Map<Expression, object>();
  readonly #spans: (Span | undefined)[] = [undefined];
  #site: Identifier | undefined;

  constructor(body: Body, roots: readonly Expression[], environment: Environment) {
    this.body = body;
    this.environment = environment;
    this.#uses = countUses(roots);
    const invokes = [...this.#uses.keys()].filter((node) => node.kind === "invoke");
    this.inliningCost = inliningCost(invokes);
    this.isWide = this.inliningCost > NARROW_COST || invokes.length > NARROW_NODES;
  }

  /** Writes the code for one row, or one turn of a lambda, into the current block. */
  inScope(bindings: readonly (readonly [Variable, Held])[], write: () => void): void {
    for (const [variable, held] of bindings) this.body.remember(this.#heldKey(variable), held);
    this.#scopes.push({ block: this.body.block, variables: bindings.map(([variable]) => variable), memos: new Map() });
    write();
    this.#scopes.pop();
  }

  /** Evaluates a node, and leaves through `exit` if it is NULL. */
  evaluate(node: Expression, exit: Exit): Operand {
    const known = this.body.recall<Operand>(node);
    if (known) return known;
    const held = this.#held(node);
    if (held?.failure) this.body.emit`if (${held.failure} !== null) throw ${held.failure};`;
    if (held?.isNull) this.body.exitIf(held.isNull(), exit);
    return this.body.remember(node, held?.operand ?? this.#compute(node, exit));
  }

  /** Like `evaluate`, but each branch of a conditional hands its own value to `sink`, with no variable between. */
  evaluateInto(node: Expression, sink: Sink, exit: Exit): void {
    const isDirect = this.#uses.get(node) === 1;
    if (isDirect && node.kind === "case") emitCase(node, sink, exit, this);
    else if (isDirect && node.kind === "coalesce") emitCoalesce(node, sink, exit, this);
    else sink(this.evaluate(node, exit));
  }

  /** Leaves through `exit` unless the condition is true. */
  test(node: Expression, exit: Exit): void {
    if (this.#uses.get(node) === 1) emitTest(node, exit, this);
    else this.body.exitIf(this.body.js`!${this.evaluate(node, exit).value}`, exit);
  }

  /** The value as helpers take it, with `null` for NULL. */
  boxed(node: Expression): Code {
    const { body } = this;
    if (node.kind === "literal" && node.value === null) return literalCode(null);
    if (!node.nullable) return this.evaluate(node, neverNull).value;
    const result = body.let("boxed", null);
    this.attempt(node, (exit) => this.evaluateInto(node, ({ value }) => body.emit`${result} = ${value};`, exit));
    return result;
  }

  /** A block that `write` leaves if `node` is NULL. Tells whether it can be left. */
  attempt(node: Expression, write: (exit: Exit) => void, hint = "notNull"): boolean {
    this.#prefetch(node);
    return this.body.labeled(hint, write);
  }

  /** Evaluates a node into variables of the current block. */
  hold(
    node: Expression,
    compute: (sink: Sink, exit: Exit) => void = (sink, exit) => this.evaluateInto(node, sink, exit),
  ): Held {
    const { body } = this;
    const slot = this.slot(node);
    if (!node.nullable) {
      compute((operand) => slot.assign(operand), neverNull);
      return { operand: slot.read() };
    }
    const isNull = body.declareIn(body.block, "isNull", true);
    body.labeled("notNull", (exit) => {
      compute((operand) => slot.assign(operand), exit);
      body.emit`${isNull} = false;`;
    });
    return { isNull: () => isNull, operand: slot.read() };
  }

  /** Evaluates a node now, but raises its error only where the result is read. */
  holdDeferred(node: Expression): Held {
    const { body } = this;
    if (!factsOf(node).canFail) return this.hold(node);
    const slot = this.slot(node);
    const isNull = node.nullable ? body.declareIn(body.block, "isNull", true) : undefined;
    const failure = body.declareIn(body.block, "failure", null);
    const attempt = body.capture(() =>
      body.labeled("notNull", (exit) => {
        this.evaluateInto(node, (operand) => slot.assign(operand), exit);
        if (isNull) body.emit`${isNull} = false;`;
      }),
    );
    body.emit`try { ${attempt}; } catch (error) { ${failure} = ${this.failure()}; }`;
    return { isNull: isNull && (() => isNull), failure, operand: slot.read() };
  }

  slot(node: Expression, block: Block = this.body.block): Slot {
    return new Slot(this.body, block, node.type, this.environment.unboxed);
  }

  /** Notes which part of the SQL is about to run, in case it fails. */
  blame({ span }: Expression): void {
    this.#site ??= this.body.declareIn(this.body.prologue, "site", 0);
    // A span may be a whole node of syntax, which an exported module should not carry.
    this.body.emit`${this.#site} = ${this.#spans.push(span && { start: span.start, end: span.end }) - 1};`;
  }

  /** Wraps `error`, in a catch clause. */
  failure(row?: Code): Code {
    const { body } = this;
    const span = this.#site && body.js`${body.unit.bind(this.#spans, "spans")}[${this.#site}]`;
    return body.js`new ${body.unit.bind(Failure, "Failure")}(error, ${row ? [span, row] : [span]})`;
  }

  /** Runs `compute`, and takes an error in it for NULL. */
  recovering(node: Expression, exit: Exit, compute: (sink: Sink) => void): Operand {
    const slot = this.slot(node);
    const attempt = this.body.capture(() => compute((operand) => slot.assign(operand)));
    this.body.emit`try { ${attempt}; } catch (error) { ${recover}(error); ${exit()}; }`;
    return slot.read();
  }

  #heldKey(node: Expression): object {
    if (!this.#heldKeys.has(node)) this.#heldKeys.set(node, {});
    return this.#heldKeys.get(node) as object;
  }

  #held(node: Expression): Held | undefined {
    if (node.kind === "column") return this.environment.column(node);
    if (node.kind === "stored")
      return node.scope === "row" ? this.lets.get(node.slot) : this.environment.constant(node);
    const held = this.body.recall<Held>(this.#heldKey(node));
    if (held || !this.#isWorthSharing(node)) return held;
    const { free, volatile } = factsOf(node);
    const scope = this.#scopes.findLast(({ variables }) => volatile || variables.some((each) => free.includes(each)));
    const home = scope ?? this.#scopes[0];
    return this.body.block === home.block && !home.memos.has(node) ? undefined : this.#memoized(node, home);
  }

  #isWorthSharing(node: Expression): boolean {
    if (this.#uses.get(node) === 1 || node.kind === "closure") return false;
    return node.kind === "invoke" || node.args.length > 0;
  }

  /** Each place that may be the first to need the node has its code, behind a flag. */
  #memoized(node: Expression, { block, memos }: Scope): Held {
    const { body } = this;
    const memo = memos.get(node) ?? {
      done: body.declareIn(block, "done", false),
      isNull: body.declareIn(block, "isNull", true),
      slot: this.slot(node, block),
    };
    memos.set(node, memo);
    body.if(body.js`!${memo.done}`, () => {
      body.labeled("notNull", (exit) => {
        memo.slot.assign(this.#compute(node, exit));
        if (node.nullable) body.emit`${memo.isNull} = false;`;
      });
      body.emit`${memo.done} = true;`;
    });
    const held = { isNull: node.nullable ? () => memo.isNull : undefined, operand: memo.slot.read() };
    return body.remember(this.#heldKey(node), held);
  }

  /** Shared nodes that `node` evaluates before anything else are computed out here, where later code can see them. */
  #prefetch(node: Expression): void {
    const { body } = this;
    if (body.recall(node) || body.recall(this.#heldKey(node)) || /^(try|closure|block)$/.test(node.kind)) return;
    const first = node.args.find((arg) => !(node.kind === "invoke" && arg.args.length === 0 && isSettled(arg)));
    if (first) this.#prefetch(first);
    if (!this.#isWorthSharing(node)) return;
    // Within a branch, this writes the memo's code.
    if (this.#held(node)) return;
    if (this.#isPresent(node)) this.evaluate(node, neverNull);
    else
      body.remember(
        this.#heldKey(node),
        this.hold(node, (sink, exit) => sink(this.#compute(node, exit))),
      );
  }

  /** Whether a node cannot be NULL here, whatever it may be elsewhere. */
  #isPresent(node: Expression): boolean {
    if (!node.nullable || this.body.recall(node)) return true;
    if (node.kind === "column") return !this.environment.column(node).isNull;
    return node.kind === "invoke" && !makesNull(node) && node.args.every((arg) => this.#isPresent(arg));
  }

  #compute(node: Expression, exit: Exit): Operand {
    const { body } = this;
    switch (node.kind) {
      case "literal":
        return this.#literal(node, exit);
      case "parameter": {
        const value = body.const("parameter", body.js`execution.parameters[${node.index}]`);
        body.exitIf(body.js`${value} === null`, exit);
        return operandOf(body, "value", value);
      }
      case "invoke":
        return emitInvoke(node, exit, this);
      case "fallback": {
        const args = node.args.map((arg) => this.boxed(arg));
        const interpreted = body.unit.bind(interpretedNode(node), `${node.name.replace(/\W/g, "")}Node`, node);
        this.blame(node);
        return computed(body, body.js`${interpreted}.eval(execution, ${args})`);
      }
      case "case":
      case "coalesce": {
        const slot = this.slot(node);
        (node.kind === "case" ? emitCase : emitCoalesce)(node, (operand) => slot.assign(operand), exit, this);
        return slot.read();
      }
      case "and":
      case "or":
        return emitConnective(node, exit, this);
      case "is-null": {
        const [arg] = node.args;
        if (arg.kind === "column")
          return computed(body, this.environment.column(arg).isNull?.() ?? literalCode(false), "isNull");
        const isNull = body.let("isNull", true);
        this.attempt(arg, (skip) => {
          this.evaluate(arg, skip);
          body.emit`${isNull} = false;`;
        });
        return operandOf(body, "value", isNull);
      }
      case "try":
        return this.recovering(node, exit, (sink) => this.evaluateInto(node.args[0], sink, exit));
      case "block":
        for (const [i, slot] of node.slots.entries()) this.lets.set(slot, this.holdDeferred(node.args[i]));
        return this.evaluate(node.args[node.slots.length], exit);
      case "loop":
        return emitLoop(node, exit, this);
      case "closure":
        return emitClosure(node, this);
      default:
        throw new TypeError(`A kernel has no code for a ${node.kind} node`);
    }
  }

  #literal(node: Literal, exit: Exit): Operand {
    const { body } = this;
    const { value } = node;
    if (value === null) {
      body.add(exit());
      return operandOf(body, "value", literalCode(null));
    }
    if (typeof value !== "object" && typeof value !== "function") return primitiveOperand(body, value);
    const hint = node.type.kind === "opaque" ? "prepared" : "literal";
    return new Operand(body, { value: () => body.unit.bind(value, hint, node) }, { constant: value, invariant: true });
  }
}

/** A leaf that is neither NULL nor an error. */
function isSettled(leaf: Expression): boolean {
  return !leaf.nullable && !factsOf(leaf).canFail && leaf.kind !== "invoke";
}

/** The exit of a node that is not nullable. Code that cannot be reached may still name it. */
export const neverNull: Exit = () => ({ type: "EmptyStatement" });
