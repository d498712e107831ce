import { quote } from "../../errors.js";
import { decodeUtf8 } from "../../runtime/text/utf8.js";
import type { Batch } from "../../table/column.js";
import { sliceColumn } from "../../table/select.js";
import { reviveType } from "../../types/data-type.js";
import { errorAt } from "../file-errors.js";
import type { OpenedFile, Part, Reader, Request, Source } from "../format.js";
import type { ReadSettings } from "../options.js";
import { type Block, blocksOf, sampleText, type TextSample } from "../text/blocks.js";
import { inferTextType, provenOrder, type Spelling } from "../text/infer.js";
import { type DateOrder, dependsOnOrder } from "../text/moments.js";
import { type ColumnRules, convertCells } from "./columns.js";
import { type Grid, readGrid } from "./grid.js";
import { findLayout, type Layout } from "./layout.js";
import { lastRecordEnd } from "./records.js";
import { findSpellings } from "./spelling.js";

export interface CsvPart extends Part, Block {
  readonly layout: Layout;
  readonly wanted: readonly number[];
  readonly rules: readonly ColumnRules[];
}

export interface CsvFile extends OpenedFile<CsvPart> {
  readonly layout: Layout;
  readonly spellings: readonly Spelling[];
}

export const csvReader: Reader<CsvPart> = {
  open,
  decode,
  placeOf: (part, row) => `line ${part.line + gridOf(part).lineOf(row)}`,
};

async function open(source: Source, settings: ReadSettings): Promise<CsvFile> {
  const { encoding, nullText, timeZone } = settings;
  const sample = await sampleText(source, encoding, (head) => /[\r\n][^\r\n]+[\r\n]/.test(head.toString("latin1")));
  const { layout, rows } = findLayout(sample, source.name, settings);
  const texts = layout.names.map((_, place) => {
    const distinct = new Set(rows.map((row) => row[place]?.trim() ?? ""));
    return [...distinct].filter((text) => text !== "" && text !== nullText);
  });
  const spellings = findSpellings(texts, layout.delimiter, settings);
  const schema = layout.names.map((name, place) => {
    return { name, type: inferTextType(texts[place], spellings[place], sample.isAll), nullable: true };
  });
  const mayBeSettled = texts.map(([first = ""]) => source.isRepeatable && !sample.isAll && dependsOnOrder(first));

  async function* parts(wanted: readonly number[], { fields, declared }: Request): AsyncGenerator<CsvPart> {
    const rules: ColumnRules[] = [];
    for (const [i, place] of wanted.entries()) {
      let { decimal, dateOrder } = spellings[place];
      if (mayBeSettled[place] && fields[i].type.kind !== "string") dateOrder ??= await seekOrder(sample, layout, place);
      rules.push({ field: fields[i], isDeclared: declared[i], decimal, dateOrder, timeZone, nullText });
    }
    for await (const block of rowBlocks(sample, layout)) yield { ...block, layout, wanted, rules };
  }
  return { schema, isInferred: true, layout, spellings, parts };
}

async function* rowBlocks(sample: TextSample, layout: Layout): AsyncGenerator<Block> {
  const lineEnd = layout.lineEnd.charCodeAt(0);
  for await (let { bytes, line } of blocksOf(sample.chunks(), (all) => lastRecordEnd(all, layout), lineEnd)) {
    for (; line <= layout.skippedLines && bytes.length > 0; line++) {
      bytes = bytes.subarray(bytes.indexOf(lineEnd) + 1 || bytes.length);
    }
    if (bytes.length > 0) yield { bytes, line };
  }
}

/** Reads on for a date that has only one reading, since a sorted file may stay in the first twelve days for long. */
async function seekOrder(sample: TextSample, layout: Layout, place: number): Promise<DateOrder | undefined> {
  for await (const block of rowBlocks(sample, layout)) {
    const [{ bytes, starts, ends }] = readGrid(block.bytes, layout, layout.names.length, [place]).columns;
    const order = provenOrder([...new Set(Array.from(starts, (at, row) => decodeUtf8(bytes, at, ends[row]).trim()))]);
    if (order) return order;
  }
  return undefined;
}

function gridOf({ bytes, layout, wanted }: CsvPart): Grid {
  return readGrid(bytes, layout, layout.names.length, wanted);
}

/** The rows before a bad one still come first, so that a LIMIT or an earlier error of the query has its say. */
function* decode(part: CsvPart): Generator<Batch> {
  const grid = gridOf(part);
  const converted = part.rules.map((rules, i) =>
    convertCells(grid.columns[i], { ...rules, field: { ...rules.field, type: reviveType(rules.field.type) } }),
  );
  const length = converted.reduce((least, { failure }) => Math.min(least, failure?.row ?? least), grid.length);
  const culprit = converted.findIndex(({ failure }) => failure?.row === length);
  const cause = converted[culprit]?.failure?.error;
  const line = cause || grid.problem ? `line ${part.line + grid.lineOf(length)}` : "";
  if (length > 0) yield { length, columns: converted.map(({ column }) => sliceColumn(column, 0, length)) };
  if (cause) throw errorAt(`${line}, column ${quote(part.rules[culprit].field.name)}`, cause.errorClass, cause.reason);
  if (grid.problem) throw errorAt(line, "MALFORMED_FILE", grid.problem);
}
