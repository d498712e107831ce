import { fail, type Span } from "../errors.js";
import { nearestNames } from "../suggest.js";
import { nameSQL, sameName } from "../types/data-type.js";
import type { Binding } from "./context.js";

export interface Match {
  readonly binding: Binding;
  readonly origin: "lambda" | "column" | "lateral";
  /** The parts of the name that are left, and name fields. */
  readonly fields: readonly string[];
}

/** Bindings by name in lower case. */
class Bindings {
  readonly #byName = new Map<string, Binding[]>();

  constructor(bindings: readonly Binding[] = []) {
    for (const binding of bindings) this.add(binding);
  }

  add(binding: Binding): void {
    this.#byName.set(binding.name.toLowerCase(), [...this.named(binding.name), binding]);
  }

  named(name: string): readonly Binding[] {
    return this.#byName.get(name.toLowerCase()) ?? [];
  }
}

/** The names that an expression can see: lambda parameters first, then columns, then earlier select items. */
export class Scope {
  readonly columns: readonly Binding[];
  readonly #columns: Bindings;
  readonly #lateral: Bindings;
  readonly #parameters: readonly Binding[];

  constructor(columns: readonly Binding[], outer?: Scope, parameters: readonly Binding[] = []) {
    this.columns = columns;
    this.#columns = outer ? outer.#columns : new Bindings(columns);
    this.#lateral = outer ? outer.#lateral : new Bindings();
    this.#parameters = outer ? [...outer.#parameters, ...parameters] : parameters;
  }

  withParameters(parameters: readonly Binding[]): Scope {
    return new Scope(this.columns, this, parameters);
  }

  addLateralAlias(alias: Binding): void {
    this.#lateral.add(alias);
  }

  find(parts: readonly string[], span: Span): Match | undefined {
    const parameter = this.#parameters.findLast(({ name }) => sameName(name, parts[0]));
    if (parameter) return { binding: parameter, origin: "lambda", fields: parts.slice(1) };

    // The longest qualifier wins: `a.b` is table a's column b before it is column a's field b.
    for (let position = Math.min(parts.length - 1, 3); position >= 0; position--) {
      const qualifier = parts.slice(0, position);
      const matches = this.#columns.named(parts[position]).filter((column) => hasQualifier(column, qualifier));
      if (matches.some(({ value }) => value !== matches[0].value)) {
        fail("AMBIGUOUS_REFERENCE", `${pathSQL(parts)} could be any of ${matches.length} columns of that name.`, span);
      }
      if (matches.length > 0) return { binding: matches[0], origin: "column", fields: parts.slice(position + 1) };
    }

    const aliases = this.#lateral.named(parts[0]);
    if (aliases.length > 1) {
      fail("AMBIGUOUS_LATERAL_COLUMN_ALIAS", `${aliases.length} select items are named ${nameSQL(parts[0])}.`, span);
    }
    return aliases.length === 0 ? undefined : { binding: aliases[0], origin: "lateral", fields: parts.slice(1) };
  }

  unresolved(parts: readonly string[], span: Span): never {
    const reason = `There is no column named ${pathSQL(parts)}.`;
    const names = [...this.columns, ...this.#parameters].map(({ name }) => name);
    if (names.length === 0) return fail("UNRESOLVED_COLUMN.WITHOUT_SUGGESTION", reason, span);
    const near = nearestNames(parts[parts.length - 1], names);
    const hint =
      near.length > 0
        ? `Did you mean ${near.map(nameSQL).join(" or ")}?`
        : `The columns are ${names.slice(0, 20).map(nameSQL).join(", ")}${names.length > 20 ? ", ..." : "."}`;
    return fail("UNRESOLVED_COLUMN.WITH_SUGGESTION", `${reason} ${hint}`, span);
  }
}

export function hasQualifier(binding: Binding, qualifier: readonly string[]): boolean {
  const skipped = binding.qualifier.length - qualifier.length;
  return skipped >= 0 && qualifier.every((part, i) => sameName(part, binding.qualifier[skipped + i]));
}

export function pathSQL(parts: readonly string[]): string {
  return parts.map(nameSQL).join(".");
}
