/** Schemas that a call gives as text: a type, a list of fields, or the JSON that Spark's `schema.json()` writes. */
import { fail, isRecoverable, quote } from "../../errors.js";
import { type Limits, limitExceeded } from "../../limits.js";
import { parseSchema, parseType } from "../../parser/index.js";
import { literal } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isFoldable } from "../../tree/facts.js";
import { arrayType, type DataType, mapType, structType, typeSQL } from "../../types/data-type.js";
import { type CallContext, constantArgument } from "../define.js";

export function schemaArgument(arg: Expression, call: CallContext): DataType {
  const text = isFoldable(arg) ? call.constant(arg) : null;
  if (typeof text !== "string") {
    return fail("INVALID_SCHEMA.NON_STRING_LITERAL", `The schema of ${call.name} must be a constant string.`);
  }
  if (text.trimStart().startsWith("{")) return jsonSchema(text, call);
  refuseChar(text, call);
  try {
    return parseType(text, call.limits);
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    return fieldList(text, call.limits, error);
  }
}

/** The parser reads these types as STRING, so they have to be found in the text, outside names and comments. */
function refuseChar(ddl: string, call: CallContext): void {
  if (/\b(VARCHAR|CHAR|CHARACTER)\s*\(/i.test(ddl.replace(/(["'`]).*?\1/gs, ""))) {
    fail("UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING", `The schema of ${call.name} takes STRING, not CHAR or VARCHAR.`);
  }
}

/** Spark reports why the text is no type, and to it a list of fields is always bad syntax. We name the real cause. */
function fieldList(text: string, limits: Limits, asType: Error): DataType {
  try {
    return structType(parseSchema(text, limits));
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    if (!/^\s*(`[^`]*`|\w+)\s+\w/.test(text)) throw asType;
    return fail("PARSE_SYNTAX_ERROR", `The schema ${quote(text)} is not valid. ${error.reason}`);
  }
}

function jsonSchema(text: string, call: CallContext): DataType {
  const { limits } = call;
  const invalid = (): never => fail("PARSE_SYNTAX_ERROR", `${quote(text)} does not describe a data type.`);
  const read = (json: unknown, depth: number): DataType => {
    if (typeof json === "string") {
      refuseChar(json, call);
      return parseType(json === "null" ? "void" : json, limits);
    }
    if (depth >= limits.nesting) limitExceeded("nesting", limits.nesting, "The depth of a schema");
    const { type, fields, elementType, keyType, valueType } = Object(json) as Record<string, unknown>;
    if (type === "array") return arrayType(read(elementType, depth + 1));
    if (type === "map") return mapType(read(keyType, depth + 1), read(valueType, depth + 1));
    if (type !== "struct" || !Array.isArray(fields)) return invalid();
    return structType(
      fields.map((field) => {
        const { name, type } = Object(field) as Record<string, unknown>;
        return typeof name === "string" ? { name, type: read(type, depth + 1), nullable: true } : invalid();
      }),
    );
  };
  try {
    return read(JSON.parse(text), 0);
  } catch (error) {
    if (error instanceof SyntaxError) return invalid();
    throw error;
  }
}

/** The text that schema_of_json or schema_of_csv looks at. */
export function sampleArgument(arg: Expression, call: CallContext): Expression {
  const text = constantArgument(arg, "text", call);
  if (text === null) fail("DATATYPE_MISMATCH.UNEXPECTED_NULL", `The text of ${call.name} must not be NULL.`);
  if (arg.type.kind !== "string") {
    fail("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", `${call.name} takes a STRING, not ${typeSQL(arg.type)}.`);
  }
  return literal(text, arg.type);
}

/** Spark leaves the schema and the options out of a column's name. */
export function labelByFirst([first]: readonly string[], name: string): string {
  return `${name}(${first})`;
}
