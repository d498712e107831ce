/** Works out from its first lines how a CSV file is laid out. */
import { fail } from "../../errors.js";
import { sameName } from "../../types/data-type.js";
import { errorAt } from "../file-errors.js";
import type { ReadSettings } from "../options.js";
import type { TextSample } from "../text/blocks.js";
import { readMoment } from "../text/moments.js";
import { plainNumber } from "../text/numbers.js";
import {
  countLines,
  findLineEnd,
  isBlank,
  lastRecordEnd,
  parseRecords,
  type Records,
  type Separators,
} from "./records.js";

type Record = readonly string[];

export interface Layout extends Separators {
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  /** The lines before the first row: titles and the header. */
  readonly skippedLines: number;
}

/** In order of preference, since a comma is the likeliest to be part of a value. */
const DELIMITERS = ["\t", ";", "|", ","];
const PROBE_SIZE = 2 ** 16;
const MOST_TITLES = 30;
/** Under any of the delimiters. What is inside says nothing about which it is. */
const QUOTED_FIELD = /"(?<=(?:^|[\t;|,]) ?")[^"]*(?:(?:""|(?<=\\)")[^"]*)*?"(?=[\t;|,]|$)/gm;
const SPARK_PART = /part-\d+-[\da-f-]{36}[.-]c\d+\.csv/;
/** Excel's way of naming the delimiter. */
const SEPARATOR_LINE = /^"?sep=([\t -~])"?[\r\n]/i;

export function findLayout(
  sample: TextSample,
  name: string,
  settings: ReadSettings,
): { layout: Layout; rows: Record[] } {
  const { head } = sample;
  const lineEnd = findLineEnd(head);
  const probe = head.toString("utf8", 0, PROBE_SIZE);
  if (/^[^\r\n]*\0|\0\0\0\0/.test(probe))
    fail("MALFORMED_FILE", "It is not text. Name its format with --input-format.");
  const named = SEPARATOR_LINE.exec(probe)?.[1];
  const delimiter = settings.delimiter ?? named ?? guessDelimiter(probe.replace(QUOTED_FIELD, '"_"'), lineEnd);
  const escapes: Separators["escape"][] = SPARK_PART.test(name) ? ["\\", '"'] : ['"', "\\"];
  const { separators, records, problem } = parseSample(
    sample,
    { delimiter, lineEnd, isPadded: isPadded(probe, delimiter, lineEnd) },
    settings.escape ? [settings.escape] : escapes,
  );
  if (named) records[0] = [""];

  const { first, hasHeader } = findStart(records, settings);
  if (first < 0 && problem) throw errorAt(`line ${countLines(records, lineEnd) + 1}`, "MALFORMED_FILE", problem);
  const [top, below] = splitAt(records, first);
  const names = hasHeader ? headerNames(top, below) : top.map((_, i) => settings.schema?.[i]?.name ?? `_c${i}`);
  const skippedLines = countLines(records.slice(0, hasHeader ? first + 1 : first), lineEnd);
  return { layout: { ...separators, names, hasHeader, skippedLines }, rows: hasHeader ? below : [top, ...below] };
}

/** With the first of the escapes under which the quotes make sense. */
function parseSample(
  { head, isAll }: TextSample,
  known: Omit<Separators, "escape">,
  escapes: readonly Separators["escape"][],
): Records & { readonly separators: Separators } {
  const attempts = (head.includes('\\"') ? escapes : escapes.slice(0, 1)).map((each) => {
    const separators = { ...known, escape: each };
    const text = head.toString("utf8", 0, isAll ? head.length : lastRecordEnd(head, separators));
    return { separators, ...parseRecords(text, separators) };
  });
  return attempts.find(({ problem }) => problem === undefined) ?? attempts[0];
}

/** The one that gives the most records the same number of fields. */
function guessDelimiter(probe: string, lineEnd: Separators["lineEnd"]): string {
  let best = { delimiter: ",", score: 0 };
  for (const delimiter of DELIMITERS.filter((candidate) => probe.includes(candidate))) {
    const separators = { delimiter, lineEnd, isPadded: isPadded(probe, delimiter, lineEnd), escape: '"' } as const;
    const records = parseRecords(probe, separators).records.filter((record) => !isBlank(record));
    const wide = records.filter(({ length }) => length > 1);
    const width = usualWidth(wide);
    const startsTable = wide[0] === records[0] || (wide.length * 2 >= records.length && !wide[0].some(isValue));
    const score = startsTable ? wide.filter(({ length }) => length === width).length : 0;
    if (score > best.score) best = { delimiter, score };
  }
  // A single column may have commas of its own.
  return best.score > 0 ? best.delimiter : (DELIMITERS.findLast((candidate) => !probe.includes(candidate)) ?? ",");
}

/** Whether, in the first lines, a space comes before every unquoted field but the first. */
function isPadded(probe: string, delimiter: string, lineEnd: string): boolean {
  const lines = probe.replace(/"[^"]*"/g, "").split(lineEnd, MOST_TITLES);
  const fields = lines.flatMap((line) => line.trimEnd().split(delimiter).slice(1)).filter((field) => field !== "");
  return fields.length > 0 && fields.every((field) => field[0] === " ");
}

function usualWidth(records: readonly Record[]): number {
  const counts = new Map<number, number>();
  for (const { length } of records) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The number of fields up to the last that is not empty. */
function extent(record: Record): number {
  return record.findLastIndex((field) => field.trim() !== "") + 1;
}

function filled(record: Record): number {
  return record.filter((field) => field.trim() !== "").length;
}

function isValue(field: string): boolean {
  const text = field.trim();
  return (
    (plainNumber(text, ".") ?? plainNumber(text, ",") ?? readMoment(text, "dmy") ?? readMoment(text, "mdy")) !== null
  );
}

function splitAt(records: readonly Record[], first: number): [top: Record, below: Record[]] {
  return [records[first] ?? [], records.slice(first + 1).filter((record) => !isBlank(record))];
}

/** The header, or else the first row. */
function findStart(records: readonly Record[], settings: ReadSettings): { first: number; hasHeader: boolean } {
  const first = firstOfTable(records);
  const [top, below] = splitAt(records, first);
  if (settings.header ?? isHeader(top, below, settings)) {
    const skips = settings.header === undefined && below[0] === records[first + 1] && namesGroups(top, below);
    return { first: skips ? first + 1 : first, hasHeader: true };
  }
  // With no header after it, what looked like a title is a row that ends in NULLs, if it has all the fields.
  const above = records.slice(0, first + 1);
  const title = above.findLastIndex((record) => !isBlank(record) && record.length !== top.length);
  return { first: above.findIndex((record, i) => i > title && !isBlank(record)), hasHeader: false };
}

/** Whether a line that is mostly gaps has a full line of words under it, and then numbers or dates. */
function namesGroups(top: Record, [next, ...rows]: readonly Record[]): boolean {
  if (!next || next.length <= 2 || filled(top) * 2 > next.length) return false;
  return filled(next) === next.length && !next.some(isValue) && next.some((_, i) => holdsValues(rows, i));
}

function holdsValues(rows: readonly Record[], place: number): boolean {
  const fields = rows.slice(0, MOST_TITLES).flatMap((row) => row[place] || []);
  return fields.length > 0 && fields.every(isValue);
}

/** The first record after any titles, which are much shorter than the header or stand apart from it. */
function firstOfTable(records: readonly Record[]): number {
  const start = records.findIndex((record) => !isBlank(record));
  if (start < 0) return start;
  const leading = records.slice(0, start + 10 * MOST_TITLES);
  const width = usualWidth(leading.filter((record) => !isBlank(record)));
  const full = Math.max(0, ...leading.filter(({ length }) => length === width).map(extent));
  const header = leading.findIndex((record) => extent(record) >= full);
  if (header <= start || header > start + MOST_TITLES) return start;
  const titles = records.slice(start, header);
  if (titles.every((title) => extent(title) <= 1) && full > 2) return header;
  const areTitles = isBlank(records[header - 1]) || titles.every((title) => filled(title) * 2 <= full);
  return areTitles && !records[header].some(isValue) ? header : start;
}

/** It is, unless it has numbers just where the rows below have them. Years and dates often head columns. */
function isHeader(top: Record, below: readonly Record[], { schema }: ReadSettings): boolean {
  if (schema?.some(({ name }) => top.some((field) => sameName(field.trim(), name)))) return true;
  if (schema?.length === top.length && top.some(isValue)) return false;
  // An empty field may be a NULL, but in the first place it is how pandas heads its index.
  const typed = top.filter((field, i) => (field !== "" || i === 0) && holdsValues(below, i));
  const isNumber = (field: string): boolean => plainNumber(field, ".") !== null && !/^(?:19|20)\d\d$/.test(field);
  return !(typed.every(isValue) && typed.some(isNumber));
}

/** Spark's names for columns that have none, or the same one. */
function headerNames(header: Record, rows: readonly Record[]): string[] {
  const width = Math.min(
    header.length,
    rows.reduce((most, row) => Math.max(most, extent(row)), extent(header)),
  );
  const names = header.slice(0, width).map((field) => field.trim().replace(/\s+/g, " ").normalize());
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  return names.map((name, i) => (name === "" ? `_c${i}` : counts.get(name.toLowerCase()) === 1 ? name : `${name}${i}`));
}
