/** `DATE '2024-02-29'` and the other typed literals. They read their text as CAST does. */
import { fail, quote } from "../../errors.js";
import type { TypedLiteralSyntax } from "../../parser/ast.js";
import { parseDate, parseTime, parseTimestamp, parseTimestampNTZ } from "../../runtime/datetime/text.js";
import { resolveZone } from "../../runtime/datetime/zone.js";
import type { Session } from "../../session.js";
import { literal } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { DATE, type DataType, TIMESTAMP, TIMESTAMP_NTZ, timeType } from "../../types/data-type.js";
import { MAX_TIME_PRECISION } from "./common.js";
import { specialValue } from "./special.js";

export function typedLiteral(syntax: TypedLiteralSyntax, session: Session): Expression {
  const { keyword, text } = syntax;
  const parsed = (value: number | bigint | null, type: DataType): Expression =>
    value === null ? (specialValue(text, type, session) ?? invalidLiteral(syntax)) : literal(value, type);
  switch (keyword) {
    case "DATE":
      return parsed(parseDate(text), DATE);
    case "TIME":
      return timeLiteral(syntax);
    case "TIMESTAMP_NTZ":
      return parsed(parseTimestampNTZ(text), TIMESTAMP_NTZ);
    default:
      return parsed(parseTimestamp(text, resolveZone(session.timeZone)), TIMESTAMP);
  }
}

/** Has at least microseconds, and more digits if it is written with more. */
function timeLiteral(syntax: TypedLiteralSyntax): Expression {
  const digits = /\.(\d*)/.exec(syntax.text)?.[1].length ?? 0;
  if (digits > MAX_TIME_PRECISION) {
    fail("INVALID_TIME_LITERAL_PRECISION", `${quote(syntax.text)} has more than 9 digits after the point.`, syntax);
  }
  return literal(parseTime(syntax.text) ?? invalidLiteral(syntax), timeType(Math.max(6, digits)));
}

function invalidLiteral(syntax: TypedLiteralSyntax): never {
  return fail("INVALID_TYPED_LITERAL", `${quote(syntax.text)} is not a valid ${syntax.keyword} literal.`, syntax);
}
