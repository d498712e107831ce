/** Tells Spark how to read a query's files, and refuses those that it would read differently. */
import { basename, dirname, resolve } from "node:path";
import { fail, quote } from "../../errors.js";
import type { Query } from "../../query/query.js";
import type { Session } from "../../session.js";
import { conformer } from "../../table/conform.js";
import { missingColumn } from "../../table/lookup.js";
import { type Field, type Schema, sameType } from "../../types/data-type.js";
import { isNested } from "../../types/families.js";
import { codecFor } from "../../values/codec-for.js";
import { failInColumn } from "../../values/fit.js";
import { matchNames } from "../../values/names.js";
import type { DataFile, Dataset } from "../dataset.js";
import { inFile } from "../file-errors.js";
import { type ListedFile, partitionKey } from "../folders.js";
import type { ParquetPart } from "../parquet/read.js";
import { leavesOf } from "../parquet/shape.js";
import { type SparkType, sparkSchema } from "../parquet/spark-schema.js";
import { usedColumns } from "../used-columns.js";
import { differs, type Options, type Reading, type Wanted } from "./reading.js";
import { csvReading, jsonReading } from "./text.js";

/** Files that one call of Spark's reader can take. */
export interface SparkSource {
  readonly format: string;
  readonly options: Options;
  readonly schema: SparkType;
  /** For each column of the table, its name in `schema`; or null if the query does not read it. */
  readonly columns: readonly (string | null)[];
  /** The columns that are read as text, and then cast. */
  readonly textColumns: readonly string[];
  readonly nullText: string;
  readonly paths: string[];
}

export async function sparkSources(query: Query, dataset: Dataset | undefined): Promise<SparkSource[]> {
  const groups = new Map<string, SparkSource>();
  const used = usedColumns(query);
  for (const [index, listed] of dataset?.files.entries() ?? []) {
    if (listed.size === undefined) fail("INVALID_OPTION", "Spark cannot read a pipe. Save it to a file first.");
    if (listed.size === 0) continue;
    try {
      const source = await sourceOf(dataset as Dataset, index, used, query.compilation.settings.session);
      if (!source) continue;
      const key = JSON.stringify(source);
      const group = groups.get(key) ?? source;
      groups.set(key, group);
      group.paths.push(sparkPath(listed.path));
    } catch (error) {
      throw inFile(error, listed.path);
    }
  }
  if (dataset && groups.size === 0) fail("INVALID_INPUT", "The files are empty, so there is nothing to hand to Spark.");
  return [...groups.values()];
}

/** Spark takes a path as a pattern. */
function sparkPath(path: string): string {
  return `file://${resolve(path).replace(/[\\*?[\]{}]/g, "\\$&")}`;
}

async function sourceOf(
  dataset: Dataset,
  index: number,
  used: readonly number[],
  session: Session,
): Promise<SparkSource | undefined> {
  const listed = dataset.files[index];
  if (/^[._]/.test(basename(listed.path)))
    differs("Spark skips files whose names start with a dot or an underscore", "Rename it.");
  const file = await dataset.file(index);
  if (file.opened.schema.length === 0) return undefined;
  const found = file.opened.schema.map(({ name }) => name);
  const places = matchNames(dataset.schema, found);
  const keyOf = (column: number): string | undefined =>
    places[column] < 0 ? partitionKey(listed, dataset.schema[column].name) : undefined;
  const stored = used.filter((column) => keyOf(column) === undefined);
  const wanted = stored.map((column): Wanted => {
    const field = dataset.schema[column];
    if (places[column] < 0 && !file.opened.isSparse) missingColumn(field.name, found);
    return { field, place: places[column], isDeclared: dataset.isDeclared(field) };
  });
  const { format, options, fields, names, isText, nullText = "" } = await readingOf(file, wanted, session);
  const keys: Field[] = used.flatMap((column) => {
    const name = keyOf(column);
    return name === undefined ? [] : { ...dataset.schema[column], name };
  });
  return {
    format,
    options: keys.length > 0 ? { ...options, basePath: `file://${partitionRoot(listed)}` } : options,
    schema: sparkSchema([...fields, ...keys]),
    columns: dataset.schema.map((_, column) =>
      used.includes(column) ? (keyOf(column) ?? names[stored.indexOf(column)]) : null,
    ),
    textColumns: isText ? fields.map(({ name }) => name) : [],
    nullText,
    paths: [],
  };
}

function partitionRoot({ path, partition }: ListedFile): string {
  let folder = dirname(resolve(path));
  for (let level = 0; level < partition.size; level++, folder = dirname(folder)) {
    if (!basename(folder).includes("=")) differs("a plain folder lies below its key=value folders", "Move it up.");
    if (/%[89a-f][\da-f]/i.test(basename(folder))) {
      differs(`it takes the escapes in ${quote(basename(folder))} for Latin-1`, "Spell the folder's name out.");
    }
  }
  return folder;
}

function readingOf(file: DataFile, wanted: readonly Wanted[], session: Session): Promise<Reading> {
  switch (file.format) {
    case "parquet":
      return parquetReading(file, wanted);
    case "csv":
    case "tsv":
      return csvReading(file, wanted, session);
    case "json":
    case "jsonl":
      return jsonReading(file, wanted, session);
    default:
      return differs(`Spark does not read the ${file.format} format`);
  }
}

async function parquetReading({ source, opened }: DataFile, wanted: readonly Wanted[]): Promise<Reading> {
  if (!source.file) differs("Spark does not unpack a Parquet file");
  const fields: Schema = wanted.map(({ place }) => opened.schema[place]);
  const request = { fields, declared: [], allNames: undefined };
  const [part] = opened.parts(
    wanted.map(({ place }) => place),
    request,
  ) as Iterable<ParquetPart>;
  for (const { name, shape } of part?.columns ?? []) {
    const foreign = leavesOf(shape).find((leaf) => leaf.foreign)?.foreign;
    if (foreign) differs(`column ${quote(name)} holds ${foreign}, which Spark does not read`);
  }
  if (part?.places.some(({ codec }) => codec === "brotli")) differs("Spark has no codec for Brotli");
  wanted.forEach(({ field: { name, type } }, i) => {
    const own = fields[i].type;
    try {
      conformer(own, codecFor(type, "UTC"));
    } catch (error) {
      failInColumn(error, name);
    }
    // A cast matches fields by position, and makes a variant of text without parsing it.
    if (!sameType(own, type) && (isNested(own) || type.kind === "variant")) {
      differs(`column ${quote(name)} is ${own} here and ${type} in the table`);
    }
  });
  return { format: "parquet", options: {}, fields, names: fields.map(({ name }) => name) };
}
