import { fail } from "../errors.js";
import { cast } from "../functions/cast/cast.js";
import type { ValuesSyntax } from "../parser/ast.js";
import { listOf } from "../runtime/rows.js";
import { invoke } from "../tree/build.js";
import type { Expression } from "../tree/expression.js";
import { factsOf } from "../tree/facts.js";
import { widerTypeWithoutStrings } from "../types/coercion.js";
import { type Field, OPAQUE, type Schema, typeSQL } from "../types/data-type.js";
import type { Analysis } from "./context.js";
import { Resolver } from "./expressions.js";
import { Scope } from "./scope.js";

export interface InlineTable {
  readonly schema: Schema;
  readonly rows: Expression;
}

function list(items: readonly Expression[]): Expression {
  return invoke(listOf, items, OPAQUE, { takesNull: true, total: true });
}

/** What a query without FROM reads: one row of no columns. */
export function oneRow(): InlineTable {
  return { schema: [], rows: list([list([])]) };
}

export function inlineTable(syntax: ValuesSyntax, analysis: Analysis): InlineTable {
  const resolver = new Resolver(new Scope([]), analysis);
  const width = syntax.rows[0].length;
  const rows = syntax.rows.map((row, i) => {
    if (row.length !== width) {
      const reason = `Row ${i + 1} of VALUES has ${row.length} values, but the first has ${width}.`;
      fail("INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH", reason, row[0]);
    }
    return row.map((cell) => {
      const { value } = resolver.resolve(cell);
      if (!factsOf(value).volatile) return value;
      return fail("INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE", "VALUES takes constants.", cell);
    });
  });

  const schema = syntax.rows[0].map((_, position): Field => {
    const cells = rows.map((row) => row[position]);
    const name = `col${position + 1}`;
    const types = cells.map(({ type }) => type);
    const type = widerTypeWithoutStrings(types, analysis.session.ansi);
    if (!type) {
      const reason = `Column ${position + 1} of VALUES mixes ${[...new Set(types.map(typeSQL))].join(" and ")}.`;
      fail("INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE", reason, syntax);
    }
    return { name, type, nullable: cells.some(({ nullable }) => nullable) };
  });
  const castRow = (row: readonly Expression[]): Expression =>
    list(row.map((cell, position) => cast(cell, schema[position].type, analysis.session)));
  return { schema, rows: list(rows.map(castRow)) };
}
