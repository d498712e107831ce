/** Types in Spark's JSON form, as it keeps them in the metadata of Parquet. */
import type { DataType, Field } from "../../types/data-type.js";

export const SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

export interface SparkNestedType {
  readonly type: string;
  readonly fields?: readonly { name: string; type: SparkType; nullable: boolean; metadata: object }[];
  readonly elementType?: SparkType;
  readonly containsNull?: boolean;
  readonly keyType?: SparkType;
  readonly valueType?: SparkType;
  readonly valueContainsNull?: boolean;
}

/** A type as Spark writes it in JSON. */
export type SparkType = string | SparkNestedType;

const SPARK_NAMES: Partial<Record<DataType["kind"], string>> = {
  tinyint: "byte",
  smallint: "short",
  int: "integer",
  bigint: "long",
};

/** The JSON form of a struct with these fields. Every part is nullable, as in whatever Spark reads from a file. */
export function sparkSchema(fields: readonly Field[]): SparkType {
  return {
    type: "struct",
    fields: fields.map(({ name, type }) => ({ name, type: sparkType(type), nullable: true, metadata: {} })),
  };
}

function sparkType(type: DataType): SparkType {
  switch (type.kind) {
    case "array":
      return { type: "array", elementType: sparkType(type.element), containsNull: true };
    case "map":
      return { type: "map", keyType: sparkType(type.key), valueType: sparkType(type.value), valueContainsNull: true };
    case "struct":
      return sparkSchema(type.fields);
    default:
      return SPARK_NAMES[type.kind] ?? String(type);
  }
}
