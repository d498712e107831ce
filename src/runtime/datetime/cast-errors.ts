/** The errors of ANSI casts. Each takes the arguments of the helper that gave null. */
import { fail, quote } from "../../errors.js";
import { formatDecimal, formatDouble } from "../numbers/text.js";

const HINT = "Use try_cast to get NULL instead.";

function invalidText(text: string, type: string, example: string): never {
  return fail("CAST_INVALID_INPUT", `${quote(text)} is not a valid ${type}, such as '${example}'. ${HINT}`);
}

export function raiseInvalidDateText(text: string): never {
  return invalidText(text, "DATE", "2024-02-29");
}

export function raiseInvalidTimeText(text: string): never {
  return invalidText(text, "TIME", "13:45:00");
}

export function raiseInvalidTimestampText(text: string): never {
  return invalidText(text, "timestamp", "2024-02-29 13:45:00");
}

export function raiseInvalidDoubleSeconds(seconds: number): never {
  const errorClass = Number.isFinite(seconds) ? "CAST_OVERFLOW" : "CAST_INVALID_INPUT";
  return fail(errorClass, `${formatDouble(seconds)} seconds is outside the range of TIMESTAMP. ${HINT}`);
}

export function raiseSecondsOverflow(seconds: bigint, bits: number): never {
  return fail("CAST_OVERFLOW", `${seconds} seconds does not fit in an integer of ${bits} bits. ${HINT}`);
}

export function raiseTimeOutOfDecimal(unscaled: bigint, fromScale: number, precision: number, scale: number): never {
  return fail(
    "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
    `${formatDecimal(unscaled, fromScale)} seconds does not fit in DECIMAL(${precision},${scale}). ${HINT}`,
  );
}

export function raiseTimestampOutOfDecimal(timestamp: bigint, precision: number, scale: number): never {
  return raiseTimeOutOfDecimal(timestamp, 6, precision, scale);
}
