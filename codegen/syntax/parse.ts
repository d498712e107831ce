/** The build calls this for every template and ships the trees, so that users never load acorn. */
import { parse, parseExpressionAt } from "acorn";

const OPTIONS = { ecmaVersion: 2022, allowReturnOutsideFunction: true } as const;

/** An expression, or a list of statements. Hole number `n` is the identifier `$n$`. */
export function parseTemplate(template: readonly string[], goal: "expression" | "statements"): object {
  const source = template.reduce((before, text, i) => `${before}$${i - 1}$${text}`);
  return goal === "expression" ? parseExpressionAt(source, 0, OPTIONS) : parse(source, OPTIONS).body;
}
