/** One schema from the first files, the names of folders and what the user declared. */
import { fail } from "../errors.js";
import { missingColumn } from "../table/lookup.js";
import { type Schema, STRING, sameName } from "../types/data-type.js";
import { matchNames } from "../values/names.js";
import { inFile } from "./file-errors.js";
import type { ListedFile } from "./folders.js";
import type { OpenedFile, Source } from "./format.js";
import { ISO_SPELLING, inferTextType } from "./text/infer.js";
import { widenSchema, withoutVoid } from "./widen.js";

interface Sample {
  readonly source: Source;
  readonly opened: OpenedFile;
}

/** Declared types replace those of the columns that they name. */
export function datasetSchema(files: readonly ListedFile[], sampled: readonly Sample[], declared: Schema = []): Schema {
  const [first = [], ...others] = sampled.map(({ opened }) => opened.schema);
  const merged = others.reduce(widenSchema, first);
  const isGuess = sampled.some(({ opened }) => opened.isInferred);
  const own = merged.map(({ name, type, nullable }) => {
    return { name, type: isGuess ? withoutVoid(type) : type, nullable: nullable || files.length > 1 };
  });
  if (own.length === 0 && declared.length === 0) {
    const name = sampled[0]?.source.name ?? files[0].path;
    fail("UNABLE_TO_INFER_SCHEMA", `No columns were found in ${name}. If it is empty, name them with --schema.`);
  }
  const found = [...own, ...partitionFields(files).filter((key) => !own.some(({ name }) => sameName(name, key.name)))];
  const names = found.map(({ name }) => name);
  const places = matchNames(declared, names);
  const added = declared.filter((_, i) => places[i] < 0);
  if (added.length > 0 && own.length > 0 && !sampled.some(({ opened }) => opened.isSparse)) {
    try {
      missingColumn(added[0].name, names, isGuess ? " If its first line is a row, pass --no-header." : "");
    } catch (error) {
      throw inFile(error, sampled[0].source.name);
    }
  }
  return [...found.map((field, place) => declared[places.indexOf(place)] ?? field), ...added];
}

function partitionFields(files: readonly ListedFile[]): Schema {
  const keys = new Set(files.flatMap(({ partition }) => [...partition.keys()]));
  return [...keys].map((name) => {
    const texts = [...new Set(files.flatMap(({ partition }) => partition.get(name) ?? []))];
    // As in Spark, month=01 is a number.
    const plain = texts.map((text) => text.replace(/^0(?=\d$)/, ""));
    const type = withoutVoid(inferTextType(plain, ISO_SPELLING, true));
    const isPlain = type.kind !== "boolean" && texts.every((text) => !/[,/a-z]/.test(text));
    return { name, type: isPlain ? type : STRING, nullable: true };
  });
}
