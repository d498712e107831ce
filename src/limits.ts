import { fail, type Span } from "./errors.js";

/** Bounds on what one query may ask for. See docs/limits.md. */
export interface Limits {
  /** Characters of SQL text. */
  readonly sqlLength: number;
  /** Levels of nesting in SQL, in a type or in a JSON document. */
  readonly nesting: number;
  /** Characters, bytes or elements in one value that a function builds. */
  readonly valueSize: number;
}

export const DEFAULT_LIMITS: Limits = { sqlLength: 2_000_000, nesting: 200, valueSize: 10_000_000 };

/** `what` names the thing that is too big: "The result of repeat". */
export function limitExceeded(limit: keyof Limits, bound: number, what: string, span?: Span): never {
  return fail("LIMIT_EXCEEDED", `${what} exceeds limits.${limit} (${bound}). Raise that limit to allow it.`, span);
}
