/** Parquet's binary encoding of VARIANT, which Arrow uses too. */
import { BINARY, type StructType, structType } from "../../types/data-type.js";

export const STORED_VARIANT: StructType = structType([
  { name: "metadata", type: BINARY, nullable: false },
  { name: "value", type: BINARY, nullable: false },
]);

/** The low two bits of a value's first byte. */
export const BasicType = { primitive: 0, shortString: 1, object: 2, array: 3 } as const;

/** The other six bits, for a primitive. */
export const Primitive = {
  null: 0,
  true: 1,
  false: 2,
  int8: 3,
  int16: 4,
  int32: 5,
  int64: 6,
  double: 7,
  decimal4: 8,
  decimal8: 9,
  decimal16: 10,
  date: 11,
  timestamp: 12,
  timestamp_ntz: 13,
  float: 14,
  binary: 15,
  string: 16,
  time: 17,
  timestampNanos: 18,
  timestampNanosNTZ: 19,
  uuid: 20,
} as const;
