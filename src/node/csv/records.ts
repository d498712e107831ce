/** Finds the records of CSV text. */
import Papa from "papaparse";
import { QUOTE } from "../../runtime/json/lexical.js";
import { CARRIAGE_RETURN, LINE_FEED, SPACE } from "../bytes.js";

export interface Separators {
  /** One ASCII character. */
  readonly delimiter: string;
  /** A carriage return before a line feed is dropped. */
  readonly lineEnd: "\n" | "\r";
  /** Spaces around a field are not part of it, as in `a, "b"`. */
  readonly isPadded: boolean;
}

/** Where the last whole record ends. A quote means something only at the start of a field. */
export function lastRecordEnd(bytes: Buffer, { delimiter, lineEnd, isPadded }: Separators): number {
  const [between, after] = [delimiter.charCodeAt(0), lineEnd.charCodeAt(0)];
  if (!bytes.includes(QUOTE)) return bytes.lastIndexOf(after) + 1;
  const { length } = bytes;
  let end = 0;
  let mayOpen = true;
  for (let at = 0; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE && mayOpen) {
      // A doubled quote closes the field and opens it again.
      at++;
      while (at < length && bytes[at] !== QUOTE) at++;
    } else {
      if (byte === after) end = at + 1;
      mayOpen = byte === between || byte === after || (mayOpen && isPadded && byte === SPACE);
    }
  }
  return end;
}

export interface Records {
  /** Up to the first that is malformed. An empty line is a record of one empty field. */
  readonly records: string[][];
  readonly problem: string | undefined;
}

export function parseRecords(text: string, { delimiter, lineEnd, isPadded }: Separators): Records {
  // A carriage return is cheapest to drop afterwards, but by then a quoted one cannot be told from a bare one.
  const tidiesFirst = isPadded || text.includes('\r"');
  const input = tidiesFirst ? tidied(text, { delimiter, lineEnd, isPadded }) : text;
  const { data, errors } = Papa.parse<string[]>(input, { delimiter, newline: lineEnd, fastMode: false });
  for (const record of tidiesFirst ? [] : data) {
    const last = record.length - 1;
    if (record[last].endsWith("\r")) record[last] = record[last].slice(0, -1);
  }
  if (errors.length === 0) return { records: data, problem: undefined };
  const [{ row, code }] = errors;
  const problem =
    code === "MissingQuotes"
      ? "A quoted value is never closed."
      : 'Text follows the closing quote of a value. A quote inside a quoted value must be doubled: "".';
  return { records: data.slice(0, row), problem };
}

/** Without padding, and without the carriage returns before line feeds, except inside quotes. */
function tidied(text: string, { delimiter, lineEnd, isPadded }: Separators): string {
  const mark = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const field = new RegExp(`${isPadded ? " *" : ""}((?:"[^"]*")+|[^${mark}${lineEnd}]*)`, "g");
  return text.replace(field, (_, content: string) => (isPadded ? content.trimEnd() : content.replace(/\r$/, "")));
}

export function isBlank(record: readonly string[]): boolean {
  return record.every((field) => !/[!-\uffff]/.test(field));
}

/** How many lines the records take, counting those inside quotes. */
export function countLines(records: readonly (readonly string[])[], lineEnd: string): number {
  return records.reduce((lines, record) => lines + record.join("").split(lineEnd).length, 0);
}

/** The file's first line end that is not inside quotes. */
export function findLineEnd(head: Buffer): Separators["lineEnd"] {
  if (!head.includes(LINE_FEED)) return head.includes(CARRIAGE_RETURN) ? "\r" : "\n";
  const unquoted = head.toString("latin1", 0, 2 ** 16).replace(/"[^"]*(?:"|$)/g, "");
  return !unquoted.includes("\n") && unquoted.includes("\r") ? "\r" : "\n";
}
