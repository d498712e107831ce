/** What JSON and CSV share in reading and writing a whole record. */
import { fail, quote } from "../../errors.js";
import { limitExceeded } from "../../limits.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";

/** What becomes of a record that is not as its schema says. */
export interface RecordPolicy {
  /** Whether a malformed record is an error, rather than a result with NULLs in it. */
  readonly failFast: boolean;
  /** The field that gets the text of a malformed record, if the schema has it. */
  readonly corruptColumn: string;
}

/** As much of a record as could be read, and the first thing that was wrong with it. */
export interface Reading {
  value: Value;
  problem: string | undefined;
  /** Spark's name for the problem, if it has one. */
  subclass?: string;
}

export interface RecordParser {
  readonly parse: (text: string) => Value;
}

/** `makeReader` is given the type without the column for corrupt records. */
export function recordParser(
  type: DataType,
  { failFast, corruptColumn }: RecordPolicy,
  makeReader: (type: DataType) => (text: string) => Reading,
): RecordParser {
  const fields = type.kind === "struct" ? type.fields : undefined;
  const corrupt = fields?.findIndex(({ name }) => name === corruptColumn) ?? -1;
  const read = makeReader(fields ? { kind: "struct", fields: fields.filter((_, i) => i !== corrupt) } : type);
  const parse = (text: string): Value => {
    const { value, problem, subclass = "WITHOUT_SUGGESTION" } = read(text);
    if (problem !== undefined && failFast) {
      fail(`MALFORMED_RECORD_IN_PARSING.${subclass}`, `The record ${quote(text)} is malformed: ${problem}.`);
    }
    if (!fields || (value === null && problem === undefined)) return value;
    if (value === null) return fields.map((_, i) => (i === corrupt && text !== "" ? text : null));
    return corrupt < 0 ? value : (value as Value[]).toSpliced(corrupt, 0, problem === undefined ? null : text);
  };
  return { parse };
}

export function parseRecord(text: string, parser: RecordParser): Value {
  return parser.parse(text);
}

export interface RecordWriter {
  readonly write: (value: Value) => string | null;
}

export function writeRecord(value: Value, writer: RecordWriter): string | null {
  return writer.write(value);
}

/** Joins the parts that are not undefined. It checks as it goes, since a small value can repeat a part many times. */
export function joinWithin<Item>(
  valueSize: number,
  items: readonly Item[],
  separator: string,
  write: (item: Item, index: number) => string | undefined,
): string {
  let text: string | undefined;
  for (let index = 0; index < items.length; index++) {
    const part = write(items[index], index);
    if (part === undefined) continue;
    text = text === undefined ? part : text + separator + part;
    if (text.length > valueSize) limitExceeded("valueSize", valueSize, "The text of a JSON or CSV record");
  }
  return text ?? "";
}
