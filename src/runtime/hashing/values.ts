/** Hashes of values of any type. Each part's hash is the seed of the next, and a NULL leaves the seed as it is. */
import type { DataType } from "../../types/data-type.js";
import type { CalendarInterval, Value } from "../../types/values.js";
import { doubleHashBits, floatHashBits, twosComplementBytes } from "./bits.js";
import { murmur3Bytes, murmur3Int, murmur3Long, murmur3String } from "./murmur3.js";
import { xxhash64Bytes, xxhash64Int, xxhash64Long, xxhash64String } from "./xxhash64.js";

export interface Hasher<Hash> {
  readonly int: (seed: Hash, value: number) => Hash;
  readonly long: (seed: Hash, value: bigint) => Hash;
  readonly bytes: (seed: Hash, value: Uint8Array) => Hash;
  readonly string: (seed: Hash, value: string) => Hash;
  readonly any: (seed: Hash, value: Value, type: DataType) => Hash;
}

export const MURMUR3: Hasher<number> = {
  int: murmur3Int,
  long: murmur3Long,
  bytes: murmur3Bytes,
  string: murmur3String,
  any: murmur3Value,
};

export const XXHASH64: Hasher<bigint> = {
  int: xxhash64Int,
  long: xxhash64Long,
  bytes: xxhash64Bytes,
  string: xxhash64String,
  any: xxhash64Value,
};

export function murmur3Value(seed: number, value: Value, type: DataType): number {
  return hashValue(MURMUR3, seed, value, type);
}

export function xxhash64Value(seed: bigint, value: Value, type: DataType): bigint {
  return hashValue(XXHASH64, seed, value, type);
}

/** The routine that takes this type's values as they are, if there is one. */
export function directRoutine(type: DataType): "int" | "long" | "bytes" | "string" | undefined {
  switch (type.kind) {
    case "tinyint":
    case "smallint":
    case "int":
    case "date":
    case "year-month":
      return "int";
    case "bigint":
    case "time":
    case "timestamp":
    case "timestamp_ntz":
    case "day-time":
      return "long";
    case "decimal":
      return type.precision <= 18 ? "long" : undefined;
    case "binary":
      return "bytes";
    case "string":
      return "string";
    default:
      return undefined;
  }
}

function hashValue<Hash>(hasher: Hasher<Hash>, seed: Hash, value: Value, type: DataType): Hash {
  if (value === null) return seed;
  const routine = directRoutine(type);
  if (routine !== undefined) return hasher[routine](seed, value as never);
  switch (type.kind) {
    case "boolean":
      return hasher.int(seed, value ? 1 : 0);
    case "float":
      return hasher.int(seed, floatHashBits(value as number));
    case "double":
      return hasher.long(seed, doubleHashBits(value as number));
    case "decimal":
      return hasher.bytes(seed, twosComplementBytes(value as bigint));
    case "interval": {
      const { months, days, micros } = value as CalendarInterval;
      return hasher.int(hasher.int(hasher.long(seed, micros), days), months);
    }
    case "array":
      return (value as Value[]).reduce((hash, element) => hashValue(hasher, hash, element, type.element), seed);
    case "struct":
      return (value as Value[]).reduce((hash, field, i) => hashValue(hasher, hash, field, type.fields[i].type), seed);
    default:
      throw new TypeError(`Cannot hash ${type}`);
  }
}
