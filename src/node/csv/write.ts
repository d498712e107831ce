import { formatTimestampNTZ } from "../../runtime/datetime/text.js";
import { resolveZone, toLocal, type Zone } from "../../runtime/datetime/zone.js";
import { formatValue } from "../../runtime/text/format-value.js";
import type { Batch, Column } from "../../table/column.js";
import type { DataType, Schema } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { LINE_FEED, SPACE } from "../bytes.js";
import type { Writer } from "../format.js";
import { jsonText } from "../json/text.js";
import type { WriteSettings } from "../options.js";
import { type CellWriter, cellWriter, markBytes, momentShortCut, numberShortCut } from "../text/cell-writers.js";
import { Sink } from "../text/sink.js";

/** Some spreadsheets skip blanks before they look for a formula, and some accept its full-width signs. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

export function csvWriter(delimiter: string): Writer<Uint8Array> {
  return {
    encoder: (schema, settings) => encoder(schema, delimiter, settings),
    async *assemble(pieces, schema, settings) {
      const spell = fieldSpeller(delimiter, settings);
      let header = Buffer.from(`${schema.map(({ name }) => spell(name, true)).join(delimiter)}\n`);
      // The header waits for the first rows, so that a query that fails at once prints nothing.
      for await (const piece of pieces) {
        yield header.length > 0 ? Buffer.concat([header, piece]) : piece;
        header = Buffer.alloc(0);
      }
      yield header;
    },
  };
}

function fieldSpeller(
  delimiter: string,
  { spreadsheetSafe }: WriteSettings,
): (text: string, isText: boolean) => string {
  // A spreadsheet may split at another delimiter than ours, and so start a cell in the middle of a value.
  const needsQuotes = new RegExp(`^$|["\\r\\n${spreadsheetSafe ? ",;\t" : delimiter}]`);
  return (text, isText) => {
    const safe = spreadsheetSafe && isText && FORMULA.test(text) ? `'${text}` : text;
    return needsQuotes.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
}

function encoder(
  schema: Schema,
  delimiter: string,
  settings: WriteSettings,
): (batches: readonly Batch[]) => Uint8Array {
  const sink = new Sink();
  const spell = fieldSpeller(delimiter, settings);
  const special = markBytes((character) => spell(character, false) !== character);
  const between = delimiter.charCodeAt(0);

  const writerFor = (column: Column, type: DataType): CellWriter => {
    const toText = textOf(type, settings.timeZone);
    const isText = type.kind === "string" || type.kind === "binary";
    const write = (value: Value): void => sink.text(value === null ? "" : spell(toText(value), isText));
    if (column.layout !== "bytes" || settings.spreadsheetSafe) {
      const shortCut = numberShortCut(column, type, sink) ?? momentShortCut(column, type, sink, SPACE, "");
      return cellWriter(column, type, shortCut, write);
    }
    const { bytes, starts, ends } = column;
    const copy = (row: number): boolean =>
      starts[row] < ends[row] && sink.copyPlain(bytes, starts[row], ends[row], special);
    return cellWriter(column, type, copy, write);
  };

  return (batches) => {
    for (const { length, columns } of batches) {
      const writers = schema.map(({ type }, i) => writerFor(columns[i], type));
      for (let row = 0; row < length; row++) {
        for (let i = 0; i < writers.length; i++) {
          if (i > 0) sink.byte(between);
          writers[i](row);
        }
        sink.byte(LINE_FEED);
      }
    }
    return sink.take();
  };
}

/** CAST's text, except where that could not be read back: a TIMESTAMP has its offset, and nested values are JSON. */
function textOf(type: DataType, timeZone: string): (value: Value) => string {
  const zone = resolveZone(timeZone);
  if (type.kind === "timestamp") return (value) => withOffset(value as bigint, zone);
  if (type.kind === "array" || type.kind === "map" || type.kind === "struct") return jsonText(type, timeZone);
  return (value) => formatValue(value, type, zone);
}

function withOffset(micros: bigint, zone: Zone): string {
  const local = toLocal(micros, zone);
  const minutes = Number(local - micros) / 60e6;
  // Local mean time has offsets with seconds, which few readers take.
  if (!Number.isInteger(minutes) || minutes === 0) return `${formatTimestampNTZ(micros)}+00:00`;
  const fields = [Math.trunc(minutes / 60), minutes % 60].map((field) => String(Math.abs(field)).padStart(2, "0"));
  return `${formatTimestampNTZ(local)}${minutes < 0 ? "-" : "+"}${fields.join(":")}`;
}
