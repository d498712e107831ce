/** Finds the column that a user names, or says why there is none. */
import { fail, quote } from "../errors.js";
import { nearestNames } from "../suggest.js";
import { type Schema, sameName } from "../types/data-type.js";

export function missingColumn(name: string, names: readonly string[], advice = ""): never {
  const near = nearestNames(name, names).map(quote).join(" or ");
  const hint = near
    ? `Did you mean ${near}?`
    : `The table has ${names.slice(0, 20).map(quote).join(", ") || "none"}.${advice}`;
  return fail("UNRESOLVED_COLUMN", `There is no column ${quote(name)}. ${hint}`);
}

export function columnIndex(schema: Schema, column: string | number): number {
  if (typeof column !== "string") {
    if (Number.isInteger(column) && schema[column]) return column;
    fail("UNRESOLVED_COLUMN", `The table has ${schema.length} columns, and none at position ${String(column)}.`);
  }
  const names = schema.map(({ name }) => name);
  const isExact = names.includes(column);
  const matches = names.flatMap((name, i) => ((isExact ? name === column : sameName(name, column)) ? i : []));
  if (matches.length > 1) {
    fail(
      "AMBIGUOUS_REFERENCE",
      `Columns ${matches.join(" and ")} are named ${quote(column)}. Ask for one by position.`,
    );
  }
  return matches[0] ?? missingColumn(column, names);
}
