/** Spells values as code that makes them again, and collects the imports and declarations that this takes. */
import { generate } from "astring";
import type { Statement } from "estree";
import { unsupported } from "../../src/errors.js";
import { limitExceeded } from "../../src/limits.js";
import * as runtime from "../../src/module-runtime/index.js";
import { Variant } from "../../src/runtime/variant/variant.js";
import type { Session } from "../../src/session.js";
import type { Expression } from "../../src/tree/expression.js";
import type { OptimizedPlan } from "../../src/tree/plan.js";
import { isDataType, reviveType } from "../../src/types/data-type.js";
import type { Codec } from "../../src/values/codec.js";
import { codecFor } from "../../src/values/codec-for.js";
import { prepareUnit } from "../kernels/constants.js";
import { type Code, identifier, literalCode, objectCode, type Primitive } from "../syntax/nodes.js";
import { fillExpression, fillStatements } from "../syntax/template.js";
import { type Binding, Unit } from "../syntax/unit.js";

/** A longer string is written once, however often a constant holds it. */
const SHORT_STRING = 40;

let exportNames: ReadonlyMap<unknown, string> | undefined;

/** Found by identity, since a bundler may have renamed the function. */
function exportName(helper: unknown): string | undefined {
  exportNames ??= new Map(Object.entries(runtime).map(([name, value]) => [value, name]));
  return exportNames.get(helper);
}

function js(template: TemplateStringsArray, ...holes: (Code | Code[])[]): Code {
  return fillExpression(template, holes);
}

function statements(template: TemplateStringsArray, ...holes: Code[]): Statement[] {
  return fillStatements(template, holes);
}

/** The top level of one module. Its own names start with `$`, as no import does. */
export class ModuleScope {
  readonly #plan: OptimizedPlan;
  readonly #session: Session;
  readonly #imports = new Set<string>();
  readonly #units: string[] = [];
  /** Parts come before what holds them. */
  readonly #spelled = new Map<unknown, { readonly code: Code; isShared: boolean }>();
  readonly #origins = new Map<unknown, Expression>();
  readonly #codecCalls = new Map<Codec, readonly [make: unknown, args: unknown[]]>();
  #size = 0;

  constructor(plan: OptimizedPlan, session: Session) {
    this.#plan = plan;
    this.#session = session;
  }

  call(helper: unknown, args: readonly unknown[]): Code {
    return js`${this.#spell(helper)}(${this.#spellAll(args)})`;
  }

  /** The whole module: `first` runs before any helper does. */
  print(first: Code, exported: Code): string {
    const shared = [...this.#spelled.values()].filter(({ isShared }) => isShared);
    const constants = shared.flatMap(({ code }, i) => {
      const value = { ...code };
      // Every mention is this very node, so they all become the name.
      return statements`const ${Object.assign(code, identifier(`$${i + 1}`))} = ${value};`;
    });
    return [
      `import { ${[...this.#imports].sort().join(", ")} } from "gnista/runtime";`,
      `${generate(first)};`,
      ...this.#units,
      constants.map((statement) => generate(statement)).join("\n"),
      `export default ${generate(exported)};\n`,
    ].join("\n\n");
  }

  #spellAll(values: Iterable<unknown>): Code[] {
    return Array.from(values, (value) => this.#spell(value));
  }

  #spell(value: unknown): Code {
    const { sqlLength } = this.#session.limits;
    if (++this.#size > sqlLength) limitExceeded("sqlLength", sqlLength, "The number of values in the module");
    const known = this.#spelled.get(value);
    if (known) {
      known.isShared = true;
      return known.code;
    }
    if (typeof value === "function" && !this.#origins.has(value)) return this.#import(value);
    const isLarge = typeof value === "string" ? value.length > SHORT_STRING : Object(value) === value;
    if (!isLarge) return literalCode(value as Primitive);

    const code = typeof value === "string" ? literalCode(value) : this.#spellObject(value as object);
    if (!this.#spelled.has(value)) this.#spelled.set(value, { code, isShared: false });
    return code;
  }

  #import(helper: unknown): Code {
    const name = exportName(helper) ?? unsupported("JavaScript functions in an exported module; use SQL instead");
    this.#imports.add(name);
    return identifier(name);
  }

  #spellObject(value: object): Code {
    const origin = this.#origins.get(value);
    if (origin) {
      // A helper may give back its own argument, which is then spelled as what it is.
      this.#origins.delete(value);
      return this.#recompute(origin);
    }
    if (Array.isArray(value)) return js`[${this.#spellAll(value)}]`;
    if (value instanceof Uint8Array) return js`new Uint8Array([${this.#spellAll(value)}])`;
    if (value instanceof Map) return js`new Map([${this.#spellAll(value)}])`;
    if (value instanceof Variant) return js`new ${this.#spell(Variant)}(${this.#spell(value.root)})`;
    if (value instanceof Unit) return js`() => ${this.#unit(value)}`;
    if (isDataType(value)) return this.call(reviveType, [JSON.parse(JSON.stringify(value))]);
    if (Object.getPrototypeOf(value) !== Object.prototype) {
      throw new TypeError(`A module cannot spell a ${value.constructor.name}: make it with prepared(), not data()`);
    }
    if (isCodec(value)) return this.#codec(value);
    return objectCode(Object.entries(value).map(([key, each]) => [key, this.#spell(each)]));
  }

  #codec(codec: Codec): Code {
    const known = this.#codecCalls.get(codec);
    if (known) return this.call(...known);
    const noted = codecFor(codec.type, this.#session.timeZone, (make, ...args) => {
      const made = make(...args);
      this.#codecCalls.set(made, [make, args]);
      return made;
    });
    return this.#codec(noted);
  }

  /** Declares the unit as a function, and gives the call that binds it. */
  #unit(unit: Unit): Code {
    const bindings = unit.bindings.map((binding) => this.#binding(binding));
    const name = `$kernel${this.#units.length + 1}`;
    this.#units.push(`function ${name}(bindings) {\n${unit.source().replace(/^/gm, "  ")}\n}`);
    return js`${identifier(name)}([${bindings}])`;
  }

  /** The interpreter's node for a fallback is `{ eval: helper }`, which is spelled like any other object. */
  #binding({ value, node }: Omit<Binding, "name">): Code {
    if (node?.kind === "literal" && node.origin && node.type.kind === "opaque") this.#origins.set(value, node.origin);
    return this.#spell(value);
  }

  /** Evaluates again, when the module loads, what the optimizer folded into an opaque value. */
  #recompute(origin: Expression): Code {
    const literals = origin.args.filter((arg) => arg.kind === "literal");
    if (origin.kind === "invoke" && literals.length === origin.args.length) {
      return js`${this.#spell(origin.helper)}(${literals.map((node) => this.#binding({ value: node.value, node }))})`;
    }
    return js`${this.#unit(prepareUnit({ ...this.#plan, constants: [{ value: origin, deferred: false }] }))}()[0]`;
  }
}

/** No user's value holds a function. */
function isCodec(value: object): value is Codec {
  return typeof (value as Codec).fromJs === "function";
}
