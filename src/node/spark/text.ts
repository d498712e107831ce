/**
 * gnista reads more spellings than Spark does. So the first part of a text file is read both ways, Spark's with
 * gnista's own `try_cast` and `from_json`, and the values are compared.
 */
import { isUtf8 } from "node:buffer";
import { isDeepStrictEqual } from "node:util";
import { compile } from "../../compile.js";
import { quote } from "../../errors.js";
import { decodeUtf8 } from "../../runtime/text/utf8.js";
import type { Session } from "../../session.js";
import type { Batch } from "../../table/column.js";
import { columnReader, readRange } from "../../table/read.js";
import { type DataType, type Field, nameSQL, type Schema, STRING, typeSQL } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { asBuffer } from "../bytes.js";
import { type CsvFile, type CsvPart, csvReader } from "../csv/read.js";
import type { DataFile } from "../dataset.js";
import type { Part } from "../format.js";
import { framesOf } from "../json/frames.js";
import { type JsonPart, jsonReader } from "../json/read.js";
import { differs, type Reading, type Wanted } from "./reading.js";

export async function csvReading(file: DataFile, wanted: readonly Wanted[], session: Session): Promise<Reading> {
  await checkEncoding(file);
  const { delimiter, lineEnd, isPadded, hasHeader, skippedLines, names } = (file.opened as CsvFile).layout;
  if (skippedLines > Number(hasHeader)) differs("it has lines above its header");
  if (isPadded) differs("it has spaces after its delimiters");
  const fields = wanted.map(({ field }) => field);
  const part = await firstPart<CsvPart>(file, wanted, fields);
  if (part) {
    const asText = part.rules.map((rules) => ({ ...rules, field: { ...rules.field, type: STRING } }));
    const [own] = csvReader.decode(part) as Iterable<Batch>;
    const [texts] = csvReader.decode({ ...part, rules: asText }) as Iterable<Batch>;
    fields.forEach((field, i) => {
      const cells = valuesOf(texts, i, STRING) as (string | null)[];
      compare(field, valuesOf(own, i, field.type), cells, `try_cast(text AS ${typeSQL(field.type)})`, session);
    });
  }
  // Spark can split a file between tasks only if no field has a line break.
  const lines = part ? asBuffer(part.bytes).toString("latin1").split(lineEnd) : [];
  const multiLine = lines.some((line) => line.split('"').length % 2 === 0);
  return {
    format: "csv",
    options: {
      sep: delimiter,
      header: String(hasHeader),
      escape: (file.opened as CsvFile).layout.escape,
      multiLine: String(multiLine),
      mode: "FAILFAST",
    },
    fields: names.map((_, place) => ({ name: `_c${place}`, type: STRING, nullable: true })),
    names: wanted.map(({ place }) => `_c${place}`),
    isText: true,
    nullText: part?.rules[0]?.nullText,
  };
}

export async function jsonReading(file: DataFile, wanted: readonly Wanted[], session: Session): Promise<Reading> {
  await checkEncoding(file);
  // Spark matches keys by their exact spelling.
  const fields = wanted.map(({ field, place }) => ({ ...field, name: file.opened.schema[place]?.name ?? field.name }));
  const part = await firstPart<JsonPart>(file, wanted, fields);
  if (part) {
    if (part.framing !== "lines") differs("its records are not one to a line");
    const [own] = jsonReader.decode(part) as Iterable<Batch>;
    const lines = framesOf(part.bytes, part.framing).map(({ start, end }) => decodeUtf8(part.bytes, start, end));
    fields.forEach((field, i) => {
      const name = nameSQL(field.name);
      const ddl = `${name} ${typeSQL(field.type)}`;
      compare(field, valuesOf(own, i, field.type), lines, `from_json(text, :ddl).${name}`, session, { ddl });
    });
  }
  return { format: "json", options: { mode: "FAILFAST" }, fields, names: fields.map(({ name }) => name) };
}

async function checkEncoding({ source }: DataFile): Promise<void> {
  if (!source.file !== source.name.endsWith(".gz")) {
    differs("Spark tells by the extension .gz whether a file is packed", "Rename it.");
  }
  for await (const chunk of source.chunks()) {
    const bytes = asBuffer(chunk);
    // The chunk may end within a character.
    const whole = bytes.subarray(0, bytes.findLastIndex((byte) => byte < 0x80) + 1);
    if (!isUtf8(whole) || whole.subarray(0, 4).includes(0)) differs("it is not in UTF-8");
    return;
  }
}

async function firstPart<P extends Part>(
  { opened }: DataFile,
  wanted: readonly Wanted[],
  fields: Schema,
): Promise<P | undefined> {
  const request = { fields, declared: wanted.map(({ isDeclared }) => isDeclared), allNames: undefined };
  for await (const part of opened.parts(
    wanted.map(({ place }) => place),
    request,
  ))
    return part as P;
  return undefined;
}

function valuesOf(batch: Batch | undefined, index: number, type: DataType): Value[] {
  return batch ? readRange(columnReader(batch.columns[index], type), 0, batch.length) : [];
}

/** `expression` is how Spark gets the field's value from a `text`. */
function compare(
  { name, type }: Field,
  own: readonly Value[],
  texts: readonly (string | null)[],
  expression: string,
  session: Session,
  params?: Record<string, string>,
): void {
  const query = compile(`SELECT ${expression} FROM t`, { ...session, schema: "text STRING", params });
  const sparks = query.run({ text: texts }).batches.flatMap((batch) => valuesOf(batch, 0, type));
  const row = own.findIndex((value, i) => !isDeepStrictEqual(value, sparks[i]));
  if (row >= 0)
    differs(`it would not get the same ${typeSQL(type)} for ${quote(name)} from ${quote(texts[row] ?? "")}`);
}
