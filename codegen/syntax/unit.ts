import { generate } from "astring";
import type { Identifier, Statement } from "estree";
import type { Fallback, Helper, Literal } from "../../src/tree/expression.js";
import { type Code, identifier, literalCode, type Primitive } from "./nodes.js";
import { type Filling, fillExpression, fillStatements } from "./template.js";

/** In a template, a primitive becomes a literal, and a helper is bound under its own name. */
export type Hole = Primitive | Helper | Code | Statement | readonly (Primitive | Code | Statement)[];

/** Something outside that generated code refers to by name. */
export interface Binding {
  readonly name: string;
  readonly value: unknown;
  /** What an exported module needs to make the value again, unless that is a helper or plain data. */
  readonly node?: Literal | Fallback;
}

/** Names that templates use for themselves, and the globals that they read. */
const RESERVED = `bindings columns length rows selection run constants execution results count error row next last input
  chunkStart chunkEnd counted
  decoders encoders Math BigInt NaN Infinity undefined Object Array arguments eval`.split(/\s+/);

let loaded = 0;

/** One piece of source for `new Function`: its names, its bindings and its top-level statements. */
export class Unit {
  readonly bindings: Binding[] = [];
  readonly statements: Statement[] = [];
  readonly #taken = new Map<string, number>(RESERVED.map((name) => [name, 1]));
  readonly #known = new Map<unknown, Identifier>();

  /** A name that nothing else has. The hint is never a user's text. */
  name(hint: string): Identifier {
    for (let count = this.#taken.get(hint) ?? 0; ; count++) {
      const name = count === 0 ? hint : `${hint}${count + 1}`;
      if (count > 0 && this.#taken.has(name)) continue;
      this.#taken.set(name, 1).set(hint, count + 1);
      return identifier(name);
    }
  }

  bind(value: unknown, hint: string, node?: Literal | Fallback): Identifier {
    return this.#once(node?.kind === "fallback" ? node : value, hint, (name) =>
      this.bindings.push({ name: name.name, value, node }),
    );
  }

  /** A top-level constant, declared once for each key. */
  declare(key: unknown, hint: string, makeValue: () => Code): Identifier {
    return this.#once(key, hint, (name) => {
      const value = makeValue();
      this.statements.push(...this.statementsOf`const ${name} = ${value};`);
    });
  }

  #once(key: unknown, hint: string, define: (name: Identifier) => void): Identifier {
    let name = this.#known.get(key);
    if (!name) {
      name = this.name(hint);
      this.#known.set(key, name);
      define(name);
    }
    return name;
  }

  js(template: TemplateStringsArray, ...holes: Hole[]): Code {
    return fillExpression(
      template,
      holes.map((hole) => this.#filling(hole)),
    );
  }

  statementsOf(template: TemplateStringsArray, ...holes: Hole[]): Statement[] {
    return fillStatements(
      template,
      holes.map((hole) => this.#filling(hole)),
    );
  }

  #filling(hole: Hole): Filling {
    // A bundler may have given a helper's name a suffix, or shortened it to a keyword.
    if (typeof hole === "function") return this.bind(hole, /^[a-z]\w{2,}/i.exec(hole.name)?.[0] ?? "call");
    if (Array.isArray(hole)) return hole.map((item) => this.#filling(item)) as Filling;
    return typeof hole === "object" && hole !== null ? (hole as Filling) : literalCode(hole);
  }

  /** The body of a function of `bindings`. */
  source(): string {
    const names = this.bindings.map(({ name }) => name).join(", ");
    const body = this.statements.map((statement) => generate(statement));
    return ['"use strict";', `const [${names}] = bindings;`, ...body].join("\n");
  }

  /** All that a query has to keep. The statements take many times the memory of their text. */
  printed(): Printed {
    return { source: this.source(), values: this.bindings.map(({ value }) => value) };
  }
}

export interface Printed {
  readonly source: string;
  readonly values: readonly unknown[];
}

/** The value that the unit's last statement returns. */
export function load({ source, values }: Printed): unknown {
  // V8 shares one function among equal sources, and then no longer treats its bindings as constants.
  return new Function("bindings", `${source}\n//# sourceURL=gnista-kernel-${++loaded}.js`)(values);
}
