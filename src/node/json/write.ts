import type { Batch } from "../../table/column.js";
import type { Schema } from "../../types/data-type.js";
import { LETTER_T } from "../bytes.js";
import type { Writer } from "../format.js";
import { cellWriter, momentShortCut, numberShortCut } from "../text/cell-writers.js";
import { Sink } from "../text/sink.js";
import { jsonKeys, jsonText } from "./text.js";

export const jsonLinesWriter: Writer<Uint8Array> = {
  encoder: (schema, { timeZone }) => encoder(schema, timeZone, "{", "}\n"),
  assemble: (pieces) => pieces,
};

export const jsonArrayWriter: Writer<Uint8Array> = {
  encoder: (schema, { timeZone }) => encoder(schema, timeZone, ",\n{", "}"),
  async *assemble(pieces) {
    let isEmpty = true;
    for await (const piece of pieces) {
      // The comma before the first record makes way for the bracket.
      yield isEmpty ? Buffer.concat([Buffer.from("["), piece.subarray(1)]) : piece;
      isEmpty = false;
    }
    yield Buffer.from(isEmpty ? "[]\n" : "\n]\n");
  },
};

function encoder(
  schema: Schema,
  timeZone: string,
  before: string,
  after: string,
): (batches: readonly Batch[]) => Uint8Array {
  const sink = new Sink();
  const keys = jsonKeys(schema, "columns").map((key, i) => (i === 0 ? key : `,${key}`));
  const spellers = schema.map(({ type }) => jsonText(type, timeZone));
  return (batches) => {
    for (const { length, columns } of batches) {
      const writers = schema.map(({ type }, i) => {
        const shortCut =
          numberShortCut(columns[i], type, sink) ?? momentShortCut(columns[i], type, sink, LETTER_T, '"');
        return cellWriter(columns[i], type, shortCut, (value) => sink.text(spellers[i](value)));
      });
      for (let row = 0; row < length; row++) {
        sink.text(before);
        for (let i = 0; i < writers.length; i++) {
          sink.text(keys[i]);
          writers[i](row);
        }
        sink.text(after);
      }
    }
    return sink.take();
  };
}
