/** Flags to the library's options. */
import { GnistaError } from "../errors.js";
import type { FileOptions } from "../node/options.js";
import { type CompileOptions, readOptions } from "../query/options.js";
import { type Flags, wrongCall } from "./arguments.js";
import { readParameters } from "./parameters.js";

const SPELLED_OUT = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["point", "."],
  ["comma", ","],
  ["quote", '"'],
  ["backslash", "\\"],
]);

export function compileOptions(flags: Flags): CompileOptions {
  const options = {
    schema: flags.schema?.join(", "),
    timeZone: flags["time-zone"],
    ansi: !flags["no-ansi"],
    mode: flags.interpreted && ("interpreted" as const),
  };
  try {
    const all = { ...options, ...readParameters(flags.param ?? [], readOptions("", options).session) };
    readOptions("", all);
    return all;
  } catch (error) {
    // A bad zone, schema or parameter is a mistake in the call, and not in the query.
    if (error instanceof GnistaError) wrongCall(error.message);
    throw error;
  }
}

/** The library checks the values. */
export function fileOptions(flags: Flags): FileOptions {
  if (flags.header && flags["no-header"]) wrongCall("--header and --no-header contradict each other.");
  const character = (text: string | undefined): string | undefined => SPELLED_OUT.get(text ?? "") ?? text;
  return {
    inputFormat: flags["input-format"],
    encoding: flags.encoding,
    delimiter: character(flags.delimiter),
    escape: character(flags.escape) as FileOptions["escape"],
    header: flags["no-header"] ? false : flags.header,
    decimal: character(flags.decimal) as FileOptions["decimal"],
    dateOrder: flags["date-order"] as FileOptions["dateOrder"],
    nullText: flags.null,
  };
}
