import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

/**
 * Converts one type's values at the API's edge. Every method takes and gives `null` for NULL. Tables and queries
 * are handed their codecs, so that an exported module carries only those of the types it uses.
 */
export interface Codec {
  readonly type: DataType;
  /** From a user's value, where `undefined` is NULL too. Throws a GnistaError if it does not fit. */
  readonly fromJs: (value: unknown) => Value;
  readonly toJs: (value: Value) => unknown;
  /** To the JSON-safe form: ISO text, and no bigint. */
  readonly toJson: (value: Value) => unknown;
  /** As `show()` prints it. */
  readonly toText: (value: Value) => string | null;
}
