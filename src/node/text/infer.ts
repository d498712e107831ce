/** The type of a column of text, and how its values are spelled. */
import { BOOLEAN, type DataType, STRING, VOID } from "../../types/data-type.js";
import { type DateOrder, dependsOnOrder, momentType, readMoment } from "./moments.js";
import { type DecimalMark, numberType, plainNumber } from "./numbers.js";

/** What is left undefined is not known, and a value that it would decide is then an error. */
export interface Spelling {
  readonly decimal: DecimalMark | undefined;
  readonly dateOrder: DateOrder | undefined;
}

export const ISO_SPELLING: Spelling = { decimal: ".", dateOrder: undefined };

/** The texts are trimmed, and none is empty. `isAll` says that the column has no others. */
export function inferTextType(texts: readonly string[], { decimal, dateOrder }: Spelling, isAll: boolean): DataType {
  if (texts.length === 0) return VOID;
  if (texts.every((text) => /^(?:true|false)$/i.test(text))) return BOOLEAN;
  const numbers = readAll(texts, (text) => plainNumber(text, decimal ?? "."));
  if (numbers) return numberType(numbers, isAll);
  const moments = readAll(texts, (text) => readMoment(text, dateOrder ?? "dmy"));
  return moments ? momentType(moments) : STRING;
}

function readAll<Result>(texts: readonly string[], read: (text: string) => Result | null): Result[] | undefined {
  const results: Result[] = [];
  for (const text of texts) {
    const result = read(text);
    if (result === null) return undefined;
    results.push(result);
  }
  return results;
}

/** The mark that the first number with only one reading has. */
export function provenMark(texts: readonly string[]): DecimalMark | undefined {
  for (const text of texts) {
    if (!text.includes(".") && !text.includes(",")) continue;
    const [point, comma] = [plainNumber(text, "."), plainNumber(text, ",")];
    if ((point === null) !== (comma === null)) return point === null ? "," : ".";
  }
  return undefined;
}

/** The order that the first date with only one reading has. */
export function provenOrder(texts: readonly string[]): DateOrder | undefined {
  for (const text of texts) {
    if (!dependsOnOrder(text)) continue;
    const [dayFirst, monthFirst] = [readMoment(text, "dmy"), readMoment(text, "mdy")];
    if ((dayFirst === null) !== (monthFirst === null)) return dayFirst === null ? "mdy" : "dmy";
  }
  return undefined;
}
