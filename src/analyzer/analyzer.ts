/** A parsed query to a typed, flat plan. */
import { fail } from "../errors.js";
import type { LimitSyntax, RelationSyntax, RenameSyntax, SelectSyntax, Syntax, TableSyntax } from "../parser/ast.js";
import { rowWindow } from "../runtime/rows.js";
import { booleanLiteral, intLiteral, invoke, NO_ARGS } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { factsOf, isFoldable } from "../tree/facts.js";
import type { Plan, Step } from "../tree/plan.js";
import { stored } from "../tree/stored.js";
import { OPAQUE, type Schema, sameName, typeSQL } from "../types/data-type.js";
import { callNode } from "./calls.js";
import type { Analysis, Binding, Resolved } from "./context.js";
import { aliasRef, Resolver } from "./expressions.js";
import { type InlineTable, inlineTable, oneRow } from "./inline-table.js";
import { pathSQL, Scope } from "./scope.js";
import { expandStar } from "./stars.js";

/** A plan so far. The columns are expressions over the source, so a subquery leaves no trace but its steps. */
interface Relation {
  readonly source: Schema;
  readonly inlineRows: Expression | undefined;
  readonly steps: readonly Step[];
  readonly columns: readonly Binding[];
}

/** What FROM can name: WITH queries, innermost last, and otherwise the input. */
interface Tables {
  readonly defined: readonly (readonly [name: string, relation: Relation])[];
  readonly input: Schema | undefined;
}

export function analyze(syntax: RelationSyntax, input: Schema | undefined, analysis: Analysis): Plan {
  const { source, inlineRows, steps, columns } = relation(syntax, { defined: [], input }, analysis);
  const outputs = columns.map(({ name, value }) => ({ name, type: value.type, nullable: value.nullable, value }));
  return { source, inlineRows, steps, outputs };
}

function relation(syntax: RelationSyntax, tables: Tables, analysis: Analysis): Relation {
  switch (syntax.kind) {
    case "table":
      return table(syntax, tables);
    case "values":
      return inline(inlineTable(syntax, analysis));
    case "rename":
      return rename(syntax, relation(syntax.source, tables, analysis));
    case "select":
      return select(syntax, syntax.from ? relation(syntax.from, tables, analysis) : inline(oneRow()), analysis);
    case "limit":
      return limit(syntax, relation(syntax.source, tables, analysis), analysis);
    case "with": {
      const defined = [...tables.defined];
      const inner = { ...tables, defined };
      for (const definition of syntax.definitions)
        defined.push([definition.name, relation(definition, inner, analysis)]);
      return relation(syntax.body, inner, analysis);
    }
  }
}

function scan(source: Schema, qualifier: readonly string[], inlineRows?: Expression): Relation {
  const columns = source.map(({ name, type, nullable }, index): Binding => {
    return { name, qualifier, value: { kind: "column", type, nullable, args: NO_ARGS, name, index, path: [] } };
  });
  return { source, inlineRows, steps: [], columns };
}

function inline({ schema, rows }: InlineTable): Relation {
  return scan(schema, [], rows);
}

function table(syntax: TableSyntax, { defined, input }: Tables): Relation {
  const { parts } = syntax;
  const found = parts.length === 1 && defined.findLast(([name]) => sameName(name, parts[0]));
  if (found) return found[1];
  if (input) return scan(input, parts);
  return fail("TABLE_OR_VIEW_NOT_FOUND", `The query reads ${pathSQL(parts)}, but no schema was given for it.`, syntax);
}

function rename(syntax: RenameSyntax, source: Relation): Relation {
  const names = syntax.columns ?? source.columns.map(({ name }) => name);
  if (names.length !== source.columns.length) {
    const errorClass =
      syntax.source.kind === "values" ? "INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH" : "ASSIGNMENT_ARITY_MISMATCH";
    fail(errorClass, `${names.length} names are given for ${source.columns.length} columns.`, syntax);
  }
  const qualifier = [syntax.name];
  return { ...source, columns: source.columns.map(({ value }, i) => ({ name: names[i], qualifier, value })) };
}

function select(syntax: SelectSyntax, source: Relation, analysis: Analysis): Relation {
  const resolver = new Resolver(new Scope(source.columns), analysis);
  const steps = [...source.steps];
  if (syntax.where) steps.push({ kind: "filter", value: condition(syntax.where, resolver) });

  const bind = (name: string, value: Expression): Binding => {
    if (!factsOf(value).volatile) return { name, qualifier: [], value: aliasRef(name, value) };
    // It takes a value for every row that gets here, whatever later filters and branches do.
    steps.push({ kind: "let", slot: steps.length, value });
    return { name, qualifier: [], value: stored("row", steps.length - 1, value) };
  };
  const columns = syntax.items.flatMap((item) => {
    if (item.kind === "star") return expandStar(item, resolver).map(({ name, value }) => bind(name, value));
    const resolved = resolver.resolve(item);
    const column = bind(columnName(item, resolved, resolver.scope), resolved.value);
    if (item.kind === "alias") resolver.scope.addLateralAlias(column);
    return [column];
  });
  return { ...source, steps, columns };
}

function columnName(item: Syntax, { name, label }: Resolved, scope: Scope): string {
  // One cast of a bare column, or of `v:name`, keeps the name.
  const operand = item.kind === "cast" ? item.operand : item;
  if (operand.kind === "alias") return operand.name;
  if (operand.kind !== "name" || scope.find(operand.parts, operand)?.fields.length !== 0) return name ?? label;
  return operand.parts[operand.parts.length - 1];
}

function condition(syntax: Syntax, resolver: Resolver): Expression {
  const { value } = resolver.resolve(syntax);
  if (value.type.kind === "boolean") return value;
  return fail("DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN", `WHERE needs a BOOLEAN, not ${typeSQL(value.type)}.`, syntax);
}

function limit(syntax: LimitSyntax, source: Relation, analysis: Analysis): Relation {
  const resolver = new Resolver(new Scope(source.columns), analysis);
  const count = (clause: string, expression: Syntax | undefined): Expression => {
    if (!expression) return intLiteral(0);
    const { value } = resolver.resolve(expression);
    if (!isFoldable(value))
      fail("INVALID_LIMIT_LIKE_EXPRESSION.IS_UNFOLDABLE", `${clause} takes a constant.`, expression);
    if (value.type.kind === "int") return value;
    return fail(
      "INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE",
      `${clause} takes an INT, not ${typeSQL(value.type)}.`,
      expression,
    );
  };
  const args = [
    count("OFFSET", syntax.offset),
    count("LIMIT", syntax.limit),
    booleanLiteral(syntax.limit !== undefined),
  ];
  const window = invoke(rowWindow, args, OPAQUE, { takesNull: true });
  const value = callNode("limit", args, window, syntax.limit ?? syntax.offset ?? syntax);
  return { ...source, steps: [...source.steps, { kind: "limit", slot: source.steps.length, value }] };
}
