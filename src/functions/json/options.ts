import { fail, quote, unsupported } from "../../errors.js";
import { resolveZone } from "../../runtime/datetime/zone.js";
import type { RecordPolicy } from "../../runtime/json/records.js";
import type { TextFormats } from "../../runtime/json/scalar-text.js";
import type { Expression } from "../../tree/expression.js";
import { isConstant } from "../../tree/facts.js";
import { type DataType, typeSQL } from "../../types/data-type.js";
import type { MapValue } from "../../types/values.js";
import type { CallContext } from "../define.js";
import { schemaArgument } from "./schema.js";

/** The options of a JSON or CSV function. As in Spark, letter case does not count, and unknown names are ignored. */
export class Options {
  readonly #values = new Map<string, string>();
  readonly #call: CallContext;

  /** `refused` are the names that would change Spark's answer and are not implemented. */
  constructor(arg: Expression | undefined, call: CallContext, refused: readonly string[]) {
    this.#call = call;
    const { keys, values } = arg ? optionMap(arg, call) : { keys: [], values: [] };
    for (const [i, key] of keys.entries()) this.#values.set(String(key).toLowerCase(), String(values[i]));
    for (const name of refused) {
      if (this.text(name) !== null) unsupported(`the option ${name} of ${call.name}`);
    }
    const locale = this.text("locale") ?? "en";
    if (!/^en(-US)?$/i.test(locale)) unsupported(`the option locale of ${call.name} with the value ${quote(locale)}`);
  }

  text(name: string): string | null {
    return this.#values.get(name.toLowerCase()) ?? null;
  }

  flag(name: string, byDefault: boolean): boolean {
    const text = this.text(name) ?? String(byDefault);
    if (/^(true|false)$/i.test(text)) return text.length === 4;
    return fail("INVALID_OPTIONS.NON_BOOLEAN_VALUE", `The option ${name} must be true or false, not ${quote(text)}.`);
  }

  /** An empty value gives NUL. */
  character(name: string, byDefault: string): string {
    const text = this.text(name) ?? byDefault;
    if (text.length <= 1) return text || "\0";
    return fail("OPTION_VALUE_EXCEEDS_ONE_CHARACTER", `The option ${name} must be one character, not ${quote(text)}.`);
  }

  formats(): TextFormats {
    const timeZone = this.text("timeZone") ?? this.#call.timeZone;
    resolveZone(timeZone);
    return {
      timeZone,
      dateFormat: this.text("dateFormat"),
      timeFormat: this.text("timeFormat"),
      timestampFormat: this.text("timestampFormat"),
      timestampNTZFormat: this.text("timestampNTZFormat"),
      fallsBack: this.flag("enableDateTimeParsingFallback", false),
    };
  }

  /** For reading records of this type. A mode that Spark does not know is PERMISSIVE. */
  policy(type: DataType): RecordPolicy {
    const mode = this.text("mode")?.toUpperCase();
    if (mode === "DROPMALFORMED") {
      fail("PARSE_MODE_UNSUPPORTED", `${this.#call.name} cannot drop a record. Use the mode PERMISSIVE or FAILFAST.`);
    }
    const corruptColumn = this.text("columnNameOfCorruptRecord") ?? "_corrupt_record";
    const field = type.kind === "struct" ? type.fields.find(({ name }) => name === corruptColumn) : undefined;
    if (field && field.type.kind !== "string") {
      const reason = `The field ${quote(corruptColumn)} holds malformed records, so it must be a STRING.`;
      fail("INVALID_CORRUPT_RECORD_TYPE", reason);
    }
    return { failFast: mode === "FAILFAST", corruptColumn };
  }
}

export function checkSchemaAndOptions([, schema, options]: readonly Expression[], call: CallContext): void {
  schemaArgument(schema, call);
  if (options) optionMap(options, call);
}

function optionMap(arg: Expression, call: CallContext): MapValue {
  const { type } = arg;
  if (arg.kind !== "call" || arg.name !== "map" || type.kind !== "map" || !isConstant(arg)) {
    return fail(
      "INVALID_OPTIONS.NON_MAP_FUNCTION",
      `The options of ${call.name} must be constants in a call to map().`,
    );
  }
  if (type.key.kind !== "string" || type.value.kind !== "string") {
    fail("INVALID_OPTIONS.NON_STRING_TYPE", `The options of ${call.name} must be strings, not a ${typeSQL(type)}.`);
  }
  return call.constant(arg) as MapValue;
}
