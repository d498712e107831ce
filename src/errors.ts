/** A range of the SQL text, in UTF-16 code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where an error happened, as far as it is known. */
export interface ErrorPlace {
  /** The place in the SQL text. */
  readonly span?: Span;
  /** The SQL text at `span`. */
  readonly fragment?: string;
  /** The input row that failed, counted from 0 over the whole execution. */
  readonly row?: number;
  readonly cause?: unknown;
}

/** Every error that a user can cause. */
export class GnistaError extends Error {
  override readonly name: string = "GnistaError";
  /** Spark's name for the error where it has one, such as `DIVIDE_BY_ZERO`. */
  declare readonly errorClass: string;
  /** The cause in a sentence or two, without the class and the place that `message` adds. */
  declare readonly reason: string;
  declare readonly span: Span | undefined;
  declare readonly fragment: string | undefined;
  declare readonly row: number | undefined;

  constructor(errorClass: string, reason: string, place: ErrorPlace = {}) {
    super(`[${errorClass}] ${reason}`, "cause" in place ? { cause: place.cause } : undefined);
    this.errorClass = errorClass;
    this.reason = reason;
    this.span = place.span && { start: place.span.start, end: place.span.end };
    this.fragment = place.fragment;
    this.row = place.row;
  }
}

/** The same error at another place. */
export function placed(error: GnistaError, place: ErrorPlace, reason: string = error.reason): GnistaError {
  return new GnistaError(error.errorClass, reason, "cause" in error ? { ...place, cause: error.cause } : place);
}

/** Throws; for use where an expression is expected. */
export function fail(errorClass: string, reason: string, span?: Span): never {
  throw new GnistaError(errorClass, reason, { span });
}

/** For what Spark has and gnista does not. `what` reads as a sentence's object: "collations". */
export function unsupported(what: string, span?: Span): never {
  return fail("UNSUPPORTED_FEATURE", `gnista does not support ${what}.`, span);
}

/** Whether `try_` functions may turn this into NULL. A limit or a missing feature must always be heard. */
export function isRecoverable(error: unknown): error is GnistaError {
  return error instanceof GnistaError && !/^(LIMIT_EXCEEDED|UNSUPPORTED_FEATURE$)/.test(error.errorClass);
}

/** User text for a message: quoted, cut short, and with control characters made visible. */
export function quote(text: string): string {
  const shown = text.length > 120 ? `${text.slice(0, 117)}...` : text;
  return `'${JSON.stringify(shown).slice(1, -1).replaceAll('\\"', '"')}'`;
}
