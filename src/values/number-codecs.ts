import { fail } from "../errors.js";
import { formatDecimal, formatDouble, formatFloat, parseDecimal } from "../runtime/numbers/text.js";
import { BIGINT, type DataType, type DecimalType, DOUBLE, FLOAT, INT, SMALLINT, TINYINT } from "../types/data-type.js";
import { type Codec, defineCodec } from "./codec.js";
import { describe, nullOrMismatch, outOfRange } from "./fit.js";

function narrowCodec(type: DataType, bits: number): Codec {
  const spare = 32 - bits;
  return defineCodec(type, {
    fromJs: (value) =>
      typeof value === "number" && (value << spare) >> spare === value ? value | 0 : rareInteger(value, type, bits),
    toText: String,
  });
}

export function tinyintCodec(): Codec {
  return narrowCodec(TINYINT, 8);
}

export function smallintCodec(): Codec {
  return narrowCodec(SMALLINT, 16);
}

function intFromJs(value: unknown): number | null {
  return typeof value === "number" && (value | 0) === value ? value | 0 : rareInteger(value, INT, 32);
}

export function intCodec(): Codec {
  return defineCodec(INT, { fromJs: intFromJs, toText: String });
}

/** Anything but a number that fits. */
function rareInteger(value: unknown, type: DataType, bits: number): number | null {
  if (typeof value === "bigint" && BigInt.asIntN(bits, value) === value) return Number(value);
  if (typeof value === "bigint" || Number.isInteger(value)) outOfRange(value, type);
  return nullOrMismatch(value, type, "an integer");
}

function bigintFromJs(value: unknown): bigint | null {
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? value : outOfRange(value, BIGINT);
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  return nullOrMismatch(value, BIGINT, "a bigint or a safe integer");
}

export function bigintCodec(): Codec {
  return defineCodec(BIGINT, { fromJs: bigintFromJs, toJson: String, toText: String });
}

/** JSON has no NaN and no infinities. */
function floatingToJson(value: number): number | string {
  return Number.isFinite(value) ? value : String(value);
}

function floatFromJs(value: unknown): number | null {
  if (typeof value !== "number") return nullOrMismatch(value, FLOAT, "a number");
  const rounded = Math.fround(value);
  return Number.isFinite(rounded) || !Number.isFinite(value) ? rounded : outOfRange(value, FLOAT);
}

export function floatCodec(): Codec {
  return defineCodec(FLOAT, { fromJs: floatFromJs, toJson: floatingToJson, toText: formatFloat });
}

function doubleFromJs(value: unknown): number | null {
  return typeof value === "number" ? value : nullOrMismatch(value, DOUBLE, "a number");
}

export function doubleCodec(): Codec {
  return defineCodec(DOUBLE, { fromJs: doubleFromJs, toJson: floatingToJson, toText: formatDouble });
}

export function decimalCodec(type: DecimalType): Codec {
  const { precision, scale } = type;
  const factor = Number(`1e${scale}`);
  // Decimals of up to 15 digits are distinct doubles, and powers of ten up to 22 are exact ones.
  const exactBound = scale <= 22 ? Number(`1e${Math.min(precision, 15)}`) : 0;
  const toText = (unscaled: bigint): string => formatDecimal(unscaled, scale);
  const fromJs = (value: unknown): bigint | null => {
    if (typeof value === "number") {
      const unscaled = Math.round(value * factor);
      if (Math.abs(unscaled) < exactBound && unscaled / factor === value) return BigInt(unscaled);
    } else if (typeof value !== "string" && typeof value !== "bigint") {
      return nullOrMismatch(value, type, "a string, a number or a bigint");
    }
    return parseDecimal(String(value), precision, scale) ?? invalidDecimal(value, type);
  };
  return defineCodec(type, { fromJs, toJs: toText, toText });
}

function invalidDecimal(value: string | number | bigint, type: DecimalType): never {
  const isNumber = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(String(value));
  const errorClass = isNumber ? "NUMERIC_VALUE_OUT_OF_RANGE" : "CAST_INVALID_INPUT";
  return fail(errorClass, `The type ${type} cannot hold ${describe(value)}.`);
}
