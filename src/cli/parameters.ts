/** `--param NAME=VALUE` and `--param NAME:TYPE=VALUE`. */
import { quote } from "../errors.js";
import { DEFAULT_LIMITS } from "../limits.js";
import { converterFor } from "../node/json/convert.js";
import { ISO_SPELLING, inferTextType } from "../node/text/infer.js";
import { isCode } from "../node/text/numbers.js";
import { type TextRules, textParser } from "../node/text/parse.js";
import { parseType } from "../parser/index.js";
import type { CompileOptions } from "../query/options.js";
import { STANDARD } from "../runtime/json/lexical.js";
import { JsonReader, Malformed } from "../runtime/json/reader.js";
import { encodeUtf8 } from "../runtime/text/utf8.js";
import type { Session } from "../session.js";
import { type DataType, decimalType, MAX_PRECISION, STRING, typeSQL, VOID } from "../types/data-type.js";
import type { Value } from "../types/values.js";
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
  const rules = { ...ISO_SPELLING, timeZone, isDeclared: true };
  const isNested = type.kind === "array" || type.kind === "map" || type.kind === "struct";
  const value = isNested ? valueOfJson(bare, type, rules) : (textParser(type, rules)(bare) ?? undefined);
  if (value === undefined) wrongCall(`--param ${name}: ${quote(bare)} is not a value of the type ${typeSQL(type)}.`);
  return codecFor(type, timeZone).toJs(value);
}

/** As a JSON file is read, since JSON.parse would round every number to a double. */
function valueOfJson(text: string, type: DataType, rules: TextRules): Value | undefined {
  const bytes = encodeUtf8(text);
  const reader = new JsonReader(bytes, 0, bytes.length, STANDARD, DEFAULT_LIMITS.nesting);
  try {
    reader.next();
    const value = converterFor(type, true, rules)(reader);
    return reader.next() === "end" ? value : undefined;
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}
