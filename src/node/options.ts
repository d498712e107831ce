import { fail, quote } from "../errors.js";
import type { Schema } from "../types/data-type.js";

/** How to read files. Each is worked out from the file unless it is given. */
export interface FileOptions {
  /** Such as `"csv"` or `"parquet"`. */
  readonly inputFormat?: string;
  /** The encoding of text, as `TextDecoder` names it. */
  readonly encoding?: string;
  /** The character between the fields of CSV. */
  readonly delimiter?: string;
  /** What stands before a quote inside a quoted value of CSV. */
  readonly escape?: '"' | "\\";
  /** Whether CSV has a line of column names. */
  readonly header?: boolean;
  /** The decimal mark of CSV. */
  readonly decimal?: "." | ",";
  /** Whether 01/02/2024 in CSV has the day or the month first. */
  readonly dateOrder?: "dmy" | "mdy";
  /** A field of CSV that is NULL, as an empty one is. */
  readonly nullText?: string;
}

export interface WriteOptions {
  /** Such as `"csv"` or `"parquet"`. Default: what the file's extension says. */
  readonly format?: string;
  /** A codec of Parquet or Arrow. Text is compressed by a file name that ends in `.gz`. */
  readonly compression?: string;
  /** Puts an apostrophe before any text in CSV that a spreadsheet would run as a formula. */
  readonly spreadsheetSafe?: boolean;
  /** Stops the writing, and leaves an existing file as it was. */
  readonly signal?: AbortSignal;
}

/** What a format's reader is told. */
export interface ReadSettings extends FileOptions {
  /** The types that the user declared. Formats that record their own types ignore them. */
  readonly schema: Schema | undefined;
  readonly timeZone: string;
}

/** What a format's writer is told. */
export interface WriteSettings {
  readonly timeZone: string;
  /** The name of a codec, which the format checks; undefined for its default. */
  readonly compression: string | undefined;
  /** The file's extension in lower case, such as ".arrows", or "" for a stream. */
  readonly extension: string;
  readonly spreadsheetSafe?: boolean;
}

/** The format of the output, and its writer's settings. */
export interface Encoding {
  readonly format: string;
  readonly settings: WriteSettings;
}

/** The file options, checked, and the others. */
export function takeFileOptions<All extends FileOptions>(options: All): [FileOptions, Omit<All, keyof FileOptions>] {
  const { inputFormat, encoding, delimiter, escape: mark, header, decimal, dateOrder, nullText, ...others } = options;
  checkOption("escape", mark, mark === '"' || mark === "\\", "a quote or a backslash");
  checkOption("delimiter", delimiter, /^[\t -!#-~]$/.test(String(delimiter)), "one ASCII character other than a quote");
  checkOption("header", header, typeof header === "boolean", "true or false");
  checkOption("decimal mark", decimal, decimal === "." || decimal === ",", "a point or a comma");
  checkOption("date order", dateOrder, dateOrder === "dmy" || dateOrder === "mdy", "dmy or mdy");
  checkOption("text for NULL", nullText, typeof nullText === "string", "a string");
  checkOption("encoding", encoding, isEncoding(encoding), "a name such as utf-8, windows-1251 or shift_jis");
  return [{ inputFormat, encoding, delimiter, escape: mark, header, decimal, dateOrder, nullText }, others];
}

export function checkOption(name: string, value: unknown, isValid: boolean, expected: string): void {
  if (value === undefined || isValid) return;
  fail("INVALID_OPTION", `The ${name} must be ${expected}, not ${quote(String(value))}.`);
}

function isEncoding(label: string | undefined): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}
