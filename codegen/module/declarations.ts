/** The TypeScript declarations of an exported module. */
import { generate } from "astring";
import type { Layout } from "../../src/query/assemble.js";
import type { DataType, Field } from "../../src/types/data-type.js";
import { literalCode } from "../syntax/nodes.js";

/** Values as they go in, come out, and come out with `{ json: true }`. */
type Form = 0 | 1 | 2;
const IN = 0;
const OUT = 1;
const JSON_OUT = 2;

type Spellings = readonly [string, string, string];

const INTEGER: Spellings = ["number | bigint", "number", "number"];
const FLOATING: Spellings = ["number", "number", 'number | "NaN" | "Infinity" | "-Infinity"'];
const NOTHING: Spellings = ["null", "null", "null"];

function temporal(name: string, alsoIn = ""): Spellings {
  return [`Temporal.${name} | string${alsoIn}`, `Temporal.${name}`, "string"];
}

function scalarSpellings(kind: DataType["kind"]): Spellings {
  switch (kind) {
    case "boolean":
    case "string":
      return [kind, kind, kind];
    case "tinyint":
    case "smallint":
    case "int":
      return INTEGER;
    case "bigint":
      return ["bigint | number", "bigint", "string"];
    case "float":
    case "double":
      return FLOATING;
    case "decimal":
      return ["string | number | bigint", "string", "string"];
    case "binary":
      return ["Uint8Array", "Uint8Array", "string"];
    case "date":
      return temporal("PlainDate");
    case "time":
      return temporal("PlainTime");
    case "timestamp_ntz":
      return temporal("PlainDateTime");
    case "timestamp":
      return temporal("Instant", " | Temporal.ZonedDateTime | Date");
    case "year-month":
    case "day-time":
    case "interval":
      return temporal("Duration");
    case "variant":
      return ["VariantValue | string", "VariantValue", "string"];
    default:
      return NOTHING;
  }
}

function valueType(type: DataType, form: Form): string {
  if (type.kind === "struct") return `{ ${members(type.fields, form).join(" ")} }`;
  if (type.kind === "array") {
    return `${form === IN ? "ArrayLike" : "Array"}<${orNull(type.element, type.containsNull, form)}>`;
  }
  if (type.kind !== "map") return scalarSpellings(type.kind)[form];
  const value = orNull(type.value, type.valueContainsNull, form);
  const entries = `<${valueType(type.key, form)}, ${value}>`;
  const record = `Record<string, ${value}>`;
  return [`ReadonlyMap${entries} | ${record}`, `Map${entries}`, record][form];
}

function orNull(type: DataType, nullable: boolean, form: Form): string {
  const absent = form === IN ? " | null | undefined" : " | null";
  return valueType(type, form) + (nullable ? absent : "");
}

/** Of fields with one name, an object can only have one. */
function members(fields: readonly Field[], form: Form): string[] {
  return [...new Map(fields.map((field) => [field.name, field])).values()].map(({ name, type, nullable }) => {
    const key = generate(literalCode(name));
    return `${key}${nullable && form === IN ? "?" : ""}: ${orNull(type, nullable, form)};`;
  });
}

export function declarations({ source, inputs, inlineSlot, schema, parameters }: Layout): string {
  const read = new Set(inlineSlot === undefined ? inputs.map(({ index }) => index) : []);
  const given = (inlineSlot === undefined ? source : []).map((field, i) => {
    return { ...field, nullable: field.nullable || !read.has(i) };
  });
  const params = parameters.map(({ name, codec }) => ({ name, type: codec.type, nullable: true }));
  const declare = (name: string, fields: readonly Field[], form: Form): string =>
    [`export interface ${name} {`, ...members(fields, form).map((member) => `  ${member}`), "}\n"].join("\n");
  return [
    'import type { ModuleQuery, Temporal, VariantValue } from "gnista/runtime";\n',
    declare("Input", given, IN),
    declare("Output", schema, OUT),
    declare("JsonOutput", schema, JSON_OUT),
    declare("Params", params, IN),
    "declare const query: ModuleQuery<Input, Output, JsonOutput, Params>;",
    "export default query;\n",
  ].join("\n");
}
