/** Any number of files as one table. */
import { quote } from "../errors.js";
import { missingColumn } from "../table/lookup.js";
import { type Field, type Schema, STRING, sameName } from "../types/data-type.js";
import type { Value } from "../types/values.js";
import { matchNames } from "../values/names.js";
import { datasetSchema } from "./dataset-schema.js";
import { inFile } from "./file-errors.js";
import { type ListedFile, listFiles, partitionKey } from "./folders.js";
import type { OpenedFile, Part } from "./format.js";
import { formatOfContent, formatOfPath, isBinaryFormat, loadReader } from "./formats.js";
import type { ReadSettings } from "./options.js";
import { type OpenSource, openSource } from "./source.js";
import { ISO_SPELLING } from "./text/infer.js";
import { misfit } from "./text/misfit.js";
import { textParser } from "./text/parse.js";

/** The schema comes from the first files, up to either of these. */
const MOST_SAMPLED_FILES = 64;
const MOST_SAMPLED_BYTES = 4 * 2 ** 20;

export interface DataFile {
  readonly format: string;
  readonly source: OpenSource;
  readonly opened: OpenedFile;
}

/** A part, with all that a thread needs to make rows of the table from it. */
export interface Job {
  /** The file's position in the dataset. */
  readonly file: number;
  readonly name: string;
  readonly format: string;
  readonly part: Part;
  /** The columns that the part has. */
  readonly fields: Schema;
  /** The columns that come from the names of folders. */
  readonly constants: readonly { readonly field: Field; readonly value: Value }[];
  /** How many of the dataset's bytes are done after this job. */
  readonly bytesDone: number;
}

export class Dataset {
  readonly files: readonly ListedFile[];
  /** The files' columns, and then those of the partitions. */
  readonly schema: Schema;
  readonly #settings: ReadSettings;
  readonly #sampled: Map<number, DataFile>;
  #current: DataFile | undefined;

  private constructor(files: readonly ListedFile[], sampled: Map<number, DataFile>, settings: ReadSettings) {
    this.files = files;
    this.#sampled = sampled;
    this.#settings = settings;
    this.schema = datasetSchema(files, [...sampled.values()], settings.schema);
  }

  static async open(paths: readonly string[], settings: ReadSettings): Promise<Dataset> {
    const files = await listFiles(paths);
    const sampled = new Map<number, DataFile>();
    let bytes = 0;
    try {
      for (const [index, listed] of files.entries()) {
        if (sampled.size >= MOST_SAMPLED_FILES || bytes >= MOST_SAMPLED_BYTES) break;
        if (isEmptyText(listed, settings)) continue;
        const file = await openDataFile(listed.path, settings);
        sampled.set(index, file);
        bytes += file.source.bytesRead();
      }
      return new Dataset(files, sampled, settings);
    } catch (error) {
      for (const { source } of sampled.values()) source.close();
      throw error;
    }
  }

  /** Undefined if a pipe is among the files. */
  get size(): number | undefined {
    const sizes = this.files.map(({ size }) => size);
    return sizes.includes(undefined) ? undefined : (sizes as number[]).reduce((a, b) => a + b, 0);
  }

  /** The file at this position, as it was opened for the schema, or afresh if it was not or has changed. */
  async file(index: number): Promise<DataFile> {
    const sampled = this.#sampled.get(index);
    if (sampled && !(await sampled.source.hasChanged())) return sampled;
    return openDataFile(this.files[index].path, this.#settings);
  }

  /** The jobs in order, for the columns at these positions. `names` are what the query calls the schema's columns. */
  async *jobs(wanted: readonly number[], names: readonly string[], takesNewColumns: boolean): AsyncGenerator<Job> {
    const allNames = takesNewColumns ? new Set(this.schema.map(({ name }) => name.toLowerCase())) : undefined;
    let bytesBefore = 0;
    for (const [index, listed] of this.files.entries()) {
      if (isEmptyText(listed, this.#settings)) continue;
      const file = await this.file(index);
      this.#current = file;
      const { format, source, opened } = file;
      try {
        const { places, request, fields, constants } = this.#select(listed, opened, wanted, names);
        // An empty file has no columns to miss.
        if (opened.schema.length === 0 && !opened.isSparse) continue;
        for await (const part of opened.parts(places, { ...request, allNames })) {
          const done = part.progress === undefined ? source.bytesRead() : part.progress * (listed.size ?? 0);
          yield { file: index, name: source.name, format, part, fields, constants, bytesDone: bytesBefore + done };
        }
      } catch (error) {
        throw inFile(error, source.name);
      }
      bytesBefore += listed.size ?? source.bytesRead();
    }
  }

  /** Lets go of any pipe. */
  close(): void {
    for (const file of [...this.#sampled.values(), this.#current]) file?.source.close();
  }

  #select(listed: ListedFile, opened: OpenedFile, wanted: readonly number[], names: readonly string[]): Selection {
    const found = opened.schema.map(({ name }) => name);
    const allPlaces = matchNames(this.schema, found);
    const stored: number[] = [];
    const constants: Job["constants"][number][] = [];
    for (const column of wanted) {
      const field = this.schema[column];
      const key = partitionKey(listed, field.name);
      if (allPlaces[column] < 0 && key !== undefined) {
        const value = this.#partitionValue(listed.partition.get(key) ?? null, field);
        constants.push({ field: { ...field, name: names[column] }, value });
      } else if (allPlaces[column] >= 0 || opened.isSparse || found.length === 0) stored.push(column);
      else missingColumn(field.name, found);
    }
    const fields = stored.map((column) => {
      return { ...(opened.isInferred ? this.schema[column] : opened.schema[allPlaces[column]]), name: names[column] };
    });
    const asked = stored.map((column) => this.schema[column]);
    const request = { fields: asked, declared: asked.map((field) => this.isDeclared(field)) };
    return { places: stored.map((column) => allPlaces[column]), request, fields, constants };
  }

  isDeclared({ name }: Field): boolean {
    return this.#settings.schema?.some((field) => sameName(field.name, name)) ?? false;
  }

  #partitionValue(text: string | null, field: Field): Value {
    if (text === null) return null;
    const parse = textParser(field.type, { ...ISO_SPELLING, timeZone: this.#settings.timeZone, isDeclared: true });
    const value = parse(text);
    if (value === null) throw misfit(`The folder's value ${quote(text)}`, STRING, field, this.isDeclared(field));
    return value;
  }
}

interface Selection extends Pick<Job, "fields" | "constants"> {
  readonly places: readonly number[];
  readonly request: { readonly fields: Schema; readonly declared: readonly boolean[] };
}

/** Parquet and Arrow are never empty unless they were cut short, which their readers report. */
function isEmptyText({ path, size }: ListedFile, { inputFormat }: ReadSettings): boolean {
  return size === 0 && !isBinaryFormat(inputFormat ?? formatOfPath(path));
}

async function openDataFile(path: string, settings: ReadSettings): Promise<DataFile> {
  let source: OpenSource | undefined;
  try {
    source = await openSource(path);
    const format = settings.inputFormat ?? formatOfPath(path) ?? formatOfContent(source.head);
    const opened = await (await loadReader(format)).open(source, settings);
    return { format, source, opened };
  } catch (error) {
    source?.close();
    throw inFile(error, path === "-" ? "standard input" : path);
  }
}
