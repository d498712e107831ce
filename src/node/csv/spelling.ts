/** How each column of a CSV file spells its numbers and dates: by its own evidence, or else by its neighbours'. */
import type { ReadSettings } from "../options.js";
import { provenMark, provenOrder, type Spelling } from "../text/infer.js";
import { type DecimalMark, plainNumber } from "../text/numbers.js";

type Texts = readonly string[];

export function findSpellings(columns: readonly Texts[], delimiter: string, settings: ReadSettings): Spelling[] {
  const marks = columns.map((texts) => ownMark(texts, delimiter));
  const orders = columns.map(provenOrder);
  const fileMark = unanimous(marks.filter((mark, i) => mark && columns[i].every((text) => plainNumber(text, mark))));
  const fileOrder = unanimous(orders);
  return columns.map((texts, i) => ({
    decimal: settings.decimal ?? marks[i] ?? (delimiter === "," ? "." : (fileMark ?? customaryMark(texts, delimiter))),
    dateOrder: settings.dateOrder ?? orders[i] ?? (areDotted(texts) ? "dmy" : fileOrder),
  }));
}

/** Between commas, 192.168.100.200 is not taken for a number. */
function ownMark(texts: Texts, delimiter: string): DecimalMark | undefined {
  const mark = provenMark(texts);
  return mark === "," && delimiter === "," && !texts.some((text) => text.includes(",")) ? undefined : mark;
}

/** Semicolons are the habit of places where 1.234 may be over a thousand. */
function customaryMark(texts: Texts, delimiter: string): DecimalMark | undefined {
  return delimiter === ";" || texts.some((text) => text.includes(",")) ? undefined : ".";
}

/** No country puts the month first in 01.02.2024. */
function areDotted(texts: Texts): boolean {
  return /^\d\d?\. ?\d\d?\./.test(texts[0] ?? "");
}

function unanimous<Choice>(votes: readonly (Choice | undefined)[]): Choice | undefined {
  const cast = [...new Set(votes)].filter((vote) => vote !== undefined);
  return cast.length === 1 ? cast[0] : undefined;
}
