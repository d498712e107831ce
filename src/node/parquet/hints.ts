/** Spark and Arrow keep their own schema in a file's metadata, for the types that Parquet has no name for. */
import { type ArrowField, ArrowId } from "../../table/arrow-format.js";
import { parseMessage } from "../arrow/messages.js";
import { SPARK_SCHEMA_KEY, type SparkNestedType, type SparkType } from "./spark-schema.js";

export interface Hint {
  /** Spark's name for a type that is not nested. */
  readonly sparkType?: string;
  /** Arrow's unit, for a duration. */
  readonly durationUnit?: number;
  /** A struct's field, an array's element, or a map's key and value. */
  child(index: number): Hint;
}

export const NO_HINT: Hint = { child: () => NO_HINT };

/**
 * The hint for the top-level column of each name. Programs that rewrite a file may keep its metadata, so a hint
 * counts only where it fits the stored type, and one that cannot be read is ignored.
 */
export function columnHints(metadata: ReadonlyMap<string, string>): Map<string, Hint> {
  const [spark, arrow] = [metadata.get(SPARK_SCHEMA_KEY), metadata.get("ARROW:schema")];
  try {
    if (spark) {
      const { fields = [] }: SparkNestedType = JSON.parse(spark);
      return new Map(fields.map(({ name, type }) => [name, sparkHint(type)]));
    }
    if (arrow) {
      const message = parseMessage(Uint8Array.from(atob(arrow).slice(8), (byte) => byte.charCodeAt(0)));
      if (message.kind === "schema") return new Map(message.fields.map((field) => [field.name, arrowHint(field)]));
    }
  } catch {
    // The Parquet schema alone will do.
  }
  return new Map();
}

function sparkHint(type: SparkType | undefined): Hint {
  if (!type) return NO_HINT;
  if (typeof type === "string") return { ...NO_HINT, sparkType: type };
  return { child: (i) => sparkHint(type.fields?.[i]?.type ?? type.elementType ?? [type.keyType, type.valueType][i]) };
}

function arrowHint(field: ArrowField | undefined): Hint {
  if (!field) return NO_HINT;
  const { typeId, unit, children } = field.type;
  if (typeId === ArrowId.Map) return arrowHint(children[0]);
  return { durationUnit: typeId === ArrowId.Duration ? unit : undefined, child: (i) => arrowHint(children[i]) };
}
