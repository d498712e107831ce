/** Finds the records of CSV text. */
import Papa from "papaparse";
import { BACKSLASH, QUOTE } from "../../runtime/json/lexical.js";
import { CARRIAGE_RETURN, LINE_FEED, SPACE } from "../bytes.js";

export interface Separators {
  /** One ASCII character. */
  readonly delimiter: string;
  /** A carriage return before a line feed is dropped. */
  readonly lineEnd: "\n" | "\r";
  /** Spaces around a field are not part of it, as in `a, "b"`. */
  readonly isPadded: boolean;
  /** What stands before a quote inside a quoted value. Spark writes a backslash. */
  readonly escape: '"' | "\\";
}

/** Where the last whole record ends. A quote means something only at the start of a field. */
export function lastRecordEnd(bytes: Buffer, separators: Separators): number {
  const { delimiter, lineEnd, isPadded } = separators;
  const escapes = separators.escape === "\\";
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
      while (at < length && bytes[at] !== QUOTE) at += escapes && bytes[at] === BACKSLASH ? 2 : 1;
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

export function parseRecords(text: string, separators: Separators): Records {
  const { delimiter, lineEnd, isPadded } = separators;
  // A carriage return is cheapest to drop afterwards, but by then a quoted one cannot be told from a bare one.
  const tidiesFirst = isPadded || text.includes('\r"') || (separators.escape === "\\" && text.includes("\\"));
  const input = tidiesFirst ? tidied(text, separators) : text;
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
      : "Text follows the closing quote of a value. A quote in it must be doubled, or follow a backslash with --escape backslash.";
  return { records: data.slice(0, row), problem };
}

/** The text as RFC 4180 has it, but for its line ends: no padding, and quotes doubled. */
function tidied(text: string, separators: Separators): string {
  const { delimiter, lineEnd, isPadded } = separators;
  const escapes = separators.escape === "\\";
  const mark = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const inQuotes = escapes ? String.raw`"[^"\\]*(?:\\.[^"\\]*)*"` : '"[^"]*"';
  const field = new RegExp(`${isPadded ? " *" : ""}(?:((?:${inQuotes})+)|([^${mark}${lineEnd}]*))`, "gs");
  return text.replace(field, (_, quoted: string | undefined, bare: string) => {
    if (quoted === undefined) return isPadded ? bare.trimEnd() : bare.replace(/\r$/, "");
    return escapes ? quoted.replace(/\\(["\\])/g, (_pair, escaped) => (escaped === '"' ? '""' : escaped)) : quoted;
  });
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
