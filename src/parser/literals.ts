/** Literals of every form. */
import { fail, quote } from "../errors.js";
import { hexToBinary } from "../runtime/numbers/radix.js";
import { BINARY, BOOLEAN, STRING, VOID } from "../types/data-type.js";
import type { IntervalAmount, IntervalPart, IntervalSyntax, Syntax } from "./ast.js";
import type { Cursor } from "./cursor.js";
import { isName } from "./names.js";
import { literal } from "./nodes.js";
import { numberLiteral } from "./numbers.js";
import { stringValue } from "./strings.js";

const UNIT = /^(?:YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|(?:MILLI|MICRO|NANO)?SECOND)S?$/;
const RANGE_UNIT = /^(?:YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)$/;

/** Parses a literal, if one comes next. */
export function optionalLiteral(cursor: Cursor): Syntax | undefined {
  const first = cursor.peek();
  if (first.kind === "number") return numberLiteral(cursor.next().text, first);
  if (atNegativeNumber(cursor)) return numberLiteral(cursor.next().text + cursor.next().text, cursor.spanFrom(first));
  if (first.kind === "string") return literal(STRING, cursor.string(), cursor.spanFrom(first));
  if (cursor.accept("NULL")) return literal(VOID, null, first);
  if (cursor.accept("TRUE") || cursor.accept("FALSE")) return literal(BOOLEAN, first.key === "TRUE", first);
  if (first.key === "INTERVAL" && atIntervalPart(cursor, 1)) return interval(cursor);
  if (isName(first) && cursor.peek(1).kind === "string") return typedLiteral(cursor);
  return undefined;
}

/** The sign belongs to the literal, so that the least INT is an INT. */
export function atNegativeNumber(cursor: Cursor): boolean {
  return cursor.at("-") && cursor.peek(1).kind === "number";
}

function typedLiteral(cursor: Cursor): Syntax {
  const first = cursor.next();
  const text = stringValue([cursor.next()]);
  const span = cursor.spanFrom(first);
  switch (first.key) {
    case "DATE":
    case "TIME":
    case "TIMESTAMP":
    case "TIMESTAMP_NTZ":
    case "TIMESTAMP_LTZ":
      return { kind: "typed-literal", keyword: first.key, text, ...span };
    case "INTERVAL":
      return { kind: "interval", form: { kind: "text", text }, ...span };
    case "X": {
      const bytes = hexToBinary(text) ?? fail("INVALID_TYPED_LITERAL", `${quote(text)} is not hexadecimal.`, span);
      return literal(BINARY, bytes, span);
    }
    default:
      return fail(
        "UNSUPPORTED_TYPED_LITERAL",
        `${quote(first.text)} is not a type of literal. Before a string, write DATE, TIME, TIMESTAMP, ` +
          "TIMESTAMP_NTZ, TIMESTAMP_LTZ, INTERVAL or X.",
        span,
      );
  }
}

/** Whether an amount and a unit start this many tokens ahead. Without them, `interval` is a name. */
function atIntervalPart(cursor: Cursor, start: number): boolean {
  const { key } = cursor.peek(start);
  const amountAt = key === "+" || key === "-" ? start + 1 : start;
  let unitAt = amountAt;
  while (cursor.peek(unitAt).kind === "string") unitAt++;
  if (unitAt === amountAt && cursor.peek(unitAt).kind === "number" && !/[a-z]/i.test(cursor.peek(unitAt).text))
    unitAt++;
  return unitAt > amountAt && UNIT.test(cursor.peek(unitAt).key);
}

function interval(cursor: Cursor): IntervalSyntax {
  const first = cursor.next();
  const parts: IntervalPart[] = [];
  while (atIntervalPart(cursor, 0)) {
    const amount = intervalAmount(cursor);
    const { key } = cursor.next();
    const unit = key.toLowerCase();
    if (RANGE_UNIT.test(key) && cursor.at("TO") && RANGE_UNIT.test(cursor.peek(1).key)) {
      cursor.next();
      const to = cursor.next().key.toLowerCase();
      const span = cursor.spanFrom(first);
      if (parts.length > 0 || atIntervalPart(cursor, 0)) {
        fail("INVALID_INTERVAL_FORMAT", "An interval written with TO cannot have other parts.", span);
      }
      return { kind: "interval", form: { kind: "range", amount, from: unit, to }, ...span };
    }
    parts.push({ amount, unit });
  }
  return { kind: "interval", form: { kind: "units", parts }, ...cursor.spanFrom(first) };
}

function intervalAmount(cursor: Cursor): IntervalAmount {
  const negated = !cursor.accept("+") && cursor.accept("-");
  const quoted = cursor.peek().kind === "string";
  return { text: quoted ? cursor.string() : cursor.next().text, quoted, negated };
}
