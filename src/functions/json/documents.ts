import { fail } from "../../errors.js";
import { type JsonInference, schemaOfJson } from "../../runtime/json/infer.js";
import { compileJsonParser, type JsonReadSettings } from "../../runtime/json/parse.js";
import { parseRecord, writeRecord } from "../../runtime/json/records.js";
import { compileJsonWriter, type JsonWriteSettings } from "../../runtime/json/write.js";
import { asNullable, data, invoke, prepared } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { containsType, nullableThroughout } from "../../types/casting.js";
import { type DataType, STRING, typeSQL } from "../../types/data-type.js";
import { ANY, isNested } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord } from "../define.js";
import { checkSchemaAndOptions, Options } from "./options.js";
import { labelByFirst, sampleArgument, schemaArgument } from "./schema.js";

const REFUSED = ["singleVariantColumn", "explodeEmbeddedArray", "maxNestingDepth", "maxNumLen", "maxStringLen"];

function readSettings(options: Options, call: CallContext): JsonReadSettings {
  return {
    dialect: {
      allowComments: options.flag("allowComments", false),
      allowUnquotedFieldNames: options.flag("allowUnquotedFieldNames", false),
      allowSingleQuotes: options.flag("allowSingleQuotes", true),
      allowNumericLeadingZeros: options.flag("allowNumericLeadingZeros", false),
      allowNonNumericNumbers: options.flag("allowNonNumericNumbers", true),
      allowBackslashEscapingAnyCharacter: options.flag("allowBackslashEscapingAnyCharacter", false),
      allowUnquotedControlChars: options.flag("allowUnquotedControlChars", false),
    },
    formats: options.formats(),
    nesting: call.limits.nesting,
  };
}

function checkDocumentType(type: DataType, call: CallContext): void {
  if (isNested(type) || type.kind === "variant") return;
  const reason = `${call.name} needs a struct, an array, a map or a variant, not ${typeSQL(type)}.`;
  fail("DATATYPE_MISMATCH.INVALID_JSON_SCHEMA", reason);
}

function lowerFromJson([text, schema, map]: readonly Expression[], call: CallContext): Expression {
  const type = nullableThroughout(schemaArgument(schema, call));
  const options = new Options(map, call, REFUSED);
  checkDocumentType(type, call);
  if (containsType(type, (part) => part.kind === "map" && part.key.kind !== "string")) {
    fail(
      "DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE",
      `The keys of JSON are strings, unlike those of ${typeSQL(type)}.`,
    );
  }
  const parser = prepared(compileJsonParser, data(type), data(readSettings(options, call)), data(options.policy(type)));
  return invoke(parseRecord, [text, parser], type, { returnsNull: true });
}

function lowerToJson([value, map]: readonly Expression[], call: CallContext): Expression {
  const options = new Options(map, call, []);
  if (value.type.kind === "void") return call.nullFor(0, STRING);
  checkDocumentType(value.type, call);
  const settings: JsonWriteSettings = {
    formats: options.formats(),
    ignoreNullFields: options.flag("ignoreNullFields", true),
    pretty: options.flag("pretty", false),
    sortKeys: options.flag("sortKeys", false),
    escaping: options.flag("writeNonAsciiCharacterAsCodePoint", false) ? "all" : "none",
    valueSize: call.limits.valueSize,
  };
  return asNullable(
    invoke(writeRecord, [value, prepared(compileJsonWriter, data(value.type), data(settings))], STRING),
  );
}

function lowerSchemaOfJson([text, map]: readonly Expression[], call: CallContext): Expression {
  const options = new Options(map, call, REFUSED);
  const settings: JsonInference = {
    ...readSettings(options, call),
    primitivesAsString: options.flag("primitivesAsString", false),
    prefersDecimal: options.flag("prefersDecimal", false),
    inferTimestamp: options.flag("inferTimestamp", false),
    dropFieldIfAllNull: options.flag("dropFieldIfAllNull", false),
  };
  return invoke(schemaOfJson, [sampleArgument(text, call), data(settings)], STRING);
}

export const jsonDocumentFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "from_json",
    doc: "Reads JSON text as the struct, array, map or variant that a constant schema describes. A field that does not fit is NULL, unless the options, a `map()` of strings, set `mode` to FAILFAST.",
    examples: [
      [`from_json('{"a": 1, "b": "x"}', 'a INT, b INT')`, "{1, null}"],
      [`from_json('["02/01/2024"]', 'ARRAY<DATE>', map('dateFormat', 'dd/MM/yyyy'))`, "[2024-01-02]"],
    ],
    signatures: [
      { args: [STRING, ANY], optional: [[ANY]], exact: true, checkFirst: checkSchemaAndOptions, lower: lowerFromJson },
    ],
    label: (args, name) => (/^\s*MAP\s*</i.test(args[1]) ? "entries" : labelByFirst(args, name)),
  }),
  defineFunction({
    name: "to_json",
    doc: "A struct, an array, a map or a variant as JSON text. Fields that are NULL are left out, unless the option `ignoreNullFields` is false.",
    examples: [
      ["to_json(named_struct('a', array(1.50), 'b', NULL))", '{"a":[1.50]}'],
      ["to_json(named_struct('b', NULL), map('ignoreNullFields', 'false'))", '{"b":null}'],
    ],
    signatures: [{ args: [ANY], optional: [[ANY]], lower: lowerToJson }],
    label: labelByFirst,
  }),
  defineFunction({
    name: "schema_of_json",
    doc: "A schema for `from_json` that fits a constant sample.",
    examples: [[`schema_of_json('{"b": [1, 2.5], "a": null}')`, "STRUCT<a: STRING, b: ARRAY<DOUBLE>>"]],
    signatures: [{ args: [ANY], optional: [[ANY]], lower: lowerSchemaOfJson }],
    label: labelByFirst,
  }),
];
