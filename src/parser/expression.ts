/** Operators, by precedence climbing. Chains are read in loops, so their length costs no stack. */
import type { Span } from "../errors.js";
import type { Syntax } from "./ast.js";
import { acceptKeyword, atLastWord, optionalAlias } from "./clauses.js";
import type { Cursor } from "./cursor.js";
import { atNegativeNumber } from "./literals.js";
import { call, negatedIf } from "./nodes.js";
import { predicate } from "./predicate.js";
import { primary } from "./primary.js";

/** The binary operators, from the loosest to the tightest. */
const LEVELS = ["= == <=> <> != < <= > >= !< !>", "|", "^", "&", "<< >> >>>", "+ - ||", "* / % DIV"];

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((operators, level) => operators.split(" ").map((operator) => [operator, level])),
);

/** The operators that go by another name in `SHOW FUNCTIONS`. */
const SYNONYMS: Readonly<Record<string, string>> = {
  "==": "=",
  "<>": "=",
  "!=": "=",
  "!<": ">=",
  "!>": "<=",
  "||": "concat",
  DIV: "div",
};

export function expression(cursor: Cursor): Syntax {
  return cursor.nested(disjunction);
}

/** An expression without AND, OR, NOT or a predicate at its top. */
export function valueExpression(cursor: Cursor): Syntax {
  return binary(cursor, 0);
}

/** The same, between the keywords of a call such as `overlay`. */
export function callOperand(cursor: Cursor): Syntax {
  return cursor.nested(valueExpression);
}

/** An expression, perhaps with an alias. */
export function namedExpression(cursor: Cursor): Syntax {
  const first = cursor.peek();
  return withAlias(cursor, expression(cursor), first);
}

/** Applies the alias that comes next, if one does, to `value`, whose text starts at `first`. */
export function withAlias(cursor: Cursor, value: Syntax, first: Span): Syntax {
  const name = optionalAlias(cursor);
  return name === undefined ? value : { kind: "alias", value, name, ...cursor.spanFrom(first) };
}

function disjunction(cursor: Cursor): Syntax {
  return connective(cursor, "OR", conjunction);
}

function conjunction(cursor: Cursor): Syntax {
  return connective(cursor, "AND", negation);
}

function connective(cursor: Cursor, keyword: string, operand: (cursor: Cursor) => Syntax): Syntax {
  const first = cursor.peek();
  const operands = [operand(cursor)];
  while (acceptKeyword(cursor, keyword)) operands.push(operand(cursor));
  return operands.length === 1 ? operands[0] : call(keyword.toLowerCase(), operands, cursor.spanFrom(first));
}

function negation(cursor: Cursor): Syntax {
  const first = cursor.peek();
  if (acceptKeyword(cursor, "NOT") || cursor.accept("!"))
    return call("not", [cursor.nested(negation)], cursor.spanFrom(first));
  return predicate(cursor, valueExpression(cursor), first);
}

function binary(cursor: Cursor, loosest: number): Syntax {
  const first = cursor.peek();
  let left = unary(cursor);
  for (;;) {
    const { key } = cursor.peek();
    const level = PRECEDENCE.get(key);
    if (level === undefined || level < loosest || atLastWord(cursor)) return left;
    cursor.next();
    const right = binary(cursor, level + 1);
    left = negatedIf(key === "<>" || key === "!=", call(SYNONYMS[key] ?? key, [left, right], cursor.spanFrom(first)));
  }
}

function unary(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const { key } = first;
  if ((key !== "-" && key !== "+" && key !== "~") || atNegativeNumber(cursor)) return primary(cursor);
  cursor.next();
  const args = [cursor.nested(unary)];
  const span = cursor.spanFrom(first);
  if (key === "~") return call("~", args, span, ([operand]) => `~${operand}`);
  return call(key === "-" ? "negative" : "positive", args, span, ([operand]) => `(${key} ${operand})`);
}
