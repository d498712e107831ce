import type { Analysis, Edit } from "../analyzer/context.js";
import { fail } from "../errors.js";
import type { Parameter } from "../tree/expression.js";
import { typeSQL } from "../types/data-type.js";
import { isIntegral } from "../types/families.js";
import { literalSQL } from "../values/literal-sql.js";

/** The query's own text, with literals for its parameters and gnista's extensions respelled. */
export function sparkSQL(sql: string, analysis: Analysis): string {
  const [userCall] = analysis.userCalls;
  if (userCall) fail("UNSUPPORTED_FEATURE", `Spark cannot run ${userCall}, which is a JavaScript function.`);

  const substitutions = analysis.parameterMentions.map(({ name, start, end }): Edit => {
    const { type, index } = analysis.parameters.get(name) as Parameter;
    const text = literalSQL(analysis.execution.parameters[index], type);
    // Beside a decimal, Spark would type a bare integer by its digits.
    return { start, end, text: isIntegral(type) ? `(CAST(${text} AS ${typeSQL(type)}))` : `(${text})` };
  });
  // A lambda's body may be analyzed twice, and then notes its edits twice.
  const distinct = new Map([...analysis.respellings, ...substitutions].map((edit) => [JSON.stringify(edit), edit]));
  const edits = [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end);
  let text = "";
  let position = 0;
  for (const edit of edits) {
    text += sql.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return text + sql.slice(position);
}
