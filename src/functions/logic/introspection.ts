/** What a query can ask about a type or about its session. */
import { literal, stringLiteral } from "../../tree/build.js";
import type { Literal } from "../../tree/expression.js";
import { BIGINT } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { defineFunction, type FunctionRecord } from "../define.js";

/** A fact about the session or the cluster, as a new local Spark session has it. */
function sessionFact(name: string, value: Literal, doc: string): FunctionRecord {
  return defineFunction({
    name,
    doc,
    examples: [[`${name}()`, `${value.value}`]],
    signatures: [{ args: [], folds: "late", lower: () => value }],
  });
}

const NOT_FROM_A_FILE = "Always -1, as in Spark for rows that come from no file.";

export const introspection: readonly FunctionRecord[] = [
  defineFunction({
    name: "typeof",
    doc: "The name of the value's type. The value is not computed.",
    examples: [["typeof(array(1.5))", "array<decimal(2,1)>"]],
    signatures: [{ args: [ANY], lower: ([value]) => stringLiteral(`${value.type}`) }],
  }),
  sessionFact(
    "version",
    stringLiteral("4.3.0 98bc0212c94705434471627068f41e374ccab143"),
    "The release and revision of Spark whose answers gnista gives.",
  ),
  sessionFact("current_catalog", stringLiteral("spark_catalog"), "Always Spark's default catalog."),
  {
    ...sessionFact("current_schema", stringLiteral("default"), "Always Spark's default schema."),
    aliases: ["current_database"],
    label: () => "current_schema()",
  },
  sessionFact("input_file_name", stringLiteral(""), "Always empty, as in Spark for rows that come from no file."),
  sessionFact("input_file_block_start", literal(-1n, BIGINT), NOT_FROM_A_FILE),
  sessionFact("input_file_block_length", literal(-1n, BIGINT), NOT_FROM_A_FILE),
];
