/** Finds the records and fields of CSV text. */
import Papa from "papaparse";
import { QUOTE } from "../../runtime/json/lexical.js";
import { decodeUtf8, writeUtf8 } from "../../runtime/text/utf8.js";
import { asBuffer, CARRIAGE_RETURN, LINE_FEED, SPACE } from "../bytes.js";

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
  const input = isPadded ? withoutPadding(text, delimiter) : text;
  const { data, errors } = Papa.parse<string[]>(input, { delimiter, newline: lineEnd, fastMode: false });
  for (const record of data) {
    const last = record[record.length - 1];
    if (last.charCodeAt(last.length - 1) === CARRIAGE_RETURN) record[record.length - 1] = last.slice(0, -1);
  }
  if (errors.length === 0) return { records: data, problem: undefined };
  const [{ row, code }] = errors;
  const problem =
    code === "MissingQuotes"
      ? "A quoted value is never closed."
      : 'Text follows the closing quote of a value. A quote inside a quoted value must be doubled: "".';
  return { records: data.slice(0, row), problem };
}

function withoutPadding(text: string, delimiter: string): string {
  const mark = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const field = new RegExp(` *((?:"[^"]*")+|[^${mark}\\r\\n]*)`, "g");
  return text.replace(field, (_, content: string) => content.trimEnd());
}

export function isBlank(record: readonly string[]): boolean {
  return record.every((field) => field.trim() === "");
}

/** How many lines the records take, counting those inside quotes. */
export function countLines(records: readonly (readonly string[])[], lineEnd: string): number {
  return records.reduce((lines, record) => lines + record.join("").split(lineEnd).length, 0);
}

/** One column's fields, as ranges of UTF-8. */
export interface Cells {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The wanted fields of the records that are not blank, up to the first that is malformed. */
export interface Grid {
  readonly length: number;
  readonly columns: readonly Cells[];
  readonly problem: string | undefined;
  /** Counted from 0. The row after the last is the malformed one. */
  lineOf(row: number): number;
}

export function readGrid(bytes: Uint8Array, separators: Separators, width: number, wanted: readonly number[]): Grid {
  const isPlain = !separators.isPadded && !asBuffer(bytes).includes(QUOTE);
  return isPlain ? splitInPlace(bytes, separators, width, wanted) : parseQuoted(bytes, separators, width, wanted);
}

function wrongWidth(found: number, width: number): string {
  const hint = found > width ? " A value that holds the delimiter must be in quotes." : "";
  return `The record has ${found} ${found === 1 ? "field" : "fields"}, but the file has ${width} columns.${hint}`;
}

function parseQuoted(bytes: Uint8Array, separators: Separators, width: number, wanted: readonly number[]): Grid {
  let { records, problem } = parseRecords(asBuffer(bytes).toString(), separators);
  const rows: string[][] = [];
  let end = 0;
  for (; end < records.length; end++) {
    const record = records[end];
    if (isBlank(record)) continue;
    if (record.length < width || (record.length > width && !isBlank(record.slice(width)))) {
      problem = wrongWidth(record.length, width);
      break;
    }
    rows.push(record);
  }
  // No field is longer than it was in the text, so they all fit.
  const packed = new Uint8Array(bytes.length);
  let at = 0;
  const columns = wanted.map((place): Cells => {
    const offsets = new Int32Array(rows.length + 1);
    offsets[0] = at;
    for (let row = 0; row < rows.length; row++) offsets[row + 1] = at = writeUtf8(rows[row][place], packed, at);
    return { bytes: packed, starts: offsets.subarray(0, rows.length), ends: offsets.subarray(1) };
  });
  const lineOf = (row: number): number =>
    countLines(records.slice(0, row < rows.length ? records.indexOf(rows[row]) : end), separators.lineEnd);
  return { length: rows.length, columns, problem, lineOf };
}

/** Without quotes there is nothing to parse: the fields are what lies between the separators, and need no copy. */
function splitInPlace(buffer: Uint8Array, separators: Separators, width: number, wanted: readonly number[]): Grid {
  const bytes = new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
  const [between, after] = [separators.delimiter.charCodeAt(0), separators.lineEnd.charCodeAt(0)];
  const marks = findMarks(bytes, between, after);
  const firstMarks = new Int32Array(Math.ceil(marks.length / width) + 1);
  let length = 0;
  let problem: string | undefined;
  for (let first = 0, last = 1; last < marks.length; first = last++) {
    while (marks[last] < bytes.length && bytes[marks[last]] !== after) last++;
    if (isBlankRange(bytes, marks[first] + 1, marks[last], between)) continue;
    firstMarks[length] = first;
    const found = last - first;
    if (found < width || (found > width && !isBlankRange(bytes, marks[first + width], marks[last], between))) {
      problem = wrongWidth(found, width);
      break;
    }
    length++;
  }
  const columns = wanted.map((place) => cellsAt(bytes, marks, firstMarks.subarray(0, length), place));
  const lineOf = (row: number): number =>
    decodeUtf8(bytes, 0, marks[firstMarks[row]] + 1).split(separators.lineEnd).length - 1;
  return { length, columns, problem, lineOf };
}

let markSpace = new Int32Array(0);

/** The position of every separator, between one before the start and one at the end. Valid until the next call. */
function findMarks(bytes: Uint8Array, between: number, after: number): Int32Array {
  if (markSpace.length < bytes.length + 2) markSpace = new Int32Array(bytes.length + 2 ** 16);
  const marks = markSpace;
  const { length } = bytes;
  let count = 0;
  marks[count++] = -1;
  for (let at = 0; at < length; at++) {
    const byte = bytes[at];
    if (byte === between || byte === after) marks[count++] = at;
  }
  marks[count++] = length;
  return marks.subarray(0, count);
}

function cellsAt(bytes: Uint8Array, marks: Int32Array, firstMarks: Int32Array, place: number): Cells {
  const starts = new Int32Array(firstMarks.length);
  const ends = new Int32Array(firstMarks.length);
  for (let row = 0; row < firstMarks.length; row++) {
    const mark = firstMarks[row] + place;
    const end = marks[mark + 1];
    starts[row] = marks[mark] + 1;
    ends[row] = end > starts[row] && bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end;
  }
  return { bytes, starts, ends };
}

function isBlankRange(bytes: Uint8Array, start: number, end: number, delimiter: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] > SPACE && bytes[at] !== delimiter) return false;
  return true;
}

/** The file's first line end that is not inside quotes. */
export function findLineEnd(head: Buffer): Separators["lineEnd"] {
  if (!head.includes(LINE_FEED)) return head.includes(CARRIAGE_RETURN) ? "\r" : "\n";
  const unquoted = head.toString("latin1", 0, 2 ** 16).replace(/"[^"]*(?:"|$)/g, "");
  return !unquoted.includes("\n") && unquoted.includes("\r") ? "\r" : "\n";
}
