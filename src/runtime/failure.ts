import { isRecoverable, type Span } from "../errors.js";

/** An error on its way out of a kernel or the interpreter, or held in a slot until something reads that. */
export class Failure {
  readonly error: unknown;
  readonly span: Span | undefined;
  /** The row within its batch. */
  readonly row: number | undefined;

  constructor(error: unknown, span: Span | undefined, row?: number) {
    // A held failure that is raised later keeps its own place in the SQL.
    this.error = error instanceof Failure ? error.error : error;
    this.span = error instanceof Failure ? error.span : span;
    this.row = row;
  }
}

/** The value in a slot. */
export function unwrap<Held>(held: Held | Failure): Held {
  if (held instanceof Failure) throw held;
  return held;
}

/** What a `try_` form does with an error. */
export function recover(error: unknown): null {
  if (isRecoverable(error instanceof Failure ? error.error : error)) return null;
  throw error;
}
