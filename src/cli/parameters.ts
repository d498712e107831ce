/** `--param NAME=VALUE` and `--param NAME:TYPE=VALUE`. */
import { quote } from "../errors.js";
import { ISO_SPELLING, inferTextType } from "../node/text/infer.js";
import { isCode } from "../node/text/numbers.js";
import { textParser } from "../node/text/parse.js";
import { parseType } from "../parser/index.js";
import type { CompileOptions } from "../query/options.js";
import type { Session } from "../session.js";
import { type DataType, decimalType, MAX_PRECISION, STRING, typeSQL, VOID } from "../types/data-type.js";
import { codecFor } from "../values/codec-for.js";
import { wrongCall } from "./arguments.js";

const ASSIGNMENT = /^:?([^=:]+)(?::([^=]+))?=(.*)$/s;
const QUOTED = /^'(.*)'$/s;
/** A number, a boolean, or a date or time in ISO's order. */
const TYPED = /^(?:-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$|true$|false$|\d{4}-\d\d-\d\d|\d\d:\d\d:\d\d)/i;

export function readParameters(
  assignments: readonly string[],
  session: Session,
): Pick<CompileOptions, "params" | "paramTypes"> {
  const parameters = assignments.map((assignment) => {
    const [, name, ddl, text] =
      ASSIGNMENT.exec(assignment) ?? wrongCall(`--param takes NAME=VALUE, not ${quote(assignment)}.`);
    const type = ddl === undefined ? typeOfText(text) : parseType(ddl, session.limits);
    return { name, ddl: typeSQL(type), value: valueOfText(name, text, type, session.timeZone) };
  });
  return {
    params: Object.fromEntries(parameters.map(({ name, value }) => [name, value])),
    paramTypes: Object.fromEntries(parameters.map(({ name, ddl }) => [name, ddl])),
  };
}

/** The type that the text would have as a literal. */
function typeOfText(text: string): DataType {
  if (text === "NULL") return VOID;
  if (!TYPED.test(text)) return STRING;
  const [, whole, fraction] = /^-?(\d+)\.(\d+)$/.exec(text) ?? [];
  if (fraction === undefined || isCode(text)) return inferTextType([text], ISO_SPELLING, true);
  const precision = (whole === "0" ? 0 : whole.length) + fraction.length;
  return precision <= MAX_PRECISION ? decimalType(precision, fraction.length) : STRING;
}

function valueOfText(name: string, text: string, type: DataType, timeZone: string): unknown {
  if (text === "NULL") return null;
  const bare = QUOTED.exec(text)?.[1] ?? text;
  const misfit = (): never => wrongCall(`--param ${name}: ${quote(bare)} is not a value of the type ${typeSQL(type)}.`);
  if (type.kind === "array" || type.kind === "map" || type.kind === "struct") {
    try {
      return JSON.parse(bare);
    } catch {
      misfit();
    }
  }
  const value = textParser(type, { ...ISO_SPELLING, timeZone, isDeclared: true })(bare) ?? misfit();
  return codecFor(type, timeZone).toJs(value);
}
