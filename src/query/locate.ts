/** Turns what went wrong inside into the error that the user sees. */
import { GnistaError, placed, type Span } from "../errors.js";
import { Failure } from "../runtime/failure.js";

const EXCERPT_WIDTH = 100;

/** Adds the place in the SQL, and the row if `firstRow`, the number of the batch's first row, is given. */
export function locate(thrown: unknown, sql: string, firstRow?: number): unknown {
  const failure = new Failure(thrown, undefined);
  const error = explainRangeError(failure.error);
  if (!(error instanceof GnistaError) || error.fragment !== undefined) return error;
  const span = failure.span ?? error.span;
  const rowInBatch = thrown instanceof Failure ? thrown.row : undefined;
  const row = firstRow === undefined || rowInBatch === undefined ? error.row : firstRow + rowInBatch;
  if (!span && row === error.row) return error;

  const fragment = span && sql.slice(span.start, span.end);
  const located = placed(error, { span, fragment, row });
  if (row !== undefined) located.message += ` (row ${row})`;
  if (span) located.message += `\n${excerpt(sql, span)}`;
  return located;
}

/** Makes an error point into `text`, and not into the query. */
export function withText<Result>(text: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw locate(error, text);
  }
}

/** An error from reading one of a stream's inputs counts rows within that input, which starts at `firstRow`. */
export function renumbered(error: unknown, firstRow: number): unknown {
  if (!(error instanceof GnistaError) || error.row === undefined || firstRow === 0) return error;
  const row = firstRow + error.row;
  return placed(error, { row }, error.reason.replace(/^In row \d+/, `In row ${row}`));
}

/** The engine's own bounds, on the stack and on one string, array or bigint, surface as a RangeError. */
function explainRangeError(error: unknown): unknown {
  if (!(error instanceof RangeError) || !/call stack|invalid \w+ length|too big|allocation/i.test(error.message)) {
    return error;
  }
  const reason = `The query or one of its values exceeds a limit of the JavaScript engine: ${error.message}.`;
  return new GnistaError("LIMIT_EXCEEDED", reason, { cause: error });
}

/** The line where the span starts, with carets under it. */
function excerpt(sql: string, { start, end }: Span): string {
  const lineStart = start === 0 ? 0 : sql.lastIndexOf("\n", start - 1) + 1;
  const lineEnd = sql.includes("\n", start) ? sql.indexOf("\n", start) : sql.length;
  const from = Math.max(lineStart, start - EXCERPT_WIDTH / 2);
  const to = Math.min(lineEnd, from + EXCERPT_WIDTH);
  const line = sql.slice(from, to).replace(/\p{Cc}/gu, " ");
  const carets = "^".repeat(Math.max(1, Math.min(end, to) - start));
  const place = `line ${sql.slice(0, lineStart).split("\n").length}, column ${start - lineStart + 1}`;
  return `At ${place}:\n  ${line}\n  ${" ".repeat(start - from)}${carets}`;
}
