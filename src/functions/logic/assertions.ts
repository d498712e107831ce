import { raiseUserError } from "../../runtime/raise.js";
import { caseWhen, invoke, literal, stringLiteral } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BOOLEAN, STRING, VOID } from "../../types/data-type.js";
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

export const assertions: readonly FunctionRecord[] = [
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
];
