/** schema_of_json. */
import { fail, quote } from "../../errors.js";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  MAX_PRECISION,
  STRING,
  structType,
  TIMESTAMP,
  timeType,
  typeSQL,
  VOID,
} from "../../types/data-type.js";
import { stringToLong } from "../numbers/from-string.js";
import { mergeTypes } from "./merge-types.js";
import type { JsonReadSettings } from "./parse.js";
import { asMalformed, JsonReader, Malformed } from "./reader.js";
import { decimalDigits, textReader } from "./scalar-text.js";
import { byName } from "./text.js";

export interface JsonInference extends JsonReadSettings {
  readonly primitivesAsString: boolean;
  readonly prefersDecimal: boolean;
  readonly inferTimestamp: boolean;
  readonly dropFieldIfAllNull: boolean;
}

export function schemaOfJson(text: string, settings: JsonInference): string {
  const reader = JsonReader.of(text, settings.dialect, settings.nesting);
  try {
    reader.next();
    return typeSQL(finishRoot(infer(reader, settings), settings));
  } catch (error) {
    const reason = `${quote(text)} is not valid JSON: ${asMalformed(error).problem}.`;
    return fail("MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION", reason);
  }
}

function infer(reader: JsonReader, settings: JsonInference): DataType {
  switch (reader.token) {
    case "{": {
      const fields: Field[] = [];
      while (reader.nextBefore("}")) {
        const name = reader.name ?? "";
        reader.next();
        fields.push({ name, type: infer(reader, settings), nullable: true });
      }
      return structType(fields.sort(byName));
    }
    case "[": {
      let element: DataType = VOID;
      while (reader.nextBefore("]")) element = mergeTypes(element, infer(reader, settings), STRING);
      return arrayType(element);
    }
    case "string":
      return stringType(reader.text(), settings);
    case "null":
    case "end":
      return VOID;
    default:
      return settings.primitivesAsString ? STRING : primitiveType(reader, settings);
  }
}

function primitiveType(reader: JsonReader, { prefersDecimal }: JsonInference): DataType {
  if (reader.token === "true" || reader.token === "false") return BOOLEAN;
  const text = reader.text();
  if (reader.token === "integer" && stringToLong(text, false) !== null) return BIGINT;
  if (reader.token === "real" && !prefersDecimal) return DOUBLE;
  const digits = decimalDigits(text);
  if (!digits) throw new Malformed(`${text} is not a decimal`);
  if (digits.scale < 0) fail("NEGATIVE_SCALE_DISALLOWED", `${quote(text)} would be a decimal with a negative scale.`);
  return digits.precision > MAX_PRECISION ? DOUBLE : decimalType(digits.precision, digits.scale);
}

function stringType(text: string, { prefersDecimal, inferTimestamp, formats }: JsonInference): DataType {
  if (text === "") return VOID;
  const digits = prefersDecimal ? decimalDigits(text.replaceAll(",", "")) : null;
  if (digits && digits.scale >= 0 && digits.precision <= MAX_PRECISION)
    return decimalType(digits.precision, digits.scale);
  const candidates = inferTimestamp ? [timeType(), TIMESTAMP] : [];
  return candidates.find((type) => textReader(type, formats)(text) !== null) ?? STRING;
}

function finishRoot(type: DataType, settings: JsonInference): DataType {
  if (type.kind === "array" && type.element.kind === "struct") return arrayType(finishRoot(type.element, settings));
  return finish(type, settings) ?? (type.kind === "struct" ? structType([]) : STRING);
}

/** Drops what holds nothing: empty structs, and fields without a name. */
function finish(type: DataType, settings: JsonInference): DataType | undefined {
  if (type.kind === "void") return settings.dropFieldIfAllNull ? undefined : STRING;
  if (type.kind === "array") {
    const element = finish(type.element, settings);
    return element && arrayType(element);
  }
  if (type.kind !== "struct") return type;
  const fields = type.fields.flatMap((field) => {
    const finished = field.name === "" ? undefined : finish(field.type, settings);
    return finished ? [{ ...field, type: finished }] : [];
  });
  return fields.length > 0 ? structType(fields) : undefined;
}
