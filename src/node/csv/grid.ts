/** Finds the fields of whole records. */

import { BACKSLASH, QUOTE } from "../../runtime/json/lexical.js";
import { writeUtf8 } from "../../runtime/text/utf8.js";
import { bytesOf } from "../../table/bytes.js";
import { rangesOf } from "../../table/column.js";
import { asBuffer, CARRIAGE_RETURN, countByte, SPACE } from "../bytes.js";
import { countLines, isBlank, parseRecords, type Separators } from "./records.js";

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
  const plain = bytesOf(bytes);
  const needsUndoing = separators.isPadded || (separators.escape === "\\" && asBuffer(bytes).includes(BACKSLASH));
  const marks = needsUndoing ? undefined : findMarks(plain, separators);
  return marks ? splitInPlace(plain, marks, separators, width, wanted) : parseFully(bytes, separators, width, wanted);
}

function wrongWidth(found: number, width: number): string {
  const hint = found > width ? " A value that holds the delimiter must be in quotes." : "";
  return `The record has ${found} ${found === 1 ? "field" : "fields"}, but the file has ${width} columns.${hint}`;
}

function parseFully(bytes: Uint8Array, separators: Separators, width: number, wanted: readonly number[]): Grid {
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
    return { bytes: packed, ...rangesOf(offsets) };
  });
  const lineOf = (row: number): number =>
    countLines(records.slice(0, row < rows.length ? records.indexOf(rows[row]) : end), separators.lineEnd);
  return { length: rows.length, columns, problem, lineOf };
}

/** Where no quote needs undoing there is nothing to parse: the fields lie between the marks, and need no copy. */
function splitInPlace(
  bytes: Uint8Array,
  marks: Int32Array,
  separators: Separators,
  width: number,
  wanted: readonly number[],
): Grid {
  const [between, after] = [separators.delimiter.charCodeAt(0), separators.lineEnd.charCodeAt(0)];
  const firstMarks = new Int32Array(Math.ceil(marks.length / width) + 1);
  const malformed = { width: 0 };
  const length = findRows(bytes, marks, between, after, width, firstMarks, malformed);
  const columns = wanted.map((place): Cells => {
    const cells = { bytes, starts: new Int32Array(length), ends: new Int32Array(length) };
    fillCells(cells, marks, firstMarks, place);
    return cells;
  });
  const problem = malformed.width > 0 ? wrongWidth(malformed.width, width) : undefined;
  return { length, columns, problem, lineOf: (row) => countByte(bytes, after, marks[firstMarks[row]] + 1) };
}

let markSpace = new Int32Array(0);

/**
 * The position of every separator, between one before the start and one at the end, valid until the next call.
 * Undefined if a quote does anything but wrap a whole field.
 */
function findMarks(bytes: Uint8Array, { delimiter, lineEnd }: Separators): Int32Array | undefined {
  if (markSpace.length < bytes.length + 2) markSpace = new Int32Array(bytes.length + 2 ** 16);
  markSpace[0] = -1;
  const count = fillMarks(bytes, delimiter.charCodeAt(0), lineEnd.charCodeAt(0), markSpace);
  if (count < 0) return undefined;
  markSpace[count] = bytes.length;
  return markSpace.subarray(0, count + 1);
}

// Each long loop is a function that ends with it. V8 compiles such a loop while it runs, knowing nothing of the code
// after it, and would throw the result away on getting there.

function fillMarks(bytes: Uint8Array, between: number, after: number, marks: Int32Array): number {
  const { length } = bytes;
  let count = 1;
  for (let at = 0; at < length; at++) {
    const byte = bytes[at];
    if (byte === between || byte === after) marks[count++] = at;
    else if (byte === QUOTE) {
      if (at !== marks[count - 1] + 1) return -1;
      do at++;
      while (at < length && bytes[at] !== QUOTE);
      if (at === length || !endsField(bytes, at + 1, between, after)) return -1;
    }
  }
  return count;
}

function endsField(bytes: Uint8Array, at: number, between: number, after: number): boolean {
  if (at === bytes.length || bytes[at] === between || bytes[at] === after) return true;
  return bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === after;
}

/** Notes the mark before each row, and before a malformed record, at which it stops. Returns the number of rows. */
function findRows(
  bytes: Uint8Array,
  marks: Int32Array,
  between: number,
  after: number,
  width: number,
  firstMarks: Int32Array,
  malformed: { width: number },
): number {
  const lastMark = marks.length - 1;
  let rows = 0;
  for (let first = 0, last = 1; last <= lastMark; first = last++) {
    while (last < lastMark && bytes[marks[last]] !== after) last++;
    if (isBlankRange(bytes, marks[first] + 1, marks[last], between)) continue;
    firstMarks[rows] = first;
    const found = last - first;
    if (found < width || (found > width && !isBlankRange(bytes, marks[first + width], marks[last], between))) {
      malformed.width = found;
      break;
    }
    rows++;
  }
  return rows;
}

function fillCells({ bytes, starts, ends }: Cells, marks: Int32Array, firstMarks: Int32Array, place: number): void {
  for (let row = 0; row < starts.length; row++) {
    const mark = firstMarks[row] + place;
    const start = marks[mark] + 1;
    let end = marks[mark + 1];
    if (end > start && bytes[end - 1] === CARRIAGE_RETURN) end--;
    const quotes = end > start && bytes[start] === QUOTE ? 1 : 0;
    starts[row] = start + quotes;
    ends[row] = end - quotes;
  }
}

function isBlankRange(bytes: Uint8Array, start: number, end: number, delimiter: number): boolean {
  let isQuoted = false;
  for (let at = start; at < end; at++) {
    if (bytes[at] === QUOTE) isQuoted = !isQuoted;
    else if (bytes[at] > SPACE && (isQuoted || bytes[at] !== delimiter)) return false;
  }
  return true;
}
