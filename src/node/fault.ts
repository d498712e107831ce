/** A `GnistaError` as plain data, which can cross threads. */
import { GnistaError, type Span } from "../errors.js";

export interface Fault {
  readonly errorClass: string;
  readonly reason: string;
  /** The lines of the message that show the place in the SQL. */
  readonly excerpt: string;
  readonly span: Span | undefined;
  readonly fragment: string | undefined;
  /** The row that the query failed on, counted within the batch. */
  readonly row: number | undefined;
  /** That row's place in its file, if the format can tell. */
  readonly place: string | undefined;
  readonly cause?: unknown;
}

export function faultOf({ errorClass, reason, message, span, fragment, cause }: GnistaError): Fault {
  const excerpt = span ? message.slice(message.lastIndexOf("\nAt ")) : "";
  return { errorClass, reason, excerpt, span, fragment, row: undefined, place: undefined, cause };
}

/** `rowsBefore` counts the rows of the input before the failing batch: all of them, and those of its own file. */
export function errorOf(fault: Fault, name: string, rowsBefore: { inAll: number; inFile: number }): GnistaError {
  const { errorClass, reason, excerpt, span, fragment, row, place, cause } = fault;
  const where = row === undefined ? "" : `In ${name}, ${place ?? `row ${rowsBefore.inFile + row + 1}`}: `;
  const details = { span, fragment, row: row === undefined ? undefined : rowsBefore.inAll + row };
  const error = new GnistaError(errorClass, where + reason, cause === undefined ? details : { ...details, cause });
  error.message += excerpt;
  return error;
}
