import { jsonDouble, jsonFloat } from "../../runtime/json/text.js";
import type { DataType, Schema } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/values.js";
import { codecFor } from "../../values/codec-for.js";
import { objectTemplate } from "../../values/names.js";

type Spell = (value: Value) => string;

/** The library's JSON-safe form, except that BIGINT, DECIMAL and VARIANT are written bare, with every digit. */
export function jsonText(type: DataType, timeZone: string): Spell {
  const spell = presentText(type, timeZone);
  return (value) => (value === null ? "null" : spell(value));
}

/** `"name":` for each field. */
export function jsonKeys(fields: Schema, what: "columns" | "fields"): string[] {
  const names = fields.map(({ name }) => name);
  objectTemplate(names, what, "Give one of them another name.");
  return names.map((name) => `${JSON.stringify(name)}:`);
}

function presentText(type: DataType, timeZone: string): Spell {
  switch (type.kind) {
    case "float":
      return (value) => jsonFloat(value as number);
    case "double":
      return (value) => jsonDouble(value as number);
    case "bigint":
    case "decimal":
    case "variant":
      return codecFor(type, timeZone).toText as Spell;
    case "array": {
      const element = jsonText(type.element, timeZone);
      return (value) => `[${(value as Value[]).map((each) => element(each)).join(",")}]`;
    }
    case "map": {
      const [key, entry] = [jsonText(type.key, timeZone), jsonText(type.value, timeZone)];
      const asName = (json: string): string => (json[0] === '"' ? json : JSON.stringify(json));
      return (value) => {
        const { keys, values } = value as MapValue;
        return `{${keys.map((each, i) => `${asName(key(each))}:${entry(values[i])}`).join(",")}}`;
      };
    }
    case "struct": {
      const keys = jsonKeys(type.fields, "fields");
      const fields = type.fields.map((field) => jsonText(field.type, timeZone));
      return (value) => `{${keys.map((key, i) => key + fields[i]((value as Value[])[i])).join(",")}}`;
    }
    default: {
      const { toJson } = codecFor(type, timeZone);
      return (value) => JSON.stringify(toJson(value));
    }
  }
}
