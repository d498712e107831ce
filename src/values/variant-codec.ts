import { parseVariant } from "../runtime/variant/parse.js";
import type { Variant } from "../runtime/variant/variant.js";
import { VARIANT } from "../types/data-type.js";
import { type Codec, defineCodec } from "./codec.js";
import { nullOrMismatch } from "./fit.js";
import { wellFormed } from "./plain-codecs.js";

/** A VARIANT as users see it. */
export class VariantValue {
  readonly #variant: Variant;

  /** @internal */
  constructor(variant: Variant) {
    this.#variant = variant;
  }

  /** @internal */
  static unwrap(value: VariantValue): Variant {
    return value.#variant;
  }

  /** The value as JSON text, with every digit of its numbers. */
  toString(): string {
    return variantText(this.#variant);
  }

  /** The value as plain data, in which numbers are rounded to doubles. */
  toJSON(): unknown {
    return JSON.parse(this.toString());
  }
}

function variantText(variant: Variant): string {
  return wellFormed(variant.toString());
}

export function variantCodec(): Codec {
  return defineCodec<Variant>(VARIANT, {
    fromJs(value) {
      if (typeof value === "string") return parseVariant(wellFormed(value));
      return value instanceof VariantValue ? VariantValue.unwrap(value) : nullOrMismatch(value, VARIANT, "JSON text");
    },
    toJs: (variant) => new VariantValue(variant),
    toJson: variantText,
    toText: variantText,
  });
}
