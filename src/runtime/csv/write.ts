/** to_csv. */
import type { DataType, StructType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/values.js";
import { joinWithin, type RecordWriter } from "../json/records.js";
import { checkWritePatterns, type TextFormats, type TextWriter, textWriter } from "../json/scalar-text.js";
import { binaryToHex } from "../numbers/radix.js";
import { trimControls } from "../text/blanks.js";
import type { CsvDialect } from "./split.js";

export interface CsvWriteSettings {
  readonly dialect: CsvDialect;
  readonly formats: TextFormats;
  /** Null if the option is not given, which differs from an empty one within nested values. */
  readonly nullValue: string | null;
  readonly emptyValue: string;
  readonly quoteAll: boolean;
  /** Whether a quote within a field is reason enough to put it in quotes. */
  readonly escapeQuotes: boolean;
  readonly valueSize: number;
}

export function compileCsvWriter({ fields }: StructType, settings: CsvWriteSettings): RecordWriter {
  checkWritePatterns(settings.formats);
  const writers = fields.map((field) => valueWriter(field.type, settings));
  const writeField = (value: Value, position: number): string =>
    fieldText(value === null ? null : writers[position](value), position === 0, settings);
  // Spark skips an empty line, which leaves it with no result.
  return {
    write: (struct) =>
      joinWithin(settings.valueSize, struct as Value[], settings.dialect.separator, writeField) || null,
  };
}

function fieldText(value: string | null, isFirst: boolean, settings: CsvWriteSettings): string {
  const { separator, quote, escape: escaper, comment, trimsStart, trimsEnd } = settings.dialect;
  const whole = value ?? settings.nullValue ?? "";
  const trimmed = trimControls(whole, trimsStart, trimsEnd);
  const isEmpty = trimmed === "" && value !== null;
  const text = isEmpty ? settings.emptyValue : trimmed;
  if (isEmpty && text === quote + quote) return text;
  // Spark decides on quotes before it trims the end.
  const seen = isEmpty ? text : trimControls(whole, trimsStart, false);
  const needsQuotes =
    settings.quoteAll ||
    seen.includes(separator) ||
    /[\n\r]/.test(seen) ||
    (settings.escapeQuotes ? text.includes(quote) : text.startsWith(quote)) ||
    (isFirst && whole.startsWith(comment));
  if (!needsQuotes) return text;
  const escaped = Array.from(text, (character) =>
    character === quote || character === escaper ? escaper + character : character,
  );
  return quote + escaped.join("") + quote;
}

function valueWriter(type: DataType, settings: CsvWriteSettings): TextWriter {
  const { nullValue, valueSize } = settings;
  // A NULL brings its own space along, even at the start.
  const part = (value: Value, write: TextWriter, isFirst: boolean): string =>
    value === null ? (nullValue === null ? "" : ` ${nullValue}`) : `${isFirst ? "" : " "}${write(value)}`;
  switch (type.kind) {
    case "binary":
      return (value) => `[${binaryToHex(value as Uint8Array, valueSize).replace(/..(?!$)/g, "$& ")}]`;
    case "array": {
      const write = valueWriter(type.element, settings);
      return (array) => `[${joinWithin(valueSize, array as Value[], ",", (value, i) => part(value, write, i === 0))}]`;
    }
    case "struct": {
      const writers = type.fields.map((field) => valueWriter(field.type, settings));
      return (struct) =>
        `{${joinWithin(valueSize, struct as Value[], ",", (value, i) => part(value, writers[i], i === 0))}}`;
    }
    case "map": {
      const [writeKey, write] = [valueWriter(type.key, settings), valueWriter(type.value, settings)];
      return (map) => {
        const { keys, values } = map as MapValue;
        return `{${joinWithin(valueSize, keys, ", ", (key, i) => `${writeKey(key)} ->${part(values[i], write, false)}`)}}`;
      };
    }
    default:
      return textWriter(type, settings.formats);
  }
}
