/** `*`, `t.*`, `s.*` and their EXCEPT lists. */
import { fail, type Span } from "../errors.js";
import { structField } from "../functions/collections/extract.js";
import { createStruct } from "../functions/collections/shared.js";
import type { NameSyntax, StarSyntax } from "../parser/ast.js";
import { sameName, typeSQL } from "../types/data-type.js";
import type { Resolved } from "./context.js";
import type { Resolver } from "./expressions.js";
import { hasQualifier, pathSQL, Scope } from "./scope.js";

type Named = Resolved & { readonly name: string };

export function expandStar(star: StarSyntax, resolver: Resolver): Named[] {
  const { qualifier, except } = star;
  const bindings = resolver.scope.columns.filter((column) => hasQualifier(column, qualifier));
  if (bindings.length > 0 || qualifier.length === 0) {
    const scope = new Scope(bindings);
    const paths = except.map((name) => {
      const { fields } = scope.find(name.parts, name) ?? scope.unresolved(name.parts, name);
      return { ...name, parts: name.parts.slice(-fields.length - 1) };
    });
    const columns = bindings.map(({ name, value }) => ({ name, value, label: name }));
    return without(columns, paths, resolver);
  }
  if (resolver.scope.find(qualifier, star)?.origin !== "column") {
    fail("CANNOT_RESOLVE_STAR_EXPAND", `There is no table or struct named ${pathSQL(qualifier)}.`, star);
  }
  const struct = resolver.resolve({ kind: "name", parts: qualifier, start: star.start, end: star.end });
  return without(fieldsOf(struct, star), except, resolver);
}

function fieldsOf(struct: Resolved, span: Span): Named[] {
  const { type } = struct.value;
  if (type.kind !== "struct") {
    fail("CANNOT_STAR_EXPAND", `Only a struct has fields to list, and ${struct.label} is ${typeSQL(type)}.`, span);
  }
  return type.fields.map(({ name }, i) => ({
    name,
    value: structField(struct.value, i),
    label: `${struct.label}.${name} AS ${name}`,
  }));
}

/** Leaves out whole columns, and rebuilds a struct that loses some of its fields. */
function without(columns: readonly Named[], except: readonly NameSyntax[], resolver: Resolver): Named[] {
  for (const name of except) {
    if (!columns.some((column) => sameName(column.name, name.parts[0]))) resolver.scope.unresolved(name.parts, name);
  }
  return columns.flatMap((column) => {
    const paths = except.filter(({ parts }) => sameName(parts[0], column.name));
    if (paths.length === 0) return [column];
    if (paths.some(({ parts }) => parts.length === 1)) {
      if (paths.length > 1) fail("EXCEPT_OVERLAPPING_COLUMNS", `EXCEPT lists ${column.name} more than once.`, paths[1]);
      return [];
    }
    for (const path of paths) resolver.field(column, path.parts[1], path);
    if (column.value.type.kind !== "struct") {
      const reason = `EXCEPT can only leave out a field of a struct, and ${column.name} is ${typeSQL(column.value.type)}.`;
      fail("EXCEPT_NESTED_COLUMN_INVALID_TYPE", reason, paths[0]);
    }
    const inner = paths.map((path) => ({ ...path, parts: path.parts.slice(1) }));
    const kept = without(fieldsOf(column, paths[0]), inner, resolver);
    const names = kept.map(({ name }) => name);
    const values = kept.map(({ value }) => value);
    return [{ ...column, value: createStruct(names, values) }];
  });
}
