import { fail, quote } from "../../errors.js";
import { type CsvReadSettings, compileCsvParser, schemaOfCsv } from "../../runtime/csv/parse.js";
import type { CsvDialect } from "../../runtime/csv/split.js";
import { type CsvWriteSettings, compileCsvWriter } from "../../runtime/csv/write.js";
import { parseRecord, writeRecord } from "../../runtime/json/records.js";
import { data, invoke, prepared } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { containsType, nullableThroughout } from "../../types/casting.js";
import { STRING, typeSQL } from "../../types/data-type.js";
import { ANY, isNested } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord } from "../define.js";
import { checkSchemaAndOptions, Options } from "./options.js";
import { labelByFirst, sampleArgument, schemaArgument } from "./schema.js";

const REFUSED = [
  "charToEscapeQuoteEscaping",
  "unescapedQuoteHandling",
  "maxColumns",
  "maxCharsPerColumn",
  "singleVariantColumn",
];

/** The option may spell a character as an escape, such as `\t`. */
function separatorOf(options: Options): string {
  const text = options.text("sep") ?? options.text("delimiter") ?? ",";
  const invalid = (subclass: string): never =>
    fail(`INVALID_DELIMITER_VALUE.${subclass}`, `${quote(text)} cannot separate the fields of CSV.`);
  if (text === "") invalid("EMPTY_STRING");
  return text.replace(/\\(u0000|.?)/gs, (_, letter: string) => {
    if (letter === "") return invalid("SINGLE_BACKSLASH");
    return letter === "u0000"
      ? "\0"
      : (`\t\r\b\f"'\\`[`trbf"'\\`.indexOf(letter)] ?? invalid("UNSUPPORTED_SPECIAL_CHARACTER"));
  });
}

/** Writing trims spaces and guards against comments by default, and reading does not. */
function dialectOf(options: Options, isWriting: boolean): CsvDialect {
  return {
    separator: separatorOf(options),
    quote: options.character("quote", '"'),
    escape: options.character("escape", "\\"),
    comment: options.character("comment", isWriting ? "#" : ""),
    trimsStart: options.flag("ignoreLeadingWhiteSpace", isWriting),
    trimsEnd: options.flag("ignoreTrailingWhiteSpace", isWriting),
  };
}

function readSettings(options: Options): CsvReadSettings {
  return {
    dialect: dialectOf(options, false),
    formats: options.formats(),
    nullValue: options.text("nullValue") ?? "",
    emptyValue: options.text("emptyValue") ?? "",
    nanValue: options.text("nanValue") ?? "NaN",
    positiveInf: options.text("positiveInf") ?? "Inf",
    negativeInf: options.text("negativeInf") ?? "-Inf",
    preferDate: options.flag("preferDate", true),
  };
}

function lowerFromCsv([text, schema, map]: readonly Expression[], call: CallContext): Expression {
  const type = nullableThroughout(schemaArgument(schema, call));
  const options = new Options(map, call, REFUSED);
  if (type.kind !== "struct") {
    return fail("INVALID_SCHEMA.NON_STRUCT_TYPE", `The schema of from_csv must list fields, unlike ${typeSQL(type)}.`);
  }
  const unfit = type.fields.find((field) => isNested(field.type) || field.type.kind === "void");
  if (unfit) fail("UNSUPPORTED_DATATYPE", `A field of CSV cannot be read as ${typeSQL(unfit.type)}.`);
  const parser = prepared(compileCsvParser, data(type), data(readSettings(options)), data(options.policy(type)));
  return invoke(parseRecord, [text, parser], type);
}

function lowerToCsv([value, map]: readonly Expression[], call: CallContext): Expression {
  const options = new Options(map, call, [...REFUSED, "lineSep"]);
  const { type } = value;
  if (type.kind === "void") return call.nullFor(0, STRING);
  if (type.kind !== "struct" || containsType(type, (part) => part.kind === "variant")) {
    fail("DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE", `to_csv needs a struct without variants, not ${typeSQL(type)}.`);
  }
  const settings: CsvWriteSettings = {
    dialect: dialectOf(options, true),
    formats: options.formats(),
    nullValue: options.text("nullValue"),
    emptyValue: options.text("emptyValue") ?? '""',
    quoteAll: options.flag("quoteAll", false),
    escapeQuotes: options.flag("escapeQuotes", true),
    valueSize: call.limits.valueSize,
  };
  const writer = prepared(compileCsvWriter, data(type), data(settings));
  return invoke(writeRecord, [value, writer], STRING, { returnsNull: true });
}

function lowerSchemaOfCsv([text, map]: readonly Expression[], call: CallContext): Expression {
  const settings = readSettings(new Options(map, call, REFUSED));
  return invoke(schemaOfCsv, [sampleArgument(text, call), data(settings)], STRING);
}

export const csvFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "from_csv",
    doc: "Reads one CSV record as the struct that a constant schema describes. A field that does not fit is NULL, unless the options, a `map()` of strings, set `mode` to FAILFAST.",
    examples: [
      [`from_csv('1,"a,b"', 'n INT, s STRING')`, "{1, a,b}"],
      ["from_csv('x;2', 'a INT, b INT', map('sep', ';'))", "{null, 2}"],
    ],
    signatures: [
      { args: [STRING, ANY], optional: [[ANY]], exact: true, checkFirst: checkSchemaAndOptions, lower: lowerFromCsv },
    ],
    label: labelByFirst,
  }),
  defineFunction({
    name: "to_csv",
    doc: "A struct as one CSV record. It takes options as `from_csv` does.",
    examples: [["to_csv(struct(1, 'a,b', NULL))", '1,"a,b",']],
    signatures: [{ args: [ANY], optional: [[ANY]], lower: lowerToCsv }],
    label: labelByFirst,
  }),
  defineFunction({
    name: "schema_of_csv",
    doc: "A schema for `from_csv` that fits a constant sample.",
    examples: [["schema_of_csv('1,2.5,x')", "STRUCT<_c0: INT, _c1: DOUBLE, _c2: STRING>"]],
    signatures: [{ args: [ANY], optional: [[ANY]], lower: lowerSchemaOfCsv }],
    label: labelByFirst,
  }),
];
