import { raiseUserError } from "../../runtime/raise.js";
import { caseWhen, invoke, literal, stringLiteral } from "../../tree/build.js";
import type { Expression, Literal } from "../../tree/expression.js";
import { BIGINT, BOOLEAN, STRING, VOID } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord } from "../define.js";

/** Volatile, so that it fails only when a row reaches it, however constant its message. */
function raising(message: Expression): Expression {
  return invoke(raiseUserError, [message], VOID, { takesNull: true, returnsNull: true, effect: "volatile" });
}

function lowerAssertion([condition, message]: readonly Expression[], call: CallContext): Expression {
  const failure = call.apply("raise_error", message ?? stringLiteral("The condition of assert_true is not true."));
  return caseWhen([[condition, literal(null, VOID)]], failure);
}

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

export const misc: readonly FunctionRecord[] = [
  defineFunction({
    name: "typeof",
    doc: "The name of the value's type. The value is not computed.",
    examples: [["typeof(array(1.5))", "array<decimal(2,1)>"]],
    signatures: [{ args: [ANY], lower: ([value]) => stringLiteral(`${value.type}`) }],
  }),
  defineFunction({
    name: "raise_error",
    doc: "Fails with the message, as USER_RAISED_EXCEPTION, when a row reaches it.",
    examples: [["if(1 < 2, 'fine', raise_error('out of order'))", "fine"]],
    signatures: [{ args: [STRING], lower: ([message]) => raising(message) }],
    label: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
  }),
  defineFunction({
    name: "assert_true",
    doc: "NULL if the condition is true. Otherwise fails as `raise_error` does, with the message if there is one.",
    examples: [["assert_true(1 < 2, 'out of order')", null]],
    conditional: true,
    signatures: [
      { args: [BOOLEAN], optional: [[STRING]], exact: true, lower: lowerAssertion },
      { args: [BOOLEAN, ANY], exact: true, lower: lowerAssertion },
    ],
    label: ([condition, message = `'${condition}' is not true!`]) => `assert_true(${condition}, ${message})`,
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
