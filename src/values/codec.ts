import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

/**
 * Converts one type's values at the API's edge. Every method takes and gives `null` for NULL. Tables and queries
 * are handed their codecs, so that an exported module carries only those of the types it uses.
 */
export interface Codec {
  readonly type: DataType;
  /** The codecs of an array's elements, of a map's keys and values, or of a struct's fields. */
  readonly children?: readonly Codec[];
  /** From a user's value, where `undefined` is NULL too. Throws a GnistaError if it does not fit. */
  readonly fromJs: (value: unknown) => Value;
  readonly toJs: (value: Value) => unknown;
  /** To the JSON-safe form: ISO text, and no bigint. */
  readonly toJson: (value: Value) => unknown;
  /** As `show()` prints it. */
  readonly toText: (value: Value) => string | null;
}

/** A codec's conversions. Those going out never see NULL. */
interface Conversions<Internal> extends Pick<Codec, "fromJs" | "children"> {
  readonly toText: (value: Internal) => string;
  /** Left out if users see values as helpers do. */
  readonly toJs?: (value: Internal) => unknown;
  /** Left out if `toJs` gives JSON-safe values. */
  readonly toJson?: (value: Internal) => unknown;
}

export function unchanged(value: Value): Value {
  return value;
}

export function defineCodec<Internal extends Value>(type: DataType, conversions: Conversions<Internal>): Codec {
  const { fromJs, children, toText, toJs, toJson = toJs } = conversions;
  const orNull =
    <Result>(convert: (value: Internal) => Result) =>
    (value: Value): Result | null =>
      value === null ? null : convert(value as Internal);
  return {
    type,
    children,
    fromJs,
    toJs: toJs ? orNull(toJs) : unchanged,
    toJson: toJson ? orNull(toJson) : unchanged,
    toText: orNull(toText),
  };
}
